//! Gives each letter one character, so that a parser of ordinary patterns can read tokens too.
//!
//! A letter that is a single character stands for itself. Any other gets a private-use character,
//! which takes its place in the pattern.

use std::collections::HashSet;

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};
use unicode_normalization::{UnicodeNormalization, is_nfc};
use unicode_segmentation::UnicodeSegmentation;

use crate::automata::Context;
use crate::error::{Error, Result, quoted};
use crate::letters::{Alphabet, Bases, can_be_letter};
use crate::sizes::Letter;

/// The private-use planes, which have room for twice the largest alphabet.
const STAND_INS: std::ops::RangeInclusive<char> = '\u{f0000}'..='\u{10ffff}';

/// The most times that decomposing makes a text longer in UTF-8 (Unicode's FAQ on normalization).
const DECOMPOSED_GROWTH: usize = 3;

pub(crate) struct Spelling<'a> {
    pub alphabet: &'a Alphabet,
    /// Whether a pattern that has two meanings is refused. A stored one is not.
    pub refuses_doubts: bool,
    /// The character of each letter.
    characters: Vec<char>,
    /// The letters in the order of their characters.
    sorted: Vec<(char, Letter)>,
    /// The letters that have a stand-in.
    long_letters: Vec<Letter>,
}

/// A pattern with one character for each letter.
pub(super) struct Respelled<'a> {
    given: &'a str,
    pub text: String,
    /// For each byte of `text`, and for its end: the place in the given pattern.
    origins: Vec<usize>,
}

impl<'a> Respelled<'a> {
    fn empty(given: &'a str) -> Self {
        Self { given, text: String::new(), origins: Vec::new() }
    }

    /// For an alphabet in which each letter is one character.
    pub fn of_characters(given: &'a str) -> Self {
        let mut pattern = Self::empty(given);
        let mut is_escaped = false;
        for (offset, c) in given.char_indices() {
            if is_escaped || !is_idle_escape(&given[offset..]) {
                pattern.push(c.encode_utf8(&mut [0; 4]), offset);
            }
            is_escaped = c == '\\' && !is_escaped;
        }
        pattern.origins.push(given.len());
        pattern
    }

    /// Some bytes of the text, as they were given.
    pub fn given_text(&self, offsets: std::ops::Range<usize>) -> &str {
        &self.given[self.origins[offsets.start]..self.origins[offsets.end]]
    }

    /// A fault at a byte of the text.
    pub fn refuse(&self, offset: usize, reason: impl ToString) -> Error {
        Error::in_pattern(self.given, self.origins[offset], reason)
    }

    /// Puts `text` in the place of some bytes.
    pub fn replace(&mut self, offsets: std::ops::Range<usize>, text: &str) {
        self.text.replace_range(offsets.clone(), text);
        self.origins.splice(offsets.clone(), vec![self.origins[offsets.start]; text.len()]);
    }

    fn push(&mut self, text: &str, origin: usize) {
        self.text.push_str(text);
        self.origins.resize(self.text.len(), origin);
    }
}

/// Whether `text` starts with a backslash before what is not ASCII. Such a character is plain in any case.
fn is_idle_escape(text: &str) -> bool {
    text.strip_prefix('\\').is_some_and(|rest| rest.starts_with(|c: char| !c.is_ascii()))
}

/// The characters of `name` without their marks: the first code point of each.
fn bases(name: &str) -> impl Iterator<Item = char> {
    name.graphemes(true).filter_map(|character| character.chars().next())
}

pub(super) fn holds(class: &ClassUnicode, c: char) -> bool {
    let ranges = class.ranges();
    ranges.get(ranges.partition_point(|range| range.end() < c)).is_some_and(|range| range.start() <= c)
}

/// The character of a text that has just one.
pub(super) fn single(mut text: impl Iterator<Item = char>) -> Option<char> {
    match (text.next(), text.next()) {
        (Some(only), None) => Some(only),
        _ => None,
    }
}

impl<'a> Spelling<'a> {
    pub fn new(alphabet: &'a Alphabet) -> Self {
        let own = |name: &String| match single(name.chars()) {
            None if !alphabet.has_own_names() => single(name.nfc()),
            found => found,
        };
        let own: Vec<Option<char>> = alphabet.names().iter().map(own).collect();
        let taken: HashSet<char> = own.iter().flatten().copied().filter(|c| STAND_INS.contains(c)).collect();
        let mut free = STAND_INS.filter(|c| !taken.contains(c));
        let characters: Vec<char> = own.iter().map(|own| own.or_else(|| free.next()).expect("there is room")).collect();
        let mut sorted: Vec<(char, Letter)> = characters.iter().copied().zip(0..=Letter::MAX).collect();
        sorted.sort_unstable();
        let long_letters =
            (0..=Letter::MAX).zip(own).filter_map(|(letter, own)| own.is_none().then_some(letter)).collect();
        Self { alphabet, refuses_doubts: true, characters, sorted, long_letters }
    }

    /// The letters whose characters are from `first` to `last`.
    pub fn between(&self, first: char, last: char) -> impl Iterator<Item = Letter> {
        let start = self.sorted.partition_point(|&(c, _)| c < first);
        self.sorted[start..].iter().take_while(move |&&(c, _)| c <= last).map(|&(_, letter)| letter)
    }

    pub fn within(&self, class: &ClassUnicode) -> Vec<Letter> {
        class.iter().flat_map(|range| self.between(range.start(), range.end())).collect()
    }

    /// Whether `class` has any letter.
    pub fn meets(&self, class: &ClassUnicode) -> bool {
        class.iter().any(|range| self.between(range.start(), range.end()).next().is_some())
    }

    /// Refuses a character that must be matched, unless one of its `cases` is a letter. One that no
    /// default alphabet can have is let through, so that `(.|\n)` can be written.
    pub fn require(&self, c: char, cases: &ClassUnicode) -> Result<(), String> {
        if self.meets(cases) || !can_be_letter(c) || !is_nfc(&c.to_string()) {
            return Ok(());
        }
        let fault =
            format!("{} is not a letter of the alphabet {}", quoted(&c.to_string()), self.alphabet.show_names());
        if let Some(bases) = self.bases_of_code(c) {
            return Err(format!("{fault}, and patterns read no IUPAC codes; write [{bases}] for it"));
        }
        if self.alphabet.has_tokens() {
            return Err(format!("{fault}; a token is written <name>"));
        }
        Err(fault)
    }

    /// The bases that `c` stands for, if it is an IUPAC code and the letters are bases.
    pub fn bases_of_code(&self, c: char) -> Option<String> {
        let bases = Bases::of(self.alphabet)?.of_code(&c.to_string())?;
        Some(bases.iter().map(|&base| self.name(base)).collect())
    }

    /// Whether each letter is written as one code point.
    pub fn has_plain_characters(&self) -> bool {
        self.alphabet.names().iter().all(|name| single(name.chars()).is_some())
    }

    fn name(&self, letter: Letter) -> &str {
        &self.alphabet.names()[usize::from(letter)]
    }

    /// How many letters have a stand-in.
    pub fn stand_ins(&self) -> usize {
        self.long_letters.len()
    }

    /// Whether `c` only stands in for a letter, so that its place among the characters means nothing.
    pub fn is_stand_in(&self, c: char) -> bool {
        self.between(c, c).any(|letter| self.long_letters.binary_search(&letter).is_ok())
    }

    /// `class` with the stand-ins of just those letters whose names `belong`.
    fn with_stand_ins(&self, mut class: ClassUnicode, belongs: impl Fn(&str) -> bool) -> ClassUnicode {
        let stand_in = |&letter: &Letter| self.characters[usize::from(letter)];
        let alone = |c| ClassUnicodeRange::new(c, c);
        class.difference(&ClassUnicode::new(self.long_letters.iter().map(stand_in).map(alone)));
        let members =
            self.long_letters.iter().filter(|&&letter| !self.name(letter).is_empty() && belongs(self.name(letter)));
        class.union(&ClassUnicode::new(members.map(stand_in).map(alone)));
        class
    }

    /// A class such as `\d` takes a longer letter if it takes each of its characters. Unicode's classes ignore their marks.
    pub fn named_class(&self, class: &ClassUnicode, is_ascii: bool) -> ClassUnicode {
        self.with_stand_ins(class.clone(), |name| {
            if is_ascii { name.chars().all(|c| holds(class, c)) } else { bases(name).all(|c| holds(class, c)) }
        })
    }

    /// A range takes one character with its marks if it has them all. Tokens are only in one that runs to the last planes.
    pub fn range(&self, first: char, last: char) -> ClassUnicode {
        let class = ClassUnicode::new([ClassUnicodeRange::new(first, last)]);
        if first == last {
            return class;
        }
        self.with_stand_ins(class, |name| {
            name.chars().all(|c| (first..=last).contains(&c)) && (bases(name).count() == 1 || STAND_INS.contains(&last))
        })
    }

    /// What anchors and word boundaries see of a letter. It is part of a word if `\w` takes it.
    pub fn context(&self, letter: Letter) -> Context {
        let name = self.name(letter);
        match self.long_letters.binary_search(&letter) {
            Err(_) => Context::of(self.characters[usize::from(letter)]),
            Ok(_) if name.is_empty() || !bases(name).all(regex_syntax::is_word_character) => Context::Other,
            Ok(_) if name.is_ascii() => Context::AsciiWord,
            Ok(_) => Context::OtherWord,
        }
    }

    /// The token whose `<` starts `text`, and the length of its spelling. A name may itself hold `>`.
    fn token(&self, text: &str, longest_name: usize) -> Result<(Letter, usize), String> {
        let last_end = 1 + DECOMPOSED_GROWTH * longest_name;
        let ends = text.match_indices('>').map(|(end, _)| end).take_while(|&end| end <= last_end);
        let found = ends.filter_map(|end| Some((self.alphabet.named(&text[1..end])?, end + 1))).last();
        found.ok_or_else(|| match text.split_once('>') {
            Some((name, _)) => {
                format!("{} is not a letter of the alphabet {}", quoted(&name[1..]), self.alphabet.show_names())
            }
            None => "this < opens a token, but no > closes it".to_owned(),
        })
    }

    /// Puts each letter's character in the place of its spelling.
    pub(super) fn respell<'p>(&self, given: &'p str) -> Result<Respelled<'p>> {
        let mut pattern = Respelled::empty(given);
        let longest_name = self.alphabet.names().iter().map(String::len).max().unwrap_or(0);
        let mut done = 0;
        while let Some(next) = self.alphabet.first_character(&given[done..]) {
            let rest = &given[done..];
            if is_idle_escape(rest) {
                done += 1;
                continue;
            }
            // These are the syntax's own uses of <: escapes, named groups and look-behind.
            let syntax = [r"\\", r"\<", "(?<", "(?P<"].into_iter().find(|syntax| rest.starts_with(syntax));
            let (letter, length) = match syntax {
                Some(syntax) => (None, syntax.len()),
                None if next == "<" && self.alphabet.has_tokens() => {
                    let token = self.token(rest, longest_name).map_err(|why| Error::in_pattern(given, done, why))?;
                    (Some(token.0), token.1)
                }
                None if next.is_ascii() => (None, next.len()),
                None => (self.alphabet.named(next), next.len()),
            };
            match letter.map(|letter| u32::from(self.characters[usize::from(letter)])) {
                Some(code) => pattern.push(&format!(r"\x{{{code:x}}}"), done),
                None => pattern.push(&rest[..length], done),
            }
            done += length;
        }
        pattern.origins.push(given.len());
        Ok(pattern)
    }
}
