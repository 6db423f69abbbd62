//! Gives each letter one character, so that a parser of ordinary patterns can read tokens too.
//!
//! A letter that is a single character stands for itself. Any other gets a private-use character,
//! which takes its place in the pattern.

use std::collections::HashSet;

use regex_syntax::hir::ClassUnicode;
use unicode_normalization::UnicodeNormalization;

use crate::error::{Error, Result, quoted};
use crate::letters::Alphabet;
use crate::sizes::Letter;

/// The private-use planes, which have room for twice the largest alphabet.
const STAND_INS: std::ops::RangeInclusive<char> = '\u{f0000}'..='\u{10ffff}';

/// Decomposing makes a text at most so many times as long in UTF-8 (Unicode's FAQ on normalization).
const DECOMPOSED_GROWTH: usize = 3;

pub(super) struct Spelling<'a> {
    pub alphabet: &'a Alphabet,
    /// The character of each letter.
    pub characters: Vec<char>,
    /// The letters in the order of their characters.
    sorted: Vec<(char, Letter)>,
}

/// A pattern with one character for each letter.
pub(super) struct Respelled<'a> {
    given: &'a str,
    pub text: String,
    /// For each byte of `text`, and for its end: the place in the given pattern.
    origins: Vec<usize>,
}

impl<'a> Respelled<'a> {
    pub fn unchanged(given: &'a str) -> Self {
        Self { given, text: given.to_owned(), origins: (0..=given.len()).collect() }
    }

    /// A fault at a byte of the text.
    pub fn refuse(&self, offset: usize, reason: impl ToString) -> Error {
        Error::in_pattern(self.given, self.origins[offset], reason)
    }

    fn push(&mut self, text: &str, origin: usize) {
        self.text.push_str(text);
        self.origins.resize(self.text.len(), origin);
    }
}

fn single(text: impl Iterator<Item = char>) -> Option<char> {
    let mut text = text;
    text.next().filter(|_| text.next().is_none())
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
        Self { alphabet, characters, sorted }
    }

    /// The letters whose characters are from `first` to `last`.
    pub fn between(&self, first: char, last: char) -> impl Iterator<Item = Letter> {
        let start = self.sorted.partition_point(|&(c, _)| c < first);
        self.sorted[start..].iter().take_while(move |&&(c, _)| c <= last).map(|&(_, letter)| letter)
    }

    pub fn within(&self, class: &ClassUnicode) -> Vec<Letter> {
        class.iter().flat_map(|range| self.between(range.start(), range.end())).collect()
    }

    /// Whether `c` only stands in for a letter, so that its place among the characters means nothing.
    pub fn is_stand_in(&self, c: char) -> bool {
        let is_own = |letter: Letter| single(self.alphabet.names()[usize::from(letter)].chars()).is_some();
        STAND_INS.contains(&c) && !self.between(c, c).all(is_own)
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
    pub fn respell<'p>(&self, given: &'p str) -> Result<Respelled<'p>> {
        let mut pattern = Respelled { given, text: String::new(), origins: Vec::new() };
        let longest_name = self.alphabet.names().iter().map(String::len).max().unwrap_or(0);
        let mut done = 0;
        while let Some(next) = self.alphabet.first_character(&given[done..]) {
            let rest = &given[done..];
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
