//! Takes from the fields of each event what the options ask for, whatever the kind of log.

use std::rc::Rc;

use anyhow::{Result, anyhow, ensure};

use uniword_args::quoting::{argument, quoted};

use super::cases::Cases;
use super::fields::{Column, Fields, STANDARD_CASE, STANDARD_EVENT, STANDARD_TIME, names};
use super::filter::Filter;
use super::stages;
use super::timeline::Role;
use super::unused::{Unused, text};
use crate::table::{Heading, is_same_name, listed};

/// What a reader knows about the columns before the first event.
pub enum Layout<'a> {
    Table(&'a Heading),
    /// Each event has its own keys. The first has the standard ones for its case and its name, or not.
    Keys {
        has_standard_names: bool,
    },
    /// The same within traces, whose events stand in their order.
    Traces,
}

/// The reader of the events of one file.
pub struct Events<'a, 'b> {
    file: Rc<str>,
    pub cases: &'b mut Cases<'a>,
    is_table: bool,
    /// Whether the standard column of times sorts the events without being named.
    has_standard_names: bool,
    /// Whether the file itself says which events make a case.
    has_traces: bool,
    pub event: Vec<Column>,
    case: Option<Column>,
    filters: Vec<Filter>,
    /// Every column that an option names.
    used: Vec<Column>,
    /// The cells that make up each column of the timeline. `None` before the first event.
    timed: Option<Vec<Vec<Column>>>,
    stages: Option<Column>,
    has_named_event: bool,
    /// Why the first event that was skipped has no name, if it lacked the column.
    unnamed: Option<anyhow::Error>,
    /// Room for cells that are joined.
    joined_event: String,
    joined_time: String,
}

fn missing<F: Fields>(fields: &F, column: &Column, flag: &str) -> anyhow::Error {
    anyhow!("the event has no {} {} for {flag}; it has {}", F::NOUN, quoted(&column.name), listed(&names(fields)))
}

/// The `cells` with `glue` between them. It is empty if all of them are.
#[inline]
fn join<'a>(
    mut cells: impl ExactSizeIterator<Item = Result<&'a str>>,
    glue: char,
    room: &'a mut String,
) -> Result<&'a str> {
    let count = cells.len();
    let first = cells.next().unwrap_or(Ok(""))?;
    if count <= 1 {
        return Ok(first);
    }
    first.clone_into(room);
    for cell in cells {
        room.push(glue);
        room.push_str(cell?);
    }
    Ok(if room.len() < count { "" } else { room })
}

impl<'a, 'b> Events<'a, 'b> {
    pub fn new(file: Rc<str>, layout: &Layout<'_>, cases: &'b mut Cases<'a>) -> Result<Self> {
        let (reading, given) = (cases.reading, &cases.reading.columns);
        let (has_standard_names, points_may_group) = match layout {
            Layout::Table(heading) => {
                (heading.has(STANDARD_CASE) && heading.has(STANDARD_EVENT), heading.delimiter == b';')
            }
            Layout::Keys { has_standard_names } => (*has_standard_names, false),
            Layout::Traces => (false, false),
        };
        let mut used = Vec::new();
        let mut column = |name: &str, flag: &str| -> Result<Column> {
            let place = if let Layout::Table(heading) = layout { heading.column(name, flag, &file)? } else { 0 };
            used.push(Column { name: name.trim().to_owned(), place });
            Ok(used[used.len() - 1].clone())
        };

        let event = match &given.event[..] {
            [] => vec![column(STANDARD_EVENT, "--event")?],
            names => names.iter().map(|name| column(name, "--event")).collect::<Result<_>>()?,
        };
        let standard_case = (has_standard_names && given.event.is_empty() && !reading.whole).then_some(STANDARD_CASE);
        let case = given.case.as_deref().or(standard_case).map(|name| column(name, "--case")).transpose()?;
        for name in &given.time {
            column(name, "--time")?;
        }
        if let Some(name) = &given.then_by {
            column(name, "--then-by")?;
        }
        let mut filters = Vec::new();
        for condition in &given.conditions {
            filters.push(Filter::new(column(&condition.column, "--where")?, condition, given.literal_names));
        }

        cases.start_file(file.clone(), points_may_group);
        Ok(Self {
            file,
            cases,
            is_table: matches!(layout, Layout::Table(_)),
            has_standard_names,
            has_traces: matches!(layout, Layout::Traces),
            event,
            case,
            filters,
            used,
            timed: None,
            stages: None,
            has_named_event: false,
            unnamed: None,
            joined_event: String::new(),
            joined_time: String::new(),
        })
    }

    /// Gives the timeline its columns, from the first event of the first file.
    fn plan_timeline(&mut self, fields: &impl Fields, unused: &Unused) {
        let (given, timeline) = (&self.cases.reading.columns, &mut self.cases.timeline);
        let names = |columns: &[Column]| columns.iter().map(|column| column.name.clone()).collect::<Vec<_>>();
        if !given.time.is_empty() {
            timeline.add_column(Role::Time, given.time.clone(), given.time_format.clone());
        }
        if let Some(name) = &given.then_by {
            timeline.add_column(Role::ThenBy, vec![name.clone()], None);
        }
        if given.file_order {
            return;
        }
        if given.time.is_empty() {
            for columns in unused.times(fields) {
                let is_standard = self.has_standard_names && is_same_name(&columns[0].name, STANDARD_TIME);
                timeline.add_column(
                    if is_standard { Role::StandardTime } else { Role::UnusedTime },
                    names(&columns),
                    None,
                );
            }
        }
        if let Some(counter) = unused.counter() {
            timeline.add_column(Role::Counter, names(&[counter]), None);
        }
    }

    /// Looks at the first event of the file, and returns the cells of each column of the timeline.
    fn start(&mut self, fields: &impl Fields) -> Result<Vec<Vec<Column>>> {
        let unused = Unused::new(fields, &self.used);
        if self.case.is_none() && !self.has_traces && !self.cases.reading.whole {
            unused.refuse_any()?;
        }
        self.stages = unused.stages();
        if !self.cases.has_events() {
            self.plan_timeline(fields, &unused);
        }
        let own_columns = fields.columns();
        let column = |name: &String| {
            let found = self.used.iter().chain(&own_columns).find(|own| is_same_name(&own.name, name.trim()));
            found.cloned().unwrap_or_else(|| Column { name: name.clone(), place: usize::MAX })
        };
        Ok(self.cases.timeline.columns.iter().map(|timed| timed.names.iter().map(column).collect()).collect())
    }

    #[inline]
    fn add_times(&mut self, fields: &impl Fields, case: usize, line: u64) -> Result<()> {
        let timed = self.timed.as_deref().unwrap_or_default();
        if timed.is_empty() {
            return Ok(());
        }
        self.cases.add_row(case, line)?;
        for (cells, column) in timed.iter().zip(&mut self.cases.timeline.columns) {
            let flag = column.role.flag();
            let texts = cells.iter().map(|cell| match flag {
                None => Ok(text(fields, cell)),
                Some(flag) => {
                    let time = fields.get(cell)?.ok_or_else(|| missing(fields, cell, flag))?;
                    ensure!(!time.is_empty(), "the event has no time under {}", quoted(&cell.name));
                    Ok(time)
                }
            });
            column.push(join(texts, ' ', &mut self.joined_time)?, &self.file, line)?;
        }
        Ok(())
    }

    /// The options that name the cases and the events, unless they were given.
    fn implied_options(&self) -> String {
        let given = &self.cases.reading.columns;
        let mut options = String::new();
        if let (Some(case), None) = (&self.case, &given.case) {
            options += &format!("--case {} ", argument(&case.name));
        }
        if given.event.is_empty() {
            options += &format!("--event {STANDARD_EVENT} ");
        }
        options
    }

    /// `trace` is the case of the event, if the file says so in another way than by a column.
    pub fn add(&mut self, fields: &impl Fields, trace: Option<usize>, line: u64) -> Result<()> {
        let mut is_kept = true;
        for filter in &mut self.filters {
            is_kept &= filter.keeps(fields)?;
        }
        if !is_kept {
            return Ok(());
        }

        let event_cells = self.event.iter().map(|column| match fields.get(column)? {
            Some(cell) => Ok(cell),
            None if self.cases.reading.skip_foreign => {
                self.unnamed.get_or_insert_with(|| missing(fields, column, "--event"));
                Ok("")
            }
            None => Err(missing(fields, column, "--event")),
        });
        let mut room = std::mem::take(&mut self.joined_event);
        let event = join(event_cells, '+', &mut room)?;
        self.has_named_event |= !event.is_empty();
        if self.timed.is_none() {
            self.timed = Some(self.start(fields)?);
        }

        let case = match (trace, &self.case) {
            (Some(case), _) => case,
            (None, Some(column)) => {
                let name = fields.get(column)?.ok_or_else(|| missing(fields, column, "--case"))?;
                self.cases.named(name, self.is_table.then_some(&column.name), line)?
            }
            (None, None) => self.cases.whole_file(line),
        };
        let letter = self.cases.add(case, event)?;
        if let (Some(id), Some(column)) = (letter, &self.stages)
            && self.cases.stages.counts_twice(id, text(fields, column))
        {
            return stages::refuse(event, &column.name, &self.implied_options());
        }
        self.joined_event = room;
        self.add_times(fields, case, line)
    }

    pub fn finish(self) -> Result<()> {
        if !self.has_named_event
            && let Some(why) = self.unnamed
        {
            return Err(why.context(self.file.to_string()));
        }
        for filter in &self.filters {
            let unmatched = filter.finish(&self.file)?;
            self.cases.unmatched = self.cases.unmatched.take().or(unmatched);
        }
        Ok(())
    }
}
