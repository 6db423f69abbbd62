//! From an argument or a file to text.

mod decode;
mod gzip;
mod sources;
mod text;
mod zeros;

pub use decode::Encoding;
pub use sources::{Request, Source, Sources, Watcher};
pub use text::{MARK, NOT_UTF_8, Origin, Piece, READ_BYTES, Supply, Text};
