//! From a rule and an alphabet to one minimal automaton.

mod absent;
mod arithmetic;
mod compiled;
mod content;
mod doubts;
mod implied;
mod motifs;
mod parts;
mod pattern_alphabet;
mod read;
mod relaxed;
mod residues;
mod simon;
mod simple;
mod sites;
mod strands;
mod universal_class;

pub(crate) use compiled::Compiled;
pub(crate) use content::{Counter, Outcomes};
pub use motifs::motif_alphabet;
pub(crate) use parts::{Parts, first_repeat};
pub use pattern_alphabet::{noted_pattern_alphabet, pattern_alphabet, spelled_characters};
pub(crate) use relaxed::Relaxed;
pub use sites::{bare_site, has_cut, other_strand};
pub use strands::one_sided_pattern;

pub(crate) use universal_class::LeastIndex;

pub(super) use content::Bounds;
pub(super) use motifs::{Motif, read_motifs};
pub(super) use parts::{Join, Part, Test};
pub(super) use simon::NormalFormReader;
