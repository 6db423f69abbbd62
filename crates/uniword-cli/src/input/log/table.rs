//! An event log as a table with a row for each event, the way that spreadsheets and databases save it.

use std::io::Read;

use anyhow::{Context, Result, anyhow, bail, ensure};
use csv::ByteRecord;

use super::cases::{Cases, Log};
use super::feed::Feed;
use super::heading::{self, Heading, STANDARD_CASE, STANDARD_EVENT, trimmed};
use crate::escape::quoted;
use crate::input::file::{NOT_UTF_8, READ_BYTES, Text};
use crate::input::place::Place;
use crate::input::reading::Reading;

/// A row that is put after the last. The csv crate lets an open quote run to the end, and then it swallows this.
const LAST_ROW: &[u8] = b"\n\0end\0\n";

/// Where the wanted cells are in a row.
struct Layout {
    heading: Heading,
    event: usize,
    case: Option<usize>,
    time: Option<usize>,
}

impl Layout {
    /// `None` if there is no row at all.
    fn find(text: &Text, reading: &Reading) -> Result<Option<Self>> {
        let given = &reading.columns;
        let event = given.event.as_deref().unwrap_or(STANDARD_EVENT);
        let wanted: Vec<&str> =
            [Some(event), given.case.as_deref(), given.time.as_deref()].into_iter().flatten().collect();
        let Some(heading) = Heading::find(text.head(), &wanted) else { return Ok(None) };

        let column = |name, flag| heading.column(name, flag, &text.name);
        let event = column(event, "--event")?;
        let unnamed_case =
            Some(STANDARD_CASE).filter(|name| given.case.is_none() && !reading.whole && heading.has(name));
        if unnamed_case.is_some() && given.event.is_some() {
            let remark =
                || format!("{} was read as one word; --case {STANDARD_CASE} makes one of each case", text.name);
            reading.remarks.add("unused case", remark);
        }
        let case = given.case.as_deref().or(unnamed_case.filter(|_| given.event.is_none()));
        Ok(Some(Self {
            event,
            case: case.map(|name| column(name, "--case")).transpose()?,
            time: given.time.as_deref().map(|name| column(name, "--time")).transpose()?,
            heading,
        }))
    }

    #[inline]
    fn cell<'a>(&self, row: &'a ByteRecord, column: usize) -> Result<&'a str> {
        let text = str::from_utf8(row.get(column).unwrap_or_default());
        text.map(trimmed).map_err(|_| anyhow!("the cell under {} {NOT_UTF_8}", quoted(&self.heading.names[column])))
    }

    /// Whether `row` is the heading, as it comes again where files were joined.
    fn is_heading(&self, row: &ByteRecord, event: &str) -> bool {
        event == self.heading.names[self.event] && row.len() > 1 && heading::names(row) == self.heading.names
    }

    fn add(&self, row: &ByteRecord, line: u64, cases: &mut Cases<'_>) -> Result<()> {
        let width = self.heading.names.len();
        ensure!(
            row.iter().skip(width).all(|cell| cell.trim_ascii().is_empty()),
            "the row has {} cells, and the heading {width}; a cell that holds the delimiter needs quotes",
            row.len()
        );
        let event = self.cell(row, self.event)?;
        if (event.is_empty() && heading::names(row).iter().all(String::is_empty)) || self.is_heading(row, event) {
            return Ok(());
        }
        let case = match self.case {
            Some(column) => cases.named(self.cell(row, column)?, line)?,
            None => cases.whole_file(line),
        };
        let time = self.time.map(|column| self.cell(row, column)).transpose()?;
        cases.add(case, event, time, line)
    }
}

pub fn read_table(mut text: Text, reading: &Reading, budget: u64) -> Result<Log> {
    text.fill_to(READ_BYTES)?;
    let name = text.name.clone();
    let Some(layout) = Layout::find(&text, reading)? else { return Ok(Log::default()) };
    let mut cases = Cases::new(name.clone(), reading, budget)?;
    cases.clock.points_may_group = layout.heading.delimiter == b';';
    let title = &text.head()[..layout.heading.offset];
    if title.iter().any(u8::is_ascii_alphanumeric) {
        reading.remarks.add("title", || format!("{name}: the rows above the heading were taken as a title"));
    }
    text.consume(layout.heading.offset);

    let lines_above = text.line - 1;
    let mut reader = heading::reader(layout.heading.delimiter).from_reader(Feed::new(text).chain(LAST_ROW));
    let mut row = ByteRecord::new();
    reader.read_byte_record(&mut row)?;
    while reader.read_byte_record(&mut row)? && row.as_slice() != LAST_ROW.trim_ascii() {
        let next_line = lines_above + reader.position().line();
        reader.get_mut().get_mut().0.end_item(next_line);
        let breaks = memchr::memchr_iter(b'\n', row.as_slice()).count() as u64;
        if row.as_slice().ends_with(LAST_ROW) {
            bail!("{}: a quote is opened and never closed", Place::Line(name, next_line - breaks));
        }
        let line = next_line - 1 - breaks;
        layout.add(&row, line, &mut cases).with_context(|| Place::Line(name.clone(), line).to_string())?;
    }
    cases.finish()
}
