//! From a rule and an alphabet to one minimal automaton.

mod absent;
mod compiled;
mod content;
mod motifs;
mod parts;
mod pattern;
mod read;
mod simple;
mod sites;

pub use compiled::Breach;
pub(crate) use compiled::Compiled;
pub(super) use content::{Counter, Outcomes};
pub use motifs::motif_alphabet;
pub(crate) use parts::Parts;
pub(super) use parts::first_repeat;
pub use pattern::{noted_pattern_alphabet, pattern_alphabet};
pub use sites::bare_site;
