//! Letters, and the one place where text becomes letter indices and back.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::fmt;
use std::sync::Arc;

use hashbrown::HashMap;
use unicode_normalization::{UnicodeNormalization, is_nfc};
use unicode_segmentation::UnicodeSegmentation;

use super::charset::charset;
use crate::error::{Error, Result, check_limit, quoted};
use crate::job::Once;
use crate::sizes::{Letter, MAX_LETTERS};

/// In the table of bytes: not a letter by itself.
const NO_LETTER: u8 = u8::MAX;

/// Messages list at most this many letters of an alphabet.
const LETTERS_SHOWN: usize = 26;

/// An ordered set of letters, and the way that words over it are written. Clones are cheap.
///
/// ```
/// use uniword::Alphabet;
///
/// let events = Alphabet::tokens(["open", "read", "close"], ",")?;
/// assert_eq!(events.parse("open,close")?, [0, 2]);
/// assert_eq!(events.format(&[1, 1, 2])?, "read,read,close");
/// # Ok::<(), uniword::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Alphabet(Arc<Inner>);

#[derive(Clone, PartialEq, Eq)]
struct Inner {
    letters: Vec<String>,
    /// Empty when letters are characters.
    separator: String,
    ignore_case: bool,
    /// From the composed form of each letter.
    by_text: HashMap<String, Letter>,
    by_byte: [u8; 256],
    /// The letters as bytes, if each is one byte and nothing separates them.
    bytes: Option<Box<[u8; 256]>>,
    /// What rules call the letters, if that is not how they are written.
    names: Option<Names>,
}

/// Names that are taken exactly as they are, and need not be fit for writing words.
#[derive(Clone, PartialEq, Eq)]
struct Names {
    list: Vec<String>,
    places: HashMap<String, Letter>,
    are_tokens: bool,
}

fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || is_nfc(text) { text.into() } else { text.nfc().collect::<String>().into() }
}

/// Whether `text` holds a control character other than the tab.
fn has_control(text: &str) -> bool {
    text.chars().any(|c| c.is_control() && c != '\t')
}

/// One character of each kind that Unicode's rules let join a neighbour: a plain letter, a Hangul
/// syllable, a pictograph, an Indic consonant and half a flag.
const JOINERS: [&str; 5] = ["a", "가", "😀", "क", "🇦"];

/// The zero-width non-joiner.
const NON_JOINER: char = '\u{200c}';

fn apart(left: &str, right: &str) -> bool {
    format!("{left}{right}").graphemes(true).eq([left, right])
}

/// How a character is written as a letter. One that ends in a virama would join the next consonant, so it
/// gets the non-joiner that Unicode provides for this, which leaves its look as it is.
pub fn standing_alone(letter: &str) -> Cow<'_, str> {
    let joins_consonants = !letter.is_ascii() && apart(letter, "a") && !apart(letter, "क");
    if joins_consonants { format!("{letter}{NON_JOINER}").into() } else { letter.into() }
}

/// Whether `letter` could become one character with a letter beside it.
fn fuses(letter: &str) -> bool {
    // A joiner that takes in what follows it would be refused itself, so only two are tried before.
    let joins_the_next = || JOINERS.iter().any(|other| !apart(letter, other));
    let joins_the_last = || JOINERS[..2].iter().any(|other| !apart(other, letter));
    !letter.is_ascii() && (joins_the_next() || joins_the_last())
}

/// Why a written word could not give `letter` back, if so.
fn defect(letter: &str, separator: &str) -> Option<&'static str> {
    if letter.is_empty() {
        Some("is empty")
    } else if has_control(letter) {
        Some("holds a control character")
    } else if separator.is_empty() {
        fuses(letter).then_some("would fuse with its neighbours in a word; use a separator")
    } else {
        let twice = format!("{letter}{separator}{letter}");
        Alphabet::split(&twice, separator)
            .ne([letter, letter])
            .then_some("holds the separator, or has a space at its edge")
    }
}

/// Whether a code point can be a letter of words that are written without separators.
pub(crate) fn can_be_letter(c: char) -> bool {
    defect(c.encode_utf8(&mut [0; 4]), "").is_none()
}

impl Alphabet {
    fn build(letters: Vec<String>, separator: &str, ignore_case: bool) -> Result<Self> {
        if letters.is_empty() {
            return Err(Error::EmptyAlphabet);
        }
        check_limit("the number of letters", letters.len() as u128, MAX_LETTERS)?;
        let mut by_text = HashMap::with_capacity(letters.len());
        let mut by_byte = [NO_LETTER; 256];
        let mut bytes = separator.is_empty().then(|| Box::new([0; 256]));
        for (index, letter) in letters.iter().enumerate() {
            if let Some(reason) = defect(letter, separator) {
                return Err(Error::UnusableLetter { letter: letter.clone(), position: index + 1, reason });
            }
            let key = composed(letter).into_owned();
            if let Some(first) = by_text.insert(key, index as Letter) {
                let (first, second) = (usize::from(first) + 1, index + 1);
                return Err(Error::RepeatedLetter { letter: letter.clone(), first, second });
            }
            if let Some(bare) = letter.strip_suffix(NON_JOINER)
                && separator.is_empty()
                && standing_alone(bare) == *letter
            {
                by_text.insert(composed(bare).into_owned(), index as Letter);
            }
            if ignore_case {
                by_text.insert(letter.to_ascii_lowercase(), index as Letter);
            }
            match (letter.as_bytes(), &mut bytes) {
                (&[byte], Some(bytes)) => bytes[index] = byte,
                _ => bytes = None,
            }
        }
        for (text, &index) in &by_text {
            if let (&[byte], Ok(index)) = (text.as_bytes(), u8::try_from(index)) {
                by_byte[usize::from(byte)] = index;
            }
        }
        let separator = separator.to_owned();
        Ok(Self(Arc::new(Inner { letters, separator, ignore_case, by_text, by_byte, bytes, names: None })))
    }

    /// The letters 1 to `size`, as in the paper: written `1234` up to 9 letters, `1 2 10` above.
    ///
    /// # Errors
    /// If `size` is 0 or above [`MAX_LETTERS`].
    pub fn numbers(size: usize) -> Result<Self> {
        check_limit("the number of letters", size as u128, MAX_LETTERS)?;
        Self::build((1..=size).map(|i| i.to_string()).collect(), if size > 9 { " " } else { "" }, false)
    }

    /// The characters of `letters`, in that order. A character is what a reader takes for one
    /// (a grapheme cluster), and its composed and decomposed forms are the same letter.
    /// One that ends in a virama is written with a zero-width non-joiner, and read with or without it.
    ///
    /// # Errors
    /// If there are no letters or too many, or one is repeated, a control character or a lone accent.
    pub fn chars(letters: &str) -> Result<Self> {
        Self::build(letters.graphemes(true).map(|letter| standing_alone(letter).into_owned()).collect(), "", false)
    }

    /// The characters that a regex class names, in the order written: see [`charset()`].
    ///
    /// # Errors
    /// As that function, and as [`chars`](Self::chars).
    pub fn charset(class: &str) -> Result<Self> {
        Self::of_code_points(charset(class)?.chars())
    }

    pub(crate) fn of_code_points(letters: impl IntoIterator<Item = char>) -> Result<Self> {
        Self::build(letters.into_iter().map(String::from).collect(), "", false)
    }

    /// These bytes, in this order. Words are written in hex, as `0a ff`. In a [rule](crate::rules),
    /// the characters up to U+00FF are the bytes.
    ///
    /// # Errors
    /// If there are none, or one is repeated.
    pub fn bytes(letters: &[u8]) -> Result<Self> {
        let names = letters.iter().map(|&byte| char::from(byte).to_string()).collect();
        Ok(Self::tokens(letters.iter().map(|byte| format!("{byte:02x}")), " ")?.with_names(names, false))
    }

    /// The same alphabet, whose letters have these distinct names in rules.
    #[doc(hidden)]
    #[must_use]
    pub fn with_names(self, list: Vec<String>, are_tokens: bool) -> Self {
        assert_eq!(list.len(), self.size(), "each letter has one name");
        let places = list.iter().cloned().zip(0..=Letter::MAX).collect();
        Self(Arc::new(Inner { names: Some(Names { list, places, are_tokens }), ..Arc::unwrap_or_clone(self.0) }))
    }

    /// Letters of any length, written with `separator` between them.
    ///
    /// # Errors
    /// As [`chars`](Self::chars), and if a letter is empty or holds the separator.
    pub fn tokens(letters: impl IntoIterator<Item = impl Into<String>>, separator: &str) -> Result<Self> {
        Self::check_separator(separator)?;
        Self::build(letters.into_iter().map(Into::into).collect(), separator, false)
    }

    /// The same letters, written with `separator` between them.
    ///
    /// # Errors
    /// If the separator is empty, breaks the line or occurs in a letter.
    pub fn with_separator(&self, separator: &str) -> Result<Self> {
        Self::check_separator(separator)?;
        Self::build(self.0.letters.clone(), separator, self.0.ignore_case)
    }

    fn check_separator(separator: &str) -> Result<()> {
        if separator.is_empty() || has_control(separator) {
            return Err(Error::UnusableSeparator { separator: separator.to_owned() });
        }
        Ok(())
    }

    /// Each is made once, since clones of one alphabet are quick to compare.
    fn preset(made: &Once<Self>, letters: &str) -> Self {
        let make = || Self::build(letters.chars().map(String::from).collect(), "", true).expect("presets are valid");
        made.get_or_make(make).clone()
    }

    /// `ACGT`, read in either case.
    pub fn dna() -> Self {
        static DNA: Once<Alphabet> = Once::new();
        Self::preset(&DNA, "ACGT")
    }

    /// `ACGU`, read in either case.
    pub fn rna() -> Self {
        static RNA: Once<Alphabet> = Once::new();
        Self::preset(&RNA, "ACGU")
    }

    /// The 20 amino acids in alphabetical order, read in either case.
    pub fn protein() -> Self {
        static PROTEIN: Once<Alphabet> = Once::new();
        Self::preset(&PROTEIN, "ACDEFGHIKLMNPQRSTVWY")
    }

    /// For barcodes: the same four bases, then IUPAC's codes, and then the marks `+-^$`, all read in either case.
    /// `None` for other alphabets.
    #[doc(hidden)]
    pub fn with_barcode_marks(&self) -> Option<Self> {
        let mut bases: Vec<String> = self.letters().iter().map(|letter| letter.to_ascii_uppercase()).collect();
        let sorted: String = BTreeSet::from_iter(bases.iter().map(String::as_str)).into_iter().collect();
        if !self.separator().is_empty() || bases.len() != 4 || !["ACGT", "ACGU"].contains(&sorted.as_str()) {
            return None;
        }
        bases.extend(super::bases::BASE_CODES.map(|(code, _)| code.to_owned()));
        bases.extend(["+", "-", "^", "$"].map(String::from));
        Self::build(bases, "", true).ok()
    }

    /// The number of letters, σ.
    pub fn size(&self) -> usize {
        self.0.letters.len()
    }

    /// All letters, in order.
    pub(crate) fn all_letters(&self) -> Vec<Letter> {
        (0..=Letter::MAX).take(self.size()).collect()
    }

    /// The letters as they are written, in order.
    pub fn letters(&self) -> &[String] {
        &self.0.letters
    }

    /// What stands between the letters of a written word: nothing for characters.
    pub fn separator(&self) -> &str {
        &self.0.separator
    }

    /// The letter that `text` spells, if any.
    #[inline]
    pub fn letter(&self, text: &str) -> Option<Letter> {
        match *text.as_bytes() {
            [byte] if self.0.by_byte[usize::from(byte)] != NO_LETTER => Some(self.0.by_byte[usize::from(byte)].into()),
            _ => self.0.by_text.get(text).or_else(|| self.0.by_text.get(composed(text).as_ref())).copied(),
        }
    }

    /// Cuts a written word into its letters: characters if `separator` is empty, otherwise tokens.
    /// Spaces around a token and separators at the end are dropped, and the separator `" "`
    /// stands for any run of white space.
    pub fn split<'a>(text: &'a str, separator: &'a str) -> impl Iterator<Item = &'a str> {
        let mut text = text;
        while !separator.is_empty()
            && let Some(shorter) = text.trim_end().strip_suffix(separator)
        {
            text = shorter;
        }
        let pieces: Box<dyn Iterator<Item = &'a str>> = match separator {
            "" if text.is_ascii() => Box::new((0..text.len()).map(move |i| &text[i..=i])),
            "" => Box::new(text.graphemes(true)),
            " " => Box::new(text.split_whitespace()),
            _ if text.trim().is_empty() => Box::new(std::iter::empty()),
            _ => Box::new(text.trim_end().split(separator).map(str::trim)),
        };
        pieces
    }

    /// Reads a written word.
    ///
    /// # Errors
    /// [`Error::ForeignLetter`] for the first piece of `text` that is no letter.
    pub fn parse(&self, text: &str) -> Result<Vec<Letter>> {
        let letter = |(index, piece)| self.letter(piece).ok_or_else(|| self.foreign(piece, index));
        Self::split(text, self.separator()).enumerate().map(letter).collect()
    }

    /// Writes a word.
    ///
    /// # Errors
    /// [`Error::ForeignLetter`] for an index that is not below [`size`](Self::size).
    pub fn format(&self, word: &[Letter]) -> Result<String> {
        let mut text = Vec::new();
        self.format_into(word, &mut text)?;
        Ok(String::from_utf8(text).expect("letters are text"))
    }

    /// Appends a word to `text`, in UTF-8.
    ///
    /// # Errors
    /// As [`format`](Self::format).
    #[inline]
    pub fn format_into(&self, word: &[Letter], text: &mut Vec<u8>) -> Result<()> {
        self.check(word)?;
        self.spell(word, text);
        Ok(())
    }

    /// Appends a word that is known to be over this alphabet.
    #[inline]
    pub(crate) fn spell(&self, word: &[Letter], text: &mut Vec<u8>) {
        if let Some(bytes) = &self.0.bytes {
            return text.extend(word.iter().map(|&letter| bytes[usize::from(letter as u8)]));
        }
        for (index, &letter) in word.iter().enumerate() {
            if index > 0 {
                text.extend_from_slice(self.0.separator.as_bytes());
            }
            text.extend_from_slice(self.0.letters[usize::from(letter)].as_bytes());
        }
    }

    /// The most bytes that a letter and its separator take.
    pub(crate) fn max_width(&self) -> usize {
        self.0.letters.iter().map(String::len).max().unwrap_or(0) + self.0.separator.len()
    }

    /// Refuses a word with an index that is no letter.
    #[inline]
    pub(crate) fn check(&self, word: &[Letter]) -> Result<()> {
        let foreign = |letter: Letter| usize::from(letter) >= self.size();
        // This vectorises; a search with an early exit does not.
        let last = (self.size() - 1) as Letter;
        if word.iter().fold(0, |excess, &letter| excess | letter.saturating_sub(last)) == 0 {
            return Ok(());
        }
        let index = word.iter().position(|&letter| foreign(letter)).unwrap_or(0);
        Err(self.foreign(&format!("index {}", word[index]), index))
    }

    fn foreign(&self, letter: &str, index: usize) -> Error {
        Error::ForeignLetter { letter: letter.to_owned(), position: index + 1, alphabet: self.to_string() }
    }
}

/// How rules spell the letters.
impl Alphabet {
    pub(crate) fn has_own_names(&self) -> bool {
        self.0.names.is_some()
    }

    pub(crate) fn names(&self) -> &[String] {
        self.0.names.as_ref().map_or(self.letters(), |names| &names.list)
    }

    pub(crate) fn named(&self, name: &str) -> Option<Letter> {
        match &self.0.names {
            Some(names) => names.places.get(name).copied(),
            None => self.letter(name),
        }
    }

    pub(crate) fn has_tokens(&self) -> bool {
        self.0.names.as_ref().map_or(!self.separator().is_empty(), |names| names.are_tokens)
    }

    /// Whether letters are read in either case, as those of DNA are.
    pub fn ignores_case(&self) -> bool {
        self.0.ignore_case
    }

    /// Cuts a word in a rule into names.
    pub(crate) fn split_names<'a>(&'a self, text: &'a str) -> Box<dyn Iterator<Item = &'a str> + 'a> {
        match self.0.names {
            Some(_) => Box::new(text.split_inclusive(|_| true)),
            None => Box::new(Self::split(text, self.separator())),
        }
    }

    /// The start of `text` that is one character: a grapheme cluster if that is a letter, and otherwise a code point.
    pub(crate) fn first_character<'a>(&self, text: &'a str) -> Option<&'a str> {
        let cluster = text.graphemes(true).next()?;
        if !self.has_own_names() && self.letter(cluster).is_some() {
            return Some(cluster);
        }
        let first = text.chars().next()?;
        Some(&text[..first.len_utf8()])
    }

    /// About the memory that the alphabet takes: each letter is in a list and in a table.
    pub(crate) fn held_bytes(&self) -> u64 {
        const BYTES_PER_LETTER: usize = 150;
        (self.size() * (BYTES_PER_LETTER + 2 * self.max_width())) as u64
    }

    pub(crate) fn show_names(&self) -> String {
        let own_separator = if self.has_tokens() { " " } else { "" };
        show(self.names(), if self.has_own_names() { own_separator } else { self.separator() })
    }
}

/// The first letters, in quotes.
fn show(letters: &[String], separator: &str) -> String {
    let shown = quoted(&letters[..letters.len().min(LETTERS_SHOWN)].join(separator));
    match letters.len().saturating_sub(LETTERS_SHOWN) {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}

/// A short form for messages: the first letters, in quotes.
impl std::hash::Hash for Alphabet {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.letters().hash(state);
    }
}

impl fmt::Display for Alphabet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&show(self.letters(), self.separator()))
    }
}

impl fmt::Debug for Alphabet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Alphabet({self})")
    }
}
