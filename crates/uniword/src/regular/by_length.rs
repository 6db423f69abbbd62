//! Answers queries layer by layer: in shortlex order, each length has rows of its own.

use std::collections::BTreeMap;

use super::count::Counting;
use super::halves::{Halves, Rings};
use super::model::Model;
use super::rows::Viable;
use super::sweep::{Checkpoints, Sweep};
use super::table::{OnTable, RuleTable};
use crate::error::Result;
use crate::family::{Engine, Pace, find_length};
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

/// The engine that each layer gets.
#[derive(Clone, Copy)]
pub(super) enum LayerEngine {
    Table { kept_tables: usize },
    Sweep { levels: u32 },
    Halves,
}

pub(super) struct ByLength<'a> {
    pub model: &'a Model,
    pub viable: &'a Viable,
    pub kept: &'a Kept,
    pub engine: LayerEngine,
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
        let count = || Counting::up_to(self.model, longest, self.options).count(meter.without_progress());
        Ok(Natural::clone(&*self.kept.shorter.get(longest, capacity, count)?))
    }

    pub fn rings(&self) -> &Rings {
        self.kept.rings.get_or_make(|| Rings::new(self.model))
    }

    /// The sweep for the layer of the length `len`.
    pub fn sweep(&self, len: usize, levels: u32) -> Sweep<'_> {
        Sweep {
            model: self.model,
            span: self.model.span.layer(len),
            levels,
            kept: &self.kept.checkpoints,
            pace: self.pace,
        }
    }

    /// Sets up the engine for the layer of the length `len`, and lets it `answer` a number of `queries`.
    fn in_layer(
        &self,
        len: usize,
        queries: usize,
        meter: Meter<'_>,
        answer: impl FnOnce(&dyn Engine) -> Result<()>,
    ) -> Result<()> {
        let Self { model, viable, pace, .. } = *self;
        let span = model.span.layer(len);
        match self.engine {
            LayerEngine::Table { kept_tables } => {
                let build = || RuleTable::build(model, span, meter.without_progress());
                let table = self.kept.tables.get(span.max, kept_tables, build)?;
                answer(&OnTable { model, table: &table, query_ns: pace.query_ns })?;
                // The table reports no progress of its own.
                meter.add(queries as f64)
            }
            LayerEngine::Sweep { levels } => answer(&self.sweep(len, levels)),
            LayerEngine::Halves => answer(&Halves { model, span, rings: self.rings(), viable, pace }),
        }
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
            let mut within = Vec::new();
            self.in_layer(len, words.len(), meter, |engine| engine.rank(&words, &mut within, meter))?;
            for (place, rank) in places.into_iter().zip(within) {
                ranks[place] += rank;
            }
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
            for (place, index) in places.into_iter().zip(found.len()..) {
                order[place] = index;
            }
            self.in_layer(len, ranks.len(), meter, |engine| engine.unrank(&ranks, &mut found, meter))?;
        }
        for index in order {
            words.push(found.word(index));
        }
        Ok(())
    }
}
