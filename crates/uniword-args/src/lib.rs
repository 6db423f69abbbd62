//! The options that choose a class: lengths, an index, an alphabet and rules.
//!
//! The command and the page both read them here, so that a spelling and its error are the same in both.
//! This crate serves those two, and may change in any release.

mod alphabet;
mod class;
mod content;
mod host;
mod rules;

pub use alphabet::{AlphabetArgs, NO_ALPHABET};
pub use class::{ClassArgs, IndexArgs, LengthArgs, OrderArgs, lengths};
pub use content::Content;
pub use host::Host;
pub use rules::{RULES, RuleArgs, hide_rule};
