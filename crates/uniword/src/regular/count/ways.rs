//! The completions of one prefix, by whichever way the planner picks.

use crate::error::Result;
use crate::family::Span;
use crate::job::planner::{Estimate, best};
use crate::job::{Meter, Method, Options, Plan};

use crate::numbers::{Integer, LinearRecurrence, Natural, Zero, cost, int};
use crate::regular::graph::Reached;
use crate::regular::model::Model;
use crate::regular::rows::Row;

#[derive(Clone, Copy, PartialEq, Eq)]
enum CountingWay {
    Rows,
    Recurrence,
    /// One count for each lump of an acyclic graph.
    Lumps,
}

/// What [`CountingWay::Lumps`] takes for each lump and for each limb that it adds, and what it holds for each lump.
const LUMP_NS: f64 = 150.0;
const LIMB_NS: f64 = 0.8;
const LUMP_BYTES: f64 = 32.0;

/// The plan for counting the members of some lengths that start with one prefix.
pub(crate) struct Counting<'a> {
    model: &'a Model,
    /// In dictionary order, so that one cell holds all lengths.
    span: Span,
    reached: Reached,
    /// The length of the prefix, which is at most the longest.
    len: usize,
    way: CountingWay,
    pub estimate: Estimate,
}

impl<'a> Counting<'a> {
    /// For all members up to the length `max`.
    pub fn up_to(model: &'a Model, max: usize, options: &Options) -> Self {
        Self::new(model, max, model.letter_graph.start(), 0, options)
    }

    pub fn after_prefix(model: &'a Model, reached: Reached, len: usize, options: &Options) -> Self {
        Self::new(model, model.span.max, reached, len, options)
    }

    fn new(model: &'a Model, max: usize, reached: Reached, len: usize, options: &Options) -> Self {
        let span = Span { min: model.span.min, max, lex: true };
        // Measuring the rows would take longer than one sum for each lump.
        let size = if model.acyclic.is_some() { model.rough_size(span) } else { model.size(span) };
        let mut ways = vec![(CountingWay::Rows, Estimate { ns: size.pass_ns(), bytes: size.pass_bytes() })];
        if !model.rule.counter.is_used() && matches!(options.method, Method::Auto | Method::Halves) {
            let far = model.recurrence_estimate();
            let ends = if span.min < span.max { 2.0 } else { 1.0 };
            ways.push((CountingWay::Recurrence, Estimate { ns: ends * far.ns, ..far }));
        }
        if let Some(acyclic) = &model.acyclic
            && max == model.span.max
            && options.method == Method::Auto
        {
            let lumps = acyclic.order.len() as f64;
            let ns = LUMP_NS * lumps + LIMB_NS * acyclic.added_limbs;
            // A sum that has grown has up to as much room again.
            ways.push((CountingWay::Lumps, Estimate { ns, bytes: LUMP_BYTES * lumps + 2.0 * acyclic.counting_bytes }));
        }
        let bytes = |own: f64| model.bytes() + own.max(cost::printing_bytes(model.count_bits()));
        let whole = |(way, own): (CountingWay, Estimate)| (way, Estimate { bytes: bytes(own.bytes), ..own });
        let (way, estimate) = best(ways.into_iter().map(whole), options);
        Self { model, span, reached, len, way, estimate }
    }

    pub fn plan(&self) -> Plan {
        let name = match self.way {
            CountingWay::Rows => "rows",
            CountingWay::Recurrence => "a linear recurrence",
            CountingWay::Lumps => "one sum for each state",
        };
        Plan::for_counting(name, self.estimate)
    }

    /// Counts, as a job of its own.
    pub fn run(&self, options: &Options) -> Result<Natural> {
        options.afford("counting", self.estimate.bytes)?;
        options.run("counting", self.estimate.ns, |meter| self.count(meter))
    }

    pub fn count(&self, meter: Meter<'_>) -> Result<Natural> {
        match self.way {
            CountingWay::Rows => self.by_rows(meter),
            CountingWay::Lumps => self.by_lumps(meter),
            CountingWay::Recurrence => self.by_recurrence(meter),
        }
    }

    fn by_lumps(&self, meter: Meter<'_>) -> Result<Natural> {
        let acyclic = self.model.acyclic.as_ref().expect("only an acyclic graph is counted by lumps");
        let wanted = self.model.letter_graph.lump(self.reached);
        let mut found = Natural::ZERO;
        acyclic.count(self.model.lumps(), meter, |lump, count| {
            if lump == wanted {
                found.clone_from(count);
            }
        })?;
        Ok(found)
    }

    fn by_rows(&self, meter: Meter<'_>) -> Result<Natural> {
        let row = self.model.layer(self.span).ascend(self.span.max - self.len, meter, |_, _| ())?;
        Ok(row.count(self.model.letter_graph.lump(self.reached), self.reached.tally))
    }

    /// Enough terms to fix their recurrence.
    fn first_terms(&self, cumulative: bool, meter: Meter<'_>) -> Result<Vec<Integer>> {
        let letter_graph = &self.model.letter_graph;
        let mut terms = Vec::new();
        let keep = |row: &Row| terms.push(int(row.count(letter_graph.lump(self.reached), 0)));
        self.model.first_rows(2 * (letter_graph.graph.lumps.count() + 1), cumulative, meter, keep)?;
        Ok(terms)
    }

    fn by_recurrence(&self, meter: Meter<'_>) -> Result<Natural> {
        let fewest = self.span.min.saturating_sub(self.len);
        let most = self.span.max - self.len;
        let recurrence = LinearRecurrence::find(self.first_terms(fewest < most, meter)?, meter)?;
        let too_short = if (1..most).contains(&fewest) {
            recurrence.term(fewest - 1, meter.without_progress())?
        } else {
            Natural::ZERO
        };
        Ok(recurrence.term(most, meter)? - too_short)
    }
}
