//! What is known of a word besides its letters.

use std::rc::Rc;

use crate::place::Place;
use crate::sheet::{Lanes, Settings};

/// Which barcodes one must differ from.
pub enum Pool {
    Lanes(Lanes),
    Named(String),
}

/// What a row says about its barcode.
pub struct Sample {
    pub pool: Pool,
    pub written_pool: String,
    /// The settings of its sheet, and its own, which go before those.
    pub of_sheet: Rc<Settings>,
    pub own: Settings,
    pub is_in_sheet: bool,
}

/// What a barcode from a table has besides its line.
#[derive(Clone)]
pub struct Cell {
    /// Its place among the words of the row.
    pub part: usize,
    /// Which index of the sample it is, from 0, if the name of its column tells.
    pub index: Option<usize>,
    pub sample: Rc<Sample>,
}

/// Where a record starts, and its name if it has one.
#[derive(Clone)]
pub struct Header {
    pub place: Place,
    pub name: Option<String>,
    pub cell: Option<Cell>,
}

impl Header {
    pub fn new(place: Place, name: Option<String>) -> Self {
        Self { place, name, cell: None }
    }

    /// Becomes the header of another record, in the memory that it has.
    #[inline]
    pub(super) fn set(&mut self, file: &Rc<str>, line: u64, name: Option<&str>) {
        self.cell = None;
        match &mut self.place {
            Place::Line(own_file, own_line) if Rc::ptr_eq(own_file, file) => *own_line = line,
            other => *other = Place::Line(Rc::clone(file), line),
        }
        match (name, &mut self.name) {
            (Some(name), Some(own)) => name.clone_into(own),
            (name, own) => *own = name.map(str::to_owned),
        }
    }
}
