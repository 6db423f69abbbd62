//! Upper bounds U(l, s) on the weight of all completions of the state s by l letters, and the letters drawn from them.
//!
//! U(0, s) is 1 where a word may end, and otherwise 0. U(l, s) is at least the sum, over the choices of s, of their *parts*:
//! the weight of the choice times U(l − 1, s′). A choice is taken with the chance part/U(l, s), and with what is left the
//! try fails. These chances multiply to weight(word)/U(n, start), however loose the bounds are.
//!
//! Usually some row is soon at most c times an earlier one, and hardly less. It is then taken to be just that, and the rows
//! between them repeat for ever. Where none is, only every √n-th row is kept, and each try makes the others again,
//! for the states that it can reach before the next kept row.

use std::ops::Range;

use super::choices::Choices;
use super::row_run::{RowRun, poll};
use super::weighted::{PART_NS, Weighted};
use crate::automata::State;
use crate::error::Result;
use crate::family::DrawerPace;
use crate::family::TimeBudget;
use crate::job::{Meter, Options};
use crate::numbers::chance::{Dice, Float};
use crate::sizes::Letter;

/// Rows are not made if that takes more parts than this.
pub(super) const MAX_PARTS: usize = 1 << 31;

/// The number of cells that can be skipped in the time of one part.
const SKIPS_PER_PART: u64 = 4;

/// What starting a row takes, and what a part takes that also gets its border.
const ROW_NS: u64 = 50;
pub(super) const BORDER_NS: u64 = 10;

enum Store {
    Whole(RowRun),
    Checkpoints {
        spacing: usize,
        cells: Vec<Float>,
        /// U(l, start) for every l.
        starts: Vec<Float>,
    },
}

pub(super) struct UpperRows {
    /// Of each choice, rounded up.
    weights: Vec<Float>,
    store: Store,
    /// The parts that went into making these.
    pub parts: usize,
}

/// The memory of `rows` rows with their borders. A list that grows has up to as much room again.
fn row_bytes(choices: &Choices, rows: usize) -> f64 {
    rows as f64 * (2 * choices.states() * size_of::<Float>() + choices.all.len() * size_of::<u32>()) as f64
}

impl UpperRows {
    /// The rows for words of up to `longest` letters. `None` if they would take too long, or the `budget` runs out.
    pub fn new(
        weighted: &Weighted<'_>,
        longest: usize,
        budget: &mut TimeBudget,
        options: &Options,
        meter: Meter<'_>,
    ) -> Result<Option<Self>> {
        let parts = weighted.choices.all.len();
        let weights = weighted.weights();
        if let Some(run) = Self::whole(weighted, &weights, longest, budget, options, meter)? {
            return Ok(Some(Self { weights, parts: parts * run.rows, store: Store::Whole(run) }));
        }
        if budget.has_run_out() {
            return Ok(None);
        }
        // A state's cell is of use only in the rows that leave enough letters before it and after it.
        let useful_rows = |(before, after): (u32, u32)| after as usize..(longest + 1).saturating_sub(before as usize);
        let useful: Vec<_> = weighted.choices.distances().into_iter().map(useful_rows).collect();
        let useful_parts = useful.iter().map(|rows| rows.len() as u64).sum::<u64>() * weighted.choices.width as u64;
        let work = useful_parts + (useful.len() as u64 * longest as u64) / SKIPS_PER_PART;
        if work > MAX_PARTS as u64 || !budget.spend(PART_NS * work + ROW_NS * longest as u64)? {
            return Ok(None);
        }

        let spacing = longest.isqrt();
        let start_bytes = longest as f64 * size_of::<Float>() as f64;
        options.afford("a quick sample", row_bytes(weighted.choices, 2 * spacing + 3) + start_bytes)?;
        let (mut cells, mut starts) = (Vec::new(), Vec::with_capacity(longest + 1));
        let mut row = weighted.first_row();
        for left in 0..=longest {
            poll(meter, left, parts)?;
            if left.is_multiple_of(spacing) {
                cells.extend_from_slice(&row);
            }
            starts.push(row[weighted.choices.start as usize]);
            let cell = |(state, rows): (usize, &Range<usize>)| {
                if rows.contains(&(left + 1)) { weighted.cell(&weights, state, &row) } else { Float::ZERO }
            };
            row = useful.iter().enumerate().map(cell).collect();
        }
        Ok(Some(Self { weights, parts: work as usize, store: Store::Checkpoints { spacing, cells, starts } }))
    }

    /// All rows, or those until they repeat. `None` if that is too many.
    fn whole(
        weighted: &Weighted<'_>,
        weights: &[Float],
        longest: usize,
        budget: &mut TimeBudget,
        options: &Options,
        meter: Meter<'_>,
    ) -> Result<Option<RowRun>> {
        let grain = weighted.grain;
        let mut run = RowRun::starting_with(&weighted.first_row());
        let mut anchor = 0;
        for left in 1..=longest {
            let row_ns = ROW_NS + PART_NS * weights.len() as u64;
            if left > grain.kept_rows.min(grain.kept_parts / weights.len()) || !budget.spend(row_ns)? {
                return Ok(None);
            }
            if left.is_power_of_two() {
                options.afford_so_far("a quick sample", row_bytes(weighted.choices, longest.min(2 * left) + 1))?;
            }
            poll(meter, left, weights.len())?;

            let row = weighted.next_row(weights, run.row(left - 1));
            let period = left - anchor;
            if run.closes_cycle(&row, anchor, grain.loss * period as f64 / longest as f64) {
                break;
            }
            run.push(&row);
            // As in Brent's search for a cycle, the row that is compared with moves on ever more seldom.
            if period > anchor / 4 {
                anchor = left;
            }
        }
        Ok(Some(run))
    }

    /// Readies the rows for [`draw`](Self::draw).
    pub fn finish(&mut self, weighted: &Weighted<'_>, meter: Meter<'_>) -> Result<()> {
        match &mut self.store {
            Store::Whole(run) => run.find_borders(weighted, &self.weights, meter),
            Store::Checkpoints { .. } => Ok(()),
        }
    }

    /// The rows, unless each try makes them again.
    pub fn whole_run(&self) -> Option<&RowRun> {
        if let Store::Whole(run) = &self.store { Some(run) } else { None }
    }

    /// The time of a try on these rows, letter by letter.
    pub fn pace(&self, choices: &Choices) -> DrawerPace {
        let Store::Checkpoints { spacing, .. } = self.store else { return DrawerPace::USUAL };
        let remade_parts = choices.around(choices.start, spacing).0.all.len() as u64;
        let letter_ns = ROW_NS + (PART_NS + BORDER_NS) * remade_parts;
        DrawerPace { throw_ns: letter_ns, letter_ns }
    }

    /// U(`length`, start) as a cell, and a growth with its power.
    pub fn start(&self, start: State, length: usize) -> (Float, (Float, u64)) {
        match &self.store {
            Store::Checkpoints { starts, .. } => (starts[length], (Float::ONE, 0)),
            Store::Whole(run) => {
                let (row, power) = run.locate(length);
                (run.row(row)[start as usize], (run.factor(run.rows - 1), power))
            }
        }
    }

    /// Fills `labels` with those of a word, unless the try fails. The start has a positive bound for that length.
    pub fn draw(
        &self,
        weighted: &Weighted<'_>,
        labels: &mut [Letter],
        dice: &mut impl Dice,
        meter: Meter<'_>,
    ) -> Result<bool> {
        let mut state = weighted.choices.start;
        let (spacing, cells) = match &self.store {
            Store::Whole(run) => return Ok(run.draw(weighted, state, labels, dice, meter)?.is_some()),
            Store::Checkpoints { spacing, cells, .. } => (*spacing, cells),
        };
        // Rows count letters from the end of the word, and so do these parts.
        let share = spacing as f64 / labels.len() as f64;
        for (part, checkpoint) in labels.rchunks_mut(spacing).zip(cells.chunks(weighted.choices.states())).rev() {
            // Each cell that this part can read depends only on states within its reach, so it is as in the whole row.
            let (near, states) = weighted.choices.around(state, part.len());
            let weighted = &Weighted { choices: &near, ..*weighted };
            let weights = weighted.weights();
            let first_row: Vec<Float> = states.iter().map(|&state| checkpoint[state as usize]).collect();
            let mut run = RowRun::starting_with(&first_row);
            for below in 0..part.len() {
                run.push(&weighted.next_row(&weights, run.row(below)));
            }
            run.find_borders(weighted, &weights, meter)?;
            let Some(next) = run.draw(weighted, near.start, part, dice, meter.without_progress())? else {
                return Ok(false);
            };
            state = states[next as usize];
            meter.add(share)?;
        }
        Ok(true)
    }
}
