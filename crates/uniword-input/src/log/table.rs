//! An event log as a table with a row for each event, the way that spreadsheets and databases save it.

use anyhow::{Context, Result};

use super::cases::Cases;
use super::events::{Events, Layout};
use super::fields::{Column, Fields, STANDARD_EVENT};
use crate::file::{READ_BYTES, Text};
use crate::table::{Heading, Rows};

impl Fields for Rows {
    const NOUN: &'static str = "column";

    #[inline]
    fn get(&self, column: &Column) -> Result<Option<&str>> {
        self.cell(column.place).map(Some)
    }

    fn columns(&self) -> Vec<Column> {
        self.first.names.iter().enumerate().map(|(place, name)| Column { name: name.clone(), place }).collect()
    }
}

#[inline]
fn add_row(rows: &mut Rows, events: &mut Events<'_, '_>) -> Result<()> {
    if rows.follow_heading(events.event[0].place, events.cases.reading.columns.literal_names)? {
        return Ok(());
    }
    rows.check_shape()?;
    events.add(rows, None, rows.line)
}

pub fn read_table(mut text: Text, cases: &mut Cases<'_>) -> Result<()> {
    text.fill_to(READ_BYTES)?;
    let columns = &cases.reading.columns;
    let mut wanted: Vec<&str> = columns.names().collect();
    if columns.event.is_empty() {
        wanted.push(STANDARD_EVENT);
    }
    let Some(heading) = Heading::find(text.head(), &wanted) else { return Ok(()) };
    let mut events = Events::new(text.name.clone(), &Layout::Table(&heading), cases)?;
    let mut rows = Rows::new(text, heading, true)?;
    while rows.next()? {
        add_row(&mut rows, &mut events).with_context(|| rows.place().to_string())?;
    }
    events.finish()
}
