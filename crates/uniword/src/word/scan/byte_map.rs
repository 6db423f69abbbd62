//! How a scanner reads text.

use super::byte_class::ByteClass;
use super::counts::ScanCounts;
use super::marks::{Probes, SLOTS, SPAN};
use super::{streams, unions};
use crate::job::Once;
use crate::numbers::lanes::Level;

/// The number of bytes that go span by span first, so that text with many stops does not set up streams for each.
const LEAD_BYTES: usize = 2 * SPAN;

/// A way to take many bytes at a time.
#[derive(Debug)]
pub(super) enum Shortcut {
    Marks(Probes),
    Unions(unions::Bits),
}

impl Shortcut {
    /// Scans some of `bytes`, and none from one that stops it. Returns how many.
    #[inline]
    pub fn scan(&self, level: Level, bytes: &[u8], sigma: usize, counts: &mut ScanCounts<'_>) -> usize {
        let probes = match self {
            Self::Unions(_) if counts.needs_ends(bytes.len().div_ceil(sigma) as u64) => return 0,
            Self::Unions(bits) => return bits.scan(bytes, sigma, counts),
            Self::Marks(probes) => *probes,
        };
        let mut read = 0;
        if bytes.len() >= LEAD_BYTES + streams::MIN_BYTES {
            read = probes.scan(level, &bytes[..LEAD_BYTES], counts);
            if read == LEAD_BYTES {
                read += streams::scan(level, probes, &bytes[read..], counts);
            }
        }
        read + probes.scan(level, &bytes[read..], counts)
    }
}

/// The class of every byte.
#[derive(Debug)]
pub struct ByteMap {
    pub(super) classes: [ByteClass; 256],
    /// One more than the highest letter.
    letters: usize,
    /// Made when a scanner first has use for it.
    shortcut: Once<Option<Shortcut>>,
}

impl ByteMap {
    /// Asks `class` about each byte once.
    pub fn new(mut class: impl FnMut(u8) -> ByteClass) -> Self {
        let classes: [ByteClass; 256] = std::array::from_fn(|byte| class(byte as u8));
        let size = |class: &ByteClass| if let ByteClass::Letter(letter) = *class { usize::from(letter) + 1 } else { 0 };
        Self { letters: classes.iter().map(size).max().unwrap_or(0), classes, shortcut: Once::new() }
    }

    /// The class of one byte.
    #[inline]
    pub fn class(&self, byte: u8) -> ByteClass {
        self.classes[usize::from(byte)]
    }

    /// `None` unless the letters are those below `sigma`, and few enough.
    #[inline]
    pub(super) fn shortcut(&self, sigma: usize) -> Option<&Shortcut> {
        if self.letters != sigma {
            return None;
        }
        let make = || match sigma {
            1..=SLOTS => Probes::new(&self.classes, sigma).map(Shortcut::Marks),
            _ if (1..=unions::MAX_SIGMA).contains(&sigma) => Some(Shortcut::Unions(unions::Bits::new(&self.classes))),
            _ => None,
        };
        self.shortcut.get_or_make(make).as_ref()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dna_in_either_case_is_marked_by_vectors() {
        let letter = |byte: u8| (0..4).find(|&letter| b"ACGT"[usize::from(letter)] == byte.to_ascii_uppercase());
        let map = ByteMap::new(|byte| letter(byte).map_or(ByteClass::Stop, ByteClass::Letter));
        assert!(matches!(map.shortcut(4), Some(Shortcut::Marks(_))));
        assert!(map.shortcut(5).is_none());
    }
}
