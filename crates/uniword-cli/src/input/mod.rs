//! The one way in for words and ranks.
//!
//! `file/` turns a source into text. `kinds/` finds what kind of file that is, and has a reader for each
//! kind that streams; `log/` has those for event logs. `letters/` turns their text into letters.

mod file;
mod kinds;
mod letters;
mod log;
mod place;
mod ranks;
mod reading;
mod remarks;
mod word;
mod words;

pub use file::{Encoding, Request, Sources, Watcher};
pub use log::TimeFormat;
pub use place::Place;
pub use ranks::Ranks;
pub use reading::{Columns, Reading};
pub use remarks::Remarks;
pub use word::Word;
pub use words::Words;
