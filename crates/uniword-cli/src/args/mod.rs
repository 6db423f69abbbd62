//! The options that several commands share.

mod alphabet;
mod class;
mod content;
mod protocol;
mod rule_files;
mod rules;
mod search;
mod words;

pub use alphabet::{AlphabetArgs, NO_ALPHABET};
pub use class::{ClassArgs, FastaArgs, IndexArgs, LengthArgs, OrderArgs, VerifyArgs, lengths};
pub use protocol::ProtocolArgs;
pub use rules::{RULES, RuleArgs, hide_rule};
pub use search::SearchArgs;
pub use words::{FileArgs, GoalArgs, NO_TABLE, WordArgs};
