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

pub(crate) use adjacency::{Adjacency, NEVER};
pub(crate) use dfa::{ALWAYS, Dfa, Verdict};
pub(crate) use effort::Effort;
pub(crate) use explore::{DEAD, Explored, State, States, explore};
pub(crate) use look::Context;
pub(crate) use minterms::{Minterms, SetId, Sets};
pub(crate) use nfa::{Around, Label, Nfa};
pub(crate) use refine::{Lump, coarsest_partition};
