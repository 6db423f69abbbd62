//! The double check: answers again, by other methods and modulo a random prime.
//!
//! It shares no code with the engines. This folder lies below theirs, so the test of the layers holds it to that.

mod checker;
mod prefixes;
mod prime;
mod series;
mod unmerged;

pub(crate) use checker::Checker;
pub(crate) use unmerged::Unmerged;
