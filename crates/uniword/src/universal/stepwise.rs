//! Whole queries without a table: the length of the word, then steps or blocks, then the free tail.

use std::sync::Arc;

use super::blocks;
use super::count::ClassCount;
use super::shape::Shape;
use super::tail::Tail;
use super::walk::{self, CACHE_BYTES, Form, Walk};
use crate::error::Result;
use crate::family::{Engine, Pace, find_length};
use crate::job::planner::Cost;
use crate::job::{Cache, Meter, Options};
use crate::letters::Batch;
use crate::numbers::{Natural, Zero, int, natural};
use crate::sizes::Letter;

/// What queries on one class share.
pub(super) struct Starts {
    /// The walk at the empty prefix, by length.
    walks: Cache<(usize, Form), Walk>,
    /// The number of members below each length.
    shorter: Cache<usize, Natural>,
}

impl Starts {
    pub fn new() -> Self {
        Self { walks: Cache::new(), shorter: Cache::new() }
    }
}

/// How many values of so many bytes each of the two caches keeps.
fn capacity(bytes: f64) -> usize {
    ((CACHE_BYTES / 2.0 / bytes) as usize).max(2)
}

/// The walk and the blocks engine, which differ only in how many letters go one by one.
pub(super) struct Stepwise<'a> {
    pub shape: Shape,
    pub starts: &'a Starts,
    pub options: &'a Options,
    pub form: Form,
    /// The letters that are walked before blocks take over.
    pub single_steps: usize,
    pub cost: Cost,
}

impl Stepwise<'_> {
    /// Whether the walk for the longest words is at hand.
    pub fn has_started(&self) -> bool {
        self.starts.walks.contains(&(self.shape.max, self.form))
    }

    /// The walk at the empty prefix, for words of length `len`.
    pub fn start(&self, len: usize, meter: Meter<'_>) -> Result<Arc<Walk>> {
        let layer = self.shape.layer(len);
        let make = || Walk::start(layer, &ClassCount::with_poles(&layer, self.options), self.form, meter);
        self.starts.walks.get((layer.max, self.form), capacity(self.cost.query_bytes), make)
    }

    /// The members that come before all of length `len`.
    fn shorter(&self, len: usize, meter: Meter<'_>) -> Result<Natural> {
        if self.shape.lex || len == self.shape.min {
            return Ok(Natural::ZERO);
        }
        let count = || ClassCount::of(&Shape { max: len - 1, ..self.shape }, self.options).sum(meter.part(0.0));
        Ok(Natural::clone(&*self.starts.shorter.get(len, capacity(self.cost.item_bytes), count)?))
    }

    fn rank_one(&self, word: &[Letter], meter: Meter<'_>) -> Result<Natural> {
        if !self.shape.lex && word.len() < self.shape.min {
            return Ok(Natural::ZERO);
        }
        let mut walk = Walk::clone(&*self.start(word.len(), meter.part(0.0))?);
        let (bound, free) = word.split_at(walk.shape.bound_letters(word));
        if bound.len() <= self.single_steps {
            walk::follow(&mut walk, bound, meter)?;
        } else {
            blocks::follow(&mut walk, bound, meter)?;
        }

        let tail = if walk.is_free() { Tail::after(&walk.shape, walk.len).rank(free) } else { Natural::ZERO };
        Ok(walk.into_passed() + tail + self.shorter(word.len(), meter)?)
    }

    fn unrank_one(&self, rank: &Natural, meter: Meter<'_>) -> Result<Vec<Letter>> {
        let min = if self.shape.lex { self.shape.max } else { self.shape.min };
        let (len, shorter) = find_length(min, self.shape.max, rank, |len| self.shorter(len, meter))?;
        let mut walk = Walk::clone(&*self.start(len, meter.part(0.0))?);
        walk.rank = int(rank - shorter);

        let mut word = Vec::new();
        walk::descend(&mut walk, self.single_steps, &mut word, meter)?;
        blocks::descend(&mut walk, &mut word, meter)?;
        if walk.is_free() {
            Tail::after(&walk.shape, walk.len).unrank(&natural(walk.rank), &mut word);
        }
        Ok(word)
    }
}

impl Engine for Stepwise<'_> {
    fn pace(&self) -> Pace {
        Pace { query_ns: self.cost.query_ns, group: 1, reports: true }
    }

    fn rank(&self, words: &[&[Letter]], ranks: &mut Vec<Natural>, meter: Meter<'_>) -> Result<()> {
        words.iter().try_for_each(|word| self.rank_one(word, meter).map(|rank| ranks.push(rank)))
    }

    fn unrank(&self, ranks: &[Natural], words: &mut Batch, meter: Meter<'_>) -> Result<()> {
        ranks.iter().try_for_each(|rank| self.unrank_one(rank, meter).map(|word| words.push(&word)))
    }
}
