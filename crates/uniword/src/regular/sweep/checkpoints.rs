//! Unranking needs the rows from the last to the first, and they can only be made the other way.
//!
//! So every √n-th is kept, and those between two kept ones are made again when their turn comes.
//! With L levels of that, there are about L·n^(1/L) rows in memory, and each is made L times.

use std::ops::Range;

use crate::error::Result;
use crate::family::Span;
use crate::job::Meter;
use crate::letters::Batch;
use crate::numbers::Natural;
use crate::regular::model::Model;
use crate::regular::rows::{Layer, Queries, Row, report};

/// The distance between the kept ones among `rows` rows.
pub(super) fn spacing(rows: usize, levels: u32) -> usize {
    (rows as f64).powf(f64::from(levels - 1) / f64::from(levels)).ceil() as usize
}

pub(crate) struct Checkpoints {
    span: Span,
    levels: u32,
    kept: Vec<Row>,
    /// That of the last row.
    width: usize,
    pub count: Natural,
}

impl Checkpoints {
    /// For a span of one length, or in dictionary order. This is where it is counted.
    pub fn build(model: &Model, span: Span, levels: u32, meter: Meter<'_>) -> Result<Self> {
        let spacing = spacing(span.max + 1, levels);
        let mut kept = Vec::new();
        let keep = |left: usize, row: &Row| {
            if left.is_multiple_of(spacing) {
                kept.push(row.clone());
            }
        };
        let last = model.layer(span).ascend(span.max, meter, keep)?;
        Ok(Self { span, levels, kept, width: last.width, count: last.count(model.start_lump(), 0) })
    }

    pub(super) fn unrank(&self, model: &Model, ranks: &[Natural], words: &mut Batch, meter: Meter<'_>) -> Result<()> {
        let layer = model.layer(self.span);
        // Making the rows is most of the work, so the plain steps do. They also check the table's quick ones in tests.
        let mut queries = Queries::new(&model.letter_graph, None, layer, self.width);
        for rank in ranks {
            queries.add(rank, self.span.max);
        }
        let mut descent = Descent { layer, queries, meter, unused: Vec::new() };
        descent.through(&self.kept, 0..self.span.max, spacing(self.span.max + 1, self.levels), self.levels)?;
        descent.queries.finish(words);
        Ok(())
    }
}

struct Descent<'a> {
    layer: Layer<'a>,
    queries: Queries<'a>,
    meter: Meter<'a>,
    /// Rows that are done with, whose memory serves the next.
    unused: Vec<Row>,
}

impl Descent<'_> {
    /// Takes the queries down some rows, of which every `spacing`-th is kept.
    fn through(&mut self, kept: &[Row], rows: Range<usize>, spacing: usize, levels: u32) -> Result<()> {
        for (row, left) in kept.iter().zip(rows.clone().step_by(spacing)).rev() {
            let between = left + 1..rows.end.min(left + spacing);
            if !between.is_empty() {
                let finer = self::spacing(between.len(), levels - 1);
                let mut remade = self.remake(row, between.clone(), finer)?;
                self.through(&remade, between, finer, levels - 1)?;
                self.unused.append(&mut remade);
            }
            self.queries.step(left, row);
            report(self.meter, left, self.layer.span.max)?;
        }
        Ok(())
    }

    /// Every `spacing`-th of some rows, from the row `below` them.
    fn remake(&mut self, below: &Row, rows: Range<usize>, spacing: usize) -> Result<Vec<Row>> {
        let mut remade: Vec<Row> = Vec::new();
        let last = rows.clone().step_by(spacing).next_back().expect("there are rows");
        for left in rows.start..=last {
            let mut row = self.unused.pop().unwrap_or_else(Row::nothing);
            remade.last().unwrap_or(below).step_in(&self.layer, left, &mut row);
            if left > rows.start && !(left - 1 - rows.start).is_multiple_of(spacing) {
                self.unused.extend(remade.pop());
            }
            remade.push(row);
            self.meter.check_cancelled()?;
        }
        Ok(remade)
    }
}
