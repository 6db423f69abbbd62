//! Quick samples in which each length is equally likely: the lengths first, and then a sample for each of them.
//!
//! A length may turn out to have too few members. The lengths are then drawn again from the same dice, and that one is
//! passed over once it is used up. So they come out as if this had been known from the start.
//!
//! One table may serve all lengths. Once the samples of single lengths have taken about as long as that would, it draws the rest.

use std::collections::{BTreeMap, HashMap};

use super::queue::WordQueue;
use super::quick::{self, Outcome, afford_words};
use super::ranked::Ranked;
use super::sampling::Sampling;
use crate::class::UniversalWords;
use crate::error::{Error, Result};
use crate::family::Order;
use crate::family::TimeBudget;
use crate::job::Method;
use crate::job::planner::Engines;
use crate::letters::Batch;
use crate::numbers::chance::{Dice, SeededDice};

/// The words are drawn in rounds of about this many letters. A distinct sample is one round.
const ROUND_LETTERS: usize = 1 << 24;

/// What the class of one length takes to set up.
const LENGTH_NS: u64 = 5000;

#[derive(Clone, Debug)]
pub(super) struct QuickByLength {
    class: UniversalWords,
    seed: u64,
    sampling: Sampling,
    /// The time until one table for all lengths would have been faster.
    budget: TimeBudget,
    /// The lengths that may have members.
    lengths: Vec<u32>,
    /// The number of members of each length that has turned out to have too few.
    limits: HashMap<u32, u64>,
    rounds: u64,
    undrawn: u64,
    queue: WordQueue,
}

impl QuickByLength {
    pub fn start(class: &UniversalWords, count: u64, seed: u64, sampling: Sampling) -> Result<Outcome<Self>> {
        let class = if class.description().order == Order::Shortlex {
            class.clone()
        } else {
            class.clone().with_order(Order::Shortlex)
        };
        let mut budget = sampling.budget(&class, count, Engines::SharedTable);
        let Some(drawer) = class.drawer(false, &mut budget)? else { return Ok(Outcome::ByRanks(0)) };
        let all_lengths = class.lengths().max() - class.lengths().min();
        class.options.afford("the list of lengths", (2 * size_of::<u32>()) as f64 * all_lengths as f64)?;
        let lengths = drawer.likely_lengths();
        let mut sample = Self {
            class,
            seed,
            sampling,
            budget,
            lengths,
            limits: HashMap::new(),
            rounds: 0,
            undrawn: count,
            queue: WordQueue::new(count),
        };
        sample.draw_round()?;
        Ok(Outcome::Drawn(sample))
    }

    /// The length of each of the next `words` words.
    fn draw_lengths(&self, words: u64) -> Result<Vec<u32>> {
        // This is known only once every length has a limit.
        let room: Option<u64> = self.lengths.iter().map(|length| self.limits.get(length).copied()).sum();
        if let Some(members) = room
            && members < words
        {
            return Err(Error::TooManySamples {
                wanted: self.undrawn,
                distinct: self.sampling.distinct,
                count: members.into(),
            });
        }
        let mut dice = SeededDice::new(self.seed, 2 * self.rounds);
        let mut left = self.limits.clone();
        let mut lengths = Vec::new();
        while (lengths.len() as u64) < words {
            let length = self.lengths[dice.below(self.lengths.len() as u64) as usize];
            match left.get_mut(&length) {
                Some(0) => continue,
                Some(left) => *left -= 1,
                None => {}
            }
            lengths.push(length);
        }
        Ok(lengths)
    }

    fn draw_words(&mut self, length: u32, count: usize, seed: u64) -> Result<Batch> {
        let by_ranks = Sampling::new().distinct(self.sampling.distinct);
        if self.budget.has_run_out() {
            let on_table = self.class.clone().with_options(self.class.options.clone().method(Method::Table));
            return Ranked::of_length(&on_table, length, count as u64, seed, by_ranks)?.next_batch(count);
        }

        let class = self.class.of_length(length as usize);
        let mut budget = self.sampling.budget(&class, count as u64, Engines::Any);
        let outcome = quick::start(&class, count as u64, seed, self.sampling, &mut budget);
        // Where ranks take over, they take about as long again.
        self.budget.spend(LENGTH_NS + budget.spent_ns() * if budget.has_run_out() { 2 } else { 1 })?;
        match outcome? {
            Outcome::Drawn(mut quick) => quick.next_batch(count),
            Outcome::ByRanks(tries) => Ranked::new(&class, count as u64, seed, by_ranks)
                .and_then(|mut ranked| ranked.next_batch(count))
                .map_err(|error| error.after_tries(tries)),
        }
    }

    /// The next `words` words, unless a limit is found on the way.
    fn try_round(&mut self, words: u64) -> Result<Option<Batch>> {
        let lengths = self.draw_lengths(words)?;
        let mut counts: BTreeMap<u32, usize> = BTreeMap::new();
        for &length in &lengths {
            *counts.entry(length).or_default() += 1;
        }

        let mut seeds = SeededDice::new(self.seed, 2 * self.rounds + 1);
        // For each length: its words, and how many of them have been put in their places.
        let mut drawn = HashMap::new();
        for (&length, &count) in &counts {
            match self.draw_words(length, count, seeds.below(u64::MAX)) {
                Err(Error::TooManySamples { count: members, .. }) => {
                    self.limits.insert(length, u64::try_from(&members).expect("they are fewer than were wanted"));
                }
                Err(error) => return Err(error),
                Ok(words) => {
                    drawn.insert(length, (words, 0));
                }
            }
        }
        let mut all = Batch::new();
        for length in &lengths {
            let Some((words, next)) = drawn.get_mut(length) else { return Ok(None) };
            all.push(words.word(*next));
            *next += 1;
        }
        Ok(Some(all))
    }

    fn draw_round(&mut self) -> Result<()> {
        let most = if self.sampling.distinct {
            u64::MAX
        } else {
            (ROUND_LETTERS / (self.class.lengths().max() + 1)).max(1) as u64
        };
        let words = self.undrawn.min(most);
        afford_words(&self.class, words)?;
        let before = (self.budget.clone(), self.limits.clone());
        let drawn = loop {
            match self.try_round(words) {
                Ok(Some(drawn)) => break drawn,
                Ok(None) => {}
                Err(error) => {
                    // The next call must draw the same words.
                    (self.budget, self.limits) = before;
                    return Err(error);
                }
            }
        };
        self.queue.push(drawn);
        self.rounds += 1;
        self.undrawn -= words;
        Ok(())
    }

    pub fn next_batch(&mut self, most: usize) -> Result<Batch> {
        afford_words(&self.class, self.queue.owed.min(most as u64))?;
        while self.queue.lacking(most) > 0 {
            self.draw_round()?;
        }
        Ok(self.queue.take(most))
    }
}
