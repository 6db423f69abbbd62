//! Keeps every row of a layer, and answers queries from them.

use crate::error::Result;
use crate::family::Span;
use crate::job::Meter;
use crate::letters::Batch;
use crate::numbers::{Natural, Zero};
use crate::regular::automata::DEAD;
use crate::regular::model::Model;
use crate::regular::rows::{Lanes, RankSum, Row, report};
use crate::sizes::Letter;

/// The ranks that go down the rows together.
pub(in crate::regular) const GROUP: usize = 64;

pub(in crate::regular) struct Table {
    span: Span,
    /// One for each number of letters left, or one for all.
    rows: Vec<Row>,
    /// The rank of the first member of each length in shortlex order, or just 0; then the count.
    starts: Vec<Natural>,
}

impl Table {
    pub fn build(model: &Model, span: Span, meter: Meter<'_>) -> Result<Self> {
        let layer = model.layer(span);
        if let Some(acyclic) = &model.acyclic {
            let row = Row::for_all(layer.blocks, acyclic, meter)?;
            return Ok(Self { span, starts: vec![Natural::ZERO, row.count(model.start_block(), 0)], rows: vec![row] });
        }
        let mut rows: Vec<Row> = Vec::with_capacity(span.max + 1);
        for left in 0..=span.max {
            let mut row = Row::nothing();
            rows.last().unwrap_or(&Row::nothing()).step_in(&layer, left, &mut row);
            rows.push(row);
            report(meter, left, span.max)?;
        }

        let mut starts = vec![Natural::ZERO];
        for row in &rows[layer.first_row(span.min)..] {
            starts.push(&starts[starts.len() - 1] + row.count(model.start_block(), 0));
        }
        Ok(Self { span, rows, starts })
    }

    #[inline]
    fn row(&self, left: usize) -> &Row {
        &self.rows[left.min(self.rows.len() - 1)]
    }

    pub fn count(&self) -> &Natural {
        &self.starts[self.starts.len() - 1]
    }

    pub fn rank(&self, model: &Model, words: &[&[Letter]], ranks: &mut Vec<Natural>) {
        let ways = &model.ways;
        let layer = model.layer(self.span);
        let mut sum = RankSum::default();
        let mut spare = Vec::new();
        for word in words {
            let first_row = layer.first_row(word.len());
            let shorter = first_row.saturating_sub(layer.first_row(self.span.min)).min(self.starts.len() - 1);
            let has_layer = self.span.lex || (self.span.min..=self.span.max).contains(&word.len());

            let mut place = ways.start();
            let mut arch = ways.arch();
            for (&letter, left) in word.iter().zip((0..=first_row).rev()).filter(|_| has_layer) {
                if self.span.lex {
                    sum.add_prefix(ways.block(place), place, left, &layer);
                }
                if left == 0 || place.state == DEAD {
                    break;
                }
                let row = self.row(left - 1);
                if let Some(fans) = &model.fans {
                    sum.add_smaller_in_fan(letter, fans, place, row);
                    fans.advance(&mut place, letter.into());
                } else {
                    sum.add_smaller(letter, ways.segments(place.state, &arch, &mut spare), place, row);
                    ways.advance(&mut place, &mut arch, letter);
                }
            }
            ranks.push(sum.take() + &self.starts[shorter]);
        }
    }

    pub fn unrank(&self, model: &Model, ranks: &[Natural], words: &mut Batch) {
        let layer = model.layer(self.span);
        let lowest_row = layer.first_row(self.span.min);
        let mut lanes = Lanes::new(&model.ways, model.fans.as_ref(), layer, self.row(self.span.max).width);
        for group in ranks.chunks(GROUP) {
            for rank in group {
                match self.starts.partition_point(|start| start <= rank) - 1 {
                    0 => lanes.add(rank, lowest_row),
                    longer => lanes.add(&(rank - &self.starts[longer]), lowest_row + longer),
                }
            }
            (0..lanes.first_row()).rev().for_each(|left| lanes.step(left, self.row(left)));
            lanes.finish(words);
        }
    }
}
