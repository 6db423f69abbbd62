//! Which orders are still missing, while rows come and go.
//!
//! An order is a *stem* of k − 1 letters, read as a number in base σ, and a last letter. The last letters of a stem are bits,
//! so a row is scored by one pass over its stems.

use crate::error::Result;
use crate::job::Allowance;
use crate::numbers::chance::{Dice, SeededDice};
use crate::numbers::set_bits;
use crate::sizes::Letter;

/// The steps of scoring one stem, besides its bits.
const STEM_STEPS: usize = 2;

pub(super) struct Ledger {
    k: usize,
    /// For each order: how many rows hold it, and one more if it is not needed.
    times: Vec<u32>,
    /// For each stem, the last letters that are missing.
    open: Vec<u64>,
    pub missing: usize,
    row: RowIndex,
}

/// What finding the stems of a row needs.
struct RowIndex {
    sigma: usize,
    /// The machine words in a set of letters.
    width: usize,
    /// For each place: the letters from there on.
    later: Vec<u64>,
    /// For each place: the one after the last before it that has the same letter, or 0.
    since: Vec<usize>,
    last_seen: Vec<usize>,
}

impl RowIndex {
    fn read(&mut self, row: &[Letter]) {
        self.since.clear();
        for (place, &letter) in row.iter().enumerate() {
            self.since.push(std::mem::replace(&mut self.last_seen[usize::from(letter)], place + 1));
        }
        self.later.clear();
        self.later.resize((row.len() + 1) * self.width, 0);
        for (place, &letter) in row.iter().enumerate().rev() {
            self.last_seen[usize::from(letter)] = 0;
            let (own, next) = self.later[place * self.width..].split_at_mut(self.width);
            // Sets are short, and a call to copy one would take longer than this loop.
            for (own, next) in own.iter_mut().zip(next) {
                *own = *next;
            }
            own[usize::from(letter) / 64] |= 1 << (letter % 64);
        }
    }

    /// Shows `visit` each different stem that takes `left` more letters from a place on, with the letters after it.
    /// Gives the steps that this took.
    fn stems(
        &self,
        row: &[Letter],
        from: usize,
        left: usize,
        stem: usize,
        visit: &mut impl FnMut(usize, &[u64]),
    ) -> usize {
        let later = |place: usize| &self.later[place * self.width..][..self.width];
        if left == 0 {
            visit(stem, later(from));
            return STEM_STEPS + self.width;
        }
        let mut unseen: u32 = later(from).iter().map(|bits| bits.count_ones()).sum();
        let mut steps = 0;
        for place in from..row.len().saturating_sub(left) {
            steps += 1;
            if self.since[place] <= from {
                let stem = stem * self.sigma + usize::from(row[place]);
                steps += if left > 1 {
                    self.stems(row, place + 1, left - 1, stem, visit)
                } else {
                    visit(stem, later(place + 1));
                    STEM_STEPS + self.width
                };
                unseen -= 1;
            }
            if unseen == 0 {
                break;
            }
        }
        steps
    }
}

impl Ledger {
    /// k is positive. `is_missing` has a bit for each number in base σ.
    pub fn new(sigma: usize, k: usize, is_missing: impl Iterator<Item = bool>) -> Self {
        let times: Vec<u32> = is_missing.map(|is_missing| if is_missing { 0 } else { 1 }).collect();
        let as_bits = |times: &[u32]| times.iter().rfold(0, |bits, &times| bits << 1 | u64::from(times == 0));
        let open: Vec<u64> = times.chunks(sigma).flat_map(|stem| stem.chunks(64).map(as_bits)).collect();
        let missing = open.iter().map(|bits| bits.count_ones() as usize).sum();
        let row = RowIndex {
            sigma,
            width: sigma.div_ceil(64),
            later: Vec::new(),
            since: Vec::new(),
            last_seen: vec![0; sigma],
        };
        Self { k, times, open, missing, row }
    }

    /// How many missing orders `row` holds.
    pub fn gain(&mut self, row: &[Letter], steps: &mut Allowance<'_>) -> Result<usize> {
        self.row.read(row);
        let mut gain = 0;
        let work = self.row.stems(row, 0, self.k - 1, 0, &mut |stem, last| {
            let open = &self.open[stem * last.len()..];
            gain += last.iter().zip(open).map(|(last, open)| (last & open).count_ones() as usize).sum::<usize>();
        });
        steps.spend(work + (4 + self.row.width) * row.len())?;
        Ok(gain)
    }

    /// Counts a row once more, or with −1 once less.
    pub fn count(&mut self, row: &[Letter], change: i32, steps: &mut Allowance<'_>) -> Result<()> {
        self.row.read(row);
        let mut orders = 0;
        let work = self.row.stems(row, 0, self.k - 1, 0, &mut |stem, last| {
            for (part, &last) in last.iter().enumerate() {
                let open = &mut self.open[stem * self.row.width + part];
                self.missing -= open.count_ones() as usize;
                *open &= !last;
                for bit in set_bits(last) {
                    let times = &mut self.times[stem * self.row.sigma + 64 * part + bit];
                    *times = times.wrapping_add_signed(change);
                    *open |= u64::from(*times == 0) << bit;
                    orders += 1;
                }
                self.missing += open.count_ones() as usize;
            }
        });
        steps.spend(work + 2 * orders)
    }

    /// Of `rows` that together hold every missing order, keeps a part in which each row holds one alone.
    pub fn useful(mut self, rows: Vec<Vec<Letter>>, steps: &mut Allowance<'_>) -> Result<Vec<Vec<Letter>>> {
        for row in &rows {
            self.count(row, 1, steps)?;
        }
        let mut useful = Vec::new();
        for row in rows {
            self.count(&row, -1, steps)?;
            if self.missing > 0 {
                self.count(&row, 1, steps)?;
                useful.push(row);
            }
        }
        Ok(useful)
    }

    /// The first missing order after a random place. One is missing.
    pub fn some_missing(&self, dice: &mut SeededDice, steps: &mut Allowance<'_>) -> Result<Vec<Letter>> {
        let RowIndex { sigma, width, .. } = self.row;
        let start = dice.below(self.open.len() as u64) as usize;
        let mut places = (start..self.open.len()).chain(0..start).enumerate();
        let (passed, place) = places.find(|&(_, place)| self.open[place] != 0).expect("an order is missing");
        steps.spend(passed)?;

        let bits = self.open[place];
        let picked = dice.below(bits.count_ones().into()) as usize;
        let bit = set_bits(bits).nth(picked).expect("the pick is below the number of bits");
        let stem = place / width;
        let last_letter = place % width * 64 + bit;
        let number = stem * sigma + last_letter;
        Ok((0..self.k as u32).rev().map(|digit| (number / sigma.pow(digit) % sigma) as Letter).collect())
    }
}
