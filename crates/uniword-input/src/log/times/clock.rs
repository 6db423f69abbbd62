//! Reads the times of one column, which must keep to one scale and to one order of day, month and year.

use anyhow::{Context, Result, bail, ensure};

use super::format::TimeFormat;
use super::numbers::{Decimal, Numbers};
use super::stamp::{DATE_ORDERS, Days, Scale, Stamp, Time, start_of_day};
use super::{dates, plain_iso};
use crate::quoting::quoted;

const ADVICE: &str = "say how times are spelled, as in --time-format '%d/%m/%Y %H:%M'";

const PAIRS_OF_ORDERS: [[usize; 2]; 3] = [[0, 1], [0, 2], [1, 2]];

/// The stretch after which the times of a column start again, since they lack a date or a year.
pub struct Cycle {
    length: Time,
    /// What the user is told if a case may pass from one cycle into the next.
    pub doubt: &'static str,
}

impl Cycle {
    /// Whether the shorter way from the `earliest` time to the `latest` passes the end of the cycle.
    pub fn may_be_passed(&self, earliest: Time, latest: Time) -> bool {
        2 * (latest - earliest) > self.length
    }
}

#[derive(Default)]
pub struct Clock {
    format: Option<TimeFormat>,
    numbers: Numbers,
    /// The scale of the first time, and its line.
    first: Option<(Scale, u64)>,
    /// For each order of dates, the first line that is no date in that order.
    ruled_out: [Option<u64>; 3],
    /// For each pair of orders, the first time on which they differ, and its line.
    differences: [Option<(String, u64)>; 3],
}

impl Clock {
    /// `points_may_group` tells that the file comes from a place that writes a thousand as `1.000`.
    pub fn new(format: Option<TimeFormat>, points_may_group: bool) -> Self {
        let mut clock = Self { format, ..Self::default() };
        clock.numbers.points_may_group = points_may_group;
        clock
    }

    /// The orders that all dates so far allow. There is always one.
    pub fn orders(&self) -> impl Iterator<Item = usize> {
        (0..DATE_ORDERS.len()).filter(|&order| self.ruled_out[order].is_none())
    }

    /// The day, if all those orders agree on it.
    pub fn settled(&self, days: &Days) -> Option<i32> {
        let mut readings = self.orders().map(|order| days[order]);
        let first = readings.next()?;
        if readings.all(|other| other == first) { first } else { None }
    }

    fn stamp(&mut self, text: &str, line: u64) -> Result<Stamp> {
        if let Some(format) = &self.format {
            return format.read(text).with_context(|| format!("the time {} does not fit --time-format", quoted(text)));
        }
        if let Some(stamp) = plain_iso::read(text) {
            return Ok(stamp);
        }
        if let Some(number) = Decimal::parse(text) {
            return Ok(Stamp::without_date(Scale::Number, self.numbers.read(text, &number, line)?));
        }
        dates::read(text).with_context(|| {
            format!("the time {} is not read, since it is ambiguous or no real time; {ADVICE}", quoted(text))
        })
    }

    /// Learns from a date which orders its column may have.
    fn narrow(&mut self, days: &Days, text: &str, line: u64) -> Result<()> {
        if self.orders().all(|order| days[order].is_none()) {
            let order = days.iter().position(Option::is_some).unwrap_or(0);
            let (name, other) = (DATE_ORDERS[order], self.ruled_out[order].unwrap_or(0));
            bail!("the time {} is a date only with the {name}, and that in line {other} is not", quoted(text));
        }
        for (ruled_out, _) in self.ruled_out.iter_mut().zip(days).filter(|(_, day)| day.is_none()) {
            ruled_out.get_or_insert(line);
        }
        for ([one, other], difference) in PAIRS_OF_ORDERS.into_iter().zip(&mut self.differences) {
            if days[one] != days[other] {
                difference.get_or_insert_with(|| (text.to_owned(), line));
            }
        }
        Ok(())
    }

    pub fn read(&mut self, text: &str, line: u64) -> Result<Stamp> {
        let stamp = self.stamp(text, line)?;
        let (first, first_line) = *self.first.get_or_insert((stamp.scale, line));
        ensure!(
            stamp.scale == first,
            "the time {} is {}, but that in line {first_line} is {}, so their order is ambiguous",
            quoted(text),
            stamp.scale.name(),
            first.name()
        );
        if stamp.days != [stamp.days[0]; 3] {
            self.narrow(&stamp.days, text, line)?;
        }
        Ok(stamp)
    }

    /// `None` if the times never start again.
    pub fn cycle(&self) -> Option<Cycle> {
        if matches!(self.first, Some((Scale::TimeOfDay, _))) {
            let doubt = "have no date, and lie over 12 hours apart; they were taken as of one day, \
                         which is wrong if the case passes midnight. A second --time can name a column of dates";
            return Some(Cycle { length: start_of_day(1), doubt });
        }
        if self.format.as_ref().is_some_and(TimeFormat::lacks_year) {
            let doubt = "have no year, and lie over half a year apart; they were taken as of one year, \
                         which is wrong if the case passes New Year. Without --time, the order of the file holds";
            return Some(Cycle { length: start_of_day(366), doubt });
        }
        None
    }

    /// Refuses a column that can be read in two ways. Afterwards every day is [`settled`](Self::settled).
    pub fn finish(&self, file: &str) -> Result<()> {
        for (pair, difference) in PAIRS_OF_ORDERS.into_iter().zip(&self.differences) {
            if let Some((text, line)) = difference
                && pair.iter().all(|&order| self.ruled_out[order].is_none())
            {
                let [one, other] = pair.map(|order| DATE_ORDERS[order]);
                let why = format!("the dates of its column may have the {one} or the {other}");
                bail!(
                    "{file}, line {line}: the time {} is not read, since it is ambiguous: {why}; {ADVICE}",
                    quoted(text)
                );
            }
        }
        self.numbers.finish(file)
    }
}
