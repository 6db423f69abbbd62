//! The times of one column. It keeps to one scale, and has those readings that fit all its cells.

use std::borrow::Cow;

use anyhow::{Context, Result, bail};
use uniword_args::quoting::quoted;

use super::dates::Formats;
use super::format::TimeFormat;
use super::numbers::Decimal;
use super::stamp::{DAY, HOUR, READINGS, Scale, Stamp, Time};

const ADVICE: &str = "say how times are spelled, as in --time-format '%d/%m/%Y %H:%M'";

/// Stands for a cell that is empty or no time.
pub const UNREAD: Time = Time::MIN;

/// The stretch after which the times of a column start again, since they lack a date or a year.
pub struct Cycle {
    pub length: Time,
    /// Why a case whose times lie over half of it apart has two orders.
    pub doubt: &'static str,
}

#[derive(Default)]
pub struct Times {
    format: Option<TimeFormat>,
    points_may_group: bool,
    usual_formats: Formats,
    /// The scale, and the line that first had it.
    scale: Option<(Scale, u64)>,
    /// For each reading, the first line that it does not fit.
    ruled_out: [Option<u64>; READINGS],
    /// The time of each row, if all readings that were left agreed on it; and the other rows, with each reading.
    agreed: Vec<Time>,
    doubtful: Vec<(usize, [Time; READINGS])>,
    first_doubtful: String,
}

/// The scale of one cell, if it is a time.
pub fn scale_of(text: &str) -> Option<Scale> {
    Times::default().stamp(text).ok().map(|stamp| stamp.scale)
}

impl Times {
    pub fn new(format: Option<TimeFormat>, points_may_group: bool) -> Self {
        Self { format, points_may_group, ..Self::default() }
    }

    fn fitting(&self) -> impl Iterator<Item = usize> {
        (0..READINGS).filter(|&reading| self.ruled_out[reading].is_none())
    }

    #[inline]
    fn stamp(&mut self, text: &str) -> Result<Stamp> {
        if let Some(format) = &self.format {
            return format.read(text).with_context(|| format!("the time {} does not fit --time-format", quoted(text)));
        }
        if let Some(number) = Decimal::parse(text) {
            return number.stamp(text, self.points_may_group);
        }
        let (scale, wanted) = (self.scale.map(|(scale, _)| scale), self.ruled_out.map(|line| line.is_none()));
        let stamp = self.usual_formats.read(text, scale, wanted);
        stamp.with_context(|| {
            format!("the time {} is not read, since it is ambiguous or no real time; {ADVICE}", quoted(text))
        })
    }

    #[inline]
    fn keep_to_scale(&mut self, scale: Scale, text: &str, line: u64) -> Result<()> {
        let (first, first_line) = *self.scale.get_or_insert((scale, line));
        match (first, scale) {
            (Scale::Clock, Scale::Duration) => self.scale = Some((scale, line)),
            (Scale::Duration, Scale::Clock) => {}
            _ if first == scale => {}
            _ => bail!(
                "the time {} is {}, but that in line {first_line} is {}, so their order is ambiguous",
                quoted(text),
                scale.name(),
                first.name()
            ),
        }
        Ok(())
    }

    /// Adds a row, or else changes nothing.
    #[inline]
    pub fn push(&mut self, text: &str, line: u64) -> Result<()> {
        let Stamp { scale, readings } = self.stamp(text)?;
        self.keep_to_scale(scale, text, line)?;
        let Some(time) = self.fitting().find_map(|reading| readings[reading]) else {
            let reading = readings.iter().position(Option::is_some).unwrap_or(0);
            let (name, other) = (scale.reading_names()[reading], self.ruled_out[reading].unwrap_or(0));
            bail!("the time {} makes sense only with {name}, and that in line {other} does not", quoted(text));
        };
        if readings != [Some(time); READINGS] {
            self.narrow(readings, time, text, line);
        }
        self.agreed.push(time);
        Ok(())
    }

    /// Rules out the readings that a row lacks, and keeps the others unless they all give `time`.
    fn narrow(&mut self, readings: [Option<Time>; READINGS], time: Time, text: &str, line: u64) {
        for reading in (0..READINGS).filter(|&reading| readings[reading].is_none()) {
            self.ruled_out[reading].get_or_insert(line);
        }
        if self.fitting().any(|reading| readings[reading] != Some(time)) {
            if self.doubtful.is_empty() {
                self.first_doubtful = text.to_owned();
            }
            self.doubtful.push((self.agreed.len(), readings.map(|time| time.unwrap_or(UNREAD))));
        }
    }

    pub fn push_unread(&mut self) {
        self.agreed.push(UNREAD);
    }

    /// Whether several readings fit all cells so far, and differ on some.
    pub fn is_ambiguous(&self) -> bool {
        !self.doubtful.is_empty() && self.fitting().count() > 1
    }

    /// Each reading that fits all cells, with the time of every row. Hours go first wherever they can.
    pub fn readings(&self) -> Vec<(usize, Cow<'_, [Time]>)> {
        let is_clock = matches!(self.scale, Some((Scale::Clock | Scale::Duration, _)));
        let mut all = Vec::new();
        for reading in self.fitting().take(if is_clock || self.doubtful.is_empty() { 1 } else { READINGS }) {
            let mut times = Cow::from(&self.agreed);
            for (row, own) in &self.doubtful {
                times.to_mut()[*row] = own[reading];
            }
            all.push((reading, times));
        }
        all
    }

    /// Says how two readings differ, and how to choose.
    pub fn ambiguity(&self, one: usize, other: usize) -> String {
        let scale = self.scale.map_or(Scale::Number, |(scale, _)| scale);
        let (names, example) = (scale.reading_names(), quoted(&self.first_doubtful));
        let advice = if scale == Scale::Number { "write numbers without grouping their digits" } else { ADVICE };
        format!("a time such as {example} may have {} or {}; {advice}", names[one], names[other])
    }

    /// `None` if the times never start again.
    pub fn cycle(&self) -> Option<Cycle> {
        if matches!(self.scale, Some((Scale::Clock, _))) && self.ruled_out[0].is_some() {
            return Some(Cycle {
                length: HOUR,
                doubt: "have no hour, and may pass a full one; export them with their hours",
            });
        }
        if matches!(self.scale, Some((Scale::Clock, _))) {
            let doubt = "have no date, and may pass midnight; a second --time can name a column of dates";
            return Some(Cycle { length: DAY, doubt });
        }
        if self.format.as_ref().is_some_and(TimeFormat::lacks_year) {
            let doubt = "have no year, and may pass New Year; a second --time can name a column of years";
            return Some(Cycle { length: 366 * DAY, doubt });
        }
        None
    }
}
