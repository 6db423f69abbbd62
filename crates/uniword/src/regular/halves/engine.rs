//! The halves as an engine for one layer.

use super::rank::rank;
use super::sections::Rings;
use super::unrank::unrank;
use crate::error::Result;
use crate::family::{Engine, Pace, Span};
use crate::job::Meter;
use crate::letters::Batch;
use crate::numbers::Natural;
use crate::regular::model::Model;
use crate::regular::rows::Viable;
use crate::sizes::Letter;

pub(crate) struct Halves<'a> {
    pub model: &'a Model,
    /// Of one length, or in dictionary order.
    pub span: Span,
    pub rings: &'a Rings,
    pub viable: &'a Viable,
    pub pace: Pace,
}

impl Engine for Halves<'_> {
    fn pace(&self) -> Pace {
        self.pace
    }

    fn rank(&self, words: &[&[Letter]], ranks: &mut Vec<Natural>, meter: Meter<'_>) -> Result<()> {
        for word in words {
            ranks.push(rank(self.model, self.rings, self.span, word, meter)?);
        }
        Ok(())
    }

    fn unrank(&self, ranks: &[Natural], words: &mut Batch, meter: Meter<'_>) -> Result<()> {
        for rank in ranks {
            words.push(&unrank(self.model, self.rings, self.viable, self.span, rank, meter)?);
        }
        Ok(())
    }
}
