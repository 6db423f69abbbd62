//! The scan for up to four letters, an arch a step. The places of each letter among 64 bytes are the bits of a word.
//!
//! `x ^ (x − 1)` has the bits up to the lowest bit of x, and all bits if x has none. So the union of
//! those over the letters ends at the place where the last of them first occurs.

use fearless_simd::u8x64;

use super::byte_class::ByteClass;
use super::counts::{ScanCounts, SpanEnds, places};
use crate::numbers::lanes::*;
use crate::sizes::Letter;

/// The bytes that are marked together.
pub(super) const SPAN: usize = 64;

/// The number of letters that have marks. Slots past the alphabet repeat its first letter, which changes no arch.
pub(super) const SLOTS: usize = 4;

/// The most common skipped byte, and the most common ignored one.
const GAP: u8 = b'N';
const BREAK: u8 = b'\n';

/// The bit in which the cases of an ASCII letter differ.
const CASE: u8 = 0x20;

/// The bytes that are looked for. Any other is looked up by itself.
#[derive(Clone, Copy, Debug)]
pub(super) struct Probes {
    sigma: usize,
    /// Set in every byte before it is compared with a letter or the gap.
    fold: u8,
    letters: [u8; SLOTS],
    /// All bits if the gap is skipped, and if the line break is ignored. Otherwise none.
    skips_gap: u64,
    ignores_break: u64,
}

pub(super) struct Marks {
    pub letters: [u64; SLOTS],
    pub skipped: u64,
    pub ignored: u64,
    /// The bytes before the scan stops. All later ones are marked as ignored.
    pub read: usize,
}

impl Marks {
    /// Leaves out the first bytes, and so ends that much sooner.
    #[inline(always)]
    fn skip(&mut self, bytes: usize) {
        for marks in &mut self.letters {
            *marks >>= bytes;
        }
        self.skipped >>= bytes;
        self.ignored = !(!self.ignored >> bytes);
        self.read -= bytes;
    }

    /// Adds the marks of other bytes, and ends where those end.
    #[inline(always)]
    fn add(&mut self, more: &Self) {
        let kept = u64::MAX.unbounded_shr((SPAN - more.read) as u32);
        for (marks, more) in self.letters.iter_mut().zip(more.letters) {
            *marks = (*marks | more) & kept;
        }
        self.skipped = (self.skipped | more.skipped) & kept;
        self.ignored |= more.ignored | !kept;
        self.read = more.read;
    }

    /// The marks of the `unknown` bytes alone.
    #[cold]
    #[inline(never)]
    fn look_up(span: &[u8; SPAN], unknown: u64, classes: &[ByteClass; 256], sigma: usize) -> Self {
        let mut marks = Self { letters: [0; SLOTS], skipped: 0, ignored: 0, read: SPAN };
        for place in places(unknown) {
            match classes[usize::from(span[place])] {
                ByteClass::Letter(letter) => marks.letters[usize::from(letter)] |= 1 << place,
                ByteClass::Skipped => marks.skipped |= 1 << place,
                ByteClass::Ignored => marks.ignored |= 1 << place,
                ByteClass::Stop => {
                    marks.read = place;
                    break;
                }
            }
        }
        let first = marks.letters[0];
        marks.letters[sigma..].fill(first);
        marks
    }

    /// The places where arches end. `seen` has a bit for each slot whose letter the open arch has seen.
    #[inline(always)]
    fn ends(&self, seen: &mut u64) -> u64 {
        // A seen letter is marked at the first place, where it cannot be the last to occur.
        let marks = |slot: usize| self.letters[slot] | *seen >> slot & 1;
        let a = marks(0);
        let b = marks(1);
        let c = marks(2);
        let d = marks(3);
        let mut closed: u64 = 0;
        let mut ends = 0;
        loop {
            let up_to_next = |marks: u64| (marks & !closed) ^ (marks & !closed).wrapping_sub(1);
            // Of such masks the larger is the union. A plain union would be compiled to slower vector code.
            let arch = (up_to_next(a) | up_to_next(b)).max(up_to_next(c) | up_to_next(d));
            if arch == u64::MAX {
                break;
            }
            ends |= arch ^ arch >> 1;
            closed = arch;
        }
        let has = |marks: u64| u64::from(marks & !closed != 0);
        let in_rest = has(a) + 2 * has(b) + 4 * has(c) + 8 * has(d);
        // If the rest has all letters, it is an arch that ends at the last place.
        let is_arch = in_rest == (1 << SLOTS) - 1;
        *seen = if is_arch { 0 } else { in_rest };
        ends | u64::from(is_arch) << (SPAN - 1)
    }
}

impl Probes {
    /// `None` if some letter is no byte.
    pub fn new(classes: &[ByteClass; 256], sigma: usize) -> Option<Self> {
        Self::with_fold(classes, sigma, CASE).or_else(|| Self::with_fold(classes, sigma, 0))
    }

    fn with_fold(classes: &[ByteClass; 256], sigma: usize, fold: u8) -> Option<Self> {
        let is = |byte: u8, class| [byte | fold, byte & !fold].iter().all(|&form| classes[usize::from(form)] == class);
        let probe = |letter: usize| (0..=u8::MAX).find(|&byte| is(byte, ByteClass::Letter(letter as Letter)));
        let mut letters = [probe(0)? | fold; SLOTS];
        for (letter, slot) in letters.iter_mut().enumerate().take(sigma) {
            *slot = probe(letter)? | fold;
        }
        let all_if = |condition: bool| if condition { u64::MAX } else { 0 };
        let skips_gap = all_if(is(GAP, ByteClass::Skipped));
        let ignores_break = all_if(classes[usize::from(BREAK)] == ByteClass::Ignored);
        Some(Self { sigma, fold, letters, skips_gap, ignores_break })
    }

    /// The seen letters as slots.
    pub fn slots(self, letters: u64) -> u64 {
        if letters & 1 == 1 { letters | ((1 << SLOTS) - (1 << self.sigma)) } else { letters }
    }

    pub fn letters(self, slots: u64) -> u64 {
        slots & ((1 << self.sigma) - 1)
    }

    #[inline(always)]
    pub fn mark<S: Simd>(self, simd: S, span: &[u8; SPAN], classes: &[ByteClass; 256]) -> Marks {
        let vector = u8x64::load_array_ref(simd, span);
        let folded = vector | self.fold;
        let mut letters = [0; SLOTS];
        for (marks, probe) in letters.iter_mut().zip(self.letters) {
            *marks = folded.simd_eq(probe).to_bitmask();
        }
        let skipped = folded.simd_eq(GAP | self.fold).to_bitmask() & self.skips_gap;
        let ignored = vector.simd_eq(BREAK).to_bitmask() & self.ignores_break;
        let unknown = !letters.iter().fold(skipped | ignored, |known, marks| known | marks);
        let mut marks = Marks { letters, skipped, ignored, read: SPAN };
        if unknown != 0 {
            marks.add(&Marks::look_up(span, unknown, classes, self.sigma));
        }
        marks
    }

    /// Scans span after span, up to the first byte that stops it, and returns how many that is.
    pub fn scan(self, level: Level, bytes: &[u8], counts: &mut ScanCounts<'_>) -> usize {
        dispatch!(level, simd => {
            let mut seen = self.slots(counts.seen);
            let mut padded = [self.letters[0]; SPAN];
            let mut read = 0;
            while read < bytes.len() {
                // A last span that is short overlaps the one before it, or else padding.
                let rest = &bytes[read..];
                let span = rest.first_chunk().or(bytes.last_chunk()).unwrap_or_else(|| {
                    padded[SPAN - rest.len()..].copy_from_slice(rest);
                    &padded
                });
                let mut marks = self.mark(simd, span, counts.classes);
                if rest.len() < SPAN {
                    marks.skip(SPAN - rest.len());
                }
                counts.add_span(rest, SpanEnds { ends: marks.ends(&mut seen), skipped: marks.skipped, ignored: marks.ignored });
                read += marks.read;
                if marks.read < SPAN {
                    break;
                }
            }
            counts.seen = self.letters(seen);
            read
        })
    }
}
