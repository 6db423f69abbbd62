//! The times of events: numbers, dates, times of day or durations. jiff parses them.
//!
//! A cell may have several readings, as `01/02/2024` has. A `column` keeps those that fit all its cells.

mod column;
mod dates;
mod format;
mod numbers;
mod stamp;
mod units;
mod zones;

pub use column::{Cycle, Times, UNREAD, scale_of};
pub use format::TimeFormat;
pub use stamp::{Scale, Time};
