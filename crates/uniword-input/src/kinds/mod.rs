//! What kind of file a text is, and a reader for each kind that streams.
//!
//! A reader sets the header of the next record, and hands on its text in pieces of bounded size that hold whole
//! letters. It tells whether there was one.

mod fasta;
mod fastq;
mod header;
mod kind;
mod no_words;
mod other_formats;
mod plain;
mod recognise;
mod sites;

pub use fasta::Fasta;
pub use fastq::Fastq;
pub use kind::Kind;
pub use no_words::{is_heading, refuse_argument};
pub use plain::Plain;
pub use recognise::recognise;
pub use sites::{is_enzyme, read_sites, refuse_one_sided};
