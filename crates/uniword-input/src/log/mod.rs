//! Event logs. The events of a case may be anywhere in a file, so a log is read whole.
//!
//! The readers of tables, JSON Lines and XES each find the `fields` of an event. `events` takes from them what the
//! options ask for, and `cases` gathers that into words.

mod case_names;
mod cases;
mod doubts;
mod events;

mod fields;
mod filter;

mod json;

mod shared;
mod table;
mod times;
mod xes;

pub use cases::Log;
pub use fields::has_standard_heading;
pub use json::{is_json_lines, read_json_lines};
pub use shared::SharedCases;
pub use table::read_table;
pub use times::TimeFormat;
pub use xes::{is_xes, opens_as_xes, read_xes, xml_root};
