//! Keeps every row of a layer, and answers queries from them.

use crate::automata::DEAD;
use crate::error::Result;
use crate::family::{Engine, Pace, Span};
use crate::job::Meter;
use crate::letters::Batch;
use crate::numbers::{Natural, Zero};
use crate::regular::model::Model;
use crate::regular::rows::{Queries, RankSum, Row, report};
use crate::sizes::Letter;

/// The ranks that go down the rows together.
const GROUP: usize = 64;

pub(crate) struct RuleTable {
    span: Span,
    /// One for each number of letters left, or one for all.
    rows: Vec<Row>,
    /// The rank of the first member of each length in shortlex order, or just 0; then the count.
    starts: Vec<Natural>,
}

impl RuleTable {
    pub fn build(model: &Model, span: Span, meter: Meter<'_>) -> Result<Self> {
        let layer = model.layer(span);
        if let Some(acyclic) = model.one_row() {
            let row = Row::for_all(layer.lumps, acyclic, meter)?;
            return Ok(Self { span, starts: vec![Natural::ZERO, row.count(model.start_lump(), 0)], rows: vec![row] });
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
            starts.push(&starts[starts.len() - 1] + row.count(model.start_lump(), 0));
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
        let letter_graph = &model.letter_graph;
        let layer = model.layer(self.span);
        let mut sum = RankSum::default();
        let mut spare = Vec::new();
        for word in words {
            let first_row = layer.first_row(word.len());
            let shorter = first_row.saturating_sub(layer.first_row(self.span.min)).min(self.starts.len() - 1);
            if !self.span.lex && !(self.span.min..=self.span.max).contains(&word.len()) {
                // No member has the word's length.
                ranks.push(self.starts[shorter].clone());
                continue;
            }

            let mut reached = letter_graph.start();
            let mut arch = letter_graph.arch();
            for (&letter, left) in word.iter().zip((0..=first_row).rev()) {
                if self.span.lex {
                    sum.add_prefix(letter_graph.lump(reached), reached, left, &layer);
                }
                if left == 0 || reached.state == DEAD {
                    break;
                }
                let row = self.row(left - 1);
                if let Some(four_letters) = &model.four_letters {
                    sum.add_smaller_of_four(letter, four_letters, reached, row);
                    four_letters.advance(&mut reached, letter.into());
                } else {
                    sum.add_smaller(letter, letter_graph.segments(reached, &arch, &mut spare), reached, row);
                    letter_graph.advance(&mut reached, &mut arch, letter);
                }
            }
            ranks.push(sum.take() + &self.starts[shorter]);
        }
    }

    pub fn unrank(&self, model: &Model, ranks: &[Natural], words: &mut Batch) {
        let layer = model.layer(self.span);
        let lowest_row = layer.first_row(self.span.min);
        let mut queries =
            Queries::new(&model.letter_graph, model.four_letters.as_ref(), layer, self.row(self.span.max).width);
        for group in ranks.chunks(GROUP) {
            for rank in group {
                match self.starts.partition_point(|start| start <= rank) - 1 {
                    0 => queries.add(rank, lowest_row),
                    longer => queries.add(&(rank - &self.starts[longer]), lowest_row + longer),
                }
            }
            for left in (0..queries.first_row()).rev() {
                queries.step(left, self.row(left));
            }
            queries.finish(words);
        }
    }
}

/// The table as an engine.
pub(crate) struct OnTable<'a> {
    pub model: &'a Model,
    pub table: &'a RuleTable,
    pub query_ns: f64,
}

impl Engine for OnTable<'_> {
    fn pace(&self) -> Pace {
        Pace { query_ns: self.query_ns, group: GROUP, reports: false }
    }

    fn rank(&self, words: &[&[Letter]], ranks: &mut Vec<Natural>, _: Meter<'_>) -> Result<()> {
        self.table.rank(self.model, words, ranks);
        Ok(())
    }

    fn unrank(&self, ranks: &[Natural], words: &mut Batch, _: Meter<'_>) -> Result<()> {
        self.table.unrank(self.model, ranks, words);
        Ok(())
    }
}
