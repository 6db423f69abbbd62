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
