//! Event logs. The events of a case may be anywhere in a file, so a log is read whole.
//!
//! The readers of tables, JSON Lines and XES each find the `fields` of an event. `events` takes from them what the
//! options ask for, and `cases` gathers that into words. The `timeline` puts the events of each in order.

mod cases;
mod events;
mod fields;
mod files;
mod filter;
mod json;
mod names;
mod stages;
mod table;
mod timeline;
mod times;
mod unused;
mod xes;

pub use cases::Log;
pub use fields::has_standard_heading;
pub use files::Logs;
pub use json::is_json_lines;
pub use times::TimeFormat;
pub use xes::{is_xes, opens_as_xes, xml_root};
