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

/// Where a record starts, and its name if it has one.
#[derive(Clone)]
pub struct Header {
    pub place: Place,
    pub name: Option<String>,
}

impl Header {
    /// Becomes the header of another record, in the memory that it has.
    #[inline]
    pub(super) fn set(&mut self, file: &Rc<str>, line: u64, name: Option<&str>) {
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
