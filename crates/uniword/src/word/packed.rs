//! The arch scan for up to four letters, four bytes a step.
//!
//! A first pass turns bytes into small codes with comparisons alone, which the compiler makes into
//! vector instructions. Four codes then index a table whose entry holds, four bits each, the next
//! set of seen letters for every present one. So a step waits only for a shift and a mask.

use super::byte_class::ByteClass;
use crate::Letter;
use crate::letters::ArchState;

/// A set of seen letters must fit four bits.
const MAX_SIGMA: usize = 4;

/// Bytes that are coded together. One byte that has no code sends them all to the plain scan.
pub(super) const BLOCK: usize = 4096;

/// Codes: 0 for none, 1 to 4 for the letters, and this for a byte that leaves the arch as it is.
const IDLE: u8 = 5;
const BASE: u32 = 6;

/// Four codes stay below this power of two.
const ENTRIES: usize = 2048;

/// The most common skipped byte, and the most common ignored one.
const GAP: u8 = b'N';
const BREAK: u8 = b'\n';

/// The bit in which the cases of an ASCII letter differ.
const CASE: u8 = 0x20;

/// The steps from which the state in the middle of a block is guessed.
const GUESS_STEPS: usize = 24;

/// Counts of bytes are kept in this many lanes of 8 bits.
const LANES: usize = 32;

#[derive(Debug)]
pub(super) struct Packed {
    coder: Coder,
    /// For four codes: the next sets, shifted left by 2, and the arches closed.
    next: Box<[u64; ENTRIES]>,
    closed: Box<[u64; ENTRIES]>,
}

#[derive(Clone, Copy, Debug)]
struct Coder {
    /// Set in every byte before it is compared with a letter or the gap.
    fold: u8,
    /// Each byte that is looked for, and its code: the letters, the gap and the line break.
    probes: [(u8, u8); MAX_SIGMA + 2],
}

/// Room for one block, which a series of blocks shares.
pub(super) struct Scratch {
    codes: [u8; BLOCK],
    indices: [u32; BLOCK / 4],
}

impl Scratch {
    pub fn new() -> Self {
        Self { codes: [0; BLOCK], indices: [0; BLOCK / 4] }
    }
}

/// What the coding pass collects, lane by lane.
struct Tally {
    lowest: [u8; LANES],
    gaps: [u8; LANES],
    breaks: [u8; LANES],
}

impl Tally {
    /// Codes at most [`LANES`] bytes.
    #[inline(always)]
    fn code(&mut self, coder: &Coder, bytes: &[u8], codes: &mut [u8]) {
        for lane in 0..bytes.len().min(LANES) {
            let (code, gap, line) = coder.code(bytes[lane]);
            codes[lane] = code;
            self.lowest[lane] = self.lowest[lane].min(code);
            self.gaps[lane] = self.gaps[lane].wrapping_add(gap);
            self.breaks[lane] = self.breaks[lane].wrapping_add(line);
        }
    }
}

/// What a run of bytes did.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Run {
    pub mask: u64,
    pub arches: usize,
    pub skipped: usize,
    pub ignored: usize,
}

impl Coder {
    fn new(classes: &[ByteClass; 256], fold: u8) -> Self {
        let probe = |byte: u8, class: ByteClass, code: u8| {
            (
                byte | fold,
                if classes[usize::from(byte | fold)] == class && classes[usize::from(byte & !fold)] == class {
                    code
                } else {
                    0
                },
            )
        };
        let mut probes = [(0, 0); MAX_SIGMA + 2];
        for (letter, slot) in probes[..MAX_SIGMA].iter_mut().enumerate() {
            let mut tries =
                (0..=u8::MAX).map(|byte| probe(byte, ByteClass::Letter(letter as Letter), letter as u8 + 1));
            *slot = tries.find(|&(_, code)| code != 0).unwrap_or((0, 0));
        }
        probes[MAX_SIGMA] = probe(GAP, ByteClass::Skipped, IDLE);
        probes[MAX_SIGMA + 1] = (BREAK, if classes[usize::from(BREAK)] == ByteClass::Ignored { IDLE } else { 0 });
        Self { fold, probes }
    }

    /// The code of a byte, and whether it is the gap or the line break, as 0 or 1.
    #[inline(always)]
    fn code(&self, byte: u8) -> (u8, u8, u8) {
        let hit = |byte: u8, (probe, code): (u8, u8)| if byte == probe { code } else { 0 };
        let [a, b, c, d, gap, line] = self.probes;
        let folded = byte | self.fold;
        let line = hit(byte, line);
        let gap = hit(folded, gap);
        (hit(folded, a) | hit(folded, b) | hit(folded, c) | hit(folded, d) | gap | line, gap & 1, line & 1)
    }
}

impl Packed {
    /// `None` if the alphabet is too large.
    pub fn new(classes: &[ByteClass; 256], sigma: usize) -> Option<Self> {
        if !(1..=MAX_SIGMA).contains(&sigma) {
            return None;
        }
        let coded = |coder: &Coder| (0..=u8::MAX).filter(|&byte| coder.code(byte).0 != 0).count();
        let coder = [Coder::new(classes, 0), Coder::new(classes, CASE)].into_iter().max_by_key(coded)?;
        let mut next = Box::new([0; ENTRIES]);
        let mut closed = Box::new([0; ENTRIES]);
        let mut arch = ArchState::new(sigma);
        for (index, (next, closed)) in (0..BASE.pow(4)).zip(next.iter_mut().zip(closed.iter_mut())) {
            let codes = [0, 1, 2, 3].map(|place| (index / BASE.pow(place) % BASE) as Letter);
            for mask in 0..(1 << sigma) - 1 {
                arch.reset();
                arch.resume(0, mask);
                codes
                    .iter()
                    .filter(|&&code| (1..=sigma).contains(&usize::from(code)))
                    .for_each(|code| _ = arch.push(code - 1));
                *next |= arch.mask() << (4 * mask + 2);
                *closed |= (arch.arches() as u64) << (4 * mask);
            }
        }
        Some(Self { coder, next, closed })
    }

    /// The seen letters after the steps at `indices`, and the arches closed.
    ///
    /// Each step waits for the one before, so both halves run side by side. The second starts from
    /// a guess, since scans of real text forget their start, and runs again if that was wrong.
    #[inline(always)]
    fn follow(&self, indices: &[u32], mask: u64) -> (u64, usize) {
        let step = |(shift, arches): (u64, u64), index: &u32| {
            let next = self.next[*index as usize % ENTRIES];
            let closed = self.closed[*index as usize % ENTRIES];
            (next >> shift & 60, arches + (closed >> shift & 15))
        };
        let (first, second) = indices.split_at(indices.len() / 2);
        let (guess, _) = first[first.len().saturating_sub(GUESS_STEPS)..].iter().fold((0, 0), step);
        let (mut early, mut late) = ((4 * mask, 0), (guess, 0));
        for (a, b) in first.iter().zip(second) {
            (early, late) = (step(early, a), step(late, b));
        }
        let (state, rest) = if early.0 == guess { (late, &second[first.len()..]) } else { ((early.0, 0), second) };
        let (shift, arches) = rest.iter().fold(state, step);
        (shift / 4, (early.1 + arches) as usize)
    }

    /// Scans at most [`BLOCK`] bytes from the seen letters `mask`. `None` if one has no code.
    pub fn scan(&self, quads: &[[u8; 4]], mask: u64, scratch: &mut Scratch) -> Option<Run> {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi2") {
            // SAFETY: `scan_wide` is safe code that only asks for the two features just detected.
            #[allow(unsafe_code, reason = "the benchmark `scanning` misses its target without these instructions")]
            return unsafe { self.scan_wide(quads, mask, scratch) };
        }
        self.scan_portably(quads, mask, scratch)
    }

    /// The same code, compiled with 32-byte vectors and one-step shifts.
    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2,bmi2")]
    fn scan_wide(&self, quads: &[[u8; 4]], mask: u64, scratch: &mut Scratch) -> Option<Run> {
        self.scan_portably(quads, mask, scratch)
    }

    #[inline(always)]
    fn scan_portably(&self, quads: &[[u8; 4]], mask: u64, scratch: &mut Scratch) -> Option<Run> {
        let coder = self.coder;
        let bytes = quads.as_flattened();
        let Scratch { codes, indices } = scratch;
        let mut tally = Tally { lowest: [IDLE; LANES], gaps: [0; LANES], breaks: [0; LANES] };
        let (whole, rest) = bytes.as_chunks::<LANES>();
        for (bytes, codes) in whole.iter().zip(codes.as_chunks_mut::<LANES>().0) {
            tally.code(&coder, bytes, codes);
        }
        tally.code(&coder, rest, &mut codes[whole.len() * LANES..]);
        let Tally { lowest, gaps, breaks } = tally;
        if lowest.into_iter().fold(IDLE, u8::min) == 0 {
            return None;
        }
        for (index, &quad) in indices.iter_mut().zip(&codes.as_chunks::<4>().0[..quads.len()]) {
            let quad = u32::from_le_bytes(quad);
            let pairs = (quad & 0x00ff_00ff) + BASE * (quad >> 8 & 0x00ff_00ff);
            *index = (pairs & 0xffff) + BASE * BASE * (pairs >> 16);
        }
        let (mask, arches) = self.follow(&indices[..quads.len()], mask);
        let sum = |lanes: [u8; LANES]| lanes.iter().map(|&count| usize::from(count)).sum();
        Some(Run { mask, arches, skipped: sum(gaps), ignored: sum(breaks) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_portable_build_agrees_with_the_one_for_this_processor() {
        let classes =
            std::array::from_fn(|byte| match b"ACGT".iter().position(|&letter| usize::from(letter) == byte) {
                Some(letter) => ByteClass::Letter(letter as Letter),
                None => {
                    if byte == usize::from(GAP) {
                        ByteClass::Skipped
                    } else {
                        ByteClass::Ignored
                    }
                }
            });
        let packed = Packed::new(&classes, 4).unwrap();
        let text: Vec<u8> = (0..BLOCK).map(|i| b"ACGTN\nTGCAA"[i * i * i % 1009 % 11]).collect();
        for length in 0..=BLOCK / 4 {
            let quads = &text.as_chunks().0[..length];
            let mask = length as u64 % 15;
            assert_eq!(
                packed.scan(quads, mask, &mut Scratch::new()).unwrap(),
                packed.scan_portably(quads, mask, &mut Scratch::new()).unwrap()
            );
        }
    }
}
