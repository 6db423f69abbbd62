//! Checks the counts and ranks of one class.
//!
//! It goes the other way than the engines do: from the end of a word to its start without a rule, and from the
//! start to the end under one.

use std::ops::RangeInclusive;

use hashbrown::HashMap;

use super::prefixes::WeightedPrefixes;
use super::prime::Prime;
use super::series::ModularSeries;
use crate::error::{Error, Result};
use crate::family::{IndexBound, Paths, Span};
use crate::job::Meter;
use crate::numbers::Natural;
use crate::sizes::Letter;

/// The words with at least `goal` new letters, and `length` letters or with `or_fewer` at most `length`.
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
    let mut facts = Vec::with_capacity(word.len());
    // The letters of the open arch, in order.
    let mut seen: Vec<Letter> = Vec::new();
    let mut progress = 0;
    for &letter in word {
        let smaller = seen.partition_point(|&other| other < letter);
        let is_new = seen.get(smaller) != Some(&letter);
        facts.push(LetterFacts { progress, smaller_repeats: smaller as u16, is_new });
        if is_new {
            seen.insert(smaller, letter);
            progress += 1;
        }
        if seen.len() == sigma {
            seen.clear();
        }
    }
    facts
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
    pub fn new(span: Span, sigma: usize, index: IndexBound, paths: Option<&'a dyn Paths>, meter: Meter<'a>) -> Self {
        let p = Prime::of_this_process();
        let goal = index.k.min(span.max as u64 + 1) as usize * sigma;
        let inverses = if paths.is_none() { p.inverses(sigma.max(span.max + 1)) } else { Vec::new() };
        Self { p, span, sigma, goal, ceiling: index.exact.then_some(goal + sigma), paths, inverses, meter }
    }

    /// The series of the words of `set` that have reached its goal, and have no letter left.
    fn series(&self, set: Set) -> ModularSeries<'_> {
        ModularSeries::new(self.p, &self.inverses, self.sigma, set.goal, set.or_fewer)
    }

    /// How many words of each length, from 0 on, have at least `goal` new letters.
    fn reaching(&self, goal: usize) -> Result<Vec<u64>> {
        let mut counts = vec![0; self.span.max + 1];
        let mut series = self.series(Set { goal, length: self.span.max, or_fewer: false });
        while series.progress > 0 && goal <= self.span.max {
            series.take_back();
        }
        for count in counts.iter_mut().skip(goal) {
            *count = series.completions();
            series.add_slack();
            self.meter.check_cancelled_at(series.slack)?;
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
                self.meter.check_cancelled_at(series.slack)?;
            }
            counts[len] = series.completions();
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
        let too_short = if or_fewer { lengths.start().checked_sub(1) } else { None };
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

    /// The members of some lengths that start with `prefix`.
    fn starting_with(&self, prefix: &[Letter], lengths: &RangeInclusive<usize>) -> Result<u64> {
        let Some(paths) = self.paths else {
            let facts = letter_facts(prefix, self.sigma);
            return self.by_sets(lengths, |set| Ok(self.completions(set, &facts)?[prefix.len()]));
        };
        let mut prefixes = WeightedPrefixes::new(self.p, paths);
        prefixes.add_word(prefix);
        prefixes.members(lengths, |_| 1, self.meter)
    }

    /// The members of some lengths that come before each word in dictionary order, times its weight, in all.
    fn before(&self, words: &[(&[Letter], u64)], lengths: &RangeInclusive<usize>) -> Result<u64> {
        if let Some(paths) = self.paths {
            return self.before_on_paths(paths, words, lengths);
        }
        let mut sum = 0;
        for &(word, weight) in words {
            self.meter.check_cancelled()?;
            let facts = letter_facts(word, self.sigma);
            let before = self.by_sets(lengths, |set| self.before_in_set(set, word, &facts))?;
            sum = self.p.mul_add(weight, before, sum);
        }
        Ok(sum)
    }

    /// A member comes before a word if it is a proper prefix of it, or branches off it with a smaller letter.
    fn before_on_paths(
        &self,
        paths: &dyn Paths,
        words: &[(&[Letter], u64)],
        lengths: &RangeInclusive<usize>,
    ) -> Result<u64> {
        let p = self.p;
        let mut proper_prefixes = 0;
        let mut branches = WeightedPrefixes::new(p, paths);
        for &(word, weight) in words {
            paths.follow(word, &mut |len, node, smaller| {
                if lengths.contains(&len) && paths.accepts(node, len) {
                    proper_prefixes = p.add(proper_prefixes, weight);
                }
                for &(next, letters) in smaller {
                    branches.add(len + 1, next, p.mul(weight, letters.into()));
                }
            });
        }
        Ok(p.add(proper_prefixes, branches.members(lengths, |_| 1, self.meter)?))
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
            Some(paths) => {
                let mut prefixes = WeightedPrefixes::new(p, paths);
                prefixes.add_word(&[]);
                prefixes.members(&(min..=self.span.max), |len| weights[len - min], self.meter)?
            }
            None => {
                let too_high = match self.ceiling {
                    Some(ceiling) => weighed(&self.reaching(ceiling)?[min..]),
                    None => 0,
                };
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
            check = p.add(check, self.before(&words, &(layer.min..=layer.max))?);
        }
        self.agree(what, answer, check)
    }
}
