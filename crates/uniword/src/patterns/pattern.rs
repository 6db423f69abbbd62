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
#[doc(hidden)]
pub struct Pattern {
    pub text: String,
    /// `None` is the default dialect, in which syntax is refused that the others read otherwise.
    pub dialect: Option<Dialect>,
    /// Whether a match anywhere in the word is enough.
    pub is_search: bool,
}

impl Pattern {
    /// Whether it is sure to ask only that some factor matches, wherever that stands and whatever is around it.
    pub(crate) fn is_about_a_factor(&self) -> bool {
        let text = self.text.replace("[^", "[").replace("(?:", "(").replace("(?i)", "");
        let looks_around = text.contains(['^', '$', '\\', '/']) || text.contains("(?");
        let is_one_choice =
            !text.contains('|') || (text.starts_with(".*(") && text.matches('(').count() == 1 && text.ends_with(").*"));
        !looks_around && (self.is_search || (text.starts_with(".*") && text.ends_with(".*") && is_one_choice))
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}({})", if self.is_search { "search" } else { "regex" }, as_typed(&self.text))
    }
}
