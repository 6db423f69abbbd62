//! The index of a short word, without making an alphabet for it. A loop over many words would spend its time on that.
//!
//! Whatever is unusual here, a fault included, gives `None`. The general way then answers, or says what is wrong.

use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyInt, PyList, PyString, PyTuple};
use uniword::Letter;
use uniword::front_end::other_meaning;
use uniword::words::Scanner;

type Object<'py> = Bound<'py, PyAny>;

/// The longest word, and the most letters of one that is a list or a tuple.
const MOST_LETTERS: usize = 4096;
const MOST_TOKENS: usize = 32;

/// The bytes of a `bytes` or of an ASCII `str`, and whether it is a `str`.
fn as_bytes<'a>(text: &'a Object<'_>) -> Option<(&'a [u8], bool)> {
    if let Ok(text) = text.cast_exact::<PyString>() {
        if text.len().ok()? > MOST_LETTERS {
            return None;
        }
        let text = text.to_str().ok()?;
        return text.is_ascii().then_some((text.as_bytes(), true));
    }
    let bytes = text.cast_exact::<PyBytes>().ok()?.as_bytes();
    (bytes.len() <= MOST_LETTERS).then_some((bytes, false))
}

fn index_of(word: impl Iterator<Item = Option<Letter>>, sigma: usize) -> Option<u64> {
    if sigma == 0 {
        return None;
    }
    let mut scanner = Scanner::new(sigma).ok()?;
    for letter in word {
        scanner.push(letter?).ok()?;
    }
    Some(scanner.index())
}

fn index_of_text(word: &Object<'_>, alphabet: Option<&Object<'_>>) -> Option<u64> {
    let (word, is_text) = as_bytes(word)?;
    let (letters, is_text_too) = match alphabet {
        Some(alphabet) => as_bytes(alphabet)?,
        None => (word, is_text),
    };
    // For each byte, its place from 1.
    let mut places: [Letter; 256] = [0; 256];
    let mut sigma = 0;
    for &byte in letters {
        let place = &mut places[usize::from(byte)];
        if *place == 0 {
            sigma += 1;
            *place = sigma;
        }
    }
    let repeats_a_letter = alphabet.is_some() && usize::from(sigma) < letters.len();
    let has_signs = alphabet.is_some() && is_text && !letters.iter().all(u8::is_ascii_alphanumeric);
    if is_text != is_text_too
        || repeats_a_letter
        || (has_signs && other_meaning(str::from_utf8(letters).ok()?).is_some())
    {
        return None;
    }
    index_of(word.iter().map(|&byte| places[usize::from(byte)].checked_sub(1)), sigma.into())
}

/// Different tokens, with their hashes. They are plain strings and integers, which compare without running any Python.
struct Tokens<'py>(Vec<(isize, Object<'py>)>);

impl<'py> Tokens<'py> {
    /// The place of a token. A new one gets the next place.
    fn place(&mut self, token: Object<'py>) -> Option<Letter> {
        if !token.is_exact_instance_of::<PyString>() && !token.is_exact_instance_of::<PyInt>() {
            return None;
        }
        if let Some(place) = self.0.iter().position(|(_, known)| known.is(&token)) {
            return Some(place as Letter);
        }
        let hash = token.hash().ok()?;
        for (place, (known_hash, known)) in self.0.iter().enumerate() {
            if *known_hash == hash && known.eq(&token).ok()? {
                return Some(place as Letter);
            }
        }
        self.0.push((hash, token));
        (self.0.len() <= MOST_TOKENS).then_some(self.0.len() as Letter - 1)
    }

    /// The places of the items of a list or a tuple.
    fn places(&mut self, items: &Object<'py>) -> Option<Vec<Letter>> {
        let items = match items.cast_exact::<PyList>() {
            Ok(list) if list.len() <= MOST_LETTERS => list.to_tuple(),
            _ => items.cast_exact::<PyTuple>().ok().filter(|tuple| tuple.len() <= MOST_LETTERS)?.clone(),
        };
        let mut places = Vec::with_capacity(items.len());
        for token in items {
            places.push(self.place(token)?);
        }
        Some(places)
    }
}

fn index_of_tokens(word: &Object<'_>, alphabet: Option<&Object<'_>>) -> Option<u64> {
    let mut tokens = Tokens(Vec::with_capacity(MOST_TOKENS + 1));
    if let Some(alphabet) = alphabet {
        let repeats_a_letter = tokens.places(alphabet)?.len() > tokens.0.len();
        if repeats_a_letter {
            return None;
        }
    }
    let given = tokens.0.len();
    let word = tokens.places(word)?;
    // The scanner refuses a place past the alphabet that was given.
    index_of(word.into_iter().map(Some), if alphabet.is_some() { given } else { tokens.0.len() })
}

#[pyfunction]
#[pyo3(signature = (word, alphabet, /))]
pub fn short_index(word: &Object<'_>, alphabet: Option<&Object<'_>>) -> Option<u64> {
    index_of_text(word, alphabet).or_else(|| index_of_tokens(word, alphabet))
}
