//! The completions of one prefix, by whichever way the planner picks.

use super::recurrence::{self, Recurrence};
use crate::error::Result;
use crate::family::Span;
use crate::job::planner::{Estimate, best};
use crate::job::{Meter, Method, Options, Plan};
use crate::numbers::{Natural, Zero, cost};
use crate::regular::graph::Place;
use crate::regular::model::Model;
use crate::regular::rows::{Band, Row};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Way {
    Rows,
    Recurrence,
    /// One count for each block of an acyclic graph.
    Blocks,
}

/// What that takes for each block and for each limb that it adds, and what it holds for each block.
const BLOCK_NS: f64 = 150.0;
const LIMB_NS: f64 = 0.8;
const BLOCK_BYTES: f64 = 32.0;

/// The plan for counting the members of some lengths that start with one prefix.
pub(in crate::regular) struct Counting<'a> {
    model: &'a Model,
    /// In dictionary order, so that one cell holds all lengths.
    span: Span,
    place: Place,
    /// The length of the prefix, which is at most the longest.
    len: usize,
    way: Way,
    pub estimate: Estimate,
}

impl<'a> Counting<'a> {
    /// For all members up to the length `max`.
    pub fn up_to(model: &'a Model, max: usize, options: &Options) -> Self {
        Self::new(model, max, model.ways.start(), 0, options)
    }

    pub fn after_prefix(model: &'a Model, place: Place, len: usize, options: &Options) -> Self {
        Self::new(model, model.span.max, place, len, options)
    }

    fn new(model: &'a Model, max: usize, place: Place, len: usize, options: &Options) -> Self {
        let span = Span { min: model.span.min, max, lex: true };
        let size = model.size(span);
        let mut ways = vec![(Way::Rows, Estimate { ns: size.pass_ns(), bytes: size.pass_bytes() })];
        if !model.rule.counter.is_used() && options.method == Method::Auto {
            let blocks = &model.ways.graph.blocks;
            let root_bits = f64::from(blocks.degree.max(1)).log2();
            let far = recurrence::estimate(blocks.count() + 1, root_bits, model.count_bits());
            let ends = if span.min < span.max { 2.0 } else { 1.0 };
            ways.push((Way::Recurrence, Estimate { ns: ends * far.ns, ..far }));
        }
        if let Some(acyclic) =
            model.acyclic.as_ref().filter(|_| max == model.span.max && options.method == Method::Auto)
        {
            let blocks = acyclic.order.len() as f64;
            let ns = BLOCK_NS * blocks + LIMB_NS * acyclic.added_limbs;
            // A sum that has grown has up to as much room again.
            ways.push((Way::Blocks, Estimate { ns, bytes: BLOCK_BYTES * blocks + 2.0 * acyclic.counting_bytes }));
        }
        let bytes = |own: f64| model.bytes + own.max(cost::printing_bytes(model.count_bits()));
        let whole = |(way, own): (Way, Estimate)| (way, Estimate { bytes: bytes(own.bytes), ..own });
        let (way, estimate) = best(ways.into_iter().map(whole), options);
        Self { model, span, place, len, way, estimate }
    }

    pub fn plan(&self) -> Plan {
        let name = match self.way {
            Way::Rows => "rows",
            Way::Recurrence => "a linear recurrence",
            Way::Blocks => "one sum for each state",
        };
        Plan::for_counting(name, self.estimate.bytes)
    }

    /// Counts, as a job of its own.
    pub fn run(&self, options: &Options) -> Result<Natural> {
        options.afford("counting", self.estimate.bytes)?;
        options.run("counting", self.estimate.ns, |meter| self.count(meter))
    }

    pub fn count(&self, meter: Meter<'_>) -> Result<Natural> {
        if let Some(acyclic) = self.model.acyclic.as_ref().filter(|_| self.way == Way::Blocks) {
            let wanted = self.model.ways.block(self.place);
            let mut found = Natural::ZERO;
            let keep = |block, count: &Natural| _ = (block == wanted).then(|| found.clone_from(count));
            return acyclic.count(&self.model.ways.graph.blocks, meter, keep).map(|()| found);
        }
        let by_recurrence = (self.way == Way::Recurrence).then(|| self.by_recurrence(meter)).transpose()?;
        by_recurrence.flatten().map_or_else(|| self.by_rows(meter), Ok)
    }

    fn by_rows(&self, meter: Meter<'_>) -> Result<Natural> {
        let row = self.model.layer(self.span).ascend(self.span.max - self.len, meter, |_, _| ())?;
        Ok(row.count(self.model.ways.block(self.place), self.place.tally))
    }

    /// The completions by 0, 1, 2, … letters, or if `cumulative` by at most so many: enough to fix their recurrence.
    fn first_terms(&self, cumulative: bool, meter: Meter<'_>) -> Result<Vec<Natural>> {
        let blocks = &self.model.ways.graph.blocks;
        let mut row = Row::nothing();
        let mut spare = Row::nothing();
        let term = |letters: usize| {
            let ending = (cumulative || letters == 0).then(|| self.model.rule.counter.outcomes(0));
            row.step(blocks, Band::whole(blocks), ending, &mut spare);
            std::mem::swap(&mut row, &mut spare);
            meter.add(0.0).map(|()| row.count(self.model.ways.block(self.place), 0))
        };
        (0..2 * (blocks.count() + 1)).map(term).collect()
    }

    fn by_recurrence(&self, meter: Meter<'_>) -> Result<Option<Natural>> {
        let fewest = self.span.min.saturating_sub(self.len);
        let most = self.span.max - self.len;
        let Some(recurrence) = Recurrence::find(self.first_terms(fewest < most, meter)?, meter)? else {
            return Ok(None);
        };
        let too_short = match (1..most).contains(&fewest) {
            true => recurrence.term(fewest - 1, meter.part(0.0))?,
            false => Natural::ZERO,
        };
        Ok(Some(recurrence.term(most, meter)? - too_short))
    }
}
