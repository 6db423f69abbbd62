//! Which cells a row has, and which of them are words that may end.

use crate::automata::Lump;
use crate::family::Span;
use crate::regular::graph::{Edge, Lumps};
use crate::rules::{Counter, Outcomes};

/// The cells of a row: a range of lumps, each with a range of tallies. All others count as 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Band {
    pub first_lump: u32,
    pub lumps: u32,
    pub first_tally: u32,
    pub tallies: u32,
}

/// Neighbouring cells of one lump, and those that an edge takes them to in the row below.
pub(super) struct Stretch {
    /// Counted from the lump's first cell.
    pub to: usize,
    /// Counted from the first cell of the row below.
    pub from: usize,
    pub cells: usize,
}

impl Band {
    /// Every lump, without a tally.
    pub fn whole(lumps: &Lumps) -> Self {
        Self { first_lump: 0, lumps: lumps.count() as u32, first_tally: 0, tallies: 1 }
    }

    /// Its lumps, without the first `skipped`.
    #[inline]
    pub fn lumps_from(&self, skipped: usize) -> impl Iterator<Item = Lump> + use<> {
        (self.first_lump + skipped as u32..self.first_lump + self.lumps).map(Lump)
    }

    /// For a row that fits in memory.
    pub fn cells(&self) -> usize {
        self.lumps as usize * self.tallies as usize
    }

    /// The cells, for an estimate. In 32 bits they may be more than a size can hold.
    pub fn cells_in_64_bits(&self) -> u64 {
        u64::from(self.lumps) * u64::from(self.tallies)
    }

    /// The number of a cell, counted from 1; 0 outside the band.
    #[inline(always)]
    pub fn cell_from_one(&self, lump: Lump, tally: u32) -> usize {
        let lump = lump.0.wrapping_sub(self.first_lump);
        let tally = tally.wrapping_sub(self.first_tally);
        let number = (lump as usize).wrapping_mul(self.tallies as usize).wrapping_add(tally.wrapping_add(1) as usize);
        std::hint::select_unpredictable((lump < self.lumps) & (tally < self.tallies), number, 0)
    }

    #[inline]
    pub fn cell(&self, lump: Lump, tally: u32) -> Option<usize> {
        self.cell_from_one(lump, tally).checked_sub(1)
    }

    /// The cells of a lump that an edge takes into the band `below`.
    #[inline]
    pub(super) fn stretch(&self, step: &Edge, below: &Self) -> Option<Stretch> {
        let first = self.first_tally + u32::from(step.counted);
        let start = first.max(below.first_tally);
        let end = (first + self.tallies).min(below.first_tally + below.tallies);
        if start >= end {
            return None;
        }
        let from = below.cell(step.to, start)?;
        Some(Stretch { to: (start - first) as usize, from, cells: (end - start) as usize })
    }
}

/// The words of a span that one sequence of rows serves. A row is named by the letters that are left.
///
/// In dictionary order, and for one length, that is the letters left of the longest words. In
/// shortlex order all lengths share the rows, and each starts at its own; no bound may be a share then.
#[derive(Clone, Copy)]
pub(crate) struct Layer<'a> {
    pub span: Span,
    pub lumps: &'a Lumps,
    pub counter: &'a Counter,
}

impl Layer<'_> {
    /// The fewest letters that complete a word from a row.
    #[inline]
    fn shortest_completion(&self, left: usize) -> usize {
        if self.span.lex { left.saturating_sub(self.span.max - self.span.min) } else { left }
    }

    /// The row that a word of length `len` starts at.
    #[inline]
    pub fn first_row(&self, len: usize) -> usize {
        if self.span.lex { self.span.max } else { len }
    }

    /// The cells that a prefix may reach at a row, and that may have completions.
    pub fn band(&self, left: usize) -> Band {
        let longest_prefix = self.span.max - left;
        let shortest_prefix = self.first_row(self.span.min).saturating_sub(left);
        let lumps = self.lumps.live((shortest_prefix, longest_prefix), (self.shortest_completion(left), left));

        let (least, greatest) = self.counter.final_tallies(self.span.min, self.span.max);
        let tallies = least.saturating_sub(left)..greatest.min(longest_prefix) + 1;
        if lumps.is_empty() || tallies.is_empty() {
            return Band::default();
        }
        Band {
            first_lump: lumps.start as u32,
            lumps: lumps.len() as u32,
            first_tally: tallies.start as u32,
            tallies: tallies.len() as u32,
        }
    }

    /// If a word may end at a row, what tells whether it is accepted.
    #[inline]
    pub fn ending(&self, left: usize) -> Option<Outcomes> {
        (self.shortest_completion(left) == 0).then(|| self.counter.outcomes(self.span.max - left))
    }
}
