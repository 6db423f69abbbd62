//! How the `uniword` command reads words and ranks. It serves that command, and may change in any release.
//!
//! A [`Request`] names arguments and files, and [`Sources`] opens them. [`Words`] or [`Ranks`] then reads them, under
//! the options of a [`Reading`]. A reader gives what its user meant or an error, and has no way to add a note.
//!
//! ```
//! use std::sync::Arc;
//! use uniword_input::{Reading, Request, Sources, Word, Words};
//!
//! let request = Request { arguments: &["baab".to_owned()], ..Request::default() };
//! let sources = Sources::new(&request, Arc::new(|_share_read| ()), 1 << 20)?;
//! let mut words = Words::new(sources, Reading::default());
//!
//! let mut word = Word::default();
//! assert!(words.next(&mut word)?);
//! assert_eq!(word.letters, [1, 0, 0, 1]);
//! # Ok::<(), anyhow::Error>(())
//! ```
//!
//! Inside, `file/` turns a source into text. `kinds/` finds what kind of file that is, and has a reader for each
//! kind that streams; `table/` and `log/` have those for tables and event logs. `letters/` turns their text into letters.
//! `sheet/` reads what a sample sheet says about its `barcodes/`.

mod barcodes;
mod file;
mod kinds;
mod letters;
mod log;
mod place;
mod ranks;
mod reading;
mod record;
mod sheet;
mod table;
mod word;
mod words;

pub use barcodes::{Barcode, Barcodes, Part};
pub use encoding_rs::Encoding;
pub use file::{Request, Sources, Watcher};
pub use log::TimeFormat;
pub use place::Place;
pub use ranks::Ranks;
pub use reading::{Codes, Columns, Condition, EmptyCells, Reading, SharedCases, WordColumns};
pub use word::Word;
pub use words::Words;
