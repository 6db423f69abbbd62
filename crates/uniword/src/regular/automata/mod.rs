//! Finite automata over minterms, and the limits within which they are built.

mod adjacency;
mod conditions;
mod dfa;
mod effort;
mod explore;
mod look;
mod minterms;
mod nfa;
mod refine;
mod subsets;
mod threads;

pub(super) use adjacency::{Adjacency, NEVER};
pub(super) use dfa::{ALWAYS, Dfa, Verdict};
pub(super) use effort::Effort;
pub(super) use explore::{DEAD, Explored, State, States, explore};
pub(super) use look::Context;
pub(super) use minterms::{Minterms, SetId, Sets};
pub(super) use nfa::{Around, Label, Nfa};
pub(super) use refine::{USELESS, coarsest_partition};
