//! How the `uniword` command reads words, ranks and numbers. It serves that command, and may change in any release.
//!
//! A [`Request`] names arguments and files, and [`Sources`] opens them. [`Words`] or [`Ranks`] then reads them.
//! A [`Reading`] holds the options, and [`Remarks`] collects whatever a reader had to assume.
//!
//! ```
//! use std::sync::Arc;
//! use uniword_input::{Reading, Remarks, Request, Sources, Word, Words};
//!
//! let request = Request { arguments: &["baab".to_owned()], ..Request::default() };
//! let sources = Sources::new(&request, Arc::new(|_share_read| ()), Remarks::default())?;
//! let mut words = Words::new(sources, Reading::default(), 1 << 20);
//!
//! let mut word = Word::default();
//! assert!(words.next(&mut word)?);
//! assert_eq!(word.letters, [1, 0, 0, 1]);
//! # Ok::<(), anyhow::Error>(())
//! ```
//!
//! Inside, `file/` turns a source into text. `kinds/` finds what kind of file that is, and has a reader for each
//! kind that streams; `table/` and `log/` have those for tables and event logs. `letters/` turns their text into letters.

mod barcodes;
mod file;
mod kinds;
mod letters;
mod log;
pub mod number;
mod place;
mod quoting;
mod ranks;
mod reading;
mod remarks;
mod table;
mod word;
mod words;

pub use barcodes::{Barcode, Barcodes};
pub use file::{Encoding, Request, Sources, Watcher};
pub use letters::{listed_alphabet, own_alphabet};
pub use log::TimeFormat;
pub use place::Place;
pub use ranks::Ranks;
pub use reading::{Columns, Reading, WordColumns};
pub use remarks::Remarks;
pub use word::Word;
pub use words::Words;
