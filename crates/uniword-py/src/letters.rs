//! Python's letters and words as the library's.

use std::collections::HashMap;

use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes, PyDict, PyList, PyString, PyTuple};
use pyo3::{PyTraverseError, PyVisit, intern};
use uniword::front_end::{OtherMeaning, other_meaning};
use uniword::{Alphabet, Batch, Error, Letter};

use crate::errors::{exception, in_batch};

/// Loops over Python's values look for Ctrl-C once in this many.
const SIGNALS_EVERY: usize = 1 << 12;

/// Words of up to this many letters are spelled on the stack.
const SHORT_WORD: usize = 128;

/// A letter's `repr` is cut to this many characters in messages.
const SHOWN: usize = 60;

/// What words come back as.
enum Kind {
    Text(Vec<char>),
    /// A `str` whose letters are ASCII. These are padded to 256.
    Ascii(Box<[u8; 256]>),
    Bytes(Vec<u8>),
    Tuple,
}

/// An alphabet of Python's values. The library sees only their number.
#[pyclass(frozen, module = "uniword._native")]
pub struct Letters {
    pub core: Alphabet,
    kind: Kind,
    /// A `str`, `bytes` or tuple.
    #[pyo3(get)]
    alphabet: Py<PyAny>,
    letters: Vec<Py<PyAny>>,
    places: Py<PyDict>,
    /// Quicker ways to the places of characters and bytes.
    by_code: [Option<Letter>; 256],
    by_char: HashMap<char, Letter>,
}

fn shown(value: &Bound<'_, PyAny>) -> String {
    let text = value.repr().map_or_else(|_| "a value".to_owned(), |text| text.to_string());
    text.char_indices().nth(SHOWN).map_or(text.clone(), |(end, _)| format!("{}…", &text[..end]))
}

#[pymethods]
impl Letters {
    /// The letters 1 to `sigma`.
    #[staticmethod]
    fn numbers(sigma: &Bound<'_, PyAny>) -> PyResult<Self> {
        let size = Alphabet::numbers(crate::integers::size(sigma, "the number of letters")?).map_err(exception)?.size();
        Self::new(PyTuple::new(sigma.py(), 1..size + 1)?.as_any())
    }

    #[new]
    fn new(alphabet: &Bound<'_, PyAny>) -> PyResult<Self> {
        let core = Alphabet::numbers(alphabet.len()?).map_err(exception)?;
        let places = PyDict::new(alphabet.py());
        let mut letters = Vec::new();
        for (place, letter) in alphabet.try_iter()?.enumerate() {
            let letter = letter?;
            if let Some(first) = places.get_item(&letter)? {
                let (first, second) = (first.extract::<usize>()? + 1, place + 1);
                let message = Error::RepeatedLetter { letter: PLACEHOLDER.to_owned(), first, second };
                return Err(naming(&message, &letter));
            }
            places.set_item(&letter, place)?;
            letters.push(letter.unbind());
        }
        let (kind, codes): (_, Vec<char>) = if let Ok(text) = alphabet.cast::<PyString>() {
            let chars: Vec<char> = text.to_str()?.chars().collect();
            let ascii = Box::new(std::array::from_fn(|place| chars.get(place).map_or(0, |&c| c as u8)));
            (if chars.iter().all(char::is_ascii) { Kind::Ascii(ascii) } else { Kind::Text(chars.clone()) }, chars)
        } else if let Ok(bytes) = alphabet.cast::<PyBytes>() {
            (Kind::Bytes(bytes.as_bytes().to_vec()), bytes.as_bytes().iter().map(|&byte| byte.into()).collect())
        } else {
            (Kind::Tuple, Vec::new())
        };
        let by_char: HashMap<char, Letter> = codes.into_iter().zip(0..=Letter::MAX).collect();
        let by_code = std::array::from_fn(|code| by_char.get(&char::from(code as u8)).copied());
        Ok(Self { core, kind, alphabet: alphabet.clone().unbind(), letters, places: places.unbind(), by_code, by_char })
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        visit.call(&self.alphabet)?;
        visit.call(&self.places)?;
        for letter in &self.letters {
            visit.call(letter)?;
        }
        Ok(())
    }
}

#[pyfunction]
pub fn charset(text: &str) -> PyResult<String> {
    uniword::charset(text).map_err(exception)
}

/// The different characters of a text, sorted.
#[pyfunction]
pub fn characters_of(text: &str) -> String {
    let mut is_seen: Vec<bool> = Vec::new();
    for character in text.chars() {
        if character as usize >= is_seen.len() {
            is_seen.resize(character as usize + 1, false);
        }
        is_seen[character as usize] = true;
    }
    (0..is_seen.len() as u32).filter(|&code| is_seen[code as usize]).filter_map(char::from_u32).collect()
}

/// Refuses the characters of an alphabet that may stand for a class or for tokens.
#[pyfunction]
pub fn refuse_other_meaning(letters: &Bound<'_, PyString>) -> PyResult<()> {
    let (text, shown) = (letters.to_str()?, shown(letters));
    let other = match other_meaning(text) {
        None => return Ok(()),
        Some(OtherMeaning::Class(_)) => format!("a class of characters, which is charset({shown})"),
        Some(OtherMeaning::Tokens(mark)) => format!("tokens, which are {shown}.split({:?})", mark.to_string()),
    };
    let advice = "for one letter of each character, escape its signs within charset(), as in charset(r\"a\\-z\")";
    Err(PyValueError::new_err(format!("the alphabet {shown} may be {other}; {advice}")))
}

/// Refuses a set, whose order may differ from run to run.
fn require_order(word: &Bound<'_, PyAny>) -> PyResult<()> {
    let py = word.py();
    if word.is_instance_of::<PyTuple>() || word.is_instance_of::<PyList>() {
        return Ok(());
    }
    py.import(intern!(py, "uniword._arguments"))?.call_method1(intern!(py, "ordered"), (word, "word"))?;
    Ok(())
}

/// Shows `make` the word with a byte for each letter. A short one needs no allocation.
#[inline]
fn with_bytes<T>(word: &[Letter], byte: impl Fn(usize) -> u8, make: impl FnOnce(&[u8]) -> T) -> T {
    let bytes = word.iter().map(|&letter| byte(letter.into()));
    let mut short = [0; SHORT_WORD];
    let Some(text) = short.get_mut(..word.len()) else { return make(&bytes.collect::<Vec<_>>()) };
    for (slot, byte) in text.iter_mut().zip(bytes) {
        *slot = byte;
    }
    make(text)
}

/// The places of at most `most` letters, if each has one. Collecting them would grow the list several times.
fn all_places(places: impl Iterator<Item = Option<Letter>>, most: usize) -> Option<Vec<Letter>> {
    let mut all = Vec::with_capacity(most);
    for place in places {
        all.push(place?);
    }
    Some(all)
}

/// Stands for a letter in the library's message, until its `repr` takes that place.
const PLACEHOLDER: &str = "?";

fn naming(error: &Error, letter: &Bound<'_, PyAny>) -> PyErr {
    PyValueError::new_err(error.to_string().replacen(&format!("'{PLACEHOLDER}'"), &shown(letter), 1))
}

impl Letters {
    /// The library's refusal, with a missing letter named as Python has it.
    pub fn exception(&self, py: Python<'_>, error: Error) -> PyErr {
        match error {
            Error::MissingLetter { k, index, .. } => naming(
                &Error::MissingLetter { k, index, letter: PLACEHOLDER.to_owned() },
                self.letters[usize::from(index)].bind(py),
            ),
            other => exception(other),
        }
    }

    pub fn encode(&self, word: &Bound<'_, PyAny>) -> PyResult<Vec<Letter>> {
        let py = word.py();
        let is_bytes = word.is_instance_of::<PyBytes>() || word.is_instance_of::<PyByteArray>();
        let place = |c: char| {
            u8::try_from(c).map_or_else(|_| self.by_char.get(&c).copied(), |code| self.by_code[usize::from(code)])
        };
        let quick = match (&self.kind, word.cast::<PyString>(), word.cast::<PyBytes>()) {
            (Kind::Text(_) | Kind::Ascii(_), Ok(text), _) => {
                text.to_str().ok().and_then(|text| all_places(text.chars().map(place), text.len()))
            }
            (Kind::Bytes(_), _, Ok(bytes)) => {
                let bytes = bytes.as_bytes();
                all_places(bytes.iter().map(|&byte| place(byte.into())), bytes.len())
            }
            (Kind::Text(_) | Kind::Ascii(_), ..) if is_bytes => {
                return Err(PyTypeError::new_err("the word is bytes, but the alphabet is a str"));
            }
            (Kind::Bytes(_), Ok(_), _) => {
                return Err(PyTypeError::new_err("the word is a str, but the alphabet is bytes"));
            }
            _ => None,
        };
        if let Some(letters) = quick {
            return Ok(letters);
        }
        require_order(word)?;
        let mut letters = Vec::new();
        for (index, letter) in word.try_iter()?.enumerate() {
            let letter = letter?;
            if index % SIGNALS_EVERY == 0 {
                py.check_signals()?;
            }
            let Some(place) = self.places.bind(py).get_item(&letter)? else {
                let alphabet = shown(self.alphabet.bind(py));
                return Err(naming(
                    &Error::ForeignLetter { letter: PLACEHOLDER.to_owned(), position: index + 1, alphabet },
                    &letter,
                ));
            };
            letters.push(place.extract()?);
        }
        Ok(letters)
    }

    pub fn encode_all(&self, words: &Bound<'_, PyAny>) -> PyResult<Batch> {
        if words.is_instance_of::<PyString>() || words.is_instance_of::<PyBytes>() {
            return Err(PyTypeError::new_err("several words are wanted here; put a single one in a list"));
        }
        let py = words.py();
        let mut batch = Batch::new();
        for (index, word) in words.try_iter()?.enumerate() {
            py.check_signals()?;
            batch.push(&self.encode(&word?).map_err(|error| in_batch(py, error, index))?);
        }
        Ok(batch)
    }

    pub fn decode<'py>(&self, py: Python<'py>, word: &[Letter]) -> PyResult<Bound<'py, PyAny>> {
        let places = word.iter().map(|&letter| usize::from(letter));
        Ok(match &self.kind {
            Kind::Text(chars) => PyString::new(py, &places.map(|place| chars[place]).collect::<String>()).into_any(),
            Kind::Ascii(bytes) => {
                with_bytes(word, |place| bytes[place % 256], |text| PyString::from_bytes(py, text))?.into_any()
            }
            Kind::Bytes(bytes) => with_bytes(word, |place| bytes[place], |text| PyBytes::new(py, text)).into_any(),
            Kind::Tuple => PyTuple::new(py, places.map(|place| &self.letters[place]))?.into_any(),
        })
    }

    /// A list of the words; or if `flat`, their letters' places end to end, two bytes each.
    pub fn decode_all<'py>(&self, py: Python<'py>, words: &Batch, flat: bool) -> PyResult<Bound<'py, PyAny>> {
        if flat {
            let fill = |bytes: &mut [u8]| {
                for (slot, letter) in bytes.as_chunks_mut().0.iter_mut().zip(words.letters()) {
                    *slot = letter.to_ne_bytes();
                }
                Ok(())
            };
            return Ok(PyByteArray::new_with(py, size_of_val(words.letters()), fill)?.into_any());
        }
        let mut decoded = Vec::with_capacity(words.len());
        for word in words {
            py.check_signals()?;
            decoded.push(self.decode(py, word)?);
        }
        decoded.into_pyobject(py)
    }
}
