//! From an argument or a file to text.

mod bgzf;
mod decode;
mod sources;
mod text;
mod workbook;

pub use decode::transcoded;
pub use sources::{Request, Source, Sources, Watcher};
pub use text::{BOM, NOT_UTF_8, Origin, Piece, READ_BYTES, Supply, Text};
