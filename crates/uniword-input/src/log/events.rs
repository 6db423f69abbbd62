//! Takes from the fields of each event what the options ask for, whatever the kind of log.

use std::rc::Rc;

use anyhow::{Result, anyhow, ensure};

use super::cases::{Cases, Log};
use super::doubts::Doubts;
use super::fields::{Column, Fields, STANDARD_CASE, STANDARD_EVENT, names};
use super::filter::Filter;
use crate::table::{Heading, listed};

use super::times::Clock;
use crate::quoting::quoted;
use crate::reading::Reading;

/// What a reader knows about the columns before the first event.
pub enum Layout<'a> {
    Table(&'a Heading),
    /// Each event has its own keys. The first has the standard one for its case, or not.
    Keys {
        has_standard_case: bool,
    },
}

pub struct Events<'a> {
    file: Rc<str>,
    reading: &'a Reading,
    pub cases: Cases<'a>,
    event: Vec<Column>,
    case: Option<Column>,
    time: Vec<Column>,
    filters: Vec<Filter>,
    /// Every column that is read.
    pub used: Vec<Column>,
    /// Made at the first event.
    doubts: Option<Doubts>,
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

impl<'a> Events<'a> {
    pub fn new(file: Rc<str>, layout: &Layout<'_>, reading: &'a Reading, budget: u64) -> Result<Self> {
        let given = &reading.columns;
        let (has_standard_case, points_may_group) = match layout {
            Layout::Table(heading) => (heading.has(STANDARD_CASE), heading.delimiter == b';'),
            Layout::Keys { has_standard_case } => (*has_standard_case, false),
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
        let standard_case = (has_standard_case && given.event.is_empty() && !reading.whole).then_some(STANDARD_CASE);
        let case = given.case.as_deref().or(standard_case).map(|name| column(name, "--case")).transpose()?;
        let time = given.time.iter().map(|name| column(name, "--time")).collect::<Result<_>>()?;
        let filters = given.filters.iter().map(|(name, value)| Ok(Filter::new(column(name, "--where")?, value)));
        let filters = filters.collect::<Result<_>>()?;

        let clock = Clock::new(given.time_format.clone(), points_may_group);
        Ok(Self {
            cases: Cases::new(file.clone(), reading, clock, budget)?,
            file,
            reading,
            event,
            case,
            time,
            filters,
            used,
            doubts: None,
            has_named_event: false,
            unnamed: None,
            joined_event: String::new(),
            joined_time: String::new(),
        })
    }

    /// Whether `fields` have a case or an event that has been seen.
    pub fn is_familiar(&self, fields: &impl Fields) -> bool {
        let text = |column: &Column| fields.get(column).ok().flatten().unwrap_or("");
        self.case.as_ref().is_some_and(|case| self.cases.has_case(text(case)))
            || self.cases.has_event(text(&self.event[0]))
    }

    /// `trace` is the case of the event, if the file says so in another way than by a column.
    pub fn add(&mut self, fields: &impl Fields, trace: Option<usize>, line: u64) -> Result<()> {
        let mut is_kept = true;
        for filter in &mut self.filters {
            is_kept &= filter.keeps(fields, line)?;
        }
        if !is_kept {
            return Ok(());
        }

        let needed = |column, flag| fields.get(column)?.ok_or_else(|| missing(fields, column, flag));
        let event_cells = self.event.iter().map(|column| match fields.get(column)? {
            Some(cell) => Ok(cell),
            None if self.reading.skip_foreign => {
                self.unnamed.get_or_insert_with(|| missing(fields, column, "--event"));
                Ok("")
            }
            None => Err(missing(fields, column, "--event")),
        });
        let event = join(event_cells, '+', &mut self.joined_event)?;
        self.has_named_event |= !event.is_empty();
        let time_cells = self.time.iter().map(|column| {
            let cell = needed(column, "--time")?;
            ensure!(!cell.is_empty(), "the event has no time under {}", quoted(&column.name));
            Ok(cell)
        });
        let case = match (trace, &self.case) {
            (Some(case), _) => case,
            (None, Some(column)) => self.cases.named(needed(column, "--case")?, line)?,
            (None, None) => self.cases.whole_file(line),
        };
        let time = Some(join(time_cells, ' ', &mut self.joined_time)?).filter(|time| !time.is_empty());
        let letter = self.cases.add(case, event, time, line)?;

        let is_one_word = trace.is_none() && self.case.is_none() && !self.reading.whole;
        let doubts = self.doubts.get_or_insert_with(|| Doubts::new(fields, &self.used, is_one_word, time.is_some()));
        let bytes = doubts.watch(fields, case, letter.map(|id| (id, event)), line);
        self.cases.spend(bytes)
    }

    pub fn finish(self) -> Result<Log> {
        if !self.has_named_event
            && let Some(why) = self.unnamed
        {
            return Err(why.context(self.file.to_string()));
        }
        for filter in &self.filters {
            filter.finish(&self.file, &self.reading.remarks)?;
        }
        if let Some(doubts) = &self.doubts {
            doubts.report(&self.file, &self.reading.remarks);
        }
        self.cases.finish()
    }
}
