//! From a rule and an alphabet to one minimal automaton.

mod absent;
mod character_classes;
mod compiled;
mod content;
mod literals;
mod motifs;
mod parts;
mod pattern;
mod read;
mod simple;
mod sites;
mod spelling;

pub use compiled::Breach;
pub(crate) use compiled::Compiled;
pub(super) use content::{Counter, Outcomes};
pub use literals::pattern_alphabet;
pub use motifs::motif_alphabet;
pub(crate) use parts::Parts;
pub use sites::bare_site;
