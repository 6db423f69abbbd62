//! Alphabets that are made of letters which were found or listed.

use std::collections::BTreeSet;

use anyhow::{Context, Result, ensure};
use unicode_normalization::UnicodeNormalization;
use uniword::Alphabet;

use crate::quoting::argument;

/// Events are written with the first of these that none of them holds.
const SEPARATORS: [&str; 6] = [",", ";", "|", "→", "¦", "␞"];

/// The alphabet of `letters`: characters if `separator` is empty.
pub fn alphabet_of(letters: &[&str], separator: &str) -> Result<Alphabet> {
    if !separator.is_empty() {
        return Ok(Alphabet::tokens(letters.iter().copied(), separator)?);
    }
    let alphabet = Alphabet::chars(&letters.concat())?;
    ensure!(alphabet.size() == letters.len(), "some letters fuse with one another in {alphabet}; use --sep");
    Ok(alphabet)
}

/// The letters of some `words`, sorted. `None` if they have none.
pub fn own_alphabet<'a>(words: impl Iterator<Item = &'a str>, separator: &'a str) -> Result<Option<Alphabet>> {
    let letters: BTreeSet<String> =
        words.flat_map(|word| Alphabet::split(word, separator)).map(|letter| letter.nfc().collect()).collect();
    if letters.is_empty() {
        return Ok(None);
    }
    alphabet_of(&letters.iter().map(String::as_str).collect::<Vec<_>>(), separator).map(Some)
}

/// The alphabet of some `letters`, in their order: characters if each is one and no separator is given, and otherwise tokens.
pub fn listed_alphabet(letters: &[&str], separator: &str) -> Result<Alphabet> {
    if separator.is_empty() && letters.iter().all(|letter| Alphabet::split(letter, "").count() == 1) {
        return alphabet_of(letters, "");
    }
    token_alphabet(letters, separator)
}

/// The alphabet of `tokens`, with a separator of its own choice unless one is `given`.
pub fn token_alphabet(tokens: &[&str], given: &str) -> Result<Alphabet> {
    let is_free = |separator: &&str| !tokens.iter().any(|token| token.contains(separator));
    let separator = if given.is_empty() { SEPARATORS.into_iter().find(is_free) } else { Some(given) };
    alphabet_of(tokens, separator.context("the events hold every usual separator; name another with --sep")?)
}

/// All letters of the `alphabets`, sorted.
pub fn shared_alphabet<'a>(alphabets: impl Iterator<Item = &'a Alphabet> + Clone, separator: &str) -> Result<Alphabet> {
    let has_tokens = alphabets.clone().any(|alphabet| !alphabet.separator().is_empty());
    let letters: BTreeSet<&str> = alphabets.flat_map(Alphabet::letters).map(String::as_str).collect();
    let letters = Vec::from_iter(letters);
    if has_tokens { token_alphabet(&letters, separator) } else { alphabet_of(&letters, "") }
}

/// The options that name `alphabet`, to be pasted into a command.
pub fn as_options(alphabet: &Alphabet) -> String {
    let letters = alphabet.letters().join(alphabet.separator());
    match alphabet.separator() {
        "" => format!("-a {}", argument(&letters)),
        separator => format!("-a {} --sep {}", argument(&letters), argument(separator)),
    }
}
