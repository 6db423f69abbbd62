//! Results: where they go, and how they are laid out.

mod columns;
mod destination;
mod draft;
mod fasta;
mod fields;
mod signals;
mod target;
mod value;

pub use destination::{Output, is_closed_pipe};
pub use fasta::Fasta;
pub use value::{Items, Value};
