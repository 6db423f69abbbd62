//! The scan for up to 63 letters, whose arches are long: eight bytes a step, unless one of them ends an arch.

use std::hint::select_unpredictable;

use super::byte_class::ByteClass;
use super::counts::ScanCounts;

pub(super) const MAX_SIGMA: usize = 63;

const STEP: usize = 8;

/// The bits of a byte that needs a closer look. They seem to end any arch.
const ODD: u64 = u64::MAX;

/// For each byte, the bit of its letter. An ignored line break has none, and any other byte is odd.
#[derive(Debug)]
pub(super) struct Bits(Box<[u64; 256]>);

/// The letters that the open arch lacks, and the arches before it.
struct Arches {
    all: u64,
    lacking: u64,
    closed: u64,
}

impl Arches {
    #[inline(always)]
    fn push(&mut self, bit: u64) {
        let lacking = self.lacking & !bit;
        self.closed += u64::from(lacking == 0);
        self.lacking = select_unpredictable(lacking == 0, self.all, lacking);
    }
}

/// Counts in bytes, which makes for wide vectors.
fn line_breaks(bytes: &[u8]) -> u64 {
    let count = |part: &[u8]| part.iter().fold(0u8, |count, &byte| count.wrapping_add(u8::from(byte == b'\n')));
    bytes.chunks(224).map(|part| u64::from(count(part))).sum()
}

impl Bits {
    pub fn new(classes: &[ByteClass; 256]) -> Self {
        Self(Box::new(std::array::from_fn(|byte| match classes[byte] {
            ByteClass::Letter(letter) => 1 << letter,
            ByteClass::Ignored if byte == usize::from(b'\n') => 0,
            _ => ODD,
        })))
    }

    #[inline(always)]
    fn of(&self, byte: u8) -> u64 {
        self.0[usize::from(byte)]
    }

    /// Takes steps up to the first with an odd byte, and returns their bytes.
    #[inline(never)]
    fn take_steps(&self, bytes: &[u8], arches: &mut Arches) -> usize {
        let mut read = 0;
        while let Some(step) = bytes[read..].first_chunk::<STEP>() {
            let union = step.iter().fold(0, |union, &byte| union | self.of(byte));
            if arches.lacking & !union != 0 {
                arches.lacking &= !union;
            } else if union == ODD {
                break;
            } else {
                for &byte in step {
                    arches.push(self.of(byte));
                }
            }
            read += STEP;
        }
        read
    }

    /// Scans up to the first byte that stops it, and returns how many that is. It cannot tell where arches end.
    pub fn scan(&self, bytes: &[u8], sigma: usize, counts: &mut ScanCounts<'_>) -> usize {
        let all = (1 << sigma) - 1;
        let mut arches = Arches { all, lacking: all & !counts.seen, closed: 0 };
        let mut skipped = 0;
        let mut ignored = 0;
        let mut read = 0;
        'steps: while read < bytes.len() {
            read += self.take_steps(&bytes[read..], &mut arches);
            for &byte in bytes[read..].iter().take(STEP) {
                match (self.of(byte), counts.classes[usize::from(byte)]) {
                    (ODD, ByteClass::Skipped) => skipped += 1,
                    (ODD, ByteClass::Ignored) => ignored += 1,
                    (ODD, _) => break 'steps,
                    (bit, _) => arches.push(bit),
                }
                read += 1;
            }
        }
        if self.of(b'\n') == 0 {
            ignored += line_breaks(&bytes[..read]);
        }
        counts.add(arches.closed, read as u64 - ignored, skipped);
        counts.seen = all & !arches.lacking;
        read
    }
}
