//! Tries that leave their letters open until they are kept.
//!
//! A word at a tight bound takes about √n tries, and each needs only its count. So whenever a try is in one usual state,
//! the hub, it *leaps* over B letters, and draws only where it *lands*: a state s and a count c, with the chance
//! R(B, s, c)·U(l − B, s)/U(l, hub). Filling in the path multiplies that by weight(path)/R(B, s, c), which gives the very
//! chance that the path has letter by letter. Only the try that the tilt keeps is filled in.

use super::choices::NARROW;
use super::reach::Reach;
use super::row_run::{Cycle, RowRun};
use super::weighted::{Leaping, Weighted};
use crate::automata::State;
use crate::error::Result;
use crate::family::TimeBudget;
use crate::family::{DrawerPace, THROW_NS};
use crate::job::{Meter, Options};
use crate::numbers::chance::{Dice, Float, SeededDice};
use crate::sizes::Letter;

/// The hub is the state that a walk of this many letters is in most often.
const PILOT_LETTERS: usize = 1 << 12;

/// What a leap takes, a single letter between leaps, and a letter that is filled in.
const LEAP_NS: f64 = 25.0;
const STEP_NS: f64 = 7.0;
const FILLED_NS: f64 = 20.0;

/// What one part of a cell of the paths takes.
const PATH_PART_NS: f64 = 4.0;

/// The bounds on the letters of a leap, and on the cells of its paths.
const LEAST_LETTERS: usize = 16;
const MOST_LETTERS: usize = 1 << 11;
const MOST_CELLS: f64 = (1 << 22) as f64;

/// Leaps are used if they save this much of the time.
const LEAST_GAIN: f64 = 2.0;

/// Where the leaps from one row land.
struct Landings {
    /// Each landing that has a share, and the sum of the shares up to it.
    places: Vec<(State, u32)>,
    borders: Vec<u64>,
}

pub(super) struct Leaps {
    hub: State,
    /// B, which is a multiple of the period of the rows.
    letters: usize,
    /// The tilt whose count a landing tells.
    pub tilt: usize,
    cycle: Cycle,
    reach: Reach,
    /// For each row of the cycle.
    landings: Vec<Landings>,
    pub pace: DrawerPace,
}

/// How often a usual word of `longest` letters is in each state, over some letters after its start.
fn visits(weighted: &Weighted<'_>, run: &RowRun, longest: usize) -> Vec<u32> {
    let mut visits = vec![0; weighted.choices.states()];
    let mut dice = SeededDice::new(0, 0);
    let mut state = weighted.choices.start;
    for left in (1..=longest).rev().take(PILOT_LETTERS) {
        visits[state as usize] += 1;
        let row = run.locate(left).0;
        if run.row(row)[state as usize].is_zero() {
            break;
        }
        let Some(choice) = run.choose::<0>(weighted, row, state, &mut dice) else { break };
        state = choice.to;
    }
    visits
}

/// The letters of a leap that make `tries` at words of `longest` letters fastest, if leaps pay at all.
/// The hub comes once in `gap` letters.
fn best_letters(weighted: &Weighted<'_>, longest: usize, period: usize, tries: f64, gap: f64) -> Option<usize> {
    let choices = weighted.choices;
    let ns = |letters: usize| {
        let parts = Reach::cells(choices.all.len(), letters) + (period * choices.states() * letters) as f64;
        let leaps = longest as f64 / (letters as f64 + gap);
        PATH_PART_NS * parts + tries * leaps * (LEAP_NS + gap * STEP_NS) + FILLED_NS * longest as f64
    };
    let multiples = (1..=MOST_LETTERS / period).map(|periods| periods * period);
    let allowed =
        multiples.filter(|&letters| letters >= LEAST_LETTERS && Reach::cells(choices.states(), letters) <= MOST_CELLS);
    let best = allowed.min_by(|&a, &b| ns(a).total_cmp(&ns(b)))?;
    (LEAST_GAIN * ns(best) <= tries * longest as f64 * THROW_NS as f64).then_some(best)
}

impl Leaps {
    /// `None` unless the rows repeat, and a tilt takes enough tries for leaps to pay.
    pub fn new(
        weighted: &Weighted<'_>,
        run: &RowRun,
        longest: usize,
        budget: &mut TimeBudget,
        options: &Options,
        meter: Meter<'_>,
    ) -> Result<Option<Self>> {
        let Some(cycle) = run.cycle else { return Ok(None) };
        let period = run.rows - 1 - cycle.anchor;
        let tries_of = |tilt: usize| weighted.tilts[tilt].usual_tries(longest);
        let tilts = 0..weighted.tilts.len();
        let Some(tilt) = tilts.max_by(|&a, &b| tries_of(a).total_cmp(&tries_of(b))) else { return Ok(None) };
        let pick_letters = |gap: f64| match weighted.grain.leaping {
            Leaping::Never => None,
            Leaping::IfFaster => best_letters(weighted, longest, period, tries_of(tilt), gap),
            #[cfg(test)]
            Leaping::Always(periods) => Some(periods * period),
        };
        if pick_letters(0.0).is_none() {
            return Ok(None);
        }

        let visits = visits(weighted, run, longest);
        let hub = (0..visits.len()).max_by_key(|&state| visits[state]).expect("there are states");
        let gap = f64::from(visits.iter().sum::<u32>()) / f64::from(visits[hub].max(1)) - 1.0;
        let Some(letters) = pick_letters(gap) else { return Ok(None) };

        let states = weighted.choices.states();
        let bytes = Reach::cells(states, letters) + (period * states * (letters + 1)) as f64;
        options.afford("a quick sample", size_of::<Float>() as f64 * bytes)?;
        if !budget.spend((PATH_PART_NS * Reach::cells(weighted.choices.all.len(), letters)) as u64)? {
            return Ok(None);
        }
        let reach = Reach::new(weighted, &weighted.tilts[tilt].counts, hub as State, &visits, letters, meter)?;
        let throw_ns = (LEAP_NS + gap * STEP_NS) / (gap + 1.0);
        let pace = DrawerPace { throw_ns: throw_ns as u64, letter_ns: FILLED_NS as u64 };
        let mut leaps = Self { hub: hub as State, letters, tilt, cycle, reach, landings: Vec::new(), pace };
        for row in cycle.anchor + 1..run.rows {
            let Some(landings) = leaps.landings_in(weighted, run, row) else { return Ok(None) };
            leaps.landings.push(landings);
        }
        Ok(Some(leaps))
    }

    /// All landings, each with the two factors of its part. A leap ends in the row that it starts in.
    fn parts(&self, run: &RowRun, row: usize) -> impl Iterator<Item = ((State, u32), Float, Float)> {
        (0..).zip(run.row(row)).flat_map(move |(state, &completions): (State, _)| {
            let part = move |count| ((state, count as u32), self.reach.cell(self.letters, state, count), completions);
            (0..=self.letters).map(part)
        })
    }

    /// U(l, hub) in the units of U(l − B), as a cell and the number of times that it has grown.
    fn total(&self, run: &RowRun, row: usize) -> (Float, u64) {
        (run.row(row)[self.hub as usize], (self.letters / (run.rows - 1 - self.cycle.anchor)) as u64)
    }

    /// `None` if rounding has made the chances of all landings add up to more than 1.
    fn landings_in(&self, weighted: &Weighted<'_>, run: &RowRun, row: usize) -> Option<Landings> {
        let (cell, periods) = self.total(run, row);
        let total = cell.times(self.cycle.growth.power(periods));
        let mut landings = Landings { places: Vec::new(), borders: Vec::new() };
        let mut sum = Float::ZERO;
        let mut border = 0;
        for (place, paths, completions) in self.parts(run, row) {
            let part = paths.times(completions);
            sum = sum.plus(part);
            let share = if total.is_zero() { 0 } else { weighted.grain.leap_shares.share(part, total) };
            if share > 0 {
                border += share;
                landings.places.push(place);
                landings.borders.push(border);
            }
        }
        sum.exact().is_at_most(&self.cycle.growth.exact().power(periods).times(&cell.exact())).then_some(landings)
    }

    /// The landing for a random number past all borders, from the exact parts.
    #[cold]
    fn settle(&self, weighted: &Weighted<'_>, run: &RowRun, row: usize, dice: &mut impl Dice) -> Option<(State, u32)> {
        let shares = weighted.grain.leap_shares;
        let (cell, periods) = self.total(run, row);
        let total = cell.times(self.cycle.growth.power(periods));
        let option = |(_, paths, completions): (_, Float, Float)| {
            (shares.share(paths.times(completions), total), paths.exact().times(&completions.exact()))
        };
        let options: Vec<_> = self.parts(run, row).map(option).collect();
        let open = (1 << shares.bits) - options.iter().map(|(share, _)| share).sum::<u64>();
        let exact_total = self.cycle.growth.exact().power(periods).times(&cell.exact());
        let place = shares.settle(dice, open, &options, &exact_total)?;
        self.parts(run, row).nth(place).map(|(place, ..)| place)
    }

    #[inline]
    fn land(&self, weighted: &Weighted<'_>, run: &RowRun, row: usize, dice: &mut impl Dice) -> Option<(State, u32)> {
        let Landings { places, borders } = &self.landings[row - self.cycle.anchor - 1];
        let random = dice.below(1 << weighted.grain.leap_shares.bits);
        match places.get(borders.partition_point(|&border| border <= random)) {
            Some(&place) => Some(place),
            None => self.settle(weighted, run, row, dice),
        }
    }

    /// Fills `labels` with those of a word that the leaps' tilt has kept, unless the try fails.
    pub fn draw(
        &self,
        weighted: &Weighted<'_>,
        run: &RowRun,
        labels: &mut [Letter],
        dice: &mut impl Dice,
        meter: Meter<'_>,
    ) -> Result<bool> {
        let tilt = &weighted.tilts[self.tilt];
        let is_narrow = weighted.choices.width == NARROW;
        let length = labels.len();
        let mut open = Vec::new();
        let mut state = weighted.choices.start;
        let mut count = 0;
        let mut left = length;
        let mut row = run.locate(left).0;
        while left > 0 {
            if state == self.hub && left > self.cycle.anchor + self.letters {
                let Some((to, its_count)) = self.land(weighted, run, row, dice) else { return Ok(false) };
                open.push((length - left, to, its_count));
                state = to;
                count += its_count as usize;
                left -= self.letters;
                continue;
            }
            let choice = if is_narrow {
                run.choose::<NARROW>(weighted, row, state, dice)
            } else {
                run.choose::<0>(weighted, row, state, dice)
            };
            let Some(choice) = choice else { return Ok(false) };
            labels[length - left] = choice.label;
            state = choice.to;
            count += usize::from(tilt.counts[usize::from(choice.label)]);
            left -= 1;
            row = run.row_after(row, left);
        }
        meter.check_cancelled()?;
        if !tilt.keeps(count, length, dice) {
            return Ok(false);
        }

        for (start, end_state, count) in open {
            meter.add(self.letters as f64 / length as f64)?;
            if !self.reach.draw(weighted, end_state, count as usize, &mut labels[start..][..self.letters], dice) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
