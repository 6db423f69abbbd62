//! What the counts of all lengths have in common: their recurrence, and the sums behind the moments of the index.

use super::graph::{Cyclic, Goal, Graph, Growth, cyclic_components};
use super::rows::{Layer, Size};
use crate::automata::{Effort, Lump, NEVER};
use crate::error::{Result, check_limit};
use crate::family::{IndexBound, Span};
use crate::job::planner::{Estimate, best};
use crate::job::{Meter, Options, parallel};
use crate::letters::Alphabet;
use crate::numbers::polynomials::recurrence;
use crate::numbers::{Integer, LinearRecurrence, Modulus, Natural, One, Zero, cost, finding, int};
use crate::rules::{Compiled, Rule, StagedRule};
use crate::sizes::MAX_LENGTH;

/// The longest words of a graph for all lengths.
const ANY_LENGTH: usize = usize::MAX;

/// The rows of a graph for its shortest words.
struct FirstRows<'a> {
    layer: Layer<'a>,
    starts: Vec<Lump>,
    /// With the counts that are kept.
    estimate: Estimate,
}

impl<'a> FirstRows<'a> {
    fn new(graph: &'a Graph, rule: &'a Compiled, longest: usize) -> Self {
        let layer =
            Layer { span: Span { min: 0, max: longest, lex: false }, lumps: &graph.lumps, counter: &rule.counter };
        let size = Size::new(&layer, &Growth::new(&graph.lumps, longest));
        let counts_bytes = graph.starts.len() as f64 * size.rows * cost::bytes(64.0 * size.width);
        Self {
            layer,
            starts: graph.start_lumps(),
            estimate: Estimate { ns: size.pass_ns(), bytes: size.pass_bytes() + counts_bytes },
        }
    }

    /// For each start, the count of each length.
    fn counts(&self, meter: Meter<'_>) -> Result<Vec<Vec<Integer>>> {
        let mut counts = vec![Vec::new(); self.starts.len()];
        self.layer.ascend(self.layer.span.max, meter, |_, row| {
            for (counts, &start) in counts.iter_mut().zip(&self.starts) {
                counts.push(int(row.count(start, 0)));
            }
        })?;
        Ok(counts)
    }
}

fn root_bits(graph: &Graph) -> f64 {
    f64::from(graph.lumps.degree.max(1)).log2()
}

/// What the graph tells of the roots of a recurrence.
#[derive(Default)]
pub(crate) struct RootBounds {
    /// None has a larger modulus.
    pub bound: f64,
    cyclic: Vec<Cyclic>,
}

impl RootBounds {
    /// If the largest root is `growth`, any other of that size is it times a root of unity, whose order divides one of these.
    pub fn periods(&self, growth: f64) -> Vec<u64> {
        self.cyclic.iter().filter(|part| part.growth_bound >= growth).map(|part| part.period).collect()
    }
}

/// The shortest recurrence of the counts by length.
pub(crate) fn recurrence_under(
    rule: &Rule,
    index: IndexBound,
    alphabet: &Alphabet,
    options: &Options,
) -> Result<(LinearRecurrence, RootBounds)> {
    check_limit("the length k·σ of the shortest word", u128::from(index.k) * alphabet.size() as u128, MAX_LENGTH)?;
    let goal =
        Goal { arches: index.k as usize..=index.k as usize, exact: index.exact, chooses: false, longest: ANY_LENGTH };
    let (compiled, graph, held_bytes) = Effort::run(options, |effort| {
        let compiled = Compiled::for_counts_of_all_lengths(rule, alphabet, effort)?;
        let graph = Graph::new(&compiled, &goal, effort)?;
        Ok((compiled, graph, effort.bytes()))
    })?;

    let start = graph.start_lumps()[0];
    if start == Lump::USELESS {
        return Ok((
            LinearRecurrence { modulus: Modulus { factors: vec![Integer::ONE] }, terms: Vec::new() },
            RootBounds::default(),
        ));
    }
    let order = graph.lumps.count();
    let is_finite = graph.lumps.longest(start) != NEVER as usize;
    let rows = FirstRows::new(&graph, &compiled, if is_finite { graph.lumps.longest(start) } else { 2 * order - 1 });
    let finding = if is_finite { Estimate::default() } else { finding(order as f64, root_bits(&graph)) };
    // The counts are also copied, and written in decimal.
    let bytes = held_bytes + 5.0 * rows.estimate.bytes + finding.bytes;
    options.afford("its series", bytes).map_err(|error| error.in_rule(&rule.to_string()))?;

    options.announce(rows.estimate.ns + finding.ns);
    let terms = options.run("counting", rows.estimate.ns, |meter| rows.counts(meter))?.remove(0);
    if is_finite {
        // Every later count is 0.
        let mut factors = vec![Integer::ZERO; terms.len() + 1];
        factors[0] = Integer::ONE;
        return Ok((LinearRecurrence { modulus: Modulus { factors }, terms }, RootBounds::default()));
    }
    let recurrence = options.run_alone("finding the recurrence", |meter| LinearRecurrence::find(terms, meter))?;
    let bound = Growth::factor_bound(&graph.lumps, order);
    Ok((recurrence, RootBounds { bound, cyclic: cyclic_components(&graph.lumps) }))
}

#[derive(Clone, Copy)]
enum SummingWay {
    Rows,
    Recurrence,
}

/// Over the words of length `n` that obey a rule: the ways to choose no arch, one arch and two arches of a word.
pub(crate) fn choices_of_arches(rule: &Rule, n: usize, alphabet: &Alphabet, options: &Options) -> Result<[Natural; 3]> {
    let staged = StagedRule::new(rule, alphabet, n.into(), options)?;
    let rule = staged.compiled(options)?;
    let goal = Goal { arches: 0..=2, exact: false, chooses: true, longest: n };
    let (graph, graph_bytes) = Effort::run(options, |effort| Ok((Graph::new(rule, &goal, effort)?, effort.bytes())))?;

    let layer = Layer { span: Span { min: n, max: n, lex: false }, lumps: &graph.lumps, counter: &rule.counter };
    let size = Size::new(&layer, &Growth::new(&graph.lumps, n));
    let bits = 64.0 * size.width;
    let first_rows = FirstRows::new(&graph, rule, 2 * graph.lumps.count() + 1);
    let mut ways = vec![(SummingWay::Rows, Estimate { ns: size.pass_ns(), bytes: size.pass_bytes() })];
    if !rule.counter.is_used() {
        // The three sums have about a third, two thirds and all of the largest order.
        let far = recurrence::estimate(graph.lumps.count() + 1, root_bits(&graph), bits);
        let (ns, bytes) = (first_rows.estimate.ns + 2.0 * far.ns, first_rows.estimate.bytes + 2.0 * far.bytes);
        ways.push((SummingWay::Recurrence, Estimate { ns, bytes }));
    }
    let (way, estimate) = best(ways.into_iter(), options);
    options
        .afford("finding the moments", rule.bytes + graph_bytes + estimate.bytes + cost::printing_bytes(4.0 * bits))?;

    let sums: Vec<Natural> = options.run("counting", estimate.ns, |meter| match way {
        SummingWay::Rows => {
            let row = layer.ascend(n, meter, |_, _| ())?;
            Ok(first_rows.starts.iter().map(|&start| row.count(start, 0)).collect())
        }
        SummingWay::Recurrence => {
            let counts = first_rows.counts(meter.without_progress())?;
            let meter = meter.part(1.0 / 3.0);
            let far_term = |chosen: usize| LinearRecurrence::find(counts[chosen].clone(), meter)?.term(n, meter);
            parallel::map(true, counts.len(), far_term).into_iter().collect()
        }
    })?;
    Ok(sums.try_into().expect("there are three starts"))
}
