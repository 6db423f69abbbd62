//! Writes members as lines of text, about as fast as they can be copied.
//!
//! All prefixes with the same key have the same endings. Those are spelled once, and
//! each line is then two copies of fixed size: the prefix and an ending.

use std::collections::HashMap;
use std::io::{self, Write};

use crate::family::Listing;
use crate::letters::Alphabet;
use crate::sizes::Letter;

/// Text is handed to the writer in pieces of just this size. Whole pages, and few of them, go
/// through a pipe fastest.
const CHUNK_BYTES: usize = 1 << 13;

/// The slot of one ending, with its line break.
const ENDING_BYTES: usize = 16;

/// Endings get as many letters as keeps their number for one key below this.
const MAX_ENDINGS: usize = 4096;

/// The endings of all keys together take at most about this many slots.
const MAX_SLOTS: usize = 1 << 17;

/// What a key and its list take, in slots.
const SLOTS_PER_KEY: usize = 4;

type Ending = [u8; ENDING_BYTES];

/// How many letters an ending has: 0 where lines are written one by one.
fn ending_letters(cursor: &dyn Listing, alphabet: &Alphabet) -> usize {
    let width = alphabet.max_width();
    let uniform = alphabet.letters().iter().all(|letter| letter.len() + alphabet.separator().len() == width);
    if uniform { cursor.ending_letters((ENDING_BYTES - 1) / width, MAX_ENDINGS, MAX_SLOTS) } else { 0 }
}

struct Lines<'a, W> {
    alphabet: &'a Alphabet,
    out: W,
    buffer: Vec<u8>,
    filled: usize,
    /// The spelling of the cursor's word as far as it is known, and where each letter of it ends.
    text: Vec<u8>,
    ends: Vec<usize>,
}

impl<W: Write> Lines<'_, W> {
    /// Makes `text` the spelling of `word`, of which `kept` letters are as before.
    fn spell(&mut self, word: &[Letter], kept: usize) {
        self.ends.truncate(kept.min(word.len()));
        self.text.truncate(self.ends.last().copied().unwrap_or(0));
        for &letter in &word[self.ends.len()..] {
            if !self.ends.is_empty() {
                self.text.extend(self.alphabet.separator().bytes());
            }
            self.text.extend(self.alphabet.letters()[usize::from(letter)].bytes());
            self.ends.push(self.text.len());
        }
    }

    /// Writes the full chunks, and makes room for `bytes` more.
    fn reserve(&mut self, bytes: usize) -> io::Result<()> {
        if self.filled >= CHUNK_BYTES {
            let written = self.filled - self.filled % CHUNK_BYTES;
            self.out.write_all(&self.buffer[..written])?;
            self.buffer.copy_within(written..self.filled, 0);
            self.filled -= written;
        }
        self.buffer.resize(self.buffer.len().max(CHUNK_BYTES + bytes), 0);
        Ok(())
    }

    fn line(&mut self) -> io::Result<()> {
        let length = self.text.len();
        self.reserve(length + 1)?;
        self.buffer[self.filled..][..length].copy_from_slice(&self.text);
        self.buffer[self.filled + length] = b'\n';
        self.filled += length + 1;
        Ok(())
    }

    /// Writes the text before each ending, of which `used` bytes count.
    fn with_endings(&mut self, endings: &[Ending], used: usize) -> io::Result<()> {
        match self.text.len() {
            0..=16 => self.with_endings_padded::<16>(endings, used),
            17..=32 => self.with_endings_padded::<32>(endings, used),
            33..=64 => self.with_endings_padded::<64>(endings, used),
            _ => self.with_endings_padded::<0>(endings, used),
        }
    }

    /// Copies the prefix as `PADDED` bytes, or at its own length if that is 0. What a copy writes
    /// past its end is overwritten by the next.
    fn with_endings_padded<const PADDED: usize>(&mut self, mut endings: &[Ending], used: usize) -> io::Result<()> {
        let prefix = self.text.len();
        let line = prefix + used;
        let reach = PADDED.max(prefix) + ENDING_BYTES;
        let mut padded = [0; PADDED];
        for (slot, &byte) in padded.iter_mut().zip(&self.text) {
            *slot = byte;
        }
        while !endings.is_empty() {
            self.reserve(reach)?;
            let space = &mut self.buffer[self.filled..];
            let (now, later) = endings.split_at(((space.len() - reach) / line + 1).min(endings.len()));
            for (index, ending) in now.iter().enumerate() {
                let slot = &mut space[index * line..][..reach];
                if PADDED == 0 {
                    slot[..prefix].copy_from_slice(&self.text);
                } else {
                    slot[..PADDED].copy_from_slice(&padded);
                }
                slot[prefix..][..ENDING_BYTES].copy_from_slice(ending);
            }
            self.filled += now.len() * line;
            endings = later;
        }
        Ok(())
    }
}

/// All endings of the prefix that `cursor` was cut back to, each after a separator.
fn spell_endings(cursor: &dyn Listing, alphabet: &Alphabet) -> Vec<Ending> {
    let prefix = cursor.word().len();
    let mut cursor = cursor.duplicate();
    let mut endings = Vec::new();
    let mut text = Vec::new();
    cursor.complete();
    loop {
        text.clear();
        text.extend_from_slice(alphabet.separator().as_bytes());
        alphabet.spell(&cursor.word()[prefix..], &mut text);
        text.resize(ENDING_BYTES, b'\n');
        endings.push(Ending::try_from(&text[..]).expect("the length was just set"));
        if !cursor.advance() || cursor.kept() < prefix {
            return endings;
        }
    }
}

/// The endings that have been spelled so far, for words of one length.
#[derive(Default)]
struct Endings {
    by_key: HashMap<u128, Vec<Ending>>,
    slots: usize,
    prefix_length: usize,
}

impl Endings {
    /// Those of the prefix that `cursor` was cut back to.
    fn of(&mut self, cursor: &dyn Listing, alphabet: &Alphabet) -> &[Ending] {
        if self.slots > MAX_SLOTS || self.prefix_length != cursor.word().len() {
            *self = Self { prefix_length: cursor.word().len(), ..Self::default() };
        }
        self.by_key.entry(cursor.key()).or_insert_with(|| {
            let endings = spell_endings(cursor, alphabet);
            self.slots += endings.len() + SLOTS_PER_KEY;
            endings
        })
    }
}

/// Whether two words of one length share their first `letters`. Near words differ at their ends.
fn share_prefix(word: &[Letter], other: &[Letter], letters: usize) -> bool {
    word.len() == other.len() && word[..letters].iter().rev().eq(other[..letters].iter().rev())
}

/// Writes the members from `cursor` on, up to `last` and to `limit` lines.
pub(super) fn write_lines(
    mut cursor: Box<dyn Listing>,
    last: &[Letter],
    mut limit: u128,
    alphabet: &Alphabet,
    out: impl Write,
) -> io::Result<()> {
    let depth = ending_letters(&*cursor, alphabet);
    let used = depth * alphabet.max_width() + 1;
    let mut lines = Lines { alphabet, out, buffer: Vec::new(), filled: 0, text: Vec::new(), ends: Vec::new() };
    let mut known = Endings::default();
    let mut started = false;
    while limit > 0 {
        let word = cursor.word();
        let kept = if started { cursor.kept() } else { 0 };
        let prefix = word.len().saturating_sub(depth);
        // A move that changed the prefix has landed on its first ending.
        if depth > 0 && started && kept < prefix && !share_prefix(word, last, prefix) {
            cursor.truncate(prefix);
            let endings = known.of(&*cursor, alphabet);
            let endings = &endings[..limit.min(endings.len() as u128) as usize];
            lines.spell(cursor.word(), kept);
            lines.with_endings(endings, used)?;
            limit -= endings.len() as u128;
            cursor.leave_subtree();
        } else {
            lines.spell(word, kept);
            lines.line()?;
            limit -= 1;
            if share_prefix(word, last, word.len()) {
                break;
            }
            cursor.advance();
        }
        started = true;
    }
    lines.out.write_all(&lines.buffer[..lines.filled])
}
