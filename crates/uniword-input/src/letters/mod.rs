//! From pieces of text to letters.

mod advice;
mod dictionary;
mod known;
mod own;
mod residues;
mod sequence;
mod speller;
mod spellings;
mod target;

pub use dictionary::{Dictionary, Id, refuse_lost};
pub use residues::{are_bases, has_bases};
pub use sequence::Sequences;
pub use speller::Speller;
pub use target::{Collector, Inspected, Target, UNKNOWN};
