//! The value of a field, and how it is spelled in a table and in JSON.

use std::borrow::Cow;

use anyhow::Result;
use uniword::counting::Ratio;
use uniword::{Alphabet, Letter, Natural};

use crate::escape;

/// The items of a list, each of which is made when it is written.
pub trait Items {
    /// `None` past the last.
    fn item(&self, index: usize) -> Option<Value<'_>>;
}

#[derive(Clone)]
pub enum Value<'a> {
    /// A length, position or index.
    Number(u64),
    /// A count or rank: a string in JSON, whose numbers are too short for it.
    Exact(&'a Natural),
    /// Digits that are kept from being rounded in the same way.
    Digits(String),
    Text(Cow<'a, str>),
    Word(&'a [Letter], &'a Alphabet),
    Letters(&'a Alphabet),
    Flag(bool),
    List(&'a dyn Items),
    Null,
}

impl Value<'_> {
    /// A share or a mean, which nothing has.
    pub fn of_ratio(ratio: Option<Ratio>) -> Self {
        ratio.map_or(Self::Null, |ratio| Self::Digits(ratio.to_string()))
    }

    pub(super) fn text(&self) -> Result<Cow<'_, str>> {
        Ok(match self {
            Self::Number(number) => number.to_string().into(),
            Self::Exact(number) => number.to_string().into(),
            Self::Digits(digits) => digits.into(),
            Self::Text(text) => text.as_ref().into(),
            Self::Word(word, alphabet) => alphabet.format(word)?.into(),
            Self::Letters(alphabet) => alphabet.letters().join(alphabet.separator()).into(),
            Self::Flag(flag) => if *flag { "yes" } else { "no" }.into(),
            Self::List(_) | Self::Null => "".into(),
        })
    }
}

/// A line of output that is being put together, all in cells or all in JSON.
#[derive(Default)]
pub(super) struct Line {
    pub bytes: Vec<u8>,
    /// The last alphabet and its spelling, which most lines repeat.
    alphabet: Option<(Alphabet, Vec<u8>)>,
}

impl Line {
    #[inline]
    fn push(&mut self, value: &Value<'_>, push_text: impl Fn(&str, &mut Vec<u8>)) -> Result<()> {
        let start = self.bytes.len();
        match (value, &self.alphabet) {
            (Value::Number(number), _) => self.bytes.extend_from_slice(itoa::Buffer::new().format(*number).as_bytes()),
            (Value::Letters(alphabet), Some((last, text))) if *alphabet == last => self.bytes.extend_from_slice(text),
            (Value::Letters(alphabet), _) => {
                push_text(&value.text()?, &mut self.bytes);
                self.alphabet = Some(((*alphabet).clone(), self.bytes[start..].to_vec()));
            }
            (Value::Text(text), _) => push_text(text, &mut self.bytes),
            _ => push_text(&value.text()?, &mut self.bytes),
        }
        Ok(())
    }

    #[inline]
    pub fn push_cell(&mut self, value: &Value<'_>) -> Result<()> {
        self.push(value, |text, bytes| bytes.extend_from_slice(escape::cell(text).as_bytes()))
    }

    /// For any value but a list.
    pub fn push_json(&mut self, value: &Value<'_>) -> Result<()> {
        match value {
            Value::Flag(flag) => self.bytes.extend_from_slice(if *flag { b"true" } else { b"false" }),
            Value::Null => self.bytes.extend_from_slice(b"null"),
            _ => self.push(value, escape::push_json)?,
        }
        Ok(())
    }
}
