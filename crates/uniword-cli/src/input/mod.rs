//! The one way in for words and ranks: sources, decoding, lines, records, letters.

mod decode;
mod layout;
mod letters;
mod place;
mod ranks;
mod reading;
mod records;
mod residues;
mod sources;
mod text;
mod words;

pub use place::Place;
pub use ranks::Ranks;
pub use reading::Reading;
pub use sources::{Sources, Watcher};
pub use words::{Word, Words};
