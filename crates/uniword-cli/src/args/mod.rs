//! The options that several commands share.

mod alphabet;
mod class;
mod content;
mod rule_files;
mod rules;
mod words;

pub use alphabet::AlphabetArgs;
pub use class::{ClassArgs, FastaArgs, IndexArgs, LengthArgs, OrderArgs, VerifyArgs, lengths};
pub use rules::{RULES, RuleArgs, hide_rule};
pub use words::{FileArgs, GoalArgs, WordArgs};
