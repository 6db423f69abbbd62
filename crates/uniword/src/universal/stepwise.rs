//! Whole queries without a table: the length of the word, then steps or blocks, then a free or tight tail.

use super::blocks;
use super::starts::Starts;
use super::tail::Tail;
use super::tight::Tight;
use super::upward;
use super::walk::{self, Form};
use crate::error::Result;
use crate::family::{Engine, Pace};
use crate::job::Meter;
use crate::letters::Batch;
use crate::numbers::{Natural, Zero, int, natural};
use crate::sizes::Letter;

/// The walk and the blocks engine, which differ only in how many letters go one by one.
pub(super) struct Stepwise<'a> {
    pub starts: Starts<'a>,
    /// The letters that are walked before blocks take over.
    pub single_steps: usize,
    pub query_ns: f64,
}

impl Stepwise<'_> {
    fn rank_one(&self, word: &[Letter], meter: Meter<'_>) -> Result<Natural> {
        if !self.starts.shape.lex && word.len() < self.starts.shape.min {
            return Ok(Natural::ZERO);
        }
        let layer = self.starts.shape.layer(word.len());
        let (bound, rest) = word.split_at(layer.bound_letters(word));
        let takes_blocks = self.single_steps == 0 || bound.len() > self.single_steps;
        if takes_blocks && upward::suits(&layer) {
            let in_layer = upward::rank(&layer, word, self.starts.options, meter)?;
            return Ok(in_layer + self.starts.shorter(word.len(), meter)?);
        }

        let mut walk = self.starts.walk(word.len(), meter)?;
        if self.starts.form == Form::LeanPoles {
            walk.follow(bound, meter)?;
        } else if takes_blocks {
            blocks::follow(&mut walk, bound, meter)?;
        } else {
            walk::follow(&mut walk, bound, meter)?;
        }

        let tail = if walk.is_free() {
            Tail::after(&walk.shape, walk.len).rank(rest)
        } else if walk.is_tight() {
            Tight { arch: walk.arch.clone(), goal: walk.shape.goal }.rank(rest, meter)?
        } else {
            Natural::ZERO
        };
        Ok(walk.into_passed() + tail + self.starts.shorter(word.len(), meter)?)
    }

    fn unrank_one(&self, rank: &Natural, meter: Meter<'_>) -> Result<Vec<Letter>> {
        let (len, shorter) = self.starts.place(rank, meter)?;
        let mut walk = self.starts.walk(len, meter)?;
        walk.rank = int(rank - shorter);

        let mut word = Vec::new();
        if self.starts.form == Form::LeanPoles {
            walk.descend(usize::MAX, &mut word, meter)?;
        } else {
            walk::descend(&mut walk, self.single_steps, &mut word, meter)?;
            blocks::descend(&mut walk, &mut word, meter)?;
        }
        if walk.is_free() {
            Tail::after(&walk.shape, walk.len).unrank(&natural(walk.rank), &mut word);
        } else if walk.is_tight() {
            Tight { arch: walk.arch, goal: walk.shape.goal }.unrank(natural(walk.rank), &mut word, meter)?;
        }
        Ok(word)
    }
}

impl Engine for Stepwise<'_> {
    fn pace(&self) -> Pace {
        Pace { query_ns: self.query_ns, group: 1, reports: true }
    }

    fn rank(&self, words: &[&[Letter]], ranks: &mut Vec<Natural>, meter: Meter<'_>) -> Result<()> {
        for word in words {
            ranks.push(self.rank_one(word, meter)?);
        }
        Ok(())
    }

    fn unrank(&self, ranks: &[Natural], words: &mut Batch, meter: Meter<'_>) -> Result<()> {
        for rank in ranks {
            words.push(&self.unrank_one(rank, meter)?);
        }
        Ok(())
    }
}
