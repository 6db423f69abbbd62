//! The double check: counts and ranks again, modulo a random prime of 61 bits.
//!
//! This file has its own arithmetic, and goes the other way than the engines do: from the end of a word
//! to its start without a rule, and from the start to the end under one. A wrong number of b bits passes only
//! if the prime divides its error, as at most b/60 of the 2.7·10¹⁶ such primes do.

use std::hash::{BuildHasher, RandomState};
use std::ops::RangeInclusive;

use hashbrown::HashMap;
use malachite_base::num::factorization::traits::IsPrime;

use crate::error::{Error, Result};
use crate::family::{Node, Paths, Span};
use crate::job::{Meter, Once};
use crate::numbers::Natural;
use crate::sizes::Letter;

fn random() -> u64 {
    RandomState::new().hash_one(())
}

#[derive(Clone, Copy)]
struct Prime(u64);

impl Prime {
    fn draw() -> Self {
        let mut candidates = std::iter::repeat_with(|| random() >> 3 | 1 << 60 | 1);
        Self(candidates.find(|candidate| candidate.is_prime()).expect("there are primes"))
    }

    fn of_this_process() -> Self {
        static PRIME: Once<Prime> = Once::new();
        *PRIME.get_or_make(Self::draw)
    }

    fn random_weight(self) -> u64 {
        1 + random() % (self.0 - 1)
    }

    fn reduce(self, wide: u128) -> u64 {
        (wide % u128::from(self.0)) as u64
    }

    /// `a·b + c`.
    fn mul_add(self, a: u64, b: u64, c: u64) -> u64 {
        self.reduce(u128::from(a) * u128::from(b) + u128::from(c))
    }

    fn mul(self, a: u64, b: u64) -> u64 {
        self.mul_add(a, b, 0)
    }

    /// `a − b·c`.
    fn sub_mul(self, a: u64, b: u64, c: u64) -> u64 {
        self.mul_add(self.0 - b, c, a)
    }

    fn residue(self, number: &Natural) -> u64 {
        number.as_limbs_asc().iter().rfold(0, |rest, &limb| self.reduce(u128::from(rest) << 64 | u128::from(limb)))
    }

    /// 1/i for i up to `last`, from p = ⌊p/i⌋·i + p mod i.
    fn inverses(self, last: usize) -> Vec<u64> {
        let mut inverses = vec![0, 1];
        for i in 2..=last as u64 {
            inverses.push(self.sub_mul(0, self.0 / i, inverses[(self.0 % i) as usize]));
        }
        inverses
    }
}

/// The words with at least `goal` new letters, and `length` letters or with `or_fewer` at most so many.
#[derive(Clone, Copy)]
struct Set {
    goal: usize,
    length: usize,
    or_fewer: bool,
}

/// A letter of a word: how many new letters came before it, how many smaller letters would be repeats, and whether it is new.
struct LetterFacts {
    progress: u32,
    smaller_repeats: u16,
    is_new: bool,
}

fn letter_facts(word: &[Letter], sigma: usize) -> Vec<LetterFacts> {
    let mut seen: Vec<Letter> = Vec::new();
    let mut progress = 0;
    let step = |letter: &Letter| {
        let found = seen.binary_search(letter);
        let (Ok(smaller) | Err(smaller)) = found;
        let step = LetterFacts { progress, smaller_repeats: smaller as u16, is_new: found.is_err() };
        if step.is_new {
            seen.insert(smaller, *letter);
            progress += 1;
        }
        if seen.len() == sigma {
            seen.clear();
        }
        step
    };
    word.iter().map(step).collect()
}

/// The numbers of the product formula, for progress t and slack m: the orders `a_v`, the factor A, and
/// `g_v = [x^m] G/(1 − vx)` for v from 1 to σ. The completions are `A·g_σ`.
struct ModularSeries<'a> {
    p: Prime,
    inverses: &'a [u64],
    progress: usize,
    slack: usize,
    orders: Vec<u64>,
    factor: u64,
    g: Vec<u64>,
}

impl ModularSeries<'_> {
    /// `m·[x^m] G = Σ a_v·v·g_v(m − 1)`, and `g_v(m) = [x^m] G + v·g_v(m − 1)`.
    fn add_slack(&mut self) {
        let p = self.p;
        self.slack += 1;
        // The orders add up to less than 2³¹, and v is at most 2¹⁶.
        let weighed = (1..self.g.len()).map(|v| u128::from(self.orders[v] * v as u64) * u128::from(self.g[v]));
        let coefficient = p.mul(p.reduce(weighed.sum()), self.inverses[self.slack]);
        (1..self.g.len()).for_each(|v| self.g[v] = p.mul_add(v as u64, self.g[v], coefficient));
    }

    /// Takes back a new letter that followed q seen ones, which divides G by 1 − qx.
    fn take_back(&mut self) {
        let p = self.p;
        let sigma = self.g.len() - 1;
        self.progress -= 1;
        let q = self.progress % sigma;
        self.factor = p.mul(self.factor, (sigma - q) as u64);
        self.orders[q] += u64::from(q > 0);
        if q == 0 || self.slack == 0 {
            return;
        }
        // Partial fractions give every other g_v, and `(m + Σ a_v)·[x^m] G = Σ a_v·g_v` then gives g_q.
        let coefficient = self.g[q];
        let mut rest = p.mul(self.slack as u64 + self.orders.iter().sum::<u64>(), coefficient);
        for v in (1..=sigma).filter(|&v| v != q) {
            let inverse = if v > q { self.inverses[v - q] } else { p.0 - self.inverses[q - v] };
            let difference = v as u128 * u128::from(self.g[v]) + q as u128 * u128::from(p.0 - coefficient);
            self.g[v] = p.mul(p.reduce(difference), inverse);
            rest = p.sub_mul(rest, self.orders[v], self.g[v]);
        }
        self.g[q] = p.mul(rest, self.inverses[self.orders[q] as usize]);
    }
}

/// Checks the answers of one class.
pub(crate) struct Checker<'a> {
    p: Prime,
    span: Span,
    sigma: usize,
    /// The new letters that members have at least, and those that they stay below.
    goal: usize,
    ceiling: Option<usize>,
    /// Under a rule, these stand in for the goal.
    paths: Option<&'a dyn Paths>,
    inverses: Vec<u64>,
    meter: Meter<'a>,
}

impl<'a> Checker<'a> {
    pub fn new(span: Span, sigma: usize, k: u64, exact: bool, paths: Option<&'a dyn Paths>, meter: Meter<'a>) -> Self {
        let p = Prime::of_this_process();
        let goal = k.min(span.max as u64 + 1) as usize * sigma;
        let inverses = if paths.is_none() { p.inverses(sigma.max(span.max + 1)) } else { Vec::new() };
        Self { p, span, sigma, goal, ceiling: exact.then_some(goal + sigma), paths, inverses, meter }
    }

    /// The series of the words of `set` that have reached its goal, and have no letter left.
    fn series(&self, set: Set) -> ModularSeries<'_> {
        let mut orders = vec![0; self.sigma + 1];
        orders[1] = u64::from(set.or_fewer);
        let g = vec![1; self.sigma + 1];
        ModularSeries { p: self.p, inverses: &self.inverses, progress: set.goal, slack: 0, orders, factor: 1, g }
    }

    /// How many words of each length, from 0 on, have at least `goal` new letters.
    fn reaching(&self, goal: usize) -> Result<Vec<u64>> {
        let mut counts = vec![0; self.span.max + 1];
        let mut series = self.series(Set { goal, length: self.span.max, or_fewer: false });
        while series.progress > 0 && goal <= self.span.max {
            series.take_back();
        }
        for count in counts.iter_mut().skip(goal) {
            *count = self.p.mul(series.factor, series.g[self.sigma]);
            series.add_slack();
            self.meter.tick(series.slack, usize::MAX)?;
        }
        Ok(counts)
    }

    /// How many words of `set` start with each prefix of a word.
    fn completions(&self, set: Set, steps: &[LetterFacts]) -> Result<Vec<u64>> {
        let last_progress = steps.last().map_or(0, |step| step.progress as usize + usize::from(step.is_new));
        let progress = |len: usize| steps.get(len).map_or(last_progress, |step| step.progress as usize).min(set.goal);
        let mut series = self.series(set);
        let mut counts = vec![0; steps.len() + 1];
        for len in (0..=steps.len()).rev() {
            let Some(slack) = set.length.checked_sub(len + set.goal - progress(len)) else { continue };
            while series.progress > progress(len) {
                series.take_back();
            }
            while series.slack < slack {
                series.add_slack();
                self.meter.tick(series.slack, usize::MAX)?;
            }
            counts[len] = self.p.mul(series.factor, series.g[self.sigma]);
        }
        Ok(counts)
    }

    /// How many words of `set` come before `word` in dictionary order.
    fn before_in_set(&self, set: Set, word: &[Letter], steps: &[LetterFacts]) -> Result<u64> {
        let p = self.p;
        let counts = self.completions(set, steps)?;
        let mut rank = 0;
        for (len, (step, &letter)) in steps.iter().zip(word).enumerate().take(set.length + 1) {
            let is_done = step.progress as usize >= set.goal;
            let own = u64::from(is_done && (set.or_fewer || len == set.length));
            // Letters of the kind that comes next have the next count each, and the other kind shares the rest.
            let seen = step.progress as usize % self.sigma;
            let smaller_new = letter - step.smaller_repeats;
            let (alike, smaller_alike) =
                if step.is_new { (self.sigma - seen, smaller_new) } else { (seen, step.smaller_repeats) };
            let rest = p.sub_mul(counts[len] + p.0 - own, alike as u64, counts[len + 1]);
            let unlike = p.mul(rest, self.inverses[self.sigma - alike]);
            let passed = u128::from(smaller_alike) * u128::from(counts[len + 1])
                + u128::from(letter - smaller_alike) * u128::from(unlike);
            rank = p.reduce(passed + u128::from(rank + own));
        }
        Ok(rank)
    }

    /// Adds up what `of_set` says, over sets whose signed sum is the members of some lengths.
    fn by_sets(&self, lengths: &RangeInclusive<usize>, of_set: impl Fn(Set) -> Result<u64>) -> Result<u64> {
        let or_fewer = lengths.start() != lengths.end();
        let too_short = lengths.start().checked_sub(1).filter(|_| or_fewer);
        let mut sum = 0;
        for (length, length_is_out) in [(Some(*lengths.end()), false), (too_short, true)] {
            for (goal, goal_is_out) in [(Some(self.goal), false), (self.ceiling, true)] {
                let Some((goal, length)) = goal.zip(length) else { continue };
                let sign = if length_is_out == goal_is_out { 1 } else { self.p.0 - 1 };
                sum = self.p.mul_add(sign, of_set(Set { goal, length, or_fewer })?, sum);
            }
        }
        Ok(sum)
    }

    /// Under a rule: the members of some lengths that start with any of the prefixes that `sow` puts down,
    /// each times its weight and that of its length. The prefixes of a stage that end in one node go on together.
    fn harvest(
        &self,
        paths: &dyn Paths,
        lengths: &RangeInclusive<usize>,
        weight_of_length: impl Fn(usize) -> u64,
        sow: impl FnOnce(&mut dyn FnMut(usize, Node, u64)),
    ) -> Result<u64> {
        let p = self.p;
        let mut stages: HashMap<usize, HashMap<Node, u64>> = HashMap::new();
        let add = |stages: &mut HashMap<usize, HashMap<Node, u64>>, len: usize, node: Node, weight: u64| {
            let sum = stages.entry(paths.stage(node, len)).or_default().entry(node).or_default();
            *sum = (*sum + weight) % p.0;
        };
        sow(&mut |len, node, weight| add(&mut stages, len, node, weight));
        let mut members = 0;
        for stage in 0..=*lengths.end() {
            for (node, weight) in stages.remove(&stage).unwrap_or_default() {
                if lengths.contains(&stage) && paths.accepts(node, stage) {
                    members = p.mul_add(weight, weight_of_length(stage), members);
                }
                paths
                    .moves(node, &mut |next, letters| add(&mut stages, stage + 1, next, p.mul(weight, letters.into())));
            }
            self.meter.add(0.0)?;
        }
        Ok(members)
    }

    /// The members of some lengths that start with `prefix`.
    fn starting_with(&self, prefix: &[Letter], lengths: &RangeInclusive<usize>) -> Result<u64> {
        match self.paths {
            None => {
                self.by_sets(lengths, |set| Ok(self.completions(set, &letter_facts(prefix, self.sigma))?[prefix.len()]))
            }
            Some(paths) => self.harvest(
                paths,
                lengths,
                |_| 1,
                |put| {
                    paths.follow(prefix, &mut |_, _, _| ()).into_iter().for_each(|node| put(prefix.len(), node, 1));
                },
            ),
        }
    }

    /// The members of some lengths that come before each word in dictionary order, times its weight, in all.
    fn before(&self, words: &[(&[Letter], u64)], lengths: &RangeInclusive<usize>) -> Result<u64> {
        let p = self.p;
        let Some(paths) = self.paths else {
            return words.iter().try_fold(0, |sum, &(word, weight)| {
                let steps = letter_facts(word, self.sigma);
                self.meter.add(0.0)?;
                Ok(p.mul_add(weight, self.by_sets(lengths, |set| self.before_in_set(set, word, &steps))?, sum))
            });
        };
        let mut prefixes = 0;
        let branches = self.harvest(
            paths,
            lengths,
            |_| 1,
            |put| {
                for &(word, weight) in words {
                    paths.follow(word, &mut |len, node, smaller| {
                        prefixes =
                            p.mul_add(weight, u64::from(lengths.contains(&len) && paths.accepts(node, len)), prefixes);
                        smaller.iter().for_each(|&(next, letters)| put(len + 1, next, p.mul(weight, letters.into())));
                    });
                }
            },
        )?;
        Ok((prefixes + branches) % p.0)
    }

    pub fn agree(&self, what: &'static str, answer: u64, check: u64) -> Result<()> {
        if answer == check { Ok(()) } else { Err(Error::Mismatch { what, prime: self.p.0 }) }
    }

    pub fn check_count(&self, prefix: &[Letter], count: &Natural) -> Result<()> {
        self.agree("count", self.p.residue(count), self.starting_with(prefix, &(self.span.min..=self.span.max))?)
    }

    /// Compares one sum of the counts of all lengths, in which each has a random weight.
    pub fn check_by_length(&self, counts: &[&Natural]) -> Result<()> {
        let (p, min) = (self.p, self.span.min);
        let weights: Vec<u64> = counts.iter().map(|_| p.random_weight()).collect();
        let weighed = |counts: &[u64]| {
            counts.iter().zip(&weights).fold(0, |sum, (&count, &weight)| p.mul_add(count, weight, sum))
        };
        let check = match self.paths {
            Some(paths) => self.harvest(
                paths,
                &(min..=self.span.max),
                |len| weights[len - min],
                |put| {
                    paths.follow(&[], &mut |_, _, _| ()).into_iter().for_each(|start| put(0, start, 1));
                },
            )?,
            None => {
                let too_high = self.ceiling.map(|ceiling| self.reaching(ceiling)).transpose()?;
                let too_high = too_high.map_or(0, |counts| weighed(&counts[min..]));
                p.sub_mul(weighed(&self.reaching(self.goal)?[min..]), too_high, 1)
            }
        };
        self.agree("count", weighed(&counts.iter().map(|count| p.residue(count)).collect::<Vec<_>>()), check)
    }

    /// Under a rule, whether the paths accept `word`.
    pub fn may_be_member(&self, word: &[Letter]) -> bool {
        let accepts =
            |paths: &dyn Paths| paths.follow(word, &mut |_, _, _| ()).is_some_and(|end| paths.accepts(end, word.len()));
        self.paths.is_none_or(accepts)
    }

    /// Compares one sum of all ranks, in which each has a random weight. The words have the class's lengths.
    pub fn check_ranks<'w>(
        &self,
        what: &'static str,
        words: impl Iterator<Item = &'w [Letter]>,
        ranks: &[Natural],
    ) -> Result<()> {
        let p = self.p;
        let mut answer = 0;
        let mut by_layer: HashMap<Span, Vec<(&[Letter], u64)>> = HashMap::new();
        for (word, rank) in words.zip(ranks) {
            let weight = p.random_weight();
            answer = p.mul_add(weight, p.residue(rank), answer);
            by_layer.entry(self.span.layer(word.len())).or_default().push((word, weight));
        }
        let mut check = 0;
        for (layer, words) in by_layer {
            let has_shorter = layer.min > self.span.min;
            let shorter = if has_shorter { self.starting_with(&[], &(self.span.min..=layer.min - 1))? } else { 0 };
            check = words.iter().fold(check, |sum, &(_, weight)| p.mul_add(weight, shorter, sum));
            check = (check + self.before(&words, &(layer.min..=layer.max))?) % p.0;
        }
        self.agree(what, answer, check)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn primes_have_61_bits_and_differ() {
        let primes: std::collections::BTreeSet<u64> = (0..64).map(|_| super::Prime::draw().0).collect();
        assert!(primes.len() == 64 && primes.iter().all(|prime| prime.ilog2() == 60));
    }
}
