//! A rule's automaton times the arch state, and its states merged into blocks with equal counts.

mod acyclic;
mod blocks;
mod fans;
mod growth;
mod product;
mod seen;
mod segments;

pub(super) use acyclic::Acyclic;
pub(super) use blocks::{Blocks, Move};
pub(super) use fans::{FAN_LETTERS, Fans};
pub(super) use growth::Growth;
pub(super) use product::{Goal, Graph};
pub(super) use seen::SeenCounts;
pub(super) use segments::{Place, Segment, Trail, Ways};
