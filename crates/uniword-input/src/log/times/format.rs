//! Times in a spelling that the user gives, as for strftime.

use anyhow::{Context, Result, bail, ensure};
use jiff::fmt::strtime::BrokenDownTime;

use super::dates;
use super::stamp::{NANOSECOND, Scale, Stamp, day_number, since_midnight};
use crate::quoting::quoted;

/// A leap year, for dates that give none.
const ANY_YEAR: i16 = 2000;

#[derive(Clone)]
pub struct TimeFormat {
    /// The format without a zone at its end. jiff takes no names there, and each directive takes one form of offset.
    front: String,
    ends_with_zone: bool,
    has_date: bool,
}

/// The letter of each directive, without the flags and width before it.
fn directives(format: &str) -> String {
    let format = format.replace("%%", "");
    format.split('%').skip(1).filter_map(|rest| rest.chars().find(char::is_ascii_alphabetic)).collect()
}

impl TimeFormat {
    /// Refuses formats under which times would be put in a wrong order.
    pub fn new(format: &str) -> Result<Self> {
        let letters = directives(format);
        let has = |some: &str| letters.contains(|letter| some.contains(letter));
        ensure!(!letters.is_empty(), "it has no directive; write it as for strftime, such as '%d/%m/%Y %H:%M'");
        ensure!(!has("Il") || has("pP"), "%I counts to twelve, so it needs %p for AM and PM; %H counts to 24");
        ensure!(!has("de") || has("mbBh"), "it has a day but no month; %m is the month, and %M the minute");
        let (has_day, has_hour) = (has("dejFDs"), has("HIklRT"));
        ensure!(!has("mbBh") || !has_hour || has_day, "it has a month and an hour, but no day; %M is the minute");
        // jiff reads each of these, and then passes over it in silence.
        ensure!(!has("pP") || has_hour, "it has %p for AM and PM, but no hour");
        ensure!(!has("C"), "it has %C for the century; %Y is the whole year");
        let is_by_weeks = has("YyGg") && has("UVW") && has("aAuw") && !has("mbBh");
        ensure!(
            !has("UVWaAuw") || has_day || is_by_weeks,
            "it has a week or a weekday, but no whole date, such as '%Y-%m-%d' or '%G-W%V-%u'"
        );
        if let Some(twice) = "mMdHS".chars().find(|&letter| letters.matches(letter).count() > 1) {
            bail!("it has %{twice} twice; %m is the month, and %M the minute");
        }
        let front = ["%z", "%:z", "%Z"].iter().find_map(|zone| format.trim_end().strip_suffix(zone));
        Ok(Self {
            front: front.unwrap_or(format).to_owned(),
            ends_with_zone: front.is_some(),
            has_date: has("YyCGgmbBhdejFD"),
        })
    }

    pub(super) fn read(&self, text: &str) -> Result<Stamp> {
        let (mut fields, length) = BrokenDownTime::parse_prefix(&self.front, text)?;
        let rest = text.get(length..).unwrap_or_default();
        let offset = if self.ends_with_zone {
            Some(dates::zone(rest).with_context(|| format!("{} is no known time zone", quoted(rest)))?)
        } else {
            ensure!(rest.is_empty(), "{} is left over", quoted(rest));
            fields.offset().map(|offset| offset.seconds())
        };
        if let Some(instant) = fields.timestamp() {
            // jiff keeps the fraction of `%s.%f` apart, and the whole seconds of -0.5 have no sign.
            let (seconds, fraction) = (instant.as_nanosecond(), i128::from(fields.subsec_nanosecond().unwrap_or(0)));
            let is_negative = seconds < 0 || text.starts_with('-');
            let nanoseconds = if is_negative { seconds - fraction } else { seconds + fraction };
            return Ok(Stamp::without_date(Scale::Number, nanoseconds * NANOSECOND));
        }
        ensure!(offset.is_some() || fields.iana_time_zone().is_none(), "a zone that is a place needs its offset too");
        let time = since_midnight(fields.to_time()?);
        if !self.has_date {
            ensure!(offset.is_none(), "a time with a zone needs a date");
            return Ok(Stamp::without_date(Scale::TimeOfDay, time));
        }
        if fields.year().is_none() && fields.iso_week_year().is_none() {
            fields.set_year(Some(ANY_YEAR))?;
            fields.set_weekday(None);
        }
        if fields.month().is_some() && fields.day().is_none() {
            fields.set_day(Some(1))?;
        }
        Ok(Stamp::with_date([Some(day_number(fields.to_date()?)); 3], time, offset))
    }
}
