//! Few walks in a protocol's graph that hold every missing order.
//!
//! Rows are first added greedily. Then the row that alone holds the fewest orders is dropped, and the others are repaired one
//! at a time: a row is taken out of the ledger, changed at random for a while, and put back. At last they are made shorter.

use super::ledger::Ledger;
use super::paths::Router;
use crate::error::Result;
use crate::job::{Allowance, Meter};
use crate::numbers::chance::Dice;
use crate::sizes::Letter;

/// The changes that a row gets for each of its letters, when it is new and when it is repaired.
const FIRST_CHANGES: usize = 100;
const LATER_CHANGES: usize = 20;

/// The most steps that those changes take together.
const VISIT_STEPS: u64 = 20_000_000;

/// A row stops growing after this many missing orders in a row that it has no room for.
const FAILED_MERGES: usize = 20;

/// Of the changes that lose one order, one in this many is kept; of those that lose two, one in its square; and so on.
const KEPT_LOSSES: u64 = 30;

/// Of the changes that only add letters, one in this many is kept.
const KEPT_GROWTH: usize = 10;

/// The steps of a change, besides those for each letter.
const CHANGE_STEPS: usize = 60;

#[derive(Clone, Copy, PartialEq)]
enum Aim {
    /// More orders, and never fewer.
    Climb,
    /// More orders, by way of fewer.
    Repair,
    /// Fewer letters, with the same orders.
    Shorten,
}

pub(super) struct RowSearch<'a> {
    pub k: usize,
    pub router: Router<'a>,
    pub ledger: Ledger,
    pub rows: Vec<Vec<Letter>>,
}

impl RowSearch<'_> {
    /// Changes a row that is not in the ledger.
    fn improve(&mut self, row: &mut Vec<Letter>, aim: Aim, steps: &mut Allowance<'_>) -> Result<()> {
        let changes_per_letter = if aim == Aim::Climb { FIRST_CHANGES } else { LATER_CHANGES };
        let changes = (row.len() + 1) * changes_per_letter;
        let last_step = steps.spent + VISIT_STEPS;
        let mut gain = self.ledger.gain(row, steps)?;
        let mut changed = Vec::new();
        for _ in 0..changes {
            if steps.spent > last_step || (gain == self.ledger.missing && aim != Aim::Shorten) {
                break;
            }
            changed.clone_from(row);
            self.router.change(&mut changed);
            steps.spend(CHANGE_STEPS + 2 * row.len())?;
            if changed == *row || !self.router.allows(&changed) {
                continue;
            }
            let new_gain = self.ledger.gain(&changed, steps)?;
            let is_kept = match gain.checked_sub(new_gain) {
                None => true,
                Some(0) => (row.len()..changed.len()).all(|_| self.router.below(KEPT_GROWTH) == 0),
                Some(loss) => aim == Aim::Repair && (0..loss).all(|_| self.router.dice.chance(1, KEPT_LOSSES)),
            };
            if is_kept {
                std::mem::swap(row, &mut changed);
                gain = new_gain;
            }
        }
        Ok(())
    }

    /// Puts missing orders into a row of the ledger, for as long as there is room for them.
    fn grow(&mut self, row: &mut Vec<Letter>, patience: usize, steps: &mut Allowance<'_>) -> Result<()> {
        let mut failures = 0;
        while self.ledger.missing > 0 && failures < patience {
            let order = self.ledger.some_missing(&mut self.router.dice, steps)?;
            let Some(longer) = self.router.merged(row, &order, steps)? else {
                failures += 1;
                continue;
            };
            self.ledger.count(&longer, 1, steps)?;
            self.ledger.count(row, -1, steps)?;
            *row = longer;
            failures = 0;
        }
        Ok(())
    }

    /// Puts these rows in the place of those in hand.
    pub fn replace(&mut self, rows: Vec<Vec<Letter>>, steps: &mut Allowance<'_>) -> Result<()> {
        for row in &self.rows {
            self.ledger.count(row, -1, steps)?;
        }
        self.rows = rows;
        for row in &self.rows {
            self.ledger.count(row, 1, steps)?;
        }
        Ok(())
    }

    /// Adds rows until no order is missing.
    pub fn fill(&mut self, meter: Meter<'_>) -> Result<()> {
        let steps = &mut Allowance::unlimited(meter);
        let at_first = self.ledger.missing as f64;
        while self.ledger.missing > 0 {
            let before = self.ledger.missing;
            let mut row = self.router.arches(self.k, steps)?;
            if self.ledger.gain(&row, steps)? == 0 {
                let order = self.ledger.some_missing(&mut self.router.dice, steps)?;
                row = self.router.merged(&[], &order, steps)?.expect("only possible orders are missing");
            }
            self.improve(&mut row, Aim::Climb, steps)?;
            self.ledger.count(&row, 1, steps)?;
            self.grow(&mut row, FAILED_MERGES, steps)?;
            self.rows.push(row);
            meter.add((before - self.ledger.missing) as f64 / at_first)?;
        }
        Ok(())
    }

    /// Takes a row out of the ledger, changes it, and puts it back.
    fn visit(&mut self, index: usize, aim: Aim, steps: &mut Allowance<'_>) -> Result<()> {
        let mut row = std::mem::take(&mut self.rows[index]);
        self.ledger.count(&row, -1, steps)?;
        self.improve(&mut row, aim, steps)?;
        self.ledger.count(&row, 1, steps)?;
        self.grow(&mut row, 1, steps)?;
        self.rows[index] = row;
        Ok(())
    }

    /// Drops the row that alone holds the fewest orders.
    fn drop_weakest(&mut self, steps: &mut Allowance<'_>) -> Result<()> {
        let mut weakest = (usize::MAX, 0);
        for (index, row) in self.rows.iter().enumerate() {
            self.ledger.count(row, -1, steps)?;
            weakest = weakest.min((self.ledger.missing, index));
            self.ledger.count(row, 1, steps)?;
        }
        self.ledger.count(&self.rows.swap_remove(weakest.1), -1, steps)
    }

    /// Looks for fewer rows. Those in hand hold every order, before and after.
    pub fn shrink(&mut self, steps: &mut Allowance<'_>) -> Result<()> {
        let mut best = self.rows.clone();
        while steps.are_left() && best.len() > 1 {
            if self.ledger.missing == 0 {
                self.drop_weakest(steps)?;
            } else {
                let index = self.router.below(self.rows.len());
                self.visit(index, Aim::Repair, steps)?;
            }
            if self.ledger.missing == 0 {
                best.clone_from(&self.rows);
            }
        }
        self.replace(best, steps)
    }

    /// The rows with the fewest letters that are found.
    pub fn shorten(mut self, steps: &mut Allowance<'_>) -> Result<Vec<Vec<Letter>>> {
        let letters = |rows: &[Vec<Letter>]| rows.iter().map(Vec::len).sum::<usize>();
        let mut best = self.rows.clone();
        while steps.are_left() {
            for index in 0..self.rows.len() {
                if steps.are_left() {
                    self.visit(index, Aim::Shorten, steps)?;
                }
            }
            if letters(&self.rows) < letters(&best) {
                best.clone_from(&self.rows);
            }
        }
        Ok(best)
    }
}
