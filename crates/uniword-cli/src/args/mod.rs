//! The options that several commands share.

mod host;
mod output;
mod protocol;
mod search;
mod words;

pub use uniword_args::{
    AlphabetArgs, ClassArgs, IndexArgs, LengthArgs, NO_ALPHABET, OrderArgs, RULES, RuleArgs, hide_rule, lengths,
};

pub use output::{FastaArgs, StrictArgs, VerifyArgs};
pub use protocol::ProtocolArgs;
pub use search::SearchArgs;
pub use words::{FileArgs, GoalArgs, LOG_HEADING, NO_TABLE, TABLE_HEADING, WordArgs};
