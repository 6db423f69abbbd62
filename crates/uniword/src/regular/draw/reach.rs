//! The paths from one state, the *hub*, by their length, their last state and their count of one tilt's letters.
//!
//! R(l, s, c) is at least the weight of the paths of l letters to s that have the count c. It is at least the sum of its
//! *parts*: the weight of each choice that leads to s, times the R before it. So a path is drawn backwards from its end just as
//! a word is drawn from its rows, and comes with the chance weight(path)/R(l, s, c).

use super::row_run::poll;
use super::weighted::Weighted;
use crate::automata::{Adjacency, DEAD, State};
use crate::error::Result;
use crate::job::Meter;
use crate::numbers::chance::{Dice, Float};
use crate::sizes::Letter;

/// A choice, as the state that it leads to sees it.
#[derive(Clone, Copy, Default)]
struct Arrival {
    /// Its place among all choices.
    choice: u32,
    from: State,
    /// 1 if it counts, and otherwise 0.
    count: u32,
}

pub(super) struct Reach {
    /// For each length l, and for each state in turn: the counts from 0 to l.
    layers: Vec<Vec<Float>>,
    arrivals: Adjacency<Arrival>,
    weights: Vec<Float>,
}

impl Reach {
    /// The cells for paths of up to `letters` letters.
    pub fn cells(states: usize, letters: usize) -> f64 {
        states as f64 * (letters + 1) as f64 * (letters + 2) as f64 / 2.0
    }

    /// `counts` tells which labels count, and `visits` how often each state comes in a usual word.
    pub fn new(
        weighted: &Weighted<'_>,
        counts: &[bool],
        hub: State,
        visits: &[u32],
        letters: usize,
        meter: Meter<'_>,
    ) -> Result<Self> {
        let choices = weighted.choices;
        let mut arcs = Vec::new();
        for (index, choice) in choices.all.iter().enumerate().filter(|(_, choice)| choice.to != DEAD) {
            let count = counts[usize::from(choice.label)].into();
            arcs.push((choice.to, Arrival { choice: index as u32, from: (index / choices.width) as State, count }));
        }
        // Drawing stops at the arrival that it takes, so the usual ones come first.
        arcs.sort_by_key(|(_, arrival)| std::cmp::Reverse(visits[arrival.from as usize]));
        let arrivals = Adjacency::new(choices.states(), arcs.iter().copied());

        let weights = weighted.weights();
        let mut layers = vec![vec![Float::ZERO; choices.states()]];
        layers[0][hub as usize] = Float::ONE;
        for length in 1..=letters {
            poll(meter, length, arcs.len() * letters)?;
            let mut layer = vec![Float::ZERO; choices.states() * (length + 1)];
            for &(to, Arrival { choice, from, count }) in &arcs {
                let shorter = &layers[length - 1][from as usize * length..][..length];
                let cells = &mut layer[to as usize * (length + 1) + count as usize..][..length];
                for (cell, before) in cells.iter_mut().zip(shorter) {
                    *cell = cell.plus(before.times(weights[choice as usize]));
                }
            }
            layers.push(layer);
        }
        Ok(Self { layers, arrivals, weights })
    }

    /// R(`length`, `state`, `count`).
    #[inline]
    pub fn cell(&self, length: usize, state: State, count: usize) -> Float {
        self.layers[length][state as usize * (length + 1) + count]
    }

    /// The cell that a path was in before an arrival, with which it has this `length` and `count`.
    #[inline]
    fn before(&self, arrival: Arrival, length: usize, count: usize) -> Float {
        match count.checked_sub(arrival.count as usize) {
            Some(earlier) if earlier < length => self.cell(length - 1, arrival.from, earlier),
            _ => Float::ZERO,
        }
    }

    /// The last choice of a path, unless the try fails.
    #[inline]
    fn last_arrival(
        &self,
        weighted: &Weighted<'_>,
        (length, state, count): (usize, State, usize),
        dice: &mut impl Dice,
    ) -> Option<Arrival> {
        let shares = weighted.grain.shares;
        let total = self.cell(length, state, count);
        let share = |arrival: Arrival| {
            shares.share(self.before(arrival, length, count).times(self.weights[arrival.choice as usize]), total)
        };
        let arrivals = self.arrivals.of(state);
        let random = u64::from(dice.bits(shares.bits));
        let mut border = 0;
        for &arrival in arrivals {
            border += share(arrival);
            if random < border {
                return Some(arrival);
            }
        }

        let option = |&arrival: &Arrival| {
            (share(arrival), weighted.exact_part(arrival.choice as usize, self.before(arrival, length, count)))
        };
        let options: Vec<_> = arrivals.iter().map(option).collect();
        shares.settle(dice, (1 << shares.bits) - border, &options, &total.exact()).map(|place| arrivals[place])
    }

    /// Fills `labels` with those of a path to `state` that has this `count`, unless the try fails.
    pub fn draw(
        &self,
        weighted: &Weighted<'_>,
        mut state: State,
        mut count: usize,
        labels: &mut [Letter],
        dice: &mut impl Dice,
    ) -> bool {
        for (before, label) in labels.iter_mut().enumerate().rev() {
            let Some(arrival) = self.last_arrival(weighted, (before + 1, state, count), dice) else { return false };
            *label = weighted.choices.all[arrival.choice as usize].label;
            state = arrival.from;
            count -= arrival.count as usize;
        }
        debug_assert_eq!(count, 0);
        true
    }
}
