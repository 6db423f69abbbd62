//! Event logs: tables and XES. The events of a case may be anywhere in a file, so a log is read whole.

mod cases;
mod feed;
mod heading;
mod table;
mod times;
mod xes;

pub use cases::Log;
pub use heading::has_standard_heading;
pub use table::read_table;
pub use xes::{is_xes, opens_as_xml, read_xes};
