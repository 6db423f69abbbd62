//! Sample sheets: tables that tell a sequencer's converter the barcodes, or *indexes*, of each sample.
//!
//! A sheet may have `sections`. The `settings` in those, and the `columns` beside the indexes, say in which `lanes` a
//! sample is, which `cycles` are read as its indexes, and how many mismatches it allows. The rows are read as any table's.

mod columns;
mod cycles;
mod lanes;
mod sections;
mod settings;

pub use columns::{SheetColumns, find_heading, has_indexes};
pub use lanes::Lanes;
pub use sections::{find_sheet, is_data_section, may_open_sheet, section};
pub use settings::{IndexRules, Settings};
