//! How text is to be read as words.

use uniword::Alphabet;

use super::log::TimeFormat;
use super::remarks::Remarks;

/// The columns of an event log: its attributes in XES, or its keys in JSON Lines.
#[derive(Clone, Default)]
pub struct Columns {
    /// Several are joined by `+`.
    pub event: Vec<String>,
    pub case: Option<String>,
    /// Several are joined by a space.
    pub time: Vec<String>,
    pub time_format: Option<TimeFormat>,
    /// Columns, each with the value that an event must have there to be kept.
    pub filters: Vec<(String, String)>,
}

impl Columns {
    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        let filtered = self.filters.iter().map(|(name, _)| name);
        self.event.iter().chain(&self.case).chain(&self.time).chain(filtered).map(String::as_str)
    }

    pub(super) fn are_given(&self) -> bool {
        self.names().next().is_some()
    }
}

/// The columns of a table of words. Each is a heading, or a number from 1.
#[derive(Clone, Default)]
pub struct WordColumns {
    pub words: Vec<String>,
    pub id: Option<String>,
    pub pool: Option<String>,
}

impl WordColumns {
    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.words.iter().chain(&self.id).chain(&self.pool).map(String::as_str)
    }

    pub(super) fn are_given(&self) -> bool {
        self.names().next().is_some()
    }
}

/// The options that bear on it.
#[derive(Clone, Default)]
pub struct Reading {
    /// `None` if it is to be found from the input.
    pub alphabet: Option<Alphabet>,
    /// Between tokens, if the alphabet is to be found. Empty for characters.
    pub separator: String,
    pub whole: bool,
    pub plain: bool,
    /// Whether a blank line of plain text is the empty word. Otherwise it is skipped.
    pub keep_empty: bool,
    pub skip_foreign: bool,
    /// Whether ambiguity codes and gaps in sequence files are skipped without being asked.
    pub skip_codes: bool,
    /// Whether the words are part of a rule, to which the flags for reading do not apply.
    pub is_rule: bool,
    /// Whether a line of several cells is refused, since a word that is glued from them would do harm.
    pub refuses_rows: bool,
    /// Whether the words are barcodes: among bases, N and the marks between parts are kept, and so are empty cells.
    pub are_barcodes: bool,
    pub columns: Columns,
    pub word_columns: WordColumns,
    pub remarks: Remarks,
}

impl Reading {
    pub(super) fn separator(&self) -> &str {
        self.alphabet.as_ref().map_or(&self.separator, Alphabet::separator)
    }

    /// Whether the options suit the text of a document too, as tokens or as one long word.
    pub(super) fn may_be_any_text(&self) -> bool {
        !self.columns.are_given() && !self.word_columns.are_given() && (self.whole || !self.separator().is_empty())
    }

    /// Whether `text` is a word over a given alphabet.
    pub(super) fn is_word(&self, text: &str) -> bool {
        self.alphabet.as_ref().is_some_and(|alphabet| alphabet.parse(text).is_ok())
    }

    /// Whether `mark` may have its usual meaning in a file, since no given letter starts with it.
    pub(super) fn is_markup(&self, mark: char) -> bool {
        let starts_letter = |alphabet: &Alphabet| alphabet.letters().iter().any(|letter| letter.starts_with(mark));
        !self.plain && !self.alphabet.as_ref().is_some_and(starts_letter)
    }

    /// Whether `c` is mere padding at the edge of a line.
    pub(super) fn is_padding(&self, c: char) -> bool {
        let is_letter = |alphabet: &Alphabet| alphabet.letter(c.encode_utf8(&mut [0; 4])).is_some();
        (c.is_whitespace() || c == '\u{feff}') && !self.alphabet.as_ref().is_some_and(is_letter)
    }
}
