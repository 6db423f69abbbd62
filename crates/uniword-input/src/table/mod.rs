//! Tables, as spreadsheets and databases save them: the `heading`, and then the `rows`.
//!
//! `words` reads a word from each row, also of a sample `sheet`. The reader of event logs builds on the same rows.

mod feed;
mod heading;
mod quotes;
mod rows;
mod sheet;
mod words;

pub use feed::{Feed, MAX_ITEM_BYTES};
pub use heading::{Heading, is_same_name, listed, names, trimmed};
pub use quotes::QUOTE_ADVICE;
pub use rows::{Rows, TableRow};
pub use sheet::{find_sheet, may_open_sheet};
pub use words::WordTable;
