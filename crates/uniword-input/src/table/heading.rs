//! Finds the heading of a table, below any title, and with it the delimiter.

use std::cmp::Reverse;

use anyhow::{Result, bail};
use csv::{ByteRecord, ReaderBuilder};

use super::fields::is_same_name;
use crate::quoting::{quoted, unquoted};

/// The names that XES gives the case, the event, its time and its stage, and that its tools keep in tables.
pub const STANDARD_CASE: &str = "case:concept:name";
pub const STANDARD_EVENT: &str = "concept:name";
pub const STANDARD_TIME: &str = "time:timestamp";
pub const STANDARD_LIFECYCLE: &str = "lifecycle:transition";

/// A heading of one cell goes with the first, which the cells below are least likely to hold.
const DELIMITERS: [u8; 4] = *b"\t,;|";

/// The heading is among this many rows that are not empty.
const ROWS_SEARCHED: usize = 32;

/// The most columns that a message lists.
const NAMES_SHOWN: usize = 40;

/// A row that may be the heading.
pub struct Heading {
    pub delimiter: u8,
    /// Where the reading of it began.
    pub offset: usize,
    pub names: Vec<String>,
    /// Its place among the rows that are not empty.
    row: usize,
    /// Whether the next row has as many cells, if there is one.
    fits_next: bool,
}

pub fn reader(delimiter: u8) -> ReaderBuilder {
    let mut builder = ReaderBuilder::new();
    builder.delimiter(delimiter).has_headers(false).flexible(true);
    builder
}

/// A cell without the spaces around it. After a space, quotes are no longer the csv crate's to remove.
#[inline]
pub fn trimmed(cell: &str) -> &str {
    let text = cell.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    if text.as_ptr() == cell.as_ptr() { text } else { unquoted(text).trim() }
}

pub fn names(row: &ByteRecord) -> Vec<String> {
    row.iter().map(|cell| trimmed(&String::from_utf8_lossy(cell)).to_owned()).collect()
}

/// The first rows under one delimiter.
fn rows(head: &[u8], delimiter: u8) -> Vec<Heading> {
    let mut reader = reader(delimiter).from_reader(head);
    let mut record = ByteRecord::new();
    let mut rows: Vec<Heading> = Vec::new();
    while rows.len() < ROWS_SEARCHED && reader.read_byte_record(&mut record).unwrap_or(false) {
        let names = names(&record);
        if names.iter().any(|name| !name.is_empty()) {
            if let Some(previous) = rows.last_mut() {
                previous.fits_next = previous.names.len() == names.len();
            }
            let offset = record.position().map_or(0, |position| position.byte() as usize);
            rows.push(Heading { delimiter, offset, names, row: rows.len(), fits_next: true });
        }
    }
    rows
}

impl Heading {
    /// The row that has the most of the `wanted` columns; among those, the first that looks like a table's.
    pub fn find(head: &[u8], wanted: &[&str]) -> Option<Self> {
        let mut best = None;
        for heading in DELIMITERS.into_iter().flat_map(|delimiter| rows(head, delimiter)) {
            let found = wanted.iter().filter(|name| heading.has(name)).count();
            let has_several = heading.names.iter().filter(|name| !name.is_empty()).count() > 1;
            let looks_right = has_several && (heading.fits_next || found == wanted.len());
            let merit = (found, looks_right, Reverse(heading.row), heading.names.len());
            if best.as_ref().is_none_or(|(best_merit, _)| merit > *best_merit) {
                best = Some((merit, heading));
            }
        }
        best.map(|(_, heading)| heading)
    }

    /// The heading of a further file that was joined to this one's.
    pub fn with_names(&self, names: Vec<String>) -> Self {
        Self { names, ..*self }
    }

    fn columns(&self, is_wanted: impl Fn(&str) -> bool) -> Vec<usize> {
        (0..self.names.len()).filter(|&column| is_wanted(&self.names[column])).collect()
    }

    fn columns_in_any_case(&self, name: &str) -> Vec<usize> {
        self.columns(|own| is_same_name(own, name.trim()))
    }

    pub fn has(&self, name: &str) -> bool {
        !self.columns_in_any_case(name).is_empty()
    }

    /// The column that `flag` names. One in the same case goes before others.
    pub fn column(&self, name: &str, flag: &str, file: &str) -> Result<usize> {
        match (&self.columns(|own| own == name.trim())[..], &self.columns_in_any_case(name)[..]) {
            (&[column], _) | (_, &[column]) => Ok(column),
            (_, []) => {
                bail!("{file} has no column {} for {flag}; its columns are {}", quoted(name), listed(&self.names))
            }
            (_, several) => bail!("{file} has {} columns {}; rename all but one", several.len(), quoted(name)),
        }
    }
}

pub fn listed(names: &[impl AsRef<str>]) -> String {
    let names: Vec<String> = names.iter().map(AsRef::as_ref).filter(|name| !name.is_empty()).map(quoted).collect();
    match names.len().saturating_sub(NAMES_SHOWN) {
        _ if names.is_empty() => "none".to_owned(),
        0 => names.join(", "),
        more => format!("{} and {more} more", names[..NAMES_SHOWN].join(", ")),
    }
}

pub fn has_standard_heading(head: &[u8]) -> bool {
    let standard = [STANDARD_CASE, STANDARD_EVENT];
    memchr::memmem::find(&head.to_ascii_lowercase(), STANDARD_CASE.as_bytes()).is_some()
        && Heading::find(head, &standard).is_some_and(|heading| standard.iter().all(|name| heading.has(name)))
}
