//! The order of the events within each case: that of their times, or that of the file where nothing speaks against it.

use std::rc::Rc;

use anyhow::{Context, Result, anyhow, bail};
use uniword::Letter;
use uniword_args::quoting::{argument, quoted};

use super::times::{Cycle, Time, TimeFormat, Times, UNREAD};
use crate::place::Place;
use crate::record::Header;

/// A column that no option names is given up after this many cells that are no times.
const MAX_UNREAD: u32 = 100;

const KEEP_ORDER: &str = "--file-order keeps the order of the file";

/// The number of an event among all those of the timeline.
type Row = u32;

pub struct Case {
    pub header: Header,
    /// Whether the log gives its name.
    pub is_named: bool,
    /// `None` for an event that is skipped.
    pub events: Vec<Option<Letter>>,
    /// The row of each event, if the timeline has columns.
    pub rows: Vec<Row>,
}

/// What a column is to the order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// `--time` names it.
    Time,
    /// `--then-by` names it.
    ThenBy,
    /// It sorts a table that has the standard columns.
    StandardTime,
    /// It may hold times, and must not run backwards.
    UnusedTime,
    /// It may number the events, and must not run backwards where no time settles their order.
    Counter,
}

impl Role {
    /// The option that names such a column, if one does.
    pub fn flag(self) -> Option<&'static str> {
        match self {
            Self::Time => Some("--time"),
            Self::ThenBy => Some("--then-by"),
            _ => None,
        }
    }
}

pub struct TimedColumn {
    pub role: Role,
    /// The cells of several columns are joined.
    pub names: Vec<String>,
    times: Times,
    /// The cells that are no times, and what is wrong with the first that is not empty.
    unread: u32,
    first_fault: Option<anyhow::Error>,
}

impl TimedColumn {
    #[inline]
    pub fn push(&mut self, text: &str, file: &Rc<str>, line: u64) -> Result<()> {
        if self.role.flag().is_some() {
            return self.times.push(text, line);
        }
        if text.is_empty() || self.unread >= MAX_UNREAD {
            self.times.push_unread();
        } else if let Err(fault) = self.times.push(text, line) {
            self.times.push_unread();
            self.unread += 1;
            self.first_fault.get_or_insert_with(|| fault.context(Place::Line(file.clone(), line).to_string()));
        }
        Ok(())
    }

    fn name(&self) -> String {
        quoted(&self.names[self.names.len() - 1])
    }

    /// The options that sort by it.
    fn as_options(&self) -> String {
        self.names.iter().map(|name| format!("--time {}", argument(name))).collect::<Vec<_>>().join(" ")
    }
}

/// How some times run within the cases, in the order of the file.
struct Course {
    advances: bool,
    /// The first row that is earlier than the one before it in its case.
    goes_back: Option<Row>,
}

fn course(times: &[Time], cases: &[Case]) -> Course {
    let mut course = Course { advances: false, goes_back: None };
    for case in cases {
        let mut last = None;
        for &row in case.rows.iter().filter(|&&row| times[row as usize] != UNREAD) {
            let time = times[row as usize];
            course.advances |= last.is_some_and(|last| time > last);
            if last.is_some_and(|last| time < last) {
                course.goes_back = Some(course.goes_back.map_or(row, |first| first.min(row)));
            }
            last = Some(time);
        }
    }
    course
}

/// The row by which a column has gone back in time, however its cells are read.
fn row_going_back(column: &TimedColumn, cases: &[Case]) -> Option<Row> {
    let rows: Option<Vec<Row>> =
        column.times.readings().iter().map(|(_, times)| course(times, cases).goes_back).collect();
    rows?.into_iter().max()
}

/// One reading of the columns that sort.
#[derive(Clone, Copy)]
struct Key<'a> {
    times: &'a [Time],
    then_by: Option<&'a [Time]>,
}

impl Key<'_> {
    fn of(&self, row: Row) -> (Time, Time) {
        (self.times[row as usize], self.then_by.map_or(0, |then_by| then_by[row as usize]))
    }

    fn is_in_order(&self, case: &Case) -> bool {
        case.rows.is_sorted_by_key(|&row| self.of(row))
    }

    /// The row and the letter of each event, sorted. Equal keys keep the order of the file.
    fn sorted(&self, case: &Case) -> Vec<(Row, Option<Letter>)> {
        let mut events: Vec<_> = case.rows.iter().copied().zip(case.events.iter().copied()).collect();
        events.sort_by_key(|&(row, _)| self.of(row));
        events
    }

    /// Whether a case may pass from one `cycle` of its times into the next: they lie over half a cycle apart, and are out
    /// of order or have such a gap.
    fn may_pass(&self, cycle: &Cycle, case: &Case) -> bool {
        let times: Vec<Time> = case.rows.iter().map(|&row| self.times[row as usize]).collect();
        let is_far = |earlier: Time, later: Time| 2 * (later - earlier) > cycle.length;
        if times.is_sorted() {
            return times.windows(2).any(|pair| is_far(pair[0], pair[1]));
        }
        times.iter().min().zip(times.iter().max()).is_some_and(|(&earliest, &latest)| is_far(earliest, latest))
    }
}

/// The columns that bear on the order, with a row for each event.
#[derive(Default)]
pub struct Timeline {
    pub columns: Vec<TimedColumn>,
    lines: Vec<u64>,
    /// Each file with its first row.
    files: Vec<(Row, Rc<str>)>,
    points_may_group: bool,
}

impl Timeline {
    pub fn start_file(&mut self, file: Rc<str>, points_may_group: bool) {
        self.files.push((self.lines.len() as Row, file));
        self.points_may_group = points_may_group;
    }

    pub fn add_column(&mut self, role: Role, names: Vec<String>, format: Option<TimeFormat>) {
        let times = Times::new(format, self.points_may_group);
        self.columns.push(TimedColumn { role, names, times, unread: 0, first_fault: None });
    }

    #[inline]
    pub fn add_row(&mut self, line: u64) -> Result<Row> {
        self.lines.push(line);
        Row::try_from(self.lines.len() - 1).with_context(|| format!("a log with times has at most {} events", Row::MAX))
    }

    /// What a row takes in lists that may have as much room again. Dates that have several readings take more while they are compared.
    pub fn row_bytes(&self) -> u64 {
        let copies = |column: &TimedColumn| if column.times.is_ambiguous() { 4 } else { 1 };
        let times = self.columns.iter().map(copies).sum::<usize>() * size_of::<Time>();
        2 * (size_of::<Row>() + size_of::<u64>() + times) as u64
    }

    fn place(&self, row: Row) -> Place {
        let (_, file) = &self.files[self.files.partition_point(|&(first, _)| first <= row) - 1];
        Place::Line(file.clone(), self.lines[row as usize])
    }

    fn column(&self, role: Role) -> Option<&TimedColumn> {
        self.columns.iter().find(|column| column.role == role)
    }

    /// The column that sorts, if one does. The standard one need not, if the file may well be in its order.
    fn sorting_column(&self, cases: &[Case]) -> Result<Option<&TimedColumn>> {
        let Some(standard) = self.column(Role::StandardTime) else { return Ok(self.column(Role::Time)) };
        if let Some(fault) = &standard.first_fault {
            return Err(anyhow!("{fault:#} beside {}, or {KEEP_ORDER}", standard.as_options()));
        }
        let is_complete = standard.times.readings().iter().all(|(_, times)| !times.contains(&UNREAD));
        let is_needed = !standard.times.is_ambiguous() || row_going_back(standard, cases).is_some();
        Ok((is_complete && is_needed).then_some(standard))
    }

    /// Refuses the order of the file if a column of times runs against it, and none with it.
    /// A log in the order of its starts may go back in its ends.
    fn refuse_backwards(&self, cases: &[Case]) -> Result<()> {
        for column in self.columns.iter().filter(|column| column.role != Role::Counter) {
            for (_, times) in column.times.readings() {
                if matches!(course(&times, cases), Course { advances: true, goes_back: None }) {
                    return Ok(());
                }
            }
        }
        for column in &self.columns {
            if let Some(row) = row_going_back(column, cases) {
                let (place, name, options) = (self.place(row), column.name(), column.as_options());
                bail!("{place}: {name} runs backwards within a case; {options} sorts by it, and {KEEP_ORDER}");
            }
        }
        Ok(())
    }

    /// Refuses times that have two readings, if those put the events of a case in different orders.
    fn refuse_two_orders(&self, column: &TimedColumn, keys: &[(usize, Key<'_>)], cases: &[Case]) -> Result<()> {
        let [(first_reading, first), others @ ..] = keys else { return Ok(()) };
        for (reading, other) in others {
            for case in cases {
                let mut pairs = first.sorted(case).into_iter().zip(other.sorted(case));
                if let Some(((row, _), _)) = pairs.find(|((_, one), (_, other))| one != other) {
                    let why = column.times.ambiguity(*first_reading, *reading);
                    bail!(
                        "{}: the order of the events is ambiguous, since under {} {why}",
                        self.place(row),
                        column.name()
                    );
                }
            }
        }
        Ok(())
    }

    /// The column that numbers the events, if there is one and it never contradicts the `key`.
    fn counter(&self, key: Key<'_>, cases: &[Case]) -> Option<(&TimedColumn, Vec<Time>)> {
        let column = self.column(Role::Counter)?;
        let (_, numbers) = column.times.readings().into_iter().next()?;
        for case in cases {
            for pair in key.sorted(case).windows(2) {
                let [earlier, later] = [pair[0].0, pair[1].0];
                if key.of(earlier) < key.of(later) && numbers[earlier as usize] > numbers[later as usize] {
                    return None;
                }
            }
        }
        (!numbers.contains(&UNREAD)).then(|| (column, numbers.into_owned()))
    }

    /// Refuses different events at one time, if anything shows that the file does not have them in their order.
    fn refuse_ties(&self, key: Key<'_>, cases: &[Case]) -> Result<()> {
        let counter = self.counter(key, cases);
        let is_newest_first = matches!(course(key.times, cases), Course { advances: false, goes_back: Some(_) });
        for case in cases {
            let is_out_of_order = is_newest_first || !key.is_in_order(case);
            if !is_out_of_order && counter.is_none() {
                continue;
            }
            for tied in key.sorted(case).chunk_by(|one, other| key.of(one.0) == key.of(other.0)) {
                let Some(&(row, _)) = tied.iter().find(|(_, event)| *event != tied[0].1) else { continue };
                let is_counted_down = counter
                    .as_ref()
                    .is_some_and(|(_, numbers)| !tied.is_sorted_by_key(|&(row, _)| numbers[row as usize]));
                if is_out_of_order || is_counted_down {
                    let column = counter.as_ref().map_or("COLUMN".into(), |(column, _)| argument(&column.names[0]));
                    bail!(
                        "{}: the event has the same time as another of its case, and the rows are not in order; \
                         --then-by {column} sorts such events by that column, and {KEEP_ORDER} for them",
                        self.place(row)
                    );
                }
            }
        }
        Ok(())
    }

    /// Sorts the events of each case. With `file_order`, the file decides where the times do not.
    pub fn put_in_order(&self, cases: &mut [Case], file_order: bool) -> Result<()> {
        let then_by = self.column(Role::ThenBy);
        let Some(column) = self.sorting_column(cases)? else {
            if then_by.is_some() {
                bail!("--then-by sorts the events that have equal times, so name those with --time");
            }
            return self.refuse_backwards(cases);
        };
        let readings = column.times.readings();
        let second_readings = then_by.map(|then_by| then_by.times.readings()).unwrap_or_default();
        let second = second_readings.first().map(|(_, times)| &**times);
        let keys: Vec<_> = readings.iter().map(|(reading, times)| (*reading, Key { times, then_by: second })).collect();
        self.refuse_two_orders(column, &keys, cases)?;
        let (_, key) = keys[0];
        if let Some(then_by) = then_by {
            let keys: Vec<_> = second_readings
                .iter()
                .map(|(reading, times)| (*reading, Key { then_by: Some(times), ..key }))
                .collect();
            self.refuse_two_orders(then_by, &keys, cases)?;
        }

        let cycle = column.times.cycle();
        let passes_cycle = |case: &Case| cycle.as_ref().filter(|cycle| key.may_pass(cycle, case));
        if !file_order {
            for case in cases.iter() {
                if let Some(cycle) = passes_cycle(case) {
                    bail!(
                        "{}: the times of this case {}, and {KEEP_ORDER} for such a case",
                        case.header.place,
                        cycle.doubt
                    );
                }
            }
            self.refuse_ties(key, cases)?;
        }
        for case in cases {
            if !key.is_in_order(case) && passes_cycle(case).is_none() {
                case.events = key.sorted(case).into_iter().map(|(_, event)| event).collect();
            }
        }
        Ok(())
    }
}
