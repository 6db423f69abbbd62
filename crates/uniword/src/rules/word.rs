//! A word within a rule, before there is an alphabet to read it with.

use std::fmt;

use crate::error::quoted;
use crate::sizes::Letter;

/// A word in a rule. It is made from text, from bytes, from the names of its letters or from their indices.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Word {
    /// Written as the alphabet writes words.
    Text(String),
    /// Letter by letter.
    Names(Vec<String>),
    /// As places in the alphabet.
    Letters(Vec<Letter>),
}

impl From<&str> for Word {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl From<String> for Word {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

/// For an alphabet of [bytes](crate::Alphabet::bytes).
impl From<&[u8]> for Word {
    fn from(bytes: &[u8]) -> Self {
        Self::Text(bytes.iter().copied().map(char::from).collect())
    }
}

impl From<&[Letter]> for Word {
    fn from(letters: &[Letter]) -> Self {
        Self::Letters(letters.to_vec())
    }
}

/// In quotes, and cut if it is long.
impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::Text(text) => quoted(text),
            Self::Names(names) => quoted(&names.join(" ")),
            Self::Letters(letters) => quoted(&format!("{letters:?}")),
        })
    }
}
