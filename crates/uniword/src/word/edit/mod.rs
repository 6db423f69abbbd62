//! The fewest edits that bring a word to a given index.

mod distance;
mod lower;
mod raise;

pub use distance::{Edit, EditKind, edit_distance};
