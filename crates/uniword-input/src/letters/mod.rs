//! From pieces of text to letters.

mod advice;
mod alphabets;
mod dictionary;
mod invisible;
mod known;
mod lookalikes;
mod own;
mod residues;
mod sequence;
mod speller;
mod spellings;
mod target;

pub use alphabets::{listed_alphabet, own_alphabet, shared_alphabet, token_alphabet};
pub use dictionary::{Dictionary, Id, refuse_lost};
pub use invisible::remark_invisible;
pub use lookalikes::Lookalikes;
pub use residues::has_bases;
pub use sequence::Sequences;
pub use speller::Speller;
pub use target::{Collector, Inspected, Target};
