//! Dates and times of day, in the spellings that need no format to be understood.
//!
//! jiff reads ISO 8601. The rest is read here, since libraries that guess a spelling choose between day and month
//! for each date alone, or by the machine's locale.

use std::ops::RangeInclusive;

use jiff::civil::Date;
use jiff::fmt::temporal::Pieces;

use super::stamp::{Days, PLACES, SECOND, Scale, Stamp, Time, day_number, since_midnight};

const MONTHS: &str = "january february march april may june july august september october november december";
const WEEKDAYS: &str = "monday tuesday wednesday thursday friday saturday sunday";

/// Names of zones, and their hours east of Greenwich. CST, IST and BST each stand for several.
const ZONES: [(&str, i32); 10] = [
    ("PST", -8),
    ("PDT MST", -7),
    ("MDT", -6),
    ("EST", -5),
    ("EDT", -4),
    ("Z UT UTC GMT WET", 0),
    ("WEST CET", 1),
    ("CEST EET", 2),
    ("EEST", 3),
    ("JST KST", 9),
];

/// The most seconds between a zone and Greenwich.
const MAX_OFFSET: i32 = 18 * 3600;

/// The text that is still to be read.
#[derive(Clone, Copy)]
struct Cursor<'a>(&'a str);

/// The place among `names` of the one that `word` is, or starts with three letters or more.
fn place_among(names: &str, word: &str) -> Option<usize> {
    let fits = |name: &str| name.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word));
    names.split(' ').position(|name| word.len() >= 3 && fits(name))
}

/// A year of two digits is one from 1969 to 2068, as in POSIX.
fn day(year: &str, month: &str, day: &str) -> Option<i32> {
    let year = match (year.len(), year.parse::<i16>().ok()?) {
        (4, year) => year,
        (2, year) => year + if year < 69 { 2000 } else { 1900 },
        _ => return None,
    };
    let number = |text: &str| if text.len() <= 2 { text.parse::<i8>().ok() } else { None };
    let month = number(month).or_else(|| Some(place_among(MONTHS, month)? as i8 + 1))?;
    Date::new(year, month, number(day)?).ok().map(day_number)
}

/// Whether the `rest` after a time of day, `clock`, may be its next part as well as an offset: `09-15`, `0915-10`.
fn may_go_on(clock: &str, rest: &str) -> bool {
    let mut rest = Cursor(rest);
    let has_short_number = rest.mark("-").is_some() && rest.digits(1..=2).is_some() && rest.mark(":").is_none();
    let lacks_seconds = clock.len() <= 4 && !clock.contains(':');
    has_short_number && (lacks_seconds || clock.contains('-'))
}

impl<'a> Cursor<'a> {
    /// Runs `read`, and goes back if it fails.
    fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let start = *self;
        let found = read(self);
        if found.is_none() {
            *self = start;
        }
        found
    }

    /// The longest run of such characters, which may be empty.
    fn run(&mut self, fits: impl Fn(char) -> bool) -> &'a str {
        let rest = self.0.trim_start_matches(fits);
        let run = &self.0[..self.0.len() - rest.len()];
        self.0 = rest;
        run
    }

    fn spaces(&mut self) -> &mut Self {
        self.run(char::is_whitespace);
        self
    }

    fn word(&mut self) -> &'a str {
        self.run(|c| c.is_ascii_alphabetic())
    }

    fn skip_word_among(&mut self, words: &[&str]) {
        let mut after = *self;
        if words.contains(&after.word()) {
            *self = after;
        }
    }

    /// All the next digits, if their number is within `count`.
    fn digits(&mut self, count: RangeInclusive<usize>) -> Option<&'a str> {
        self.attempt(|at| Some(at.run(|c| c.is_ascii_digit())).filter(|digits| count.contains(&digits.len())))
    }

    fn number(&mut self, count: RangeInclusive<usize>) -> Option<i32> {
        self.digits(count)?.parse().ok()
    }

    /// The next character, if it is one of `marks`.
    fn mark(&mut self, marks: &str) -> Option<char> {
        let mark = self.0.chars().next().filter(|&c| marks.contains(c))?;
        self.0 = &self.0[mark.len_utf8()..];
        Some(mark)
    }

    /// One of the three parts of a date: a number, which may end as in `5th`, or the name of a month.
    fn date_part(&mut self) -> Option<&'a str> {
        let Some(number) = self.digits(1..=4) else {
            return Some(self.word()).filter(|word| place_among(MONTHS, word).is_some());
        };
        self.skip_word_among(&["st", "nd", "rd", "th"]);
        Some(number)
    }

    fn date(&mut self) -> Option<Days> {
        if let Some(digits) = self.digits(8..=8) {
            return Some([Some(day(&digits[..4], &digits[4..6], &digits[6..])?); 3]);
        }
        let first = self.date_part()?;
        self.mark("-/.,");
        let second = self.spaces().date_part()?;
        self.mark("-/.,");
        let third = self.spaces().date_part()?;
        // Web servers write `10/Oct/2000:13:55:36`. Any shorter number before a colon is an hour.
        if self.0.starts_with(':') && third.len() < 4 {
            return None;
        }

        let days = [day(third, second, first), day(third, first, second), day(first, second, third)];
        let some_day = days.into_iter().flatten().next()?;
        // A date with a long year in front, or with a month's name, says nothing about the others of its column.
        let stands_alone = first.len() > 2 || (second.len() > 2 && third.len() == 4);
        Some(if stands_alone { [Some(some_day); 3] } else { days })
    }

    /// Whether it is the afternoon, if AM or PM follows.
    fn half_of_day(&mut self) -> Option<bool> {
        self.attempt(|at| {
            let half = at.spaces().mark("aApP")?;
            at.mark(".");
            at.spaces().mark("mM")?;
            at.mark(".");
            Some(half.eq_ignore_ascii_case(&'p'))
        })
    }

    /// What follows the seconds. After a colon only three digits are clear, as thousandths.
    fn fraction(&mut self) -> Option<Time> {
        self.attempt(|at| {
            let digits = if at.mark(".,:")? == ':' { at.digits(3..=3)? } else { at.digits(1..=usize::MAX)? };
            let places = digits.bytes().chain(std::iter::repeat(b'0')).take(PLACES);
            Some(places.fold(0, |fraction, digit| 10 * fraction + Time::from(digit - b'0')))
        })
    }

    /// The hour, minute and second, with one of `marks` between them, and the fraction.
    fn clock_face(&mut self, marks: &str) -> Option<([i32; 3], Time)> {
        let hour = self.number(1..=2)?;
        let mark = self.mark(marks)?;
        let minute = self.number(2..=2)?;
        let second = self.attempt(|at| if at.mark(marks)? == mark { at.number(2..=2) } else { None });
        match second {
            Some(second) => Some(([hour, minute, second], self.fraction().unwrap_or(0))),
            // `9.30` may be nine hours and three tenths.
            None => (mark == ':').then_some(([hour, minute, 0], 0)),
        }
    }

    /// The same without marks: `9`, `0930` or `093015.5`.
    fn bare_face(&mut self) -> Option<([i32; 3], Time)> {
        let digits = self.digits(1..=6)?;
        let number: i32 = digits.parse().ok()?;
        match digits.len() {
            1 | 2 => Some(([number, 0, 0], 0)),
            4 => Some(([number / 100, number % 100, 0], 0)),
            6 => Some(([number / 10_000, number / 100 % 100, number % 100], self.fraction().unwrap_or(0))),
            _ => None,
        }
    }

    /// Without a date before it, a time of day needs a colon, AM or PM.
    fn time_of_day(&mut self, has_date: bool) -> Option<Time> {
        let marked = self.attempt(|at| at.clock_face(if has_date { ":.-" } else { ":" }));
        let ([hour, minute, second], fraction) = marked.or_else(|| self.bare_face())?;
        let hour = match (self.half_of_day(), hour) {
            (None, _) if !has_date && marked.is_none() => return None,
            (Some(false), 13..) | (Some(true), 0 | 24..) => return None,
            (Some(is_afternoon), ..=12) => hour % 12 + if is_afternoon { 12 } else { 0 },
            _ => hour,
        };
        let minutes = Time::from(60 * hour + minute) * 60 * SECOND;
        match (hour, minute, second, fraction) {
            (..24, ..60, ..60, _) | (24, 0, 0, 0) => Some(minutes + Time::from(second) * SECOND + fraction),
            // A leap second comes after the rest of its minute, and before the next.
            (..24, ..60, 60, _) => Some(minutes + 60 * SECOND - 1),
            _ => None,
        }
    }

    /// `+1`, `+01:00` or `+0100`, in seconds.
    fn signed_offset(&mut self) -> Option<i32> {
        let sign = if self.mark("+-")? == '+' { 1 } else { -1 };
        let face = self.attempt(|at| at.clock_face(":")).or_else(|| self.bare_face());
        let ([hours, minutes, seconds], _) = face.filter(|&([_, minutes, seconds], _)| minutes.max(seconds) < 60)?;
        Some(sign * (3600 * hours + 60 * minutes + seconds)).filter(|offset| offset.abs() <= MAX_OFFSET)
    }

    /// The seconds east of Greenwich: `CET`, `+0100` or `GMT+1`.
    fn zone(&mut self) -> Option<i32> {
        self.attempt(|at| {
            let name = at.spaces().word();
            let is_named = |names: &str| names.split(' ').any(|own| own.eq_ignore_ascii_case(name));
            let named = ZONES.iter().find(|(names, _)| is_named(names));
            match at.attempt(|at| at.spaces().signed_offset()) {
                Some(offset) if name.is_empty() || is_named("UTC GMT") => {
                    // The name of the zone may follow: `+0100 CET`, `+01:00[Europe/Paris]`.
                    if at.spaces().word().is_empty() && at.0.starts_with(['(', '[']) && at.0.ends_with([')', ']']) {
                        at.0 = "";
                    }
                    Some(offset)
                }
                Some(_) => None,
                None => named.map(|(_, hours)| 3600 * hours),
            }
        })
    }

    fn ends_with<T>(&mut self, value: T) -> Option<T> {
        self.spaces().0.is_empty().then_some(value)
    }

    fn date_then_time(&mut self) -> Option<Stamp> {
        let days = self.date()?;
        if self.0.is_empty() {
            return Some(Stamp::with_date(days, 0, None));
        }
        self.spaces().mark("Tt,:-_@.");
        self.spaces().skip_word_among(&["at"]);
        let start = self.spaces().0;
        let time = self.time_of_day(true)?;
        if may_go_on(&start[..start.len() - self.0.len()], self.0) {
            return None;
        }
        let offset = self.zone();
        self.ends_with(Stamp::with_date(days, time, offset))
    }

    /// `Jan  5 09:30:00 UTC 2024`, as Unix writes it.
    fn year_last(&mut self) -> Option<Stamp> {
        let (month, day_of_month) = (self.word(), self.spaces().digits(1..=2)?);
        let time = self.spaces().time_of_day(false)?;
        let offset = self.zone();
        let date = day(self.spaces().digits(4..=4)?, month, day_of_month)?;
        let offset = offset.or_else(|| self.zone());
        self.ends_with(Stamp::with_date([Some(date); 3], time, offset))
    }

    fn time_then_date(&mut self) -> Option<Stamp> {
        let time = self.time_of_day(false)?;
        if self.0.is_empty() {
            return Some(Stamp::without_date(Scale::TimeOfDay, time));
        }
        self.mark(",");
        let days = self.spaces().date()?;
        self.ends_with(Stamp::with_date(days, time, None))
    }
}

fn iso_8601(text: &str) -> Option<Stamp> {
    let pieces = Pieces::parse(text).ok()?;
    let offset = pieces.to_numeric_offset().map(|offset| offset.seconds());
    if offset.is_some() && !text.contains(':') {
        // jiff would take the end of `T09-15` for an offset.
        return None;
    }
    let has_clear_zone = offset.map_or(pieces.time_zone_annotation().is_none(), |offset| offset.abs() <= MAX_OFFSET);
    let clock = pieces.time().unwrap_or_default();
    let mut time = since_midnight(clock);
    // jiff takes a leap second for the one before it.
    if clock.second() == 59 && text.contains(":60") {
        time += SECOND - 1 - time % SECOND;
    }
    has_clear_zone.then(|| Stamp::with_date([Some(day_number(pieces.date())); 3], time, offset))
}

/// The seconds east of Greenwich, if `text` is a time zone and nothing else.
pub fn zone(text: &str) -> Option<i32> {
    let mut cursor = Cursor(text);
    let offset = cursor.zone()?;
    cursor.ends_with(offset)
}

pub fn read(text: &str) -> Option<Stamp> {
    iso_8601(text).or_else(|| {
        let mut cursor = Cursor(text);
        let has_weekday = cursor.attempt(|at| place_among(WEEKDAYS, at.word())).is_some();
        if has_weekday {
            cursor.mark(",.");
            cursor.spaces();
        }
        let forms = [Cursor::date_then_time, Cursor::year_last, Cursor::time_then_date];
        let stamp = forms.iter().find_map(|form| cursor.attempt(form))?;
        // `Sun 9:00` may come before `Mon 8:00` or after it.
        (!has_weekday || stamp.scale != Scale::TimeOfDay).then_some(stamp)
    })
}
