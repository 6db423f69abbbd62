//! Remembers what tokens stood for, so that one which comes again needs no decoding, trimming or composing.

use anyhow::Result;
use foldhash::HashMap;

/// The most spellings that are remembered, and the most bytes in one.
const MAX_SPELLINGS: usize = 1 << 17;
const MAX_BYTES: usize = 256;

#[derive(Default)]
pub struct Spellings<T> {
    meanings: HashMap<Box<[u8]>, T>,
}

impl<T: Copy> Spellings<T> {
    #[inline]
    pub fn get(&self, spelling: &[u8]) -> Option<T> {
        self.meanings.get(spelling).copied()
    }

    /// A spelling that would mean something else on a line of its own is left out.
    pub fn remember(&mut self, spelling: &str, meaning: T) {
        let is_odd = spelling.is_empty()
            || spelling.starts_with(';')
            || spelling.starts_with("# ")
            || spelling.contains(['\u{feff}', '\n']);
        if is_odd || spelling.len() > MAX_BYTES || self.meanings.len() == MAX_SPELLINGS {
            return;
        }
        self.meanings.insert(spelling.as_bytes().into(), meaning);
    }

    /// Offers `take` the meaning of each token that `end` follows, or the end of `bytes`. Returns where the first
    /// starts that is unknown or not taken.
    #[inline]
    pub fn read(&self, bytes: &[u8], end: u8, mut take: impl FnMut(T) -> Result<bool>) -> Result<usize> {
        let mut start = 0;
        while start < bytes.len() {
            let token = if bytes[start] == b' ' { start + 1 } else { start };
            let rest = &bytes[token..];
            let length = memchr::memchr(end, rest).unwrap_or(rest.len());
            match self.get(&rest[..length]) {
                Some(meaning) if take(meaning)? => start = token + length + 1,
                _ => break,
            }
        }
        Ok(start.min(bytes.len()))
    }
}
