//! From pieces of text to letters.

mod advice;
mod dictionary;
mod invisible;
mod known;
mod own;
mod residues;
mod sequence;
mod shared;
mod speller;
mod spellings;
mod target;

pub use dictionary::{Dictionary, Id, refuse_lost};
pub use invisible::remark_invisible;
pub use sequence::Sequences;
pub use shared::{shared_alphabet, token_alphabet};
pub use speller::Speller;
pub use target::{Collector, Target};
