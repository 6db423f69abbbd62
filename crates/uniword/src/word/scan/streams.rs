//! The steps of `marks` on long text, which is cut into streams that are the lanes of vectors.
//!
//! A stream starts from a guess: the seen letters after a fresh scan of the spans just before it. Scans of
//! real text forget where they began. If a guess was wrong, the streams are followed again from better ones.

use fearless_simd::u64x8;

use super::counts::{ScanCounts, SpanEnds};
use super::marks::{Probes, SLOTS, SPAN};
use crate::numbers::lanes::*;

const VECTORS: usize = 4;
const STREAMS: usize = VECTORS * LANES;

/// The spans in a stream, and those that a guess is made from.
const MIN_STEPS: usize = 4;
const MAX_STEPS: usize = 32;
const GUESS_STEPS: usize = 2;

pub(super) const MIN_BYTES: usize = MIN_STEPS * STREAMS * SPAN;

/// A machine word for each stream.
type PerStream = [u64; STREAMS];

/// For each slot and stream, 1 if the open arch has seen the letter.
type Seen = [PerStream; SLOTS];

/// One span of each stream.
#[derive(Clone, Default)]
#[repr(align(64))]
struct StreamMarks {
    letters: [PerStream; SLOTS],
    ends: PerStream,
    skipped: PerStream,
    ignored: PerStream,
}

#[inline(always)]
fn load<S: Simd>(simd: S, row: &PerStream, vector: usize) -> u64x8<S> {
    u64x8::load_array_ref(simd, &row.as_chunks().0[vector])
}

#[inline(always)]
fn store<S: Simd>(words: u64x8<S>, row: &mut PerStream, vector: usize) {
    words.store_array(&mut row.as_chunks_mut().0[vector]);
}

impl StreamMarks {
    /// Finds the ends of the arches. A stream that has no more of them clears its marks, and idles.
    #[inline(always)]
    fn follow<S: Simd>(&mut self, simd: S, seen: &mut Seen) {
        let zero = u64x8::splat(simd, 0);
        let mut ahead = [[zero; SLOTS]; VECTORS];
        for (vector, ahead) in ahead.iter_mut().enumerate() {
            for (slot, marks) in ahead.iter_mut().enumerate() {
                *marks = load(simd, &self.letters[slot], vector) | load(simd, &seen[slot], vector);
            }
        }
        let mut ends = [zero; VECTORS];
        loop {
            let mut any_end = zero;
            for (ahead, ends) in ahead.iter_mut().zip(&mut ends) {
                // The places before the end of the arch, or all if it has none.
                let mut before = zero;
                for &marks in &*ahead {
                    before |= (marks - 1) & !marks;
                }
                for marks in ahead {
                    *marks &= !(before + before + 1);
                }
                *ends |= before + 1;
                any_end |= before + 1;
            }
            if any_end.simd_eq(zero).all_true() {
                break;
            }
        }

        for (vector, ends) in ends.into_iter().enumerate() {
            store(ends, &mut self.ends, vector);
            let mut up_to_last_end = ends;
            for shift in [1, 2, 4, 8, 16, 32] {
                up_to_last_end |= up_to_last_end >> shift;
            }
            for (letters, seen) in self.letters.iter().zip(&mut *seen) {
                let in_open_arch = (load(simd, letters, vector) | load(simd, seen, vector)) & !up_to_last_end;
                store((in_open_arch | (zero - in_open_arch)) >> 63, seen, vector);
            }
        }
    }
}

/// Marks a stretch of text, stream after stream. `false` if something in it stops the scan.
#[inline(always)]
fn mark<S: Simd>(simd: S, probes: Probes, stretch: &[u8], steps: &mut [StreamMarks], counts: &ScanCounts<'_>) -> bool {
    for (stream, bytes) in (0..STREAMS).zip(stretch.chunks_exact(steps.len() * SPAN)) {
        for (step, span) in steps.iter_mut().zip(bytes.as_chunks().0) {
            let marks = probes.mark(simd, span, counts.classes);
            if marks.read < SPAN {
                return false;
            }
            for (row, marks) in step.letters.iter_mut().zip(marks.letters) {
                row[stream] = marks;
            }
            step.skipped[stream] = marks.skipped;
            step.ignored[stream] = marks.ignored;
        }
    }
    true
}

/// Each stream starts as the one before it ends, and the first from the slots that are `seen`.
fn starts_after(lasts: &Seen, seen: u64) -> Seen {
    let mut starts = [[0; STREAMS]; SLOTS];
    for (slot, (row, lasts)) in starts.iter_mut().zip(lasts).enumerate() {
        row[0] = seen >> slot & 1;
        row[1..].copy_from_slice(&lasts[..STREAMS - 1]);
    }
    starts
}

/// Follows all streams, and returns the seen slots after them. Each round has the right start for one more stream.
#[inline(always)]
fn follow<S: Simd>(simd: S, steps: &mut [StreamMarks], seen: u64) -> u64 {
    let mut lasts = [[0; STREAMS]; SLOTS];
    let mut starts = None;
    loop {
        let first = if starts.is_some() { 0 } else { steps.len() - GUESS_STEPS };
        for step in &mut steps[first..] {
            step.follow(simd, &mut lasts);
        }
        let better = starts_after(&lasts, seen);
        if starts == Some(better) {
            return (0..SLOTS).map(|slot| lasts[slot][STREAMS - 1] << slot).sum();
        }
        starts = Some(better);
        lasts = better;
    }
}

#[inline(always)]
fn report(stretch: &[u8], steps: &[StreamMarks], counts: &mut ScanCounts<'_>) {
    let mut sums = [0; 3];
    for step in steps {
        for (sum, row) in sums.iter_mut().zip([&step.ends, &step.ignored, &step.skipped]) {
            for marks in row {
                *sum += u64::from(marks.count_ones());
            }
        }
    }
    let [arches, ignored, skipped] = sums;
    if !counts.needs_ends(arches) {
        return counts.add(arches, stretch.len() as u64 - ignored, skipped);
    }
    for (stream, bytes) in (0..STREAMS).zip(stretch.chunks_exact(steps.len() * SPAN)) {
        for (step, span) in steps.iter().zip(bytes.chunks_exact(SPAN)) {
            let StreamMarks { ends, skipped, ignored, .. } = step;
            counts.add_span(span, SpanEnds { ends: ends[stream], skipped: skipped[stream], ignored: ignored[stream] });
        }
    }
}

/// Scans the stretches that nothing stops, and returns their bytes.
pub(super) fn scan(level: Level, probes: Probes, bytes: &[u8], counts: &mut ScanCounts<'_>) -> usize {
    let step_count = |left: usize| (left / (STREAMS * SPAN)).min(MAX_STEPS);
    let mut steps = vec![StreamMarks::default(); step_count(bytes.len())];
    let mut read = 0;
    while bytes.len() - read >= MIN_BYTES {
        steps.truncate(step_count(bytes.len() - read));
        let stretch = &bytes[read..][..steps.len() * STREAMS * SPAN];
        if !dispatch!(level, simd => mark(simd, probes, stretch, &mut steps, counts)) {
            break;
        }
        counts.seen = probes.letters(dispatch!(level, simd => follow(simd, &mut steps, probes.slots(counts.seen))));
        dispatch!(level, _ => report(stretch, &steps, counts));
        read += stretch.len();
    }
    read
}
