//! A way down the tree of covered prefixes: those that are a subsequence of some word.
//!
//! Each prefix on the way has the rests of the words that hold it. They are found only as far as they are needed:
//! once the first few words show every letter after a prefix, the others cannot add any.

use std::sync::Arc;

use super::pairs::Pairs;
use super::possible::{NONE, PossibleOrders};
use super::traces::{Rest, Traces};
use crate::error::Result;
use crate::job::Meter;
use crate::numbers::{Natural, Zero};
use crate::sizes::Letter;

/// The first look is at the words among this many letters.
const FIRST_LOOK: u32 = 256;

/// How many times wider each later look is.
const WIDENING: u32 = 2;

/// The hook hears of the work once in this many steps.
const REPORT_STEPS: usize = 1 << 16;

/// What is covered after a prefix that is itself covered.
pub(super) enum Below {
    Everything,
    /// The letters after which anything more is, in order.
    Letters(Vec<Letter>),
}

/// What is known of one prefix.
#[derive(Clone, Debug, Default)]
struct Level {
    rests: Vec<Rest>,
    /// The rests of the shorter prefix that have been followed, and the places of the last letter that they have passed.
    followed: usize,
    passed: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Search {
    traces: Arc<Traces>,
    pub k: usize,
    pub no_repeats: bool,
    /// Under a protocol, the orders that count.
    possible: Option<Arc<PossibleOrders>>,
    pub prefix: Vec<Letter>,
    /// One for each length of the prefix. Those beyond it keep their memory.
    levels: Vec<Level>,
    /// The letters of the prefix, if they may not come again. While a prefix is looked at, also those found after it.
    is_taken: Vec<bool>,
    /// What follows the prefix that is two letters short of k, if the words suit that.
    pairs: Option<Pairs>,
    steps: usize,
}

/// How many `places` are below `start`. Few are, so this gallops.
#[inline]
fn below(places: &[u32], start: u32) -> usize {
    let mut most = 4;
    while most < places.len() && places[most - 1] < start {
        most *= 4;
    }
    places[..most.min(places.len())].partition_point(|&place| place < start)
}

impl Level {
    /// Follows those of the `earlier` rests that are new to it by a letter, which has these `places`.
    fn catch_up(&mut self, earlier: &[Rest], places: &[u32]) {
        for rest in earlier {
            self.passed += below(&places[self.passed..], rest.start);
            if let Some(&place) = places.get(self.passed).filter(|&&place| place < rest.end) {
                self.rests.push(Rest { start: place + 1, end: rest.end });
            }
        }
        self.followed += earlier.len();
    }
}

impl Search {
    pub fn new(traces: Arc<Traces>, k: usize, no_repeats: bool, possible: Option<Arc<PossibleOrders>>) -> Self {
        let levels = vec![Level { rests: traces.words.clone(), ..Level::default() }];
        let pairs = if k >= 2 { Pairs::for_words(traces.sigma, traces.longest, no_repeats) } else { None };
        Self {
            is_taken: vec![false; traces.sigma],
            pairs,
            traces,
            k,
            no_repeats,
            possible,
            prefix: Vec::new(),
            levels,
            steps: 0,
        }
    }

    /// The most memory that a search takes: a rest for each word at each of its letters, and the letters after each prefix.
    pub fn bytes(traces: &Traces, k: usize) -> f64 {
        let rests: usize = traces.words.iter().map(|word| 1 + k.min((word.end - word.start) as usize)).sum();
        let level_bytes = 2 * (size_of::<Level>() + size_of::<Letter>() * traces.sigma) + 128;
        traces.bytes
            + (2 * size_of::<Rest>()) as f64 * rests as f64
            + Pairs::bytes(traces.sigma, traces.longest) as f64
            + (k.min(traces.longest) + 1) as f64 * level_bytes as f64
    }

    pub fn sigma(&self) -> usize {
        self.traces.sigma
    }

    /// How many letters may follow a prefix of this length.
    pub fn choices(&self, len: usize) -> usize {
        if self.no_repeats { self.sigma() - len } else { self.sigma() }
    }

    pub fn may_follow(&self, letter: Letter) -> bool {
        let is_possible = |possible: &Arc<PossibleOrders>| possible.next(possible.after(&self.prefix), letter) != NONE;
        !self.is_taken[usize::from(letter)] && self.possible.as_ref().is_none_or(is_possible)
    }

    pub fn push(&mut self, letter: Letter) {
        self.prefix.push(letter);
        self.is_taken[usize::from(letter)] = self.no_repeats;
        if let Some(level) = self.levels.get_mut(self.prefix.len()) {
            level.rests.clear();
            level.followed = 0;
            level.passed = 0;
        }
    }

    pub fn pop(&mut self) -> Option<Letter> {
        let letter = self.prefix.pop()?;
        self.is_taken[usize::from(letter)] = false;
        Some(letter)
    }

    /// Finds the rests of the prefix in all words that end by `limit`, and tells whether those are all words.
    fn widen(&mut self, limit: u32) -> bool {
        self.levels.resize_with(self.levels.len().max(self.prefix.len() + 1), Level::default);
        let mut is_complete = true;
        for (len, &letter) in self.prefix.iter().enumerate() {
            let (shorter, longer) = self.levels.split_at_mut(len + 1);
            let new = &shorter[len].rests[longer[0].followed..];
            let taken = new.partition_point(|rest| rest.end <= limit);
            longer[0].catch_up(&new[..taken], &self.traces.places[usize::from(letter)]);
            is_complete &= taken == new.len();
            self.steps += taken + 1;
        }
        is_complete
    }

    /// What is covered after the prefix, which is covered and shorter than k.
    pub fn look(&mut self, meter: Meter<'_>) -> Result<Below> {
        if self.steps >= REPORT_STEPS {
            self.steps = 0;
            meter.check_cancelled()?;
        }
        self.steps += 1;
        match (&self.pairs, self.k - self.prefix.len()) {
            (Some(pairs), 1) if pairs.has_all_after(self.prefix[self.k - 2]) => Ok(Below::Everything),
            (Some(pairs), 1) => Ok(Below::Letters(pairs.seconds(self.prefix[self.k - 2]))),
            (Some(_), 2) => Ok(self.look_at_pairs()),
            _ => Ok(self.look_at_letters()),
        }
    }

    /// Finds the last two letters of all orders in one pass over the rests.
    fn look_at_pairs(&mut self) -> Below {
        let mut pairs = self.pairs.take().expect("the words suit pairs");
        pairs.start(&self.is_taken);
        let mut read = 0;
        let mut limit = FIRST_LOOK;
        loop {
            let is_complete = self.widen(limit);
            let rests = &self.levels[self.prefix.len()].rests[read..];
            for &rest in rests {
                pairs.add(self.traces.text(rest));
            }
            read += rests.len();
            if is_complete || pairs.has_all() {
                break;
            }
            limit = limit.saturating_mul(WIDENING);
        }
        self.steps += read + self.sigma();
        let pairs = self.pairs.insert(pairs);
        if pairs.has_all() { Below::Everything } else { Below::Letters(pairs.firsts()) }
    }

    fn look_at_letters(&mut self) -> Below {
        let len = self.prefix.len();
        let mut letters = Vec::new();
        let mut has_everything = false;
        let mut read = 0;
        let mut limit = FIRST_LOOK;
        loop {
            let is_complete = self.widen(limit);
            for &rest in &self.levels[len].rests[read..] {
                // A rest of index r holds every word of r letters.
                has_everything |= self.traces.index(rest) >= self.k - len;
                for letter in self.traces.letters(rest) {
                    if !self.is_taken[usize::from(letter)] {
                        self.is_taken[usize::from(letter)] = true;
                        letters.push(letter);
                    }
                }
            }
            read = self.levels[len].rests.len();
            if is_complete || has_everything || letters.len() == self.choices(len) {
                break;
            }
            limit = limit.saturating_mul(WIDENING);
        }
        self.steps += read;
        for &letter in &letters {
            self.is_taken[usize::from(letter)] = false;
        }
        if has_everything || (len + 1 == self.k && letters.len() == self.choices(len)) {
            return Below::Everything;
        }
        letters.sort_unstable();
        Below::Letters(letters)
    }

    /// The covered orders that start with the prefix, among the `possible` ones. The prefix is covered and shorter than k.
    pub fn count_among(&mut self, possible: &PossibleOrders, meter: Meter<'_>) -> Result<Natural> {
        let Below::Letters(mut letters) = self.look(meter)? else {
            return Ok(possible.completions(&mut self.prefix, self.no_repeats));
        };
        letters.retain(|&letter| self.may_follow(letter));
        if self.prefix.len() + 1 == self.k {
            return Ok(letters.len().into());
        }
        let mut count = Natural::ZERO;
        for &letter in &letters {
            self.push(letter);
            count += self.count_among(possible, meter.without_progress())?;
            self.pop();
            if self.prefix.is_empty() {
                meter.add(1.0 / letters.len() as f64)?;
            }
        }
        Ok(count)
    }

    /// For each length, how many covered prefixes of that length start only covered orders, and are the first to do so.
    pub fn count(&mut self, meter: Meter<'_>) -> Result<Vec<u64>> {
        let mut full = vec![0; self.k.min(self.traces.longest) + 1];
        // For each prefix on the way: the letters still to be tried after it, and the share of the work for each.
        let mut way: Vec<(std::vec::IntoIter<Letter>, f64)> = Vec::new();
        let mut unreported = 0.0;
        loop {
            let len = self.prefix.len();
            let share = way.last().map_or(1.0, |&(_, share)| share);
            let mut next = Vec::new();
            match self.look(meter)? {
                Below::Everything => full[len] += 1,
                Below::Letters(letters) if len + 1 == self.k && !letters.is_empty() => {
                    full[self.k] += letters.len() as u64
                }
                Below::Letters(letters) => next = letters,
            }
            if next.is_empty() {
                unreported += share;
            }
            if unreported > 1e-3 {
                meter.add(std::mem::take(&mut unreported))?;
            }
            let each = share / next.len() as f64;
            way.push((next.into_iter(), each));
            loop {
                let Some((letters, _)) = way.last_mut() else { return Ok(full) };
                if let Some(letter) = letters.next() {
                    self.push(letter);
                    break;
                }
                way.pop();
                self.pop();
            }
        }
    }
}
