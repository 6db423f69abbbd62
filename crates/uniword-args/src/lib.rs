//! The options that choose a class: lengths, an index, an alphabet and rules; and how numbers and letters are spelled.
//!
//! The command and the page both read them here, so that a spelling and its error are the same in both.
//! This crate serves those two, and may change in any release.

mod alphabet;
mod class;
mod content;
pub mod file_names;
mod host;
pub mod invisible;
pub mod letters;
pub mod number;
mod precedence;
pub mod quoting;
mod rules;

pub use alphabet::{AlphabetArgs, NO_ALPHABET};
pub use class::{ClassArgs, IndexArgs, LengthArgs, OrderArgs, lengths};
pub use content::{Content, percentage};
pub use host::{FLAGS, Host};
pub use precedence::{Found, Origin, Seen};
pub use rules::{RULES, RuleArgs, hide_rule};
