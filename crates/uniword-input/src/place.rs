//! How a place in the input is named.

use std::fmt;
use std::rc::Rc;

/// An argument, or a line of a file. Both count from 1.
#[derive(Clone, Debug)]
pub enum Place {
    Argument(usize),
    Line(Rc<str>, u64),
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Argument(number) => write!(f, "argument {number}"),
            Self::Line(name, line) => write!(f, "{name}, line {line}"),
        }
    }
}

/// What a word from a table has besides its row.
#[derive(Clone)]
pub struct Cell {
    /// Its place among the words of the row.
    pub part: usize,
    pub column: Rc<str>,
    pub pool: Option<Rc<str>>,
    pub is_of_sheet: bool,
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
