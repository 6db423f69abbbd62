//! All that is known of a class under a rule before anything is counted.

use std::sync::Arc;

use super::graph::{Acyclic, FourLetters, Goal, Graph, Growth, LetterGraph, Lumps, Reached};
use super::rows::{Band, Layer, PROFILE_EDGE_NS, PROFILE_ROW_NS, Profile, Row, Size};
use crate::automata::{Effort, Lump};
use crate::error::Result;
use crate::family::{IndexBound, Span};
use crate::job::planner::Estimate;
use crate::job::{Meter, Once};
use crate::numbers::polynomials::recurrence;
use crate::rules::Compiled;
use crate::sizes::Letter;

/// The letters of a word's first section in the halves engine, if a smaller ring may follow.
pub(super) const HEAD_LETTERS: usize = 512;

/// The rows are measured only if that takes no more than this share of a count, and no longer than this.
const PROFILE_SHARE: f64 = 0.15;
const MOST_PROFILE_NS: f64 = 3e8;

/// About 1 + 1/2 + … + 1/σ. An arch of a random word has σ times as many letters.
pub(super) fn harmonic(sigma: usize) -> f64 {
    libm::log(sigma as f64) + 0.6
}

#[derive(Debug)]
pub(super) struct Model {
    pub rule: Arc<Compiled>,
    pub letter_graph: LetterGraph,
    /// A quicker form of that graph, for few letters.
    pub four_letters: Option<FourLetters>,
    /// The class's lengths, less those that are too short or too long for the graph.
    pub span: Span,
    pub growth: Growth,
    /// About the share of a usual word's letters at which its open arch matters.
    pub share_in_arches: f64,
    /// If the class takes every word of a graph without cycles.
    pub acyclic: Option<Acyclic>,
    /// Whether one row can then stand for all, and is smaller than they are.
    has_one_row: bool,
    /// `None` where measuring the rows is not worth its time.
    profile: Once<Option<Profile>>,
    /// What building all this took, which the process may still hold.
    built_bytes: f64,
    /// What the rows of viable prefixes take, once they are made.
    pub viable_bytes: Once<f64>,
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

        let sigma = rule.minterms.sigma();
        let in_arches = k as f64 * sigma as f64 * harmonic(sigma) / max.max(1) as f64;
        let share_in_arches = if exact || rule.distinct { 1.0 } else { in_arches.min(1.0) };

        let takes_all = (min, max) == own_lengths && !rule.counter.is_used();
        let mut model = Self {
            built_bytes: rule.bytes + effort.bytes(),
            viable_bytes: Once::new(),
            profile: Once::new(),
            growth: Growth::new(&graph.lumps, max),
            share_in_arches,
            acyclic: takes_all.then(|| Acyclic::new(&graph.lumps)),
            has_one_row: takes_all && span.lex,
            four_letters: FourLetters::new(&graph, &rule),
            letter_graph: LetterGraph::new(graph, &rule),
            span: Span { min, max, ..span },
            rule,
        };
        if model.has_one_row && model.table_size().limbs > model.rough_size(model.span).limbs {
            model.has_one_row = false;
        }
        Ok(Some(model))
    }

    #[inline]
    pub fn lumps(&self) -> &Lumps {
        &self.letter_graph.graph.lumps
    }

    /// The graph without cycles, if the table is one row.
    pub fn one_row(&self) -> Option<&Acyclic> {
        if self.has_one_row { self.acyclic.as_ref() } else { None }
    }

    /// The size of the table for the whole span.
    pub fn table_size(&self) -> Size {
        match self.one_row() {
            Some(acyclic) => Size::of_one_row(&self.layer(self.span), acyclic),
            None => self.size(self.span),
        }
    }

    pub fn layer(&self, span: Span) -> Layer<'_> {
        Layer { span, lumps: self.lumps(), counter: &self.rule.counter }
    }

    /// The memory that the process holds for the class, before any engine.
    pub fn bytes(&self) -> f64 {
        self.built_bytes + self.viable_bytes.get().unwrap_or(&0.0)
    }

    /// The size of a layer without any measuring. Its cells are right, but may be far too wide.
    pub fn rough_size(&self, span: Span) -> Size {
        Size::new(&self.layer(span), &self.growth)
    }

    /// What measuring the rows takes. `None` if that is not worthwhile.
    pub fn profile_ns(&self) -> Option<f64> {
        if self.has_one_row {
            // One row serves for all, and its size is known.
            return None;
        }
        let size = self.rough_size(Span { lex: false, ..self.span });
        let mut count_ns = size.pass_ns();
        if !self.rule.counter.is_used() {
            count_ns = count_ns.min(self.recurrence_estimate().ns);
        }
        let ns = PROFILE_ROW_NS * size.rows + PROFILE_EDGE_NS * size.moves_per_lump * size.lumps;
        (ns <= (PROFILE_SHARE * count_ns).min(MOST_PROFILE_NS)).then_some(ns)
    }

    /// The measured rows, of which the one after the first [`HEAD_LETTERS`] of the longest words is kept.
    pub fn profile(&self) -> Option<&Profile> {
        let layer = self.layer(Span { lex: false, ..self.span });
        let measure = || Profile::new(&layer, self.span.max.saturating_sub(HEAD_LETTERS));
        self.profile.get_or_make(|| self.profile_ns().is_some().then(measure)).as_ref()
    }

    pub fn size(&self, span: Span) -> Size {
        let Some(profile) = self.profile() else { return self.rough_size(span) };
        Size::with_bits(&self.layer(span), |left, lengths| {
            profile.bits(left, lengths).min(self.growth.bits(left, lengths))
        })
    }

    /// A bound on log₂ of the roots of the lumps' recurrence.
    pub fn root_bits(&self) -> f64 {
        libm::log2(self.lumps().degree.max(1).into())
    }

    /// What one count takes by that recurrence.
    pub fn recurrence_estimate(&self) -> Estimate {
        recurrence::estimate(self.lumps().count() + 1, self.root_bits(), self.count_bits())
    }

    /// Whether one sequence of rows can serve all lengths of the class in its order.
    pub fn has_one_layer(&self) -> bool {
        !(self.span.is_shortlex() && self.rule.counter.has_shares())
    }

    /// A bound on log₂ of the number of members.
    pub fn count_bits(&self) -> f64 {
        match self.one_row() {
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
