//! Which columns of a table of words are read: those that are named, or else the usual ones of a sample sheet.

use std::rc::Rc;

use anyhow::{Context, Result, ensure};

use super::heading::{Heading, listed};
use super::rows::Rows;
use crate::reading::Reading;
use crate::record::{Pool, Sample};
use crate::sheet::{Lanes, Settings, SheetColumns};

/// The place of a column that the table lacks. Its cells are empty.
const NOWHERE: usize = usize::MAX;

pub struct WordColumn {
    pub place: usize,
    pub name: Rc<str>,
    /// Which index of a sample it holds, from 0, if its name tells.
    pub index: Option<usize>,
}

pub struct Chosen {
    pub words: Vec<WordColumn>,
    pub id: Option<usize>,
    pool: Option<usize>,
    /// Whether the pools are a sequencer's lanes.
    has_lanes: bool,
    /// The columns that hold a row's own settings.
    settings: Vec<usize>,
    /// Whether the table is meant for a converter, with or without sections.
    is_sheet: bool,
}

/// The place of a column that is named by its number.
pub fn numbered(name: &str) -> Option<usize> {
    name.trim().parse::<usize>().ok()?.checked_sub(1)
}

/// The usual columns of the indexes. One sample alone in its lane needs none, but has no words either.
fn indexes(first: &Heading, has_sections: bool, file: &str, reading: &Reading) -> Result<Vec<WordColumn>> {
    let mut words = Vec::new();
    for (number, usual) in ["index", "index2"].into_iter().enumerate() {
        let index = Some(number);
        match SheetColumns(first).index(number, has_sections).context(file.to_owned())? {
            Some(place) => words.push(WordColumn { place, name: first.names[place].as_str().into(), index }),
            None if number == 0 => words.push(WordColumn { place: NOWHERE, name: usual.into(), index }),
            None => {}
        }
    }
    ensure!(
        reading.are_barcodes || words[0].place != NOWHERE,
        "{file} has no column 'index'; name one with --column, among {}",
        listed(&first.names)
    );
    Ok(words)
}

impl Chosen {
    pub fn new(first: &Heading, has_heading: bool, has_sections: bool, file: &str, reading: &Reading) -> Result<Self> {
        let (given, usual) = (&reading.word_columns, SheetColumns(first));
        let column = |name: &str, flag: &str| match numbered(name) {
            Some(place) if !(has_heading && first.has(name)) => {
                let width = first.names.len();
                ensure!(place < width, "{file} has {width} columns, and so no column {name} for {flag}");
                Ok(place)
            }
            _ => first.column(name, flag, file),
        };

        let mut words = if given.words.is_empty() { indexes(first, has_sections, file, reading)? } else { Vec::new() };
        for name in &given.words {
            let place = column(name, "--column")?;
            let name = if has_heading { &first.names[place] } else { name }.as_str().into();
            words.push(WordColumn { place, name, index: usual.index_in(place) });
        }
        let has_barcodes = has_heading && reading.are_barcodes;
        let is_sheet =
            has_sections || (has_barcodes && usual.are_of_sheet() && words.iter().all(|own| own.index.is_some()));
        let id = match &given.id {
            Some(name) => Some(column(name, "--id")?),
            None if is_sheet || given.words.is_empty() => usual.sample(),
            None => None,
        };
        let pool = match &given.pool {
            Some(name) => Some(column(name, "--pool")?),
            None if has_barcodes => usual.lane().context(file.to_owned())?,
            None => None,
        };
        let settings = if has_barcodes && (is_sheet || given.words.is_empty()) { usual.settings() } else { Vec::new() };
        Ok(Self { words, id, pool, has_lanes: pool.is_some_and(|place| usual.is_lane(place)), settings, is_sheet })
    }

    /// What the row in hand says besides its words, in a sheet that has the settings `of_sheet`.
    pub fn sample(&self, rows: &Rows, of_sheet: &Rc<Settings>) -> Result<Sample> {
        let written = self.pool.map_or(Ok(""), |place| rows.cell(place))?;
        let pool = if self.pool.is_none() || self.has_lanes || written == "*" {
            Pool::Lanes(Lanes::parse(written)?)
        } else {
            // A spreadsheet may write 1 as 1.0.
            Pool::Named(written.strip_suffix(".0").unwrap_or(written).to_lowercase())
        };
        let mut own = Settings::default();
        for &place in &self.settings {
            own.add(&rows.first.names[place], rows.cell(place)?, &Lanes::Every)?;
        }
        let written_pool = written.strip_suffix(".0").unwrap_or(written).to_owned();
        Ok(Sample { pool, written_pool, of_sheet: Rc::clone(of_sheet), own, is_in_sheet: self.is_sheet })
    }
}
