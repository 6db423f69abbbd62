//! The times of events: numbers, dates or times of day, in one way throughout a column.

mod clock;
mod dates;
mod format;
mod numbers;
mod plain_iso;
mod stamp;
mod units;

pub use clock::Clock;
pub use format::TimeFormat;
pub use stamp::{Days, Scale, Stamp, Time, start_of_day};
