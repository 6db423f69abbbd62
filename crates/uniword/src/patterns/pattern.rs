//! A pattern, and whose syntax it has.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result, as_typed, choose};

/// Whose syntax and meaning a pattern has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// That of the regex crate, with look-around. Only this one reads tokens.
    #[default]
    Rust,
    /// That of Python's `re`.
    Python,
    /// That of JavaScript's `RegExp`, which JSON Schema and OpenAPI use. Flags are written as in `/ab/i`.
    JavaScript,
}

impl Dialect {
    pub(crate) const ALL: [Self; 3] = [Self::Rust, Self::Python, Self::JavaScript];

    fn name(self) -> &'static str {
        match self {
            Self::Rust => "rust",
            Self::Python => "python",
            Self::JavaScript => "javascript",
        }
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Dialect {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        choose("dialect", name, &Self::ALL.map(|dialect| (dialect.name(), dialect)))
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Pattern {
    pub text: String,
    /// `None` is the default dialect, with notes where the others differ.
    pub dialect: Option<Dialect>,
    /// Whether a match anywhere in the word is enough.
    pub is_search: bool,
}

impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}({})", if self.is_search { "search" } else { "regex" }, as_typed(&self.text))
    }
}
