//! Tables, as spreadsheets and databases save them: the `heading`, and then the `rows`. The csv crate reads the cells.
//!
//! `words` reads the words in the `chosen` columns, also of a sample sheet. The reader of event logs builds on the same rows.

mod chosen;
mod feed;
mod heading;
mod rows;
mod words;

pub use feed::{Feed, MAX_ITEM_BYTES};
pub use heading::{Heading, bare_name, cells_of_line, is_same_name, listed};
pub use rows::Rows;
pub use words::WordTable;
