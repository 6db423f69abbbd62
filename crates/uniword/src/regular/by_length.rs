//! Answers queries layer by layer: in shortlex order, each length has rows of its own.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::count::Counting;
use super::halves::{self, Rings};
use super::model::Model;
use super::rows::Viable;
use super::sweep::{self, Checkpoints};
use super::table::RuleTable;
use crate::error::Result;
use crate::family::{Engine, Pace, Span, find_length};
use crate::job::{Cache, Meter, Once, Options};
use crate::letters::Batch;
use crate::numbers::{Natural, Zero, cost};
use crate::sizes::Letter;

/// What a class may keep of the counts for its lengths.
pub(super) const COUNTS_BYTES: f64 = 3e6;

/// What queries on one class share.
pub(super) struct Kept {
    /// By the longest length of their layer.
    pub tables: Cache<usize, RuleTable>,
    pub checkpoints: Cache<usize, Checkpoints>,
    pub rings: Once<Rings>,
    /// The number of members below each length.
    shorter: Cache<usize, Natural>,
}

impl Kept {
    pub fn new() -> Self {
        Self { tables: Cache::new(), checkpoints: Cache::new(), rings: Once::new(), shorter: Cache::new() }
    }
}

/// How the rows of each layer are had.
#[derive(Clone, Copy)]
pub(super) enum Rows {
    /// From a table, of which so many are kept.
    Tables(usize),
    /// By a sweep with so many levels.
    Sweep(u32),
    /// Not at all: the halves do without them.
    Halves,
}

pub(super) struct ByLength<'a> {
    pub model: &'a Model,
    pub viable: &'a Viable,
    pub kept: &'a Kept,
    pub rows: Rows,
    pub pace: Pace,
    pub options: &'a Options,
}

/// The queries of each layer, with their places in the batch.
type Layers<Q> = BTreeMap<usize, (Vec<usize>, Vec<Q>)>;

fn file<Q>(layers: &mut Layers<Q>, len: usize, place: usize, query: Q) {
    let (places, queries) = layers.entry(len).or_default();
    places.push(place);
    queries.push(query);
}

impl ByLength<'_> {
    /// The members that come before all of length `len`.
    fn shorter(&self, len: usize, meter: Meter<'_>) -> Result<Natural> {
        let span = self.model.span;
        if span.lex || len <= span.min {
            return Ok(Natural::ZERO);
        }
        let longest = span.max.min(len - 1);
        let capacity = (COUNTS_BYTES / cost::bytes(self.model.count_bits())) as usize + 2;
        let count = || Counting::up_to(self.model, longest, self.options).count(meter.part(0.0));
        Ok(Natural::clone(&*self.kept.shorter.get(longest, capacity, count)?))
    }

    fn table(&self, span: Span, capacity: usize, meter: Meter<'_>) -> Result<Arc<RuleTable>> {
        self.kept.tables.get(span.max, capacity, || RuleTable::build(self.model, span, meter))
    }

    pub fn rings(&self) -> &Rings {
        self.kept.rings.get_or_make(|| Rings::new(self.model))
    }

    pub fn checkpoints(&self, span: Span, levels: u32, meter: Meter<'_>) -> Result<Arc<Checkpoints>> {
        self.kept.checkpoints.get(span.max, 1, || Checkpoints::build(self.model, span, levels, meter))
    }
}

impl Engine for ByLength<'_> {
    fn pace(&self) -> Pace {
        self.pace
    }

    fn rank(&self, words: &[&[Letter]], ranks: &mut Vec<Natural>, meter: Meter<'_>) -> Result<()> {
        let span = self.model.span;
        let mut layers = Layers::new();
        for &word in words {
            let len = span.layer(word.len()).max;
            if (span.min..=span.max).contains(&len) {
                file(&mut layers, len, ranks.len(), word);
            }
            ranks.push(self.shorter(word.len(), meter)?);
        }

        for (len, (places, words)) in layers {
            let meter = meter.part(words.len() as f64);
            let mut within = Vec::new();
            match self.rows {
                Rows::Tables(capacity) => {
                    self.table(span.layer(len), capacity, meter.part(0.0))?.rank(self.model, &words, &mut within);
                    meter.add(1.0)?;
                }
                Rows::Sweep(_) => sweep::rank(self.model, span.layer(len), &words, &mut within, meter)?,
                Rows::Halves => {
                    let meter = meter.part(1.0 / words.len() as f64);
                    for word in words {
                        within.push(halves::rank(self.model, self.rings(), span.layer(len), word, meter)?);
                    }
                }
            }
            places.into_iter().zip(within).for_each(|(place, rank)| ranks[place] += rank);
        }
        Ok(())
    }

    fn unrank(&self, ranks: &[Natural], words: &mut Batch, meter: Meter<'_>) -> Result<()> {
        let span = self.model.span;
        let shortest = span.layer(span.min).max;
        let mut layers = Layers::new();
        for (place, rank) in ranks.iter().enumerate() {
            let (len, shorter) = find_length(shortest, span.max, rank, |len| self.shorter(len, meter))?;
            file(&mut layers, len, place, rank - shorter);
        }

        let mut found = Batch::new();
        let mut order = vec![0; ranks.len()];
        for (len, (places, ranks)) in layers {
            let meter = meter.part(ranks.len() as f64);
            places.into_iter().zip(found.len()..).for_each(|(place, index)| order[place] = index);
            match self.rows {
                Rows::Tables(capacity) => {
                    self.table(span.layer(len), capacity, meter.part(0.0))?.unrank(self.model, &ranks, &mut found);
                    meter.add(1.0)?;
                }
                Rows::Sweep(levels) => {
                    self.checkpoints(span.layer(len), levels, meter.part(0.0))?
                        .unrank(self.model, &ranks, &mut found, meter)?;
                }
                Rows::Halves => {
                    let meter = meter.part(1.0 / ranks.len() as f64);
                    for rank in &ranks {
                        found.push(&halves::unrank(
                            self.model,
                            self.rings(),
                            self.viable,
                            span.layer(len),
                            rank,
                            meter,
                        )?);
                    }
                }
            }
        }
        order.into_iter().for_each(|index| words.push(found.word(index)));
        Ok(())
    }
}
