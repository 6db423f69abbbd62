//! The open arch, up to the paper's symmetry: how many letters of each minterm it has seen.

use crate::automata::Minterms;

/// Where the number for one minterm is kept.
#[derive(Clone, Copy)]
struct BitField {
    word: usize,
    shift: u32,
    /// The letters in the minterm.
    size: u32,
}

/// Packs those numbers into part of a state's key.
pub(crate) struct SeenCounts(Vec<BitField>);

fn bits(size: u32) -> u32 {
    size.ilog2() + 1
}

impl SeenCounts {
    pub fn new(minterms: &Minterms) -> Self {
        let mut fields = Vec::new();
        let mut free = BitField { word: 0, shift: 0, size: 0 };
        for size in (0..minterms.count()).map(|minterm| minterms.letters(minterm).len() as u32) {
            if free.shift + bits(size) > u32::BITS {
                free = BitField { word: free.word + 1, shift: 0, size };
            }
            fields.push(BitField { size, ..free });
            free.shift += bits(size);
        }
        Self(fields)
    }

    /// The length of the packed numbers. An empty arch has all of them 0.
    pub fn words(&self) -> usize {
        self.0.last().map_or(0, |field| field.word + 1)
    }

    /// How many letters of a minterm are repeats, and how many are new.
    #[inline]
    pub fn split(&self, packed: &[u32], minterm: usize) -> (u32, u32) {
        let field = self.0[minterm];
        let seen = packed[field.word] >> field.shift & ((1 << bits(field.size)) - 1);
        (seen, field.size - seen)
    }

    /// The letters that the arch lacks.
    pub fn lacking(&self, packed: &[u32]) -> usize {
        (0..self.0.len()).map(|minterm| self.split(packed, minterm).1 as usize).sum()
    }

    /// Notes a new letter of a minterm.
    #[inline]
    pub fn add(&self, packed: &mut [u32], minterm: usize) {
        packed[self.0[minterm].word] += 1 << self.0[minterm].shift;
    }
}
