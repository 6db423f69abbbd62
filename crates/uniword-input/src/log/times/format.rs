//! Times in a spelling that the user gives, as for strftime.

use anyhow::{Context, Result, ensure};
use jiff::fmt::strtime::BrokenDownTime;

use super::stamp::{NANOSECOND, Scale, Stamp, since_midnight};
use super::units::{Unit, largest_unit};
use super::zones;
use uniword_args::quoting::quoted;

/// A leap year, for dates that give none.
const ANY_YEAR: i16 = 2000;

#[derive(Clone)]
pub struct TimeFormat {
    /// The format without a zone at its end. jiff takes no names there, and each directive takes one form of offset.
    front: String,
    ends_with_zone: bool,
    largest: Unit,
}

/// Refuses a year that `%Y` has read from fewer than four digits, as in `01/02/24`.
fn check_year(year: i16, text: &str) -> Result<()> {
    let is_whole = year >= 1000 || text.contains(&format!("{:04}", year.unsigned_abs()));
    ensure!(is_whole, "it would be in the year {year}; %Y is a year of four digits, and %y one of two");
    Ok(())
}

impl TimeFormat {
    /// Refuses formats under which times would be put in a wrong order.
    pub fn new(format: &str) -> Result<Self> {
        let largest = largest_unit(format)?;
        let front = ["%z", "%:z", "%Z"].iter().find_map(|zone| format.trim_end().strip_suffix(zone));
        Ok(Self { front: front.unwrap_or(format).to_owned(), ends_with_zone: front.is_some(), largest })
    }

    pub(super) fn lacks_year(&self) -> bool {
        self.largest > Unit::Year
    }

    pub(super) fn read(&self, text: &str) -> Result<Stamp> {
        let (mut fields, length) = BrokenDownTime::parse_prefix(&self.front, text)?;
        let rest = text.get(length..).unwrap_or_default();
        let offset = if self.ends_with_zone {
            Some(zones::offset(rest).with_context(|| format!("{} is no known time zone", quoted(rest)))?)
        } else {
            ensure!(rest.is_empty(), "{} is left over", quoted(rest));
            fields.offset().map(|offset| offset.seconds())
        };
        if let Some(instant) = fields.timestamp() {
            // jiff keeps the fraction of `%s.%f` apart, and the whole seconds of -0.5 have no sign.
            let seconds = instant.as_nanosecond();
            let fraction = i128::from(fields.subsec_nanosecond().unwrap_or(0));
            let is_negative = seconds < 0 || text.starts_with('-');
            let nanoseconds = if is_negative { seconds - fraction } else { seconds + fraction };
            return Ok(Stamp::certain(Scale::Number, nanoseconds * NANOSECOND));
        }
        ensure!(offset.is_some() || fields.iana_time_zone().is_none(), "a zone that is a place needs its offset too");
        let time = since_midnight(fields.to_time()?);
        if self.largest > Unit::Day {
            ensure!(offset.is_none(), "a time with a zone needs a date");
            return Ok(Stamp::certain(Scale::Clock, time));
        }
        if let Some(year) = fields.year().or(fields.iso_week_year()) {
            check_year(year, text)?;
        } else {
            fields.set_year(Some(ANY_YEAR))?;
            fields.set_weekday(None);
        }
        if fields.month().is_some() && fields.day().is_none() {
            fields.set_day(Some(1))?;
        }
        Ok(Stamp::of_date(fields.to_date()?, time, offset))
    }
}
