//! A rule's automaton times the arch state, and its states merged into lumps with equal counts.

mod acyclic;
mod four_letters;
mod growth;
mod lumps;
mod periods;
mod product;
mod recent;
mod seen;
mod segments;

pub(super) use acyclic::Acyclic;
pub(super) use four_letters::{FEW_LETTERS, FourLetters};
pub(super) use growth::Growth;
pub(super) use lumps::{Edge, Lumps};
pub(super) use periods::{Cyclic, cyclic_components};
pub(super) use product::{Goal, Graph};
pub(crate) use recent::{ArchChange, LetterKind, Recent};
pub(crate) use seen::SeenCounts;
pub(super) use segments::{LetterGraph, PrefixStack, Reached, Segment};
