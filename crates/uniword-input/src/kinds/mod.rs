//! What kind of file a text is, and a reader for each kind that streams.
//!
//! A reader sets the header of the next record, and hands on its text in pieces of bounded size that hold whole
//! letters. It tells whether there was one.

mod documents;
mod fasta;
mod fastq;
mod header;
mod others;
mod plain;
mod recognise;
mod sites;

pub use fasta::Fasta;
pub use fastq::Fastq;
pub use plain::Plain;
pub use recognise::{Kind, recognise};
pub use sites::read_sites;
