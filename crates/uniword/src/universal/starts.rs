//! Where a query without a table starts: its walk at the empty prefix, and in shortlex order its length.

use std::sync::Arc;

use super::count::ClassCount;
use super::shape::Shape;
use super::walk::{CACHE_BYTES, Form, Walk};
use crate::error::Result;
use crate::family::find_length;
use crate::job::planner::Cost;
use crate::job::{Cache, Meter, Options};
use crate::numbers::{Natural, Zero, natural};

/// What queries on one class share.
pub(super) struct Known {
    /// The walk at the empty prefix, by length.
    walks: Cache<(usize, Form), Walk>,
    /// The number of words below each length that have the arches of a member.
    shorter: Cache<usize, Natural>,
}

impl Known {
    pub fn new() -> Self {
        Self { walks: Cache::new(), shorter: Cache::new() }
    }
}

/// How many values each of the two caches keeps, if one takes `bytes`.
fn capacity(bytes: f64) -> usize {
    ((CACHE_BYTES / 2.0 / bytes) as usize).max(2)
}

pub(super) struct Starts<'a> {
    pub shape: Shape,
    pub known: &'a Known,
    pub options: &'a Options,
    pub form: Form,
    /// Of the engine that the walks are for.
    pub cost: Cost,
}

impl Starts<'_> {
    pub fn is_counted(&self, len: usize) -> bool {
        self.known.walks.contains(&(len, self.form))
    }

    /// The walk at the empty prefix for words of length `len`, as it is counted and kept.
    fn counted(&self, len: usize, meter: Meter<'_>) -> Result<Arc<Walk>> {
        let layer = self.shape.layer(len);
        let make = || Walk::start(layer, &self.form.counts(&layer, self.options), self.form, meter);
        self.known.walks.get((layer.max, self.form), capacity(self.cost.query_bytes), make)
    }

    /// A walk of its own for a query on a word of length `len`.
    pub fn walk(&self, len: usize, meter: Meter<'_>) -> Result<Walk> {
        Ok(Walk::clone(&*self.counted(len, meter.without_progress())?))
    }

    /// The words of less than `len` letters that have the arches of a member, however short they are.
    fn all_shorter(&self, len: usize, meter: Meter<'_>) -> Result<Arc<Natural>> {
        self.known.shorter.get(len, capacity(self.cost.item_bytes), || {
            if len == self.shape.goal {
                return Ok(Natural::ZERO);
            }
            let shorter = Shape { min: self.shape.goal, max: len - 1, ..self.shape };
            ClassCount::of(&shorter, self.options).sum(meter.without_progress())
        })
    }

    /// The members that come before all of length `len`.
    pub fn shorter(&self, len: usize, meter: Meter<'_>) -> Result<Natural> {
        if self.shape.lex || len == self.shape.min {
            return Ok(Natural::ZERO);
        }
        Ok(&*self.all_shorter(len, meter)? - &*self.all_shorter(self.shape.min, meter)?)
    }

    /// The number of members, from the start for the longest words.
    pub fn count(&self, meter: Meter<'_>) -> Result<Natural> {
        let longest = natural(self.counted(self.shape.max, meter)?.completions.clone());
        Ok(longest + self.shorter(self.shape.max, meter)?)
    }

    /// The length of the start for the member at `rank`, and the members before all of that length.
    pub fn place(&self, rank: &Natural, meter: Meter<'_>) -> Result<(usize, Natural)> {
        let Shape { min, max, .. } = self.shape;
        if !self.shape.is_shortlex() {
            return Ok((max, Natural::ZERO));
        }
        find_length(min, max, rank, |len| self.shorter(len, meter))
    }
}
