//! Quick samples of the paper's family.
//!
//! Where most words are members, a try is a random word. Otherwise it follows the product formula. A member is k arches
//! and a rest. At *level* q, when the open arch has q letters, it takes some repeats, each in q ways, and then a new letter.
//! Only the number of all repeats is fixed: with the rest, it makes up the slack m.
//!
//! So a try picks a number x, and at each level goes on repeating with the chance q·x. Whatever it draws then has a chance
//! in proportion to x^(letters drawn), which is the same for all members. To hit m exactly, the top level σ − 1 is not drawn
//! but gets what is left, T. Its k runs would have come to T with a chance in proportion to C(T + k − 1, T)·((σ − 1)x)^T. The
//! try is kept with that chance over the likeliest total's, and T is then spread evenly over the k arches.
//! Arratia and DeSalvo call this *Probabilistic divide-and-conquer*. Any x is exact; a good one needs few tries.

use super::shape::Shape;
use crate::error::Result;
use crate::family::{Drawer, DrawerPace, REPORT_LETTERS};
use crate::job::Meter;
use crate::letters::ArchState;
use crate::numbers::chance::{Dice, SeededDice};
use crate::sizes::Letter;

/// The denominator of (σ − 1)·x.
const WHOLE: u64 = 1 << 32;

#[derive(Clone, Copy, PartialEq)]
enum Approach {
    /// A random word, kept if it is a member.
    AnyWord,
    /// For index exactly 0: a random word that leaves out one letter.
    RestAlone,
    Levels,
}

pub(crate) struct ArchDrawer {
    shape: Shape,
    approach: Approach,
    /// The numerator and denominator of x.
    x: (u64, u64),
}

/// The mean number of successes before the first failure.
fn mean_run(chance: f64) -> f64 {
    if chance < 1.0 { chance / (1.0 - chance) } else { f64::INFINITY }
}

/// The mean number of repeats in one arch.
fn mean_repeats(sigma: usize, x: f64) -> f64 {
    (1..sigma).map(|q| mean_run(q as f64 * x)).sum()
}

impl ArchDrawer {
    /// There are at least two letters.
    pub fn new(shape: Shape) -> Self {
        debug_assert!(shape.sigma >= 2);
        let sigma = shape.sigma;
        let k = (shape.goal / sigma) as f64;
        let slack = (shape.max - shape.goal) as f64;
        let usual_repeats = mean_repeats(sigma, 1.0 / sigma as f64);
        let approach = match (shape.exact, shape.goal) {
            (false, _) if slack >= k * usual_repeats => Approach::AnyWord,
            (true, 0) if slack <= sigma as f64 + usual_repeats => Approach::AnyWord,
            (true, 0) => Approach::RestAlone,
            _ => Approach::Levels,
        };
        let x = match approach {
            Approach::AnyWord => (1, sigma as u64),
            Approach::RestAlone => (1, sigma as u64 - 1),
            Approach::Levels => Self::x_for_slack(&shape),
        };
        Self { shape, approach, x }
    }

    /// The letters that the rest is drawn from. At an exact index it lacks one.
    fn rest_letters(shape: &Shape) -> usize {
        if shape.exact { shape.sigma - 1 } else { shape.sigma }
    }

    /// The largest x for which a try spends at most the slack on average. It is positive if the slack is.
    fn x_for_slack(shape: &Shape) -> (u64, u64) {
        let denominator = WHOLE * (shape.sigma as u64 - 1);
        let spent = |numerator: u64| {
            let x = numerator as f64 / denominator as f64;
            let shortfall = mean_run(x).min((shape.max - shape.min) as f64 / 2.0);
            let rest = mean_run(Self::rest_letters(shape) as f64 * x);
            (shape.goal / shape.sigma) as f64 * mean_repeats(shape.sigma, x) + rest + shortfall
        };
        // The bits of the numerator are found from the highest down.
        let mut numerator = 0;
        for bit in (0..WHOLE.ilog2()).rev() {
            let larger = numerator | 1u64 << bit;
            if spent(larger) <= (shape.max - shape.goal) as f64 {
                numerator = larger;
            }
        }
        (numerator, denominator)
    }

    /// Whether a run whose letters come in `ways` ways each goes on.
    #[inline]
    fn goes_on(&self, ways: usize, dice: &mut impl Dice) -> bool {
        dice.chance(ways as u64 * self.x.0, self.x.1)
    }

    /// The length of such a run, unless it is above `most`.
    fn run(&self, ways: usize, most: usize, dice: &mut impl Dice, meter: Meter<'_>) -> Result<Option<usize>> {
        for length in 0..=most {
            meter.check_cancelled_at(length)?;
            if !self.goes_on(ways, dice) {
                return Ok(Some(length));
            }
        }
        Ok(None)
    }

    /// The length of the word. Each letter that it falls short of the longest counts x, as any other use of the slack does.
    fn length(&self, dice: &mut impl Dice, meter: Meter<'_>) -> Result<Option<usize>> {
        let most = self.shape.max - self.shape.min;
        let shortfall = match most {
            0 => Some(0),
            _ if self.x.0 == self.x.1 => Some(dice.below(most as u64 + 1) as usize),
            _ => self.run(1, most, dice, meter)?,
        };
        Ok(shortfall.map(|shortfall| self.shape.max - shortfall))
    }

    /// Draws the letters after the last arch.
    ///
    /// At an exact index, one letter is picked for them to lack. They may lack others too, so they are kept only if
    /// it is the smallest of those. Then each rest comes about in just one way.
    fn draw_rest(&self, rest: &mut [Letter], dice: &mut impl Dice, meter: Meter<'_>) -> Result<bool> {
        let lacking = if self.shape.exact { dice.below(self.shape.sigma as u64) as usize } else { 0 };
        if lacking > rest.len() {
            return Ok(false);
        }
        fill(rest, Self::rest_letters(&self.shape), dice, meter)?;
        if !self.shape.exact {
            return Ok(true);
        }
        let mut is_there = vec![false; lacking];
        for letter in rest {
            match is_there.get_mut(usize::from(*letter)) {
                Some(smaller) => *smaller = true,
                None => *letter += 1,
            }
        }
        Ok(!is_there.contains(&false))
    }

    /// For the levels below the top, arch after arch: `true` for each repeat, and `false` for the new letter that ends
    /// a run. Also the slack that they leave, unless they take more than there is.
    fn draw_lower_levels(
        &self,
        mut slack: usize,
        dice: &mut impl Dice,
        meter: Meter<'_>,
    ) -> Result<Option<(Vec<bool>, usize)>> {
        let arches = self.shape.goal / self.shape.sigma;
        let mut is_repeat = Vec::new();
        for arch in 0..arches {
            meter.check_cancelled_at(arch)?;
            for level in 1..self.shape.sigma - 1 {
                let Some(repeats) = self.run(level, slack, dice, meter)? else { return Ok(None) };
                slack -= repeats;
                is_repeat.extend(std::iter::repeat_n(true, repeats).chain([false]));
            }
        }
        Ok(Some((is_repeat, slack)))
    }

    /// True with the chance that the top level has `total` repeats, over that of its likeliest number.
    ///
    /// With p = (σ − 1)·x, the chance of t + 1 is that of t times (t + k)·p/(t + 1). So the quotient is a product of fractions up to 1.
    fn keeps_top_level(&self, total: usize, dice: &mut impl Dice, meter: Meter<'_>) -> Result<bool> {
        let k = (self.shape.goal / self.shape.sigma) as u64;
        let p = self.x.0;
        let likeliest = (k * p).saturating_sub(WHOLE).div_ceil(WHOLE - p);
        let total = total as u64;
        for t in total.min(likeliest)..total.max(likeliest) {
            meter.check_cancelled_at(t as usize)?;
            let (above, below) = ((t + k) * p, (t + 1) * WHOLE);
            if !dice.chance(above.min(below), above.max(below)) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Writes the arches, with the lower levels as drawn and `top_repeats` spread over the top ones.
    fn spell_arches(
        &self,
        arches: &mut [Letter],
        is_repeat: &[bool],
        mut top_repeats: usize,
        dice: &mut impl Dice,
        meter: Meter<'_>,
    ) -> Result<()> {
        let sigma = self.shape.sigma;
        let mut is_repeat = is_repeat.iter();
        let mut later_arches = self.shape.goal / sigma - 1;
        // The open arch has seen the first q of these.
        let mut letters: Vec<Letter> = (0..sigma).map(|letter| letter as Letter).collect();
        let mut q = 0;
        for (position, letter) in arches.iter_mut().enumerate() {
            meter.tick(position, self.shape.max)?;
            let repeats = match q {
                0 => false,
                _ if q < sigma - 1 => *is_repeat.next().expect("each run has its end"),
                // All orders of the top level's repeats and of the borders between its arches are equally likely.
                _ => top_repeats > 0 && dice.chance(top_repeats as u64, (top_repeats + later_arches) as u64),
            };
            if repeats {
                if q == sigma - 1 {
                    top_repeats -= 1;
                }
                *letter = letters[dice.below(q as u64) as usize];
                continue;
            }
            letters.swap(q, q + dice.below((sigma - q) as u64) as usize);
            *letter = letters[q];
            q += 1;
            if q == sigma {
                q = 0;
                later_arches = later_arches.saturating_sub(1);
            }
        }
        Ok(())
    }

    fn try_levels(&self, word: &mut [Letter], dice: &mut impl Dice, meter: Meter<'_>) -> Result<bool> {
        let slack = word.len() - self.shape.goal;
        let Some(rest_length) = self.run(Self::rest_letters(&self.shape), slack, dice, meter)? else {
            return Ok(false);
        };
        let (arches, rest) = word.split_at_mut(word.len() - rest_length);
        if !self.draw_rest(rest, dice, meter.without_progress())? {
            return Ok(false);
        }

        let Some((is_repeat, top_repeats)) = self.draw_lower_levels(slack - rest_length, dice, meter)? else {
            return Ok(false);
        };
        if !self.keeps_top_level(top_repeats, dice, meter)? {
            return Ok(false);
        }
        self.spell_arches(arches, &is_repeat, top_repeats, dice, meter)?;
        Ok(true)
    }
}

/// Makes each of `letters` uniform below `sigma`.
fn fill(letters: &mut [Letter], sigma: usize, dice: &mut impl Dice, meter: Meter<'_>) -> Result<()> {
    let length = letters.len();
    for part in letters.chunks_mut(REPORT_LETTERS) {
        dice.fill(part, sigma);
        if length > REPORT_LETTERS {
            meter.add(part.len() as f64 / length as f64)?;
        }
    }
    Ok(())
}

impl Drawer for ArchDrawer {
    fn draw(&self, dice: &mut SeededDice, word: &mut Vec<Letter>, meter: Meter<'_>) -> Result<bool> {
        self.try_once(dice, word, meter)
    }

    fn pace(&self) -> DrawerPace {
        DrawerPace::USUAL
    }

    fn is_empty(&self) -> bool {
        false
    }

    fn likely_lengths(&self) -> Vec<u32> {
        (self.shape.min as u32..=self.shape.max as u32).collect()
    }
}

impl ArchDrawer {
    fn try_once(&self, dice: &mut impl Dice, word: &mut Vec<Letter>, meter: Meter<'_>) -> Result<bool> {
        let Some(length) = self.length(dice, meter)? else { return Ok(false) };
        word.resize(length, 0);
        match self.approach {
            Approach::AnyWord => {
                fill(word, self.shape.sigma, dice, meter)?;
                Ok(self.shape.accepts(length, ArchState::after(word, self.shape.sigma).progress()))
            }
            Approach::RestAlone => self.draw_rest(word, dice, meter),
            Approach::Levels => self.try_levels(word, dice, meter),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::family::{IndexBound, Order};
    use crate::numbers::chance::every_way::{EveryWay, check_uniform, index_of};

    #[test]
    fn every_member_has_the_same_chance() {
        let mut approaches = Vec::new();
        for (sigma, longest) in [(2, 8), (3, 7), (4, 6)] {
            for (max, k) in (0..=longest).flat_map(|max| (0..=max / sigma).map(move |k| (max, k))) {
                for (min, exact) in [(max, false), (max, true), (max / 2, false), (max / 2, true)] {
                    let shape =
                        Shape::new((min..=max).into(), IndexBound { k: k as u64, exact }, sigma, Order::Shortlex)
                            .unwrap();
                    let drawer = ArchDrawer::new(shape);
                    let is_member =
                        |word: &[Letter]| index_of(word, sigma) == k || (index_of(word, sigma) > k && !exact);
                    let try_once =
                        |dice: &mut EveryWay, word: &mut _| drawer.try_once(dice, word, Meter::SILENT).unwrap();
                    assert_eq!(check_uniform(min..=max, sigma, is_member, try_once), Ok(()), "{shape:?}");
                    approaches.push(drawer.approach);
                }
            }
        }
        assert!(
            [Approach::AnyWord, Approach::RestAlone, Approach::Levels]
                .iter()
                .all(|approach| approaches.contains(approach))
        );
    }
}
