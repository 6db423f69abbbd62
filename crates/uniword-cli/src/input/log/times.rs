//! The times of events: ISO 8601 or numbers, in one way throughout a file.

use anyhow::{Context, Result, bail, ensure};
use jiff::civil::{self, DateTime};
use jiff::fmt::temporal::Pieces;

use crate::escape::quoted;

/// Nanoseconds for a date or a time of day, and units of the last decimal place for a number.
pub type Time = i128;

/// Numbers are compared up to so many decimal places.
const PLACES: usize = 18;

const SECOND: Time = 1_000_000_000;

/// Times on different scales cannot be put in order.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Scale {
    Number,
    Local,
    Zoned,
    TimeOfDay,
}

impl Scale {
    fn name(self) -> &'static str {
        match self {
            Self::Number => "a number",
            Self::Local => "a date without a time zone",
            Self::Zoned => "a date with a time zone",
            Self::TimeOfDay => "a time of day",
        }
    }
}

#[derive(Default)]
pub struct Clock {
    /// Whether the file comes from a place that writes a thousand as `1.000`.
    pub points_may_group: bool,
    /// The scale of the first time, and its line.
    first: Option<(Scale, u64)>,
    /// The decimal mark of the numbers, and whether one of them proves that it does not group digits.
    mark: Option<char>,
    mark_is_proved: bool,
    has_unmarked: bool,
    /// The first number whose mark may group digits, and its line.
    doubtful: Option<(String, u64)>,
}

/// A number in its parts: `-12.5e-3` has the digits 12 and 5.
struct Decimal<'a> {
    is_negative: bool,
    whole: &'a str,
    mark: Option<char>,
    fraction: &'a str,
    exponent: i16,
}

impl<'a> Decimal<'a> {
    fn parse(text: &'a str) -> Option<Self> {
        let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
        let (whole, rest) = unsigned.split_at(unsigned.bytes().take_while(u8::is_ascii_digit).count());
        let mark = rest.chars().next().filter(|c| matches!(c, '.' | ','));
        let rest = &rest[usize::from(mark.is_some())..];
        let (fraction, rest) = rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
        let exponent = if rest.is_empty() { 0 } else { rest.strip_prefix(['e', 'E'])?.parse().ok()? };
        let is_negative = text.starts_with('-');
        (whole.len() + fraction.len() > 0).then_some(Self { is_negative, whole, mark, fraction, exponent })
    }

    /// `None` if it is too large.
    fn value(&self) -> Option<Time> {
        let kept = ((self.whole.len() + PLACES) as i64 + i64::from(self.exponent)).max(0) as usize;
        let digits = self.whole.bytes().chain(self.fraction.bytes()).chain(std::iter::repeat(b'0'));
        let size = digits
            .take(kept)
            .try_fold(0, |size: Time, digit| size.checked_mul(10)?.checked_add((digit - b'0').into()))?;
        Some(if self.is_negative { -size } else { size })
    }

    /// Whether it could also be a number from 1,000 to 999,999.
    fn may_be_grouped(&self) -> bool {
        (1..=3).contains(&self.whole.len()) && !self.whole.starts_with('0') && self.fraction.len() == 3
    }
}

/// Spellings that stray from ISO 8601 without being ambiguous: `2024/01/05 9:30`, `… UTC` and `… +0100`.
fn tidied(text: &str) -> String {
    let mut parts = text.split_whitespace();
    let date = parts.next().unwrap_or("").replace(['/', '.'], "-");
    let Some(time) = parts.next() else { return date };
    let padding = if time.find(':') == Some(1) { "0" } else { "" };
    let zone: String = parts.map(|part| if part == "UTC" { "Z" } else { part }).collect();
    format!("{date}T{padding}{time}{zone}")
}

fn date(text: &str) -> Option<(Scale, Time)> {
    let pieces = Pieces::parse(text).ok()?;
    let local = pieces.date().to_datetime(pieces.time().unwrap_or_default());
    let nanoseconds = local.duration_since(DateTime::ZERO).as_nanos();
    match pieces.to_numeric_offset() {
        Some(offset) => Some((Scale::Zoned, nanoseconds - SECOND * Time::from(offset.seconds()))),
        None => pieces.time_zone_annotation().is_none().then_some((Scale::Local, nanoseconds)),
    }
}

fn time_of_day(text: &str) -> Option<(Scale, Time)> {
    let is_bare = text.contains(':') && text.chars().all(|c| c.is_ascii_digit() || ":.,".contains(c));
    let padding = if text.find(':') == Some(1) { "0" } else { "" };
    let time: civil::Time = format!("{padding}{text}").parse().ok().filter(|_| is_bare)?;
    Some((Scale::TimeOfDay, time.duration_since(civil::Time::MIN).as_nanos()))
}

impl Clock {
    fn number(&mut self, text: &str, number: &Decimal<'_>, line: u64) -> Result<Time> {
        ensure!(
            !(text.contains("E+") && i64::from(number.exponent) > number.fraction.len() as i64),
            "the time {} looks rounded by a spreadsheet; export the column as text",
            quoted(text)
        );
        match number.mark {
            None => self.has_unmarked = true,
            Some(mark) if *self.mark.get_or_insert(mark) != mark => {
                bail!("the time {} is ambiguous, since the column has both points and commas", quoted(text))
            }
            Some(mark) if number.may_be_grouped() && (mark == ',' || self.points_may_group) => {
                self.doubtful.get_or_insert_with(|| (text.to_owned(), line));
            }
            Some(_) => self.mark_is_proved = true,
        }
        number.value().with_context(|| format!("the time {} is above the limit of 10^20", quoted(text)))
    }

    pub fn read(&mut self, text: &str, line: u64) -> Result<Time> {
        ensure!(!text.is_empty(), "the event has no time");
        let (scale, time) = match Decimal::parse(text) {
            Some(number) => (Scale::Number, self.number(text, &number, line)?),
            None => date(text).or_else(|| date(&tidied(text))).or_else(|| time_of_day(text)).with_context(|| {
                let why = "it is ambiguous or no real time";
                format!(
                    "the time {} is not read, since {why}; write ISO 8601, as in 2024-01-31 14:30, or a number",
                    quoted(text)
                )
            })?,
        };
        let (first, first_line) = *self.first.get_or_insert((scale, line));
        ensure!(
            scale == first,
            "the time {} is {}, but that in line {first_line} is {}, so their order is ambiguous",
            quoted(text),
            scale.name(),
            first.name()
        );
        Ok(time)
    }

    /// Refuses numbers whose order depends on what their mark means.
    pub fn finish(&self, file: &str) -> Result<()> {
        match &self.doubtful {
            Some((text, line)) if self.has_unmarked && !self.mark_is_proved => bail!(
                "{file}, line {line}: the time {} is ambiguous, since its mark may group digits; write numbers without grouping",
                quoted(text)
            ),
            _ => Ok(()),
        }
    }
}
