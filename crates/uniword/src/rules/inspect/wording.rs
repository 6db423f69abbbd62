//! Faults, in words.

use std::fmt;

use crate::letters::Alphabet;
use crate::numbers::{Natural, Ratio};
use crate::rules::amount::Amount;
use crate::rules::word::Word;
use crate::sizes::Letter;

/// The most letters of a motif that a reason spells out.
const SHOWN_LETTERS: usize = 60;

/// Why a word is no member of a class. It is displayed as its reason.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fault {
    /// For people, such as `GAATTC at 3` or `GC is 63%, above 60%`. The wording may change.
    pub reason: String,
    /// Where the fault starts, counted from 1. `None` if it is one of the whole word.
    pub position: Option<u64>,
}

impl Fault {
    pub(crate) fn of_whole_word(reason: String) -> Self {
        Self { reason, position: None }
    }

    pub(crate) fn at(position: u64, reason: String) -> Self {
        Self { reason, position: Some(position) }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.reason)
    }
}

pub(super) fn letters(number: u64) -> String {
    if number == 1 { "1 letter".to_owned() } else { format!("{number} letters") }
}

/// Some letters by the names that rules have for them.
pub(super) fn spelled(word: &[Letter], alphabet: &Alphabet) -> String {
    let names: Vec<&str> =
        word.iter().take(SHOWN_LETTERS).map(|&letter| &*alphabet.names()[usize::from(letter)]).collect();
    let separator = match alphabet.separator() {
        "" if alphabet.has_tokens() => " ",
        separator => separator,
    };
    names.join(separator) + if word.len() > SHOWN_LETTERS { "…" } else { "" }
}

/// A word of a rule as it was given.
pub(super) fn as_given(word: &Word, alphabet: &Alphabet) -> String {
    match word {
        Word::Text(text) => text.clone(),
        Word::Names(names) => names.join(if names.iter().all(|name| name.chars().count() == 1) { "" } else { " " }),
        Word::Letters(letters) => spelled(letters, alphabet),
    }
}

fn percent(part: u64, whole: u64) -> Ratio {
    Ratio::new(Natural::from(part) * Natural::from(100u32), whole.into())
}

/// For a `count` of some letters that is on one `side` of a `bound`: "above" or "below".
pub(super) fn content(set: &str, count: u64, length: u64, side: &str, bound: Amount) -> String {
    let (part, whole) = match bound {
        Amount::Letters(most) => return format!("{set} is {}, {side} {most}", letters(count)),
        Amount::Share(part, whole) => (part, whole),
    };
    // The share gets as many digits as it takes to tell it from the bound, and to write 100 without an exponent.
    let (share, bound) = (percent(count, length), percent(part, whole));
    let is_telling = |&digits: &usize| {
        let rounded = |ratio: &Ratio| format!("{ratio:.digits$}").parse::<f64>().ok();
        rounded(&share) != rounded(&bound) && !format!("{share:.digits$}").contains("e2")
    };
    let digits = (2..15).find(is_telling).unwrap_or(15);
    format!("{set} is {share:.digits$}%, {side} {bound}%")
}
