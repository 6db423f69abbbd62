//! Rows of bounds that follow one another, and the loop that draws a letter from each.

use super::choices::{Choice, NARROW};
use super::weighted::Weighted;
use crate::automata::State;
use crate::error::Result;
use crate::family::REPORT_LETTERS;
use crate::job::Meter;
use crate::numbers::chance::{Dice, Exact, Float};
use crate::sizes::Letter;

/// The last row of a run is `growth` times its row `anchor`, and holds the same cells.
#[derive(Clone, Copy)]
pub(super) struct Cycle {
    pub anchor: usize,
    pub growth: Float,
}

/// The growth is made larger by one part in 2 to this power, which leaves room for the rounding of a leap.
const ROOM_BITS: i64 = 36;

/// Rows that follow one another.
pub(super) struct RowRun {
    cells: Vec<Float>,
    pub rows: usize,
    pub cycle: Option<Cycle>,
    /// For each row, state and choice: the sum of the shares up to it.
    borders: Vec<u32>,
}

/// A c for which `row` is at most c times `earlier`, unless some cell falls short of that by more than the share `slack`.
fn growth(row: &[Float], earlier: &[Float], slack: f64) -> Option<Float> {
    let widest = Float::ONE.plus(Float::new((slack * (1u64 << 60) as f64) as u128, -60));
    let mut range: Option<(Float, Float)> = None;
    for (&cell, &earlier) in row.iter().zip(earlier) {
        if cell.is_zero() != earlier.is_zero() {
            return None;
        }
        if cell.is_zero() {
            continue;
        }
        let ratio = cell.over(earlier);
        let (least, most) = range.map_or((ratio, ratio), |(least, most)| (least.min(ratio), most.max(ratio)));
        range = Some((least, most));
        if most > least.times(widest) {
            return None;
        }
    }
    let most = range.map_or(Float::ONE, |(_, most)| most);
    Some(most.times(Float::ONE.plus(Float::new(1, -ROOM_BITS))))
}

impl RowRun {
    pub fn starting_with(row: &[Float]) -> Self {
        Self { cells: row.to_vec(), rows: 1, cycle: None, borders: Vec::new() }
    }

    pub fn row(&self, index: usize) -> &[Float] {
        let states = self.cells.len() / self.rows;
        &self.cells[index * states..][..states]
    }

    pub fn push(&mut self, row: &[Float]) {
        self.cells.extend_from_slice(row);
        self.rows += 1;
    }

    /// Ends the run with `row`, if that is at most a multiple of the row `anchor`, and short of it by at most the share `slack`.
    pub fn closes_cycle(&mut self, row: &[Float], anchor: usize, slack: f64) -> bool {
        let Some(growth) = growth(row, self.row(anchor), slack) else { return false };
        self.cells.extend_from_within(anchor * row.len()..(anchor + 1) * row.len());
        self.rows += 1;
        self.cycle = Some(Cycle { anchor, growth });
        true
    }

    /// The row that stands for `left` letters, and how often the growth is to be applied to its cells.
    pub fn locate(&self, left: usize) -> (usize, u64) {
        match self.cycle {
            Some(Cycle { anchor, .. }) if left > anchor => {
                let period = self.rows - 1 - anchor;
                (anchor + 1 + (left - anchor - 1) % period, ((left - anchor) / period) as u64)
            }
            _ => (left, 0),
        }
    }

    /// What the cells of a row are multiplied by, beside those of the row before it.
    pub fn factor(&self, row: usize) -> Float {
        match self.cycle {
            Some(cycle) if row == self.rows - 1 => cycle.growth,
            _ => Float::ONE,
        }
    }

    pub fn find_borders(&mut self, weighted: &Weighted<'_>, weights: &[Float], meter: Meter<'_>) -> Result<()> {
        let mut borders = vec![0; weights.len()];
        borders.reserve_exact((self.rows - 1) * weights.len());
        for row in 1..self.rows {
            poll(meter, row, weights.len())?;
            for (state, cell) in self.row(row).iter().enumerate() {
                let total = cell.times(self.factor(row));
                let mut border = 0;
                for part in weighted.parts(weights, state, self.row(row - 1)) {
                    border += weighted.grain.shares.share(part, total) as u32;
                    borders.push(border);
                }
            }
        }
        self.borders = borders;
        Ok(())
    }

    /// The choice for a random number past all borders, from the exact parts.
    #[cold]
    fn settle(&self, weighted: &Weighted<'_>, row: usize, state: usize, dice: &mut impl Dice) -> Option<usize> {
        let Weighted { choices, grain, .. } = *weighted;
        let first = state * choices.width;
        let borders = &self.borders[row * choices.all.len() + first..][..choices.width];
        let option = |(slot, &border): (usize, &u32)| -> (u64, Exact) {
            let below = self.row(row - 1)[choices.all[first + slot].to as usize];
            let share = border - borders[..slot].last().unwrap_or(&0);
            (share.into(), weighted.exact_part(first + slot, below))
        };
        let options: Vec<_> = borders.iter().enumerate().map(option).collect();
        let total = self.row(row)[state].exact().times(&self.factor(row).exact());
        grain.shares.settle(dice, (1 << grain.shares.bits) - u64::from(borders[choices.width - 1]), &options, &total)
    }

    /// The choice that a state takes in a row, unless the try fails. `WIDTH` is the automaton's, or 0 for any.
    #[inline(always)]
    pub fn choose<const WIDTH: usize>(
        &self,
        weighted: &Weighted<'_>,
        row: usize,
        state: State,
        dice: &mut impl Dice,
    ) -> Option<Choice> {
        let choices = &weighted.choices.all[..];
        let width = if WIDTH == 0 { weighted.choices.width } else { WIDTH };
        let first = state as usize * width;
        let borders = &self.borders[row * choices.len() + first..][..width];
        let random = dice.bits(weighted.grain.shares.bits);
        let mut slot = match WIDTH {
            0 => borders.partition_point(|&border| border <= random),
            _ => borders.iter().filter(|&&border| border <= random).count(),
        };
        if slot == width {
            slot = self.settle(weighted, row, state as usize, dice)?;
        }
        Some(choices[first + slot])
    }

    /// The row that follows `row` once a letter is drawn, which leaves `left` letters.
    #[inline(always)]
    pub fn row_after(&self, row: usize, left: usize) -> usize {
        let anchor = self.cycle.map_or(usize::MAX, |cycle| cycle.anchor);
        if row - 1 == anchor && left > anchor { self.rows - 1 } else { row - 1 }
    }

    /// Draws `labels`, from a state with `left` letters to go, and returns the state after them.
    fn descend<const WIDTH: usize>(
        &self,
        weighted: &Weighted<'_>,
        left: usize,
        mut state: State,
        labels: &mut [Letter],
        dice: &mut impl Dice,
    ) -> Option<State> {
        let mut row = self.locate(left).0;
        for (done, label) in labels.iter_mut().enumerate() {
            let choice = self.choose::<WIDTH>(weighted, row, state, dice)?;
            *label = choice.label;
            state = choice.to;
            row = self.row_after(row, left - done - 1);
        }
        Some(state)
    }

    /// The same for any number of labels.
    pub fn draw(
        &self,
        weighted: &Weighted<'_>,
        mut state: State,
        labels: &mut [Letter],
        dice: &mut impl Dice,
        meter: Meter<'_>,
    ) -> Result<Option<State>> {
        let (length, mut left) = (labels.len(), labels.len());
        let descend = if weighted.choices.width == NARROW { Self::descend::<NARROW> } else { Self::descend::<0> };
        for part in labels.chunks_mut(REPORT_LETTERS) {
            let Some(next) = descend(self, weighted, left, state, part, dice) else { return Ok(None) };
            state = next;
            left -= part.len();
            if length > REPORT_LETTERS {
                meter.add(part.len() as f64 / length as f64)?;
            }
        }
        Ok(Some(state))
    }
}

/// Lets the job be cancelled now and then, while rows of `parts` parts each are made.
pub(super) fn poll(meter: Meter<'_>, row: usize, parts: usize) -> Result<()> {
    if row.is_multiple_of(REPORT_LETTERS.div_ceil(parts)) { meter.check_cancelled() } else { Ok(()) }
}
