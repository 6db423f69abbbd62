//! One time as it was written.

use jiff::SignedDuration;
use jiff::civil::{self, Date};

/// Seconds or plain numbers, in units of the last decimal place that is compared.
pub type Time = i128;

pub const PLACES: usize = 18;
pub const SECOND: Time = (10 as Time).pow(PLACES as u32);
pub const NANOSECOND: Time = SECOND / 1_000_000_000;
pub const HOUR: Time = 3600 * SECOND;
pub const DAY: Time = 24 * HOUR;

/// A cell has up to this many readings.
pub const READINGS: usize = 3;

/// Times on different scales cannot be put in order, but for a clock's beside durations.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scale {
    Number,
    Local,
    Zoned,
    /// A time of day, or a duration that is written as one.
    Clock,
    Duration,
}

impl Scale {
    pub fn name(self) -> &'static str {
        match self {
            Self::Number => "a number",
            Self::Local => "a date without a time zone",
            Self::Zoned => "a date with a time zone",
            Self::Clock => "a time of day",
            Self::Duration => "a duration",
        }
    }

    pub fn reading_names(self) -> [&'static str; READINGS] {
        match self {
            Self::Number => ["a decimal point", "a decimal comma", "a decimal point"],
            Self::Local | Self::Zoned => ["the day first", "the month first", "the year first"],
            Self::Clock | Self::Duration => ["hours first", "minutes first", "hours first"],
        }
    }
}

#[derive(Clone, Copy)]
pub struct Stamp {
    pub scale: Scale,
    /// The time under each of the scale's readings, where that makes sense of the cell.
    pub readings: [Option<Time>; READINGS],
}

pub fn of_duration(duration: SignedDuration) -> Time {
    duration.as_nanos() * NANOSECOND
}

pub fn start_of_day(date: Date) -> Time {
    of_duration(date.duration_since(Date::ZERO))
}

pub fn since_midnight(time: civil::Time) -> Time {
    of_duration(time.duration_since(civil::Time::MIN))
}

impl Stamp {
    /// A cell that has only one meaning.
    pub fn certain(scale: Scale, time: Time) -> Self {
        Self { scale, readings: [Some(time); READINGS] }
    }

    /// `offset` is that of the time zone, in seconds east of Greenwich.
    pub fn of_dates(dates: [Option<Date>; READINGS], time: Time, offset: Option<i32>) -> Self {
        let scale = if offset.is_some() { Scale::Zoned } else { Scale::Local };
        let time = time - Time::from(offset.unwrap_or(0)) * SECOND;
        Self { scale, readings: dates.map(|date| Some(start_of_day(date?) + time)) }
    }

    pub fn of_date(date: Date, time: Time, offset: Option<i32>) -> Self {
        let first = Self::of_dates([Some(date), None, None], time, offset);
        Self { readings: [first.readings[0]; READINGS], ..first }
    }
}
