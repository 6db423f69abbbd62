//! How text is to be read as words.

use uniword::Alphabet;

use super::log::TimeFormat;

/// What `--where` asks of an event.
#[derive(Clone)]
pub struct Condition {
    pub column: String,
    pub value: String,
    /// Whether the event must have any other value.
    pub is_negated: bool,
}

/// What cases of one name in several files are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SharedCases {
    /// One case.
    Join,
    /// One case for each file.
    Apart,
}

/// What becomes of N, the other ambiguity codes, and gaps.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Codes {
    /// They are refused, since the word without them would be another word.
    #[default]
    Refused,
    /// They are skipped in sequence files.
    Skipped,
    /// They are handed on as skipped positions among any bases, for a test of rules to judge.
    Judged,
}

/// What becomes of an empty cell in a column of words, without `--keep-empty`.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum EmptyCells {
    /// For results that name their rows, or are about all words.
    #[default]
    Skipped,
    /// For results that are told apart only by their order.
    Refused,
    /// They are handed on, for a check to fail.
    Kept,
}

/// The columns of an event log: its attributes in XES, or its keys in JSON Lines.
#[derive(Clone, Default)]
pub struct Columns {
    /// Several are joined by `+`.
    pub event: Vec<String>,
    pub case: Option<String>,
    /// Several are joined by a space.
    pub time: Vec<String>,
    pub time_format: Option<TimeFormat>,
    /// Sorts the events of equal times.
    pub then_by: Option<String>,
    /// Whether the file settles the order of events where their times do not.
    pub file_order: bool,
    pub shared_cases: Option<SharedCases>,
    /// Whether names of cases and events are taken as they are written, whatever else they may mean.
    pub literal_names: bool,
    pub conditions: Vec<Condition>,
}

impl Columns {
    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        let filtered = self.conditions.iter().map(|condition| &condition.column);
        self.event.iter().chain(&self.case).chain(&self.time).chain(&self.then_by).chain(filtered).map(String::as_str)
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
    /// The alphabet that the user has named. Any other is found once the kind of the input is known.
    pub alphabet: Option<Alphabet>,
    /// If patterns may bring an alphabet of any text: the characters that they spell out.
    pub spelled: Option<String>,
    /// Whether the user has said that each character is a letter.
    pub are_characters: bool,
    /// Between tokens, if the alphabet is to be found. Empty for characters.
    pub separator: String,
    pub whole: bool,
    pub plain: bool,
    /// Whether a blank line of plain text is the empty word. Otherwise it is skipped.
    pub keep_empty: bool,
    pub skip_foreign: bool,
    pub codes: Codes,
    pub empty_cells: EmptyCells,
    /// Whether the words are part of a rule, to which the flags for reading do not apply.
    pub is_rule: bool,
    /// Whether the words are barcodes: among bases, IUPAC's codes and the marks of parts are kept, and so are empty cells.
    pub are_barcodes: bool,
    pub columns: Columns,
    pub word_columns: WordColumns,
}

impl Reading {
    pub(super) fn separator(&self) -> &str {
        self.alphabet.as_ref().map_or(&self.separator, Alphabet::separator)
    }

    /// Whether a pattern spells out `c`, so that words are likely to hold it.
    pub(super) fn is_spelled(&self, c: char) -> bool {
        self.spelled.as_ref().is_some_and(|spelled| spelled.contains(c))
    }

    /// Whether `text` is a word over a given alphabet.
    pub(super) fn is_word(&self, text: &str) -> bool {
        self.alphabet.as_ref().is_some_and(|alphabet| alphabet.parse(text).is_ok())
    }

    /// Whether `mark` may have its usual meaning in a file, since no letter or pattern has it.
    pub(super) fn is_markup(&self, mark: char) -> bool {
        let starts_letter = |alphabet: &Alphabet| alphabet.letters().iter().any(|letter| letter.starts_with(mark));
        !self.plain && !self.is_spelled(mark) && !self.alphabet.as_ref().is_some_and(starts_letter)
    }

    /// Whether `c` is mere padding at the edge of a line.
    pub(super) fn is_padding(&self, c: char) -> bool {
        let is_letter = |alphabet: &Alphabet| alphabet.letter(c.encode_utf8(&mut [0; 4])).is_some();
        (c.is_whitespace() || c == '\u{feff}') && !self.alphabet.as_ref().is_some_and(is_letter)
    }
}
