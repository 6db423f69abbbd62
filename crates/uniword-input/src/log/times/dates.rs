//! The usual formats of dates, times of day and durations. A cell is a date, then perhaps a time of day, then perhaps a zone.

use std::borrow::Cow;
use std::sync::LazyLock;

use jiff::civil::Date;
use jiff::fmt::strtime::BrokenDownTime;
use jiff::fmt::temporal::Pieces;
use jiff::{Span, SpanRelativeTo};

use super::stamp::{DAY, READINGS, SECOND, Scale, Stamp, Time, of_duration, since_midnight};
use super::zones::{self, MAX_OFFSET};

// In these formats of dates, a hyphen stands for any one of the separators, and %b for %B too.
const SEPARATORS: [&str; 3] = ["-", "/", ". "];
const CERTAIN_DATES: [&str; 8] =
    ["%Y-%m-%d", "%Y%m%d", "%Y-%b-%d", "%d-%b-%Y", "%d %b %Y", "%d. %b %Y", "%b-%d-%Y", "%b %d %Y"];

/// Those with the day, the month or the year first.
const DOUBTFUL_DATES: [&[&str]; READINGS] = [
    &["%d-%m-%Y", "%d-%m-%y", "%d-%b-%y", "%d %b %y"],
    &["%m-%d-%Y", "%m-%d-%y", "%b-%d-%y", "%b %d %y"],
    &["%y-%m-%d", "%y-%b-%d"],
];

/// Times of day. Only the first ones are taken without a date before them.
const CLOCKS: [&str; 15] = [
    "%H:%M:%S%.f",
    "%H:%M",
    "%I:%M:%S%.f %p",
    "%I:%M %p",
    "%I %p",
    "%H:%M:%S,%f",
    "%H:%M:%S%.f %p",
    "%H:%M %p",
    "%H:%M:%S:%f",
    "%H.%M.%S%.f",
    "%I.%M.%S%.f %p",
    "%H-%M-%S%.f",
    "%H%M%S%.f",
    "%H%M%S,%f",
    "%H%M",
];
const LONE_CLOCKS: usize = 8;

const WEEKDAYS: [&str; 2] = ["%A", "%a"];

fn expanded(formats: &[&str]) -> Vec<String> {
    let mut all = Vec::new();
    for format in formats {
        for month in ["%B", "%b"] {
            all.extend(SEPARATORS.map(|separator| format.replace('-', separator).replace("%b", month)));
        }
    }
    all.sort_unstable();
    all.dedup();
    all
}

static CERTAIN: LazyLock<Vec<String>> = LazyLock::new(|| expanded(&CERTAIN_DATES));
static DOUBTFUL: LazyLock<[Vec<String>; READINGS]> = LazyLock::new(|| DOUBTFUL_DATES.map(expanded));

/// The fields at the start of `text`, and the rest, which does not go on with a digit.
fn start_of<'a>(format: &str, text: &'a str) -> Option<(BrokenDownTime, &'a str)> {
    let (fields, length) = BrokenDownTime::parse_prefix(format, text).ok()?;
    let rest = text.get(length..)?;
    (!rest.starts_with(|c: char| c.is_ascii_digit())).then_some((fields, rest))
}

/// What `read` makes of the first format that it makes anything of. The `last` one is tried first.
fn first_fit<T>(formats: &[impl AsRef<str>], last: &mut usize, mut read: impl FnMut(&str) -> Option<T>) -> Option<T> {
    for place in (0..formats.len()).cycle().skip(*last).take(formats.len()) {
        if let Some(found) = read(formats[place].as_ref()) {
            *last = place;
            return Some(found);
        }
    }
    None
}

/// jiff also takes one digit for a year or for the minutes, and any number of them for thousandths.
fn date_at<'a>(format: &str, text: &'a str) -> Option<(Date, &'a str)> {
    let (fields, rest) = start_of(format, text)?;
    let date = fields.to_date().ok()?;
    let written = &text[..text.len() - rest.len()];
    let year = if format.contains("%Y") {
        date.year() >= 1000
    } else {
        written.contains(&format!("{:02}", date.year() % 100))
    };
    let is_packed = format == "%Y%m%d";
    // In `Jan 5 09:30`, the number before the colon is an hour.
    (year && (!is_packed || written.len() == 8) && (format.contains("%Y") || !rest.starts_with(':')))
        .then_some((date, rest))
}

/// A time of day, and the zone if one follows.
fn clock_at(format: &str, text: &str) -> Option<(Time, Option<i32>)> {
    let (fields, rest) = start_of(format, text)?;
    let written = &text[..text.len() - rest.len()];
    let is_whole = match format {
        "%H:%M:%S:%f" => written.rsplit(':').next()?.len() == 3,
        "%H%M" => written.len() == 4 && !rest.starts_with('-'),
        "%H-%M-%S%.f" => !(rest.starts_with('-') && rest.len() == 3),
        _ if format.starts_with("%H%M") => written.bytes().take_while(u8::is_ascii_digit).count() == 6,
        _ if format.starts_with("%H") && format.ends_with("%p") => {
            written.to_ascii_lowercase().ends_with("pm") && written >= "13"
        }
        _ => true,
    };
    let offset = if rest.trim().is_empty() { None } else { Some(zones::offset(rest)?) };
    is_whole.then_some((with_leap_second(since_midnight(fields.to_time().ok()?), written), offset))
}

/// jiff takes a leap second for the one before it. It comes after all of that.
fn with_leap_second(time: Time, written: &str) -> Time {
    if time / SECOND % 60 == 59 && written.contains(":60") { time - time % SECOND + SECOND - 1 } else { time }
}

/// The text without a weekday and other ornaments, and with its date in front.
fn tidied(text: &str) -> String {
    let text = text.replace(['\u{a0}', '\u{202f}'], " ").replace(", ", " ").replace(" at ", " ").replace(".m.", "m");
    let mut words: Vec<Cow<'_, str>> = text.split_whitespace().map(Cow::from).collect();
    let is_weekday =
        |word: &str| WEEKDAYS.iter().any(|format| BrokenDownTime::parse(format, word.trim_end_matches('.')).is_ok());
    if words.len() > 2 && is_weekday(&words[0]) {
        words.remove(0);
    }
    for word in &mut words {
        let number = ["st", "nd", "rd", "th"].iter().find_map(|ending| word.strip_suffix(ending));
        if let Some(number) = number.filter(|number| number.parse::<u8>().is_ok()) {
            *word = number.to_owned().into();
        }
    }
    // `1:02 PM 11/28/2011`, and `Jan 5 09:30:00 UTC 2024` as Unix writes it.
    if words.len() > 1 && words[0].find(':').is_some_and(|colon| colon <= 2) && words[words.len() - 1].len() >= 6 {
        words.rotate_right(1);
    }
    let is_year = |word: &Cow<'_, str>| word.len() == 4 && word.parse::<u16>().is_ok() && !word.starts_with('+');
    if words.get(2).is_some_and(|word| word.contains(':'))
        && let Some(year) = words[3..].iter().position(is_year)
    {
        words[2..=3 + year].rotate_right(1);
    }
    words.join(" ")
}

/// The text with at most the nine decimal places that jiff reads, and what the next nine are worth.
fn to_nanoseconds(mut text: String) -> (String, Time) {
    let start = text.rfind('.').map_or(text.len(), |point| point + 1);
    let digits = text[start..].bytes().take_while(u8::is_ascii_digit).count();
    if digits <= 9 {
        return (text, 0);
    }
    let beyond: String = text.drain(start + 9..start + digits).collect();
    (text, format!("{beyond:0<9.9}").parse().expect("they are digits"))
}

#[inline]
fn iso_8601(text: &str) -> Option<Stamp> {
    let pieces = Pieces::parse(text).ok()?;
    let offset = pieces.to_numeric_offset().map(|offset| offset.seconds());
    // jiff would take the end of `T09-15` for an offset.
    let is_clear = match offset {
        Some(offset) => offset.abs() <= MAX_OFFSET && (text.contains([':', '+', 'Z']) || !text[..8].contains('-')),
        None => pieces.time_zone_annotation().is_none(),
    };
    let time = with_leap_second(since_midnight(pieces.time().unwrap_or_default()), text);
    is_clear.then(|| Stamp::of_date(pieces.date(), time, offset))
}

/// `0 days 00:00:20`, `36:00:00`, `1h 5m` or `PT20S`. Python's negative ones mean something else than jiff's.
fn duration(text: &str) -> Option<Time> {
    let span: Span = text.parse().ok()?;
    let length = span.to_duration(SpanRelativeTo::days_are_24_hours()).ok()?;
    (!(span.is_negative() && text.contains("day"))).then(|| of_duration(length))
}

/// Remembers the formats that fitted last, since a column mostly keeps to one.
#[derive(Default)]
pub struct Formats {
    /// The list of the last date: one of the doubtful ones, or else the certain one.
    was_doubtful: bool,
    certain: usize,
    doubtful: [usize; READINGS],
    clock: usize,
}

impl Formats {
    /// What follows a date.
    fn time_of_day(&mut self, rest: &str) -> Option<(Time, Option<i32>)> {
        let rest = rest.trim_start_matches([' ', 'T', 't', '_', ':', '-', '@']);
        if rest.is_empty() {
            return Some((0, None));
        }
        if let Some(minutes) = rest.strip_prefix("24:") {
            let (time, offset) = self.time_of_day(&format!("00:{minutes}"))?;
            return (time == 0).then_some((DAY, offset));
        }
        first_fit(&CLOCKS, &mut self.clock, |format| clock_at(format, rest))
    }

    fn certain_date(&mut self, text: &str) -> Option<Stamp> {
        let (date, rest) = first_fit(&CERTAIN, &mut self.certain, |format| date_at(format, text))?;
        let (time, offset) = self.time_of_day(rest)?;
        Some(Stamp::of_date(date, time, offset))
    }

    fn doubtful_date(&mut self, text: &str, wanted: [bool; READINGS]) -> Option<Stamp> {
        let (mut dates, mut after_date) = ([None; READINGS], None);
        for reading in (0..READINGS).filter(|&reading| wanted[reading]) {
            let found = first_fit(&DOUBTFUL[reading], &mut self.doubtful[reading], |format| date_at(format, text));
            if let Some((date, rest)) = found {
                dates[reading] = Some(date);
                after_date = Some(rest);
            }
        }
        let (time, offset) = self.time_of_day(after_date?)?;
        Some(Stamp::of_dates(dates, time, offset))
    }

    fn date(&mut self, text: &str, wanted: [bool; READINGS]) -> Option<Stamp> {
        if self.was_doubtful
            && let Some(stamp) = self.doubtful_date(text, wanted)
        {
            return Some(stamp);
        }
        let certain = self.certain_date(text);
        self.was_doubtful = certain.is_none();
        certain.or_else(|| self.doubtful_date(text, [true; READINGS]))
    }

    /// A time without a date. `9:05` may be hours and minutes, or minutes and seconds as `59:05` and `00:20.0` are.
    fn clock(&mut self, text: &str) -> Option<Stamp> {
        let of_day = first_fit(&CLOCKS[..LONE_CLOCKS], &mut 0, |format| clock_at(format, text));
        let of_day = of_day.filter(|(_, offset)| offset.is_none()).map(|(time, _)| time);
        let has_two_numbers = text.matches(':').count() == 1 && text.ends_with(|c: char| c.is_ascii_digit());
        if !has_two_numbers {
            return of_day.map(|time| Stamp::certain(Scale::Clock, time));
        }
        let of_hour =
            clock_at(CLOCKS[0], &format!("00:{text}")).filter(|(_, offset)| offset.is_none()).map(|(time, _)| time);
        of_day.or(of_hour)?;
        Some(Stamp { scale: Scale::Clock, readings: [of_day, of_hour, of_day] })
    }

    /// `scale` is that of the column so far, and the readings that are not `wanted` have been ruled out for it.
    #[inline]
    pub fn read(&mut self, text: &str, scale: Option<Scale>, wanted: [bool; READINGS]) -> Option<Stamp> {
        if let Some(stamp) = iso_8601(text) {
            return Some(stamp);
        }
        let undated = |formats: &mut Self, text: &str| {
            formats.clock(text).or_else(|| Some(Stamp::certain(Scale::Duration, duration(text)?)))
        };
        let usual = match scale {
            Some(Scale::Local | Scale::Zoned) => self.date(text, wanted),
            Some(Scale::Clock | Scale::Duration) => undated(self, text),
            _ => None,
        };
        usual.or_else(|| {
            let (text, beyond) = to_nanoseconds(tidied(text));
            let stamp = self.date(&text, wanted).or_else(|| undated(self, &text))?;
            Some(Stamp { readings: stamp.readings.map(|time| Some(time? + beyond)), ..stamp })
        })
    }
}
