//! One time as it was written.

use jiff::civil::{self, Date};

/// Seconds or plain numbers, in units of the last decimal place that is compared.
pub type Time = i128;

pub const PLACES: usize = 18;
pub const SECOND: Time = (10 as Time).pow(PLACES as u32);
pub const NANOSECOND: Time = SECOND / 1_000_000_000;

/// The orders in which a date may give its three numbers.
pub const DATE_ORDERS: [&str; 3] = ["day first", "month first", "year first"];

/// The number of a day under each of [`DATE_ORDERS`], where that order makes it a real date.
pub type Days = [Option<i32>; 3];

/// Times on different scales cannot be put in order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scale {
    Number,
    Local,
    Zoned,
    TimeOfDay,
}

impl Scale {
    pub fn name(self) -> &'static str {
        match self {
            Self::Number => "a number",
            Self::Local => "a date without a time zone",
            Self::Zoned => "a date with a time zone",
            Self::TimeOfDay => "a time of day",
        }
    }
}

#[derive(Clone, Copy)]
pub struct Stamp {
    pub scale: Scale,
    pub days: Days,
    /// What is added to the start of the day.
    pub time: Time,
}

pub fn day_number(date: Date) -> i32 {
    (date.duration_since(Date::ZERO).as_hours() / 24) as i32
}

pub fn start_of_day(day: i32) -> Time {
    Time::from(day) * 86_400 * SECOND
}

pub fn since_midnight(time: civil::Time) -> Time {
    time.duration_since(civil::Time::MIN).as_nanos() * NANOSECOND
}

impl Stamp {
    pub fn without_date(scale: Scale, time: Time) -> Self {
        Self { scale, days: [Some(0); 3], time }
    }

    /// `offset` is that of the time zone, in seconds east of Greenwich.
    pub fn with_date(days: Days, time: Time, offset: Option<i32>) -> Self {
        let scale = if offset.is_some() { Scale::Zoned } else { Scale::Local };
        Self { scale, days, time: time - Time::from(offset.unwrap_or(0)) * SECOND }
    }

    /// The time, if dates are in the given order.
    pub fn under(&self, order: usize) -> Option<Time> {
        Some(start_of_day(self.days[order]?) + self.time)
    }
}
