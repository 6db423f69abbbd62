//! The sweep as an engine for one layer.

use std::sync::Arc;

use super::checkpoints::Checkpoints;
use super::rank::rank;
use crate::error::Result;
use crate::family::{Engine, Pace, Span};
use crate::job::{Cache, Meter};
use crate::letters::Batch;
use crate::numbers::Natural;
use crate::regular::model::Model;
use crate::sizes::Letter;

pub(crate) struct Sweep<'a> {
    pub model: &'a Model,
    /// Of one length, or in dictionary order.
    pub span: Span,
    /// The levels of checkpoints.
    pub levels: u32,
    /// The checkpoints that were made last, by the longest length of their layer.
    pub kept: &'a Cache<usize, Checkpoints>,
    pub pace: Pace,
}

impl Sweep<'_> {
    pub fn checkpoints(&self, meter: Meter<'_>) -> Result<Arc<Checkpoints>> {
        self.kept.get(self.span.max, 1, || Checkpoints::build(self.model, self.span, self.levels, meter))
    }
}

impl Engine for Sweep<'_> {
    fn pace(&self) -> Pace {
        self.pace
    }

    fn rank(&self, words: &[&[Letter]], ranks: &mut Vec<Natural>, meter: Meter<'_>) -> Result<()> {
        rank(self.model, self.span, words, ranks, meter.part(words.len() as f64))
    }

    fn unrank(&self, ranks: &[Natural], words: &mut Batch, meter: Meter<'_>) -> Result<()> {
        let checkpoints = self.checkpoints(meter.without_progress())?;
        checkpoints.unrank(self.model, ranks, words, meter.part(ranks.len() as f64))
    }
}
