//! Finds the heading of a table, below any title, and with it the delimiter.

use std::cmp::Reverse;

use anyhow::{Result, bail};
use csv::{ByteRecord, ReaderBuilder};

use uniword_args::quoting::{quoted, unquoted};

/// A heading of one cell goes with the first, which the cells below are least likely to hold.
const DELIMITERS: [u8; 4] = *b"\t,;|";

/// Any number of spaces count as one delimiter.
pub const SPACE: u8 = b' ';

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
    /// The cells of the next row, if there is one.
    pub next_row: Vec<String>,
}

pub fn reader(delimiter: u8) -> ReaderBuilder {
    let mut builder = ReaderBuilder::new();
    builder.delimiter(delimiter).has_headers(false).flexible(true);
    builder
}

/// A cell without the spaces around it. After a space, quotes are no longer the csv crate's to remove.
#[inline]
pub fn trimmed(cell: &str) -> &str {
    let is_plain = |byte: Option<&u8>| byte.is_some_and(u8::is_ascii_graphic);
    if is_plain(cell.as_bytes().first()) && is_plain(cell.as_bytes().last()) {
        return cell;
    }
    let text = cell.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    if text.as_ptr() == cell.as_ptr() { text } else { unquoted(text).trim() }
}

pub fn is_same_name(one: &str, other: &str) -> bool {
    one.eq_ignore_ascii_case(other) || (!one.is_ascii() && one.to_lowercase() == other.to_lowercase())
}

/// A name in lower case, with only its letters and digits.
pub fn bare_name(name: &str) -> String {
    name.to_lowercase().chars().filter(|c| c.is_alphanumeric()).collect()
}

/// The cells of one line that are not empty. Its first delimiter parts them.
pub fn cells_of_line(line: &[u8]) -> Vec<String> {
    let delimiter = line.iter().copied().find(|byte| DELIMITERS.contains(byte)).unwrap_or(DELIMITERS[0]);
    let cells = rows(line, delimiter).into_iter().flat_map(|row| row.names);
    cells.filter(|cell| !cell.is_empty()).collect()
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
        let offset = record.position().map_or(0, |position| position.byte() as usize);
        if delimiter == SPACE {
            record = record.iter().filter(|cell| !cell.is_empty()).collect();
        }
        let names = names(&record);
        if names.iter().any(|name| !name.is_empty()) {
            if let Some(previous) = rows.last_mut() {
                previous.next_row.clone_from(&names);
            }

            rows.push(Heading { delimiter, offset, names, row: rows.len(), next_row: Vec::new() });
        }
    }
    rows
}

impl Heading {
    /// The row that has the most of the `wanted` columns; among those, the first that looks like a table's.
    pub fn find(head: &[u8], wanted: &[&str]) -> Option<Self> {
        Self::find_by(head, |heading| wanted.iter().filter(|name| heading.has(name)).count(), wanted.len())
    }

    /// The same, where `count` tells how many wanted columns a row has. With `enough` of them, it is sure to be a table's.
    pub fn find_by(head: &[u8], count: impl Fn(&Self) -> usize, enough: usize) -> Option<Self> {
        let mut best = None;
        for heading in DELIMITERS.into_iter().flat_map(|delimiter| rows(head, delimiter)) {
            let found = count(&heading);
            let has_several = heading.names.iter().filter(|name| !name.is_empty()).count() > 1;
            let fits_next = heading.next_row.is_empty() || heading.next_row.len() == heading.names.len();
            let looks_right = has_several && (fits_next || found >= enough);
            let merit = (found, looks_right, Reverse(heading.row), heading.names.len());
            if best.as_ref().is_none_or(|(best_merit, _)| merit > *best_merit) {
                best = Some((merit, heading));
            }
        }
        best.map(|(_, heading)| heading)
    }

    /// As [`find`](Self::find). If that lacks some `wanted` column, or has fewer than `width`, the cells may be parted by spaces.
    pub fn find_or_spaced(head: &[u8], wanted: &[&str], width: usize) -> Option<Self> {
        let serves = |heading: &Self| heading.names.len() >= width && wanted.iter().all(|name| heading.has(name));
        let usual = if wanted.is_empty() { Self::first_row(head) } else { Self::find(head, wanted) }?;
        if serves(&usual) || usual.names.len() > 1 {
            return Some(usual);
        }
        Some(rows(head, SPACE).into_iter().find(serves).unwrap_or(usual))
    }

    /// The first row of a table without a heading, under the delimiter that gives it the most cells.
    fn first_row(head: &[u8]) -> Option<Self> {
        let firsts = DELIMITERS.into_iter().filter_map(|delimiter| rows(head, delimiter).into_iter().next());
        firsts.min_by_key(|row| Reverse(row.names.len()))
    }

    /// Where some `names` have each of these, if they are the same in any order and case.
    pub fn places_among(&self, names: &[String]) -> Option<Vec<usize>> {
        let mut unused: Vec<usize> = (0..names.len()).collect();
        let mut places = Vec::new();
        for own in &self.names {
            match unused.iter().position(|&place| is_same_name(&names[place], own)) {
                Some(found) => places.push(unused.remove(found)),
                None if own.is_empty() => places.push(usize::MAX),
                None => return None,
            }
        }
        unused.iter().all(|&place| names[place].is_empty()).then_some(places)
    }

    pub fn columns(&self, is_wanted: impl Fn(&str) -> bool) -> Vec<usize> {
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
