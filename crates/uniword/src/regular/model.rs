//! All that is known of a class under a rule before anything is counted.

use std::sync::Arc;

use super::graph::{Acyclic, FourLetters, Goal, Graph, Growth, LetterGraph, Lumps, Reached};
use super::rows::{Band, Layer, Row, Size};
use crate::automata::{Effort, Lump};
use crate::error::Result;
use crate::family::{IndexBound, Span};
use crate::job::Meter;
use crate::rules::Compiled;
use crate::sizes::Letter;

#[derive(Debug)]
pub(super) struct Model {
    pub rule: Arc<Compiled>,
    pub letter_graph: LetterGraph,
    /// A quicker form of that graph, for few letters.
    pub four_letters: Option<FourLetters>,
    /// The class's lengths, less those that are too short or too long for the graph.
    pub span: Span,
    pub growth: Growth,
    /// If one row can stand for all, and is smaller than they are.
    pub acyclic: Option<Acyclic>,
    /// What building all this took, which the process may still hold.
    pub bytes: f64,
}

impl Model {
    /// `None` if the graph shows that there are no members.
    pub fn new(rule: Arc<Compiled>, span: Span, index: IndexBound, effort: &mut Effort<'_>) -> Result<Option<Self>> {
        let IndexBound { k, exact } = index;
        if k > (span.max / rule.minterms.sigma()) as u64 {
            return Ok(None);
        }
        let goal = Goal { arches: k as usize..=k as usize, exact, chooses: false, longest: span.max };
        let graph = Graph::new(&rule, &goal, effort)?;
        let start = graph.start_lumps()[0];
        if start == Lump::USELESS {
            return Ok(None);
        }
        let own_lengths = (graph.lumps.shortest(start), graph.lumps.longest(start));
        let min = span.min.max(own_lengths.0);
        let max = span.max.min(own_lengths.1);
        if min > max {
            return Ok(None);
        }

        let takes_all = span.lex && (min, max) == own_lengths && !rule.counter.is_used();
        let mut model = Self {
            bytes: rule.bytes + effort.bytes(),
            growth: Growth::new(&graph.lumps, max),
            acyclic: takes_all.then(|| Acyclic::new(&graph.lumps)),
            four_letters: FourLetters::new(&graph, &rule),
            letter_graph: LetterGraph::new(graph, &rule),
            span: Span { min, max, ..span },
            rule,
        };
        if model.table_size().limbs > model.size(model.span).limbs {
            model.acyclic = None;
        }
        Ok(Some(model))
    }

    #[inline]
    pub fn lumps(&self) -> &Lumps {
        &self.letter_graph.graph.lumps
    }

    /// The size of the table for the whole span.
    pub fn table_size(&self) -> Size {
        match &self.acyclic {
            Some(acyclic) => Size::of_one_row(&self.layer(self.span), acyclic),
            None => self.size(self.span),
        }
    }

    pub fn layer(&self, span: Span) -> Layer<'_> {
        Layer { span, lumps: self.lumps(), counter: &self.rule.counter }
    }

    pub fn size(&self, span: Span) -> Size {
        Size::new(&self.layer(span), &self.growth)
    }

    /// Whether one sequence of rows can serve all lengths of the class in its order.
    pub fn has_one_layer(&self) -> bool {
        !(self.span.is_shortlex() && self.rule.counter.has_shares())
    }

    /// A bound on log₂ of the number of members.
    pub fn count_bits(&self) -> f64 {
        match &self.acyclic {
            Some(acyclic) => acyclic.bits,
            None => self.growth.bits(self.span.max, self.span.max - self.span.min + 1),
        }
    }

    /// Shows `visit` the first `rows` rows of all lumps: their completions by l = 0, 1, 2, … letters, or if `cumulative`
    /// by at most l letters. There must be no tally.
    pub fn first_rows(
        &self,
        rows: usize,
        cumulative: bool,
        meter: Meter<'_>,
        mut visit: impl FnMut(&Row),
    ) -> Result<()> {
        debug_assert!(!self.rule.counter.is_used());
        let lumps = self.lumps();
        let (mut row, mut spare) = (Row::nothing(), Row::nothing());
        for letters in 0..rows {
            let ending = (cumulative || letters == 0).then(|| self.rule.counter.outcomes(0));
            row.step(lumps, Band::whole(lumps), ending, &mut spare);
            std::mem::swap(&mut row, &mut spare);
            visit(&row);
            meter.check_cancelled()?;
        }
        Ok(())
    }

    pub fn start_lump(&self) -> Lump {
        self.letter_graph.lump(self.letter_graph.start())
    }

    pub fn reached_by(&self, prefix: &[Letter]) -> Reached {
        let mut reached = self.letter_graph.start();
        let mut arch = self.letter_graph.arch();
        for &letter in prefix {
            self.letter_graph.advance(&mut reached, &mut arch, letter);
        }
        reached
    }
}
