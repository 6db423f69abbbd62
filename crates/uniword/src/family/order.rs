//! The order of a class, and the lengths that it runs over.

use std::str::FromStr;

use crate::error::{Error, Result, choose};

/// The order of words of different lengths. Words of one length are in dictionary order in both.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Order {
    /// Shorter words first.
    #[default]
    Shortlex,
    /// Dictionary order: a word comes just before its extensions.
    Lex,
}

impl FromStr for Order {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        choose("order", name, &[("shortlex", Self::Shortlex), ("lex", Self::Lex)])
    }
}

/// The lengths from `min` to `max`, in one of the orders.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Span {
    pub min: usize,
    pub max: usize,
    /// Whether words of different lengths are compared in dictionary order, not by length.
    pub lex: bool,
}

impl Span {
    /// Whether words come shortest first, over several lengths.
    pub fn is_shortlex(self) -> bool {
        self.min < self.max && !self.lex
    }

    /// The lengths whose words share an order of prefixes with those of length `len`.
    pub fn layer(self, len: usize) -> Self {
        if self.lex { self } else { Self { min: len, max: len, lex: false } }
    }
}
