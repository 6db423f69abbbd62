//! Remembers what tokens stood for, so that one which comes again needs no decoding, trimming or composing.

use anyhow::Result;
use foldhash::HashMap;

/// So many spellings are remembered, and none that is longer.
const MAX_SPELLINGS: usize = 1 << 17;
const MAX_BYTES: usize = 256;

/// A shorter token than this is found and looked up without a branch on its length.
const KEY_BYTES: usize = 32;

/// The bytes of a short token, filled up with line breaks, which no token holds.
type Key = (u128, u128);

const ONES: u128 = u128::MAX / 255;

/// The token before the first `end` among `bytes`, and its length. That is [`KEY_BYTES`] if there is no end.
#[inline(always)]
fn key(bytes: &[u8; KEY_BYTES], end: u8) -> (Key, usize) {
    let half = |index: usize| u128::from_le_bytes(bytes.as_chunks().0[index]);
    // The lowest set bit is the top bit of the first byte that is `end`.
    let ends = |half: u128| {
        let differs = half ^ (ONES * u128::from(end));
        differs.wrapping_sub(ONES) & !differs & (ONES << 7)
    };
    let before = |ends: u128| (ends >> 7).wrapping_sub(1) & !(ends >> 7);
    let filled = |half: u128, kept: u128| half & kept | (ONES * u128::from(b'\n')) & !kept;
    let low = before(ends(half(0)));
    let high = before(ends(half(1))) & ((low as i128) >> 127) as u128;
    let length = (low.trailing_ones() + high.trailing_ones()) as usize / 8;
    ((filled(half(0), low), filled(half(1), high)), length)
}

/// The first bytes, with `end` after the last.
#[inline(always)]
fn padded(bytes: &[u8], end: u8) -> [u8; KEY_BYTES] {
    bytes.first_chunk().copied().unwrap_or_else(|| {
        let mut padded = [end; KEY_BYTES];
        padded[..bytes.len()].copy_from_slice(bytes);
        padded
    })
}

#[derive(Default)]
pub struct Spellings<T> {
    short: HashMap<Key, T>,
    all: HashMap<Box<[u8]>, T>,
}

impl<T: Copy> Spellings<T> {
    #[inline]
    pub fn get(&self, spelling: &[u8]) -> Option<T> {
        self.all.get(spelling).copied()
    }

    /// A spelling that would mean something else on a line of its own is left out.
    pub fn remember(&mut self, spelling: &str, meaning: T) {
        let is_odd = spelling.is_empty() || spelling.starts_with(';') || spelling.contains(['\u{feff}', '\n']);
        if is_odd || spelling.len() > MAX_BYTES || self.all.len() == MAX_SPELLINGS {
            return;
        }
        self.all.insert(spelling.as_bytes().into(), meaning);
        if spelling.len() < KEY_BYTES {
            self.short.insert(key(&padded(spelling.as_bytes(), b'\n'), b'\n').0, meaning);
        }
    }

    /// Offers `take` the meaning of each token that `end` follows, or the end of `bytes`. Returns where the first
    /// starts that is unknown or not taken.
    #[inline]
    pub fn read(&self, bytes: &[u8], end: u8, mut take: impl FnMut(T) -> Result<bool>) -> Result<usize> {
        let mut start = 0;
        while start < bytes.len() {
            let token = start + usize::from(bytes[start] == b' ');
            let rest = &bytes[token..];
            let (meaning, length) = match key(&padded(rest, end), end) {
                (_, KEY_BYTES) => {
                    let length = memchr::memchr(end, rest).unwrap_or(rest.len());
                    (self.get(&rest[..length]), length)
                }
                (key, length) => (self.short.get(&key).copied(), length),
            };
            match meaning {
                Some(meaning) if take(meaning)? => start = token + length + 1,
                _ => break,
            }
        }
        Ok(start.min(bytes.len()))
    }
}
