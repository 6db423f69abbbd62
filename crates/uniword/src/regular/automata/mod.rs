//! Finite automata over classes of letters, and the limits within which they are built.

mod adjacency;
mod classes;
mod dfa;
mod effort;
mod explore;
mod look;
mod nfa;
mod refine;

pub(super) use adjacency::{Adjacency, NEVER};
pub(super) use classes::{Classes, SetId, Sets};
pub(super) use dfa::{ALWAYS, Dfa, Verdict};
pub(super) use effort::Effort;
pub(super) use explore::{DEAD, Explored, State, States, explore};
pub(super) use look::Context;
pub(super) use nfa::{Label, Nfa};
pub(super) use refine::{USELESS, coarsest_partition};
