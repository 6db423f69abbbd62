//! Rows of bits: whether a cell has any completion. That is all that listing needs.
//!
//! Without a tally each row follows from the last in the same way, so from some length on they repeat.

use hashbrown::HashMap;

use super::layer::{Band, Layer};
use super::size::Size;
use crate::automata::Lump;
use crate::error::Result;
use crate::family::Span;
use crate::job::{Meter, Options};
use crate::regular::graph::Lumps;
use crate::rules::Outcomes;

/// Following one move for 64 tallies.
const MOVE_NS: f64 = 6.0;

/// What a row takes besides its bits.
const ROW_BYTES: f64 = 72.0;

/// What finding the rows is called in a refusal.
const JOB: &str = "finding the prefixes that can be completed";

/// The search for a period may always take this many rows.
const PATIENCE: usize = 64;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct BitRow {
    band: Band,
    /// With one spare word, so that 64 bits can be read from any cell on.
    bits: Vec<u64>,
}

impl BitRow {
    #[inline]
    fn has(&self, lump: Lump, tally: u32) -> bool {
        self.band.cell(lump, tally).is_some_and(|cell| self.bits[cell / 64] >> (cell % 64) & 1 == 1)
    }

    /// The bits of 1 to 64 cells.
    #[inline]
    fn read(&self, first: usize, cells: usize) -> u64 {
        debug_assert!((1..=64).contains(&cells));
        let both = u128::from(self.bits[first / 64]) | u128::from(self.bits[first / 64 + 1]) << 64;
        (both >> (first % 64)) as u64 & u64::MAX >> (64 - cells)
    }

    #[inline]
    fn include(&mut self, first: usize, bits: u64) {
        let both = u128::from(bits) << (first % 64);
        self.bits[first / 64] |= both as u64;
        self.bits[first / 64 + 1] |= (both >> 64) as u64;
    }

    /// The next row.
    fn step(&self, lumps: &Lumps, band: Band, ending: Option<Outcomes>) -> Self {
        let mut above = Self { band, bits: vec![0; band.cells() / 64 + 2] };
        for (index, lump) in band.lumps_from(0).enumerate() {
            let first = index * band.tallies as usize;
            if let Some(outcomes) = &ending {
                for offset in 0..band.tallies as usize {
                    let accepts = outcomes.accept(lumps.verdict(lump), band.first_tally as usize + offset);
                    above.include(first + offset, accepts.into());
                }
            }
            for stretch in lumps.edges(lump).iter().filter_map(|step| band.stretch(step, &self.band)) {
                for done in (0..stretch.cells).step_by(64) {
                    let bits = self.read(stretch.from + done, 64.min(stretch.cells - done));
                    above.include(first + stretch.to + done, bits);
                }
            }
        }
        above
    }
}

#[derive(Debug)]
pub(crate) enum Viable {
    /// Row l is for exactly l letters. Those from `cycle_start` on repeat for ever.
    Periodic { rows: Vec<BitRow>, cycle_start: usize },
    /// The class takes every word of its graph.
    Everything,
    /// Every prefix of a word is a word, as with subsequences. So a lump has completions of each length up to its longest.
    Prefixes,
    /// The rows of one layer.
    Banded(Vec<BitRow>),
}

fn has_all_prefixes(layer: &Layer<'_>) -> bool {
    !layer.counter.is_used() && layer.lumps.depth() == 0
}

impl Viable {
    fn banded_ns(size: &Size) -> f64 {
        MOVE_NS * size.moves_per_lump * (size.lumps + size.cells / 64.0)
    }

    /// About what [`new`](Self::new) takes. Rows without a tally mostly repeat before there are as many of them as lumps.
    pub fn estimate_ns(layer: &Layer<'_>, size: &Size) -> f64 {
        if has_all_prefixes(layer) {
            return 0.0;
        }
        let periodic_ns = MOVE_NS * layer.lumps.edge_count() as f64 * (layer.lumps.count() + PATIENCE) as f64;
        if layer.counter.is_used() { Self::banded_ns(size) } else { periodic_ns.min(2.0 * Self::banded_ns(size)) }
    }

    pub fn new(layer: &Layer<'_>, size: &Size, options: &Options) -> Result<Self> {
        if has_all_prefixes(layer) {
            return Ok(Self::Prefixes);
        }
        // The search for a period may take as long as the other way would.
        let most_rows = (size.lumps / layer.lumps.count() as f64) as usize + PATIENCE;
        // Up to the depth, each row has a lump that no earlier row has. So none of those rows repeats.
        let may_repeat = !layer.counter.is_used() && layer.lumps.depth().min(layer.span.max) < most_rows;

        options.run_alone("compiling the rule", |meter| {
            if may_repeat && let Some(periodic) = Self::periodic(layer, most_rows, options, meter)? {
                return Ok(periodic);
            }
            options.afford(JOB, size.cells / 8.0 + ROW_BYTES * size.rows)?;
            options.announce(Self::banded_ns(size));
            Self::banded(layer, meter)
        })
    }

    /// `None` if the rows do not repeat among the first `most`.
    fn periodic(layer: &Layer<'_>, most: usize, options: &Options, meter: Meter<'_>) -> Result<Option<Self>> {
        // The search holds each row twice.
        let row_bytes = 2.0 * (layer.lumps.count() as f64 / 8.0 + ROW_BYTES);
        let band = Band::whole(layer.lumps);
        let mut rows = Vec::new();
        let mut numbers = HashMap::new();
        let mut row = BitRow::default().step(layer.lumps, band, Some(layer.counter.outcomes(0)));
        while rows.len() < most {
            meter.check_cancelled()?;
            if rows.len().is_power_of_two() {
                options.afford_so_far(JOB, 2.0 * rows.len() as f64 * row_bytes)?;
            }
            if let Some(cycle_start) = numbers.insert(row.clone(), rows.len()) {
                return Ok(Some(Self::Periodic { rows, cycle_start }));
            }
            if rows.len() > layer.span.max {
                // Past the longest word, any cycle will do.
                return Ok(Some(Self::Periodic { rows, cycle_start: 0 }));
            }
            let next = row.step(layer.lumps, band, None);
            rows.push(std::mem::replace(&mut row, next));
        }
        Ok(None)
    }

    pub fn banded(layer: &Layer<'_>, meter: Meter<'_>) -> Result<Self> {
        let mut rows: Vec<BitRow> = Vec::with_capacity(layer.span.max + 1);
        for left in 0..=layer.span.max {
            let row = rows.last().unwrap_or(&BitRow::default()).step(layer.lumps, layer.band(left), layer.ending(left));
            rows.push(row);
            meter.add(1.0 / (layer.span.max + 1) as f64)?;
        }
        Ok(Self::Banded(rows))
    }

    pub fn bytes(&self) -> f64 {
        let (Self::Periodic { rows, .. } | Self::Banded(rows)) = self else { return 0.0 };
        rows.iter().map(|row| size_of_val(&row.bits[..]) as f64 + ROW_BYTES).sum()
    }

    /// Whether the lump `start` has any word of the span that the rows were made for.
    pub fn has_words(&self, start: Lump, span: Span, lumps: &Lumps) -> bool {
        match self {
            Self::Banded(rows) if !span.lex => rows[span.min..].iter().any(|row| row.has(start, 0)),
            _ => self.has(start, 0, 0, span, lumps),
        }
    }

    /// Whether a prefix of `len` letters, in this lump and with this tally, starts a word of `layer`.
    #[inline]
    pub fn has(&self, lump: Lump, tally: u32, len: usize, layer: Span, lumps: &Lumps) -> bool {
        if lump == Lump::USELESS || len > layer.max {
            return false;
        }
        let left = layer.max - len;
        match self {
            Self::Everything => true,
            Self::Prefixes => layer.min.saturating_sub(len) <= lumps.longest(lump),
            Self::Banded(rows) => rows[left].has(lump, tally),
            Self::Periodic { rows, cycle_start } => {
                let period = rows.len() - cycle_start;
                let row = |letters: usize| {
                    rows.get(letters).unwrap_or_else(|| &rows[cycle_start + (letters - cycle_start) % period])
                };
                let fewest = layer.min.saturating_sub(len).max(lumps.shortest(lump));
                let most = left.min(fewest.max(*cycle_start) + period);
                (fewest..most + 1).any(|letters| row(letters).has(lump, 0))
            }
        }
    }
}
