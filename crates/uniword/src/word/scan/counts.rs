//! A scanner's counts while it takes many bytes at a time.

use super::byte_class::ByteClass;
use crate::sizes::Letter;

/// For up to 64 bytes, as bits: those that end an arch, and those that are no letters. All places after the
/// last byte count as ignored.
#[derive(Clone, Copy)]
pub(super) struct SpanEnds {
    pub ends: u64,
    pub skipped: u64,
    pub ignored: u64,
}

pub(super) struct ScanCounts<'a> {
    pub classes: &'a [ByteClass; 256],
    /// The letters that the open arch has seen, as bits.
    pub seen: u64,
    pub arches: u64,
    pub length: u64,
    pub skipped: u64,
    /// `None` once it is reached.
    pub goal: Option<u64>,
    pub prefix: Option<u64>,
    pub closers: Option<&'a mut Vec<Letter>>,
}

/// The places of the set bits, from the lowest.
#[inline(always)]
pub(super) fn places(mut bits: u64) -> impl Iterator<Item = usize> {
    (0..bits.count_ones()).map(move |_| {
        let place = bits.trailing_zeros() as usize;
        bits &= bits.wrapping_sub(1);
        place
    })
}

impl ScanCounts<'_> {
    /// Whether it matters where the next `arches` arches end.
    #[inline(always)]
    pub fn needs_ends(&self, arches: u64) -> bool {
        self.goal.is_some_and(|goal| self.closers.is_some() || self.arches + arches >= goal)
    }

    #[inline(always)]
    pub fn add(&mut self, arches: u64, length: u64, skipped: u64) {
        self.arches += arches;
        self.length += length;
        self.skipped += skipped;
    }

    #[inline(always)]
    pub fn add_span(&mut self, bytes: &[u8], span: SpanEnds) {
        let closed = u64::from(span.ends.count_ones());
        if let Some(goal) = self.goal {
            let wanted = || places(span.ends).take(goal.saturating_sub(self.arches).min(closed) as usize);
            if let Some(closers) = &mut self.closers {
                closers.extend(wanted().map(|place| match self.classes[usize::from(bytes[place])] {
                    ByteClass::Letter(letter) => letter,
                    _ => unreachable!("an arch ends with a letter"),
                }));
            }
            if self.arches + closed >= goal
                && let Some(last) = wanted().last()
            {
                let up_to_last = u64::MAX >> (63 - last);
                self.prefix = Some(self.length + u64::from((up_to_last & !span.ignored).count_ones()));
                self.goal = None;
            }
        }
        self.add(closed, span.ignored.count_zeros().into(), span.skipped.count_ones().into());
    }
}
