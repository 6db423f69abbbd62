//! Sequence covering arrays: rows that have every letter once.
//!
//! There is one move: take a letter out of a row, score all its places in one pass, and put it back. Rows are first added
//! greedily. Then the row that alone holds the fewest orders is dropped, and moves at random repair the others.

use std::ops::Range;

use crate::error::Result;
use crate::job::{Allowance, Meter};
use crate::numbers::chance::{Dice, SeededDice};
use crate::sizes::Letter;

/// A place that holds one order less is e^(−1/T) times as likely. T is the base, plus the extra over the
/// orders in a row: short rows get stuck more easily, and have less to lose.
const BASE_TEMPERATURE: f64 = 0.16;
const EXTRA_TEMPERATURE: f64 = 1.5;

/// Places that lose more orders than this are as likely as those that lose this many.
const MOST_LOSS: i64 = 5;

/// No table has room for the orders of more letters.
const MOST_LETTERS: usize = 16;

/// What a move costs besides its orders.
const MOVE_STEPS: usize = 150;

/// How many times each letter of a new row is moved to its best place.
const SWEEPS: usize = 2;

pub(super) struct Permutations {
    sigma: usize,
    k: usize,
    pub rows: Vec<Vec<Letter>>,
    /// For each order, as a number in base σ: how many rows hold it, and one more if it is not needed.
    times: Vec<u32>,
    missing: usize,
    /// No fewer rows can hold all that was missing at first.
    fewest: usize,
    /// e^(−1/T), in 2³²nds.
    colder: u64,
    dice: SeededDice,
}

/// Shows `visit` each order of `letter` and k − 1 of the `others`, in their sequence; and the places of `letter` at
/// which the row holds that order. A place is the number of others before it.
#[inline(always)]
fn for_each_order(
    others: &[Letter],
    letter: Letter,
    k: usize,
    sigma: usize,
    mut visit: impl FnMut(usize, Range<usize>),
) {
    let (letter, end) = (usize::from(letter), others.len() + 1);
    // All but the last of the others. For each slot among them, the number that they spell with the letter there.
    let chosen = &mut std::array::from_fn::<_, MOST_LETTERS, _>(|slot| slot)[..k - 2];
    let mut with_letter = [0; MOST_LETTERS];
    loop {
        let mut without = 0;
        for (slot, &place) in chosen.iter().enumerate() {
            with_letter[slot] = without * sigma + letter;
            let digit = usize::from(others[place]);
            for number in &mut with_letter[..=slot] {
                *number = *number * sigma + digit;
            }
            without = without * sigma + digit;
        }
        let first_last = chosen.last().map_or(0, |place| place + 1);
        let mut from = 0;
        for (&number, &place) in with_letter.iter().zip(&*chosen) {
            for &last in &others[first_last..] {
                visit(number * sigma + usize::from(last), from..place + 1);
            }
            from = place + 1;
        }
        for (place, &last) in others.iter().enumerate().skip(first_last) {
            visit((without * sigma + letter) * sigma + usize::from(last), from..place + 1);
            visit((without * sigma + usize::from(last)) * sigma + letter, place + 1..end);
        }

        // The next choice leaves room for the last.
        let Some(slot) = (0..k - 2).rfind(|&slot| chosen[slot] + k - slot < end) else { return };
        chosen[slot] += 1;
        for later in slot + 1..k - 2 {
            chosen[later] = chosen[later - 1] + 1;
        }
    }
}

/// Shows `visit` each order of `left` letters in `rest`, after those that spell `number`.
fn for_each_held(rest: &[Letter], left: usize, number: usize, sigma: usize, visit: &mut impl FnMut(usize)) {
    for (place, &letter) in rest[..=rest.len() - left].iter().enumerate() {
        match number * sigma + usize::from(letter) {
            number if left == 1 => visit(number),
            number => for_each_held(&rest[place + 1..], left - 1, number, sigma, visit),
        }
    }
}

/// The place whose share of the total weight holds `pick`.
fn place_of(mut pick: u64, weights: impl Iterator<Item = u64>) -> usize {
    for (place, weight) in weights.enumerate() {
        if pick < weight {
            return place;
        }
        pick -= weight;
    }
    unreachable!("the pick is below the total weight")
}

/// The orders that a row holds.
pub(super) fn orders_in_row(sigma: usize, k: usize) -> usize {
    (0..k).fold(1, |ways: usize, taken| ways.saturating_mul(sigma - taken) / (taken + 1))
}

impl Permutations {
    /// k is from 2 to σ. `is_missing` has a bit for each number in base σ.
    pub fn new(sigma: usize, k: usize, is_missing: impl Iterator<Item = bool>, seed: u64) -> Self {
        let times: Vec<u32> = is_missing.map(|is_missing| if is_missing { 0 } else { 1 }).collect();
        let missing = times.iter().filter(|&&times| times == 0).count();
        let fewest = missing.div_ceil(orders_in_row(sigma, k));
        let temperature = BASE_TEMPERATURE + EXTRA_TEMPERATURE / orders_in_row(sigma, k) as f64;
        let colder = libm::ldexp(libm::exp(-1.0 / temperature), 32) as u64;
        Self { sigma, k, rows: Vec::new(), times, missing, fewest, colder, dice: SeededDice::new(seed, 0) }
    }

    fn count(&mut self, row: &[Letter], change: i32, steps: &mut Allowance<'_>) -> Result<()> {
        for_each_held(row, self.k, 0, self.sigma, &mut |order| {
            adjust(&mut self.times[order], change, &mut self.missing)
        });
        steps.spend(orders_in_row(self.sigma, self.k))
    }

    pub fn add(&mut self, row: Vec<Letter>, steps: &mut Allowance<'_>) -> Result<()> {
        self.count(&row, 1, steps)?;
        self.rows.push(row);
        Ok(())
    }

    /// Moves the letter at a place of a row: to a best place, or with `is_warm` sometimes to a worse one.
    fn shift(&mut self, row: usize, old: usize, is_warm: bool, steps: &mut Allowance<'_>) -> Result<()> {
        let Self { sigma, k, times, missing, colder, dice, .. } = self;
        let row = &mut self.rows[row];
        let letter = row.remove(old);

        // What each place would hold that nothing else does, first as the differences between neighbours.
        let mut scores = vec![0i64; *sigma + 1];
        for_each_order(row, letter, *k, *sigma, |order, places| {
            let times_in_this_row = u32::from(places.contains(&old));
            if times[order] == times_in_this_row {
                scores[places.start] += 1;
                scores[places.end] -= 1;
            }
        });
        scores.pop();
        for place in 1..*sigma {
            scores[place] += scores[place - 1];
        }

        let best = scores.iter().copied().fold(0, i64::max);
        let colder = if is_warm { *colder } else { 0 };
        let weight =
            |score: &i64| (0..(best - score).min(MOST_LOSS)).fold(1 << 31, |weight, _| (weight * colder) >> 32);
        let pick = dice.below(scores.iter().map(weight).sum());
        let new = place_of(pick, scores.iter().map(weight));

        if new != old {
            for_each_order(row, letter, *k, *sigma, |order, places| {
                let change = i32::from(places.contains(&new)) - i32::from(places.contains(&old));
                if change != 0 {
                    adjust(&mut times[order], change, missing);
                }
            });
        }
        row.insert(new, letter);
        let passes = if new == old { 1 } else { 2 };
        steps.spend(passes * (MOVE_STEPS + *k * orders_in_row(*sigma - 1, *k - 1)))
    }

    /// A random row that holds an order.
    fn row_with(&mut self, order: usize) -> Vec<Letter> {
        let digit = |place| (order / self.sigma.pow(place) % self.sigma) as Letter;
        let mut row: Vec<Letter> = (0..self.k as u32).rev().map(digit).collect();
        for letter in (0..=Letter::MAX).take(self.sigma) {
            if !row.contains(&letter) {
                row.insert(self.dice.below(row.len() as u64 + 1) as usize, letter);
            }
        }
        row
    }

    /// Adds rows until no order is missing.
    pub fn fill(&mut self, meter: Meter<'_>) -> Result<()> {
        let (steps, at_first) = (&mut Allowance::unlimited(meter), self.missing as f64);
        let mut order = 0;
        while self.missing > 0 {
            // A move may trade this order for another.
            order = (order..self.times.len())
                .chain(0..order)
                .find(|&order| self.times[order] == 0)
                .expect("one is missing");
            let (row, before) = (self.row_with(order), self.missing);
            self.add(row.clone(), steps)?;
            let last = self.rows.len() - 1;
            for &letter in row.iter().cycle().take(SWEEPS * self.sigma) {
                let place = self.rows[last].iter().position(|&own| own == letter).expect("a row has every letter");
                self.shift(last, place, false, steps)?;
            }
            meter.add((before - self.missing) as f64 / at_first)?;
        }
        Ok(())
    }

    /// Drops the row that alone holds the fewest orders.
    fn drop_weakest(&mut self, steps: &mut Allowance<'_>) -> Result<()> {
        let alone = |row: &usize| {
            let mut alone = 0;
            for_each_held(&self.rows[*row], self.k, 0, self.sigma, &mut |order| {
                alone += usize::from(self.times[order] == 1)
            });
            alone
        };
        let weakest = (0..self.rows.len()).min_by_key(alone).expect("there are rows");
        steps.spend(self.rows.len() * orders_in_row(self.sigma, self.k))?;
        let row = self.rows.swap_remove(weakest);
        self.count(&row, -1, steps)
    }

    /// The fewest rows that are found to hold every order. Those in hand do.
    pub fn shrink(mut self, steps: &mut Allowance<'_>) -> Result<Vec<Vec<Letter>>> {
        let mut best = self.rows.clone();
        while steps.are_left() && best.len() > self.fewest {
            if self.missing == 0 {
                self.drop_weakest(steps)?;
            } else {
                let row = self.dice.below(self.rows.len() as u64);
                let place = self.dice.below(self.sigma as u64);
                self.shift(row as usize, place as usize, true, steps)?;
            }
            if self.missing == 0 {
                best.clone_from(&self.rows);
            }
        }
        Ok(best)
    }
}

/// Changes how many rows hold an order, and with it the number of missing orders. It has no branch to guess wrongly.
#[inline(always)]
fn adjust(times: &mut u32, change: i32, missing: &mut usize) {
    *missing -= usize::from(*times == 0);
    *times = times.wrapping_add_signed(change);
    *missing += usize::from(*times == 0);
}
