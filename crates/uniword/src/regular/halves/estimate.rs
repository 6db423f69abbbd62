//! The time and memory of the halves. Both depend on the degree of the ring, which is found here if that is quick.

use super::ring::LEAF_LETTERS;
use super::sections::{KEPT_POWERS, KEPT_RINGS, Rings};
use crate::automata::Lump;
use crate::error::Result;
use crate::job::planner::{Cost, Offer, Task};
use crate::job::{Method, Once, Options};

use crate::numbers::cost::{self, WORKSPACE};
use crate::numbers::finding;
use crate::regular::model::{HEAD_LETTERS, Model};

/// The planner looks for degrees only if that takes less than this share of the sweep, and is sure to end within this time.
const FINDING_SHARE: f64 = 0.6;
const MOST_FINDING_NS: f64 = 5e9;

/// What it takes to copy a byte of the first rows into a ring, and to test the recurrence on it.
const RING_BYTE_NS: f64 = 1.0;

/// Looking for degrees makes two rings, of which the first has shrunk by then. Its memory is that of this many.
const SEARCHED_RINGS: f64 = 1.5;

/// The work of a query.
struct QueryWork {
    letter_ns: f64,
    /// For each coefficient at a letter.
    small_products: f64,
    /// Of polynomials, at each height.
    products: f64,
}

const RANKING: QueryWork = QueryWork { letter_ns: 40.0, small_products: 0.8, products: 1.0 };
const UNRANKING: QueryWork = QueryWork { letter_ns: 200.0, small_products: 3.5, products: 4.0 };

/// The polynomials of full length that are held at once, besides the workspace of a product.
const HELD: f64 = 14.0;

/// About how many times longer the numbers in a leaf are than the polynomial of a lump.
const LEAF_LENGTHS: f64 = 6.0;

/// The lump that the most words are in after the first section. Without measured rows, all prefixes count the same.
fn usual_lump(model: &Model) -> Lump {
    let lumps = model.lumps();
    let mut prefixes = vec![0.0; lumps.count()];
    prefixes[model.start_lump().index()] = 1.0;
    for _ in 0..HEAD_LETTERS {
        // Shares of the largest number keep the floats in range.
        let most = prefixes.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
        let mut longer = vec![0.0; lumps.count()];
        for lump in lumps.all() {
            for edge in lumps.edges(lump) {
                longer[edge.to.index()] += prefixes[lump.index()] / most * f64::from(edge.letters);
            }
        }
        prefixes = longer;
    }
    let words =
        |lump: Lump| prefixes[lump.index()] * model.profile().map_or(1.0, |profile| profile.kept_row[lump.index()]);
    lumps.all().max_by(|&a, &b| words(a).total_cmp(&words(b))).expect("there is a lump")
}

/// What the estimates start from.
#[derive(Clone, Copy)]
pub(crate) struct RingSizes {
    /// The degrees of the largest ring and of the one that most letters are in, or bounds on them.
    largest: f64,
    usual: f64,
    /// Making a ring, if that is still to do.
    finding_ns: f64,
    finding_bytes: f64,
    ring_bytes: f64,
    root_bits: f64,
    /// What looking for the degrees has taken, and the process still holds if another engine is chosen.
    pub searched_bytes: f64,
}

impl RingSizes {
    /// Bounds that hold whatever the degrees are. `None` with a tally.
    pub fn bounds(model: &Model) -> Option<Self> {
        if model.rule.counter.is_used() {
            return None;
        }
        let lumps = model.lumps();
        let (order, root_bits) = (lumps.count() as f64 + 1.0, model.root_bits());
        let rows_ns = 2.0 * order * (lumps.edge_count() as f64 + order) * cost::pass(order * root_bits);
        let finding = finding(order, root_bits);
        let ring_bytes = 2.0 * order * order * cost::bytes(order * root_bits);
        Some(Self {
            largest: order,
            usual: order,
            finding_ns: rows_ns + finding.ns + RING_BYTE_NS * ring_bytes,
            finding_bytes: finding.bytes,
            ring_bytes,
            root_bits,
            searched_bytes: 0.0,
        })
    }

    /// What it takes to find the degrees. `None` if that is not worthwhile beside the sweep.
    pub fn finding_ns(&self, model: &Model, sweep_ns: f64) -> Option<f64> {
        let is_quick = self.finding_ns < (FINDING_SHARE * sweep_ns).min(MOST_FINDING_NS);
        (model.span.max > HEAD_LETTERS && is_quick).then_some(self.finding_ns)
    }

    /// With the degrees themselves in place of these bounds.
    pub fn found(&self, model: &Model, rings: &Once<Rings>, options: &Options) -> Result<Self> {
        let searched_bytes = SEARCHED_RINGS * self.ring_bytes;
        options.afford("the halves engine", model.bytes() + searched_bytes + self.finding_bytes)?;
        let rings = rings.get_or_make(|| Rings::new(model));
        let layer = model.span.layer(model.span.max);
        options.run_alone("finding the recurrence", |meter| {
            let degree = |lump: Lump| {
                rings.ring(model, lump, layer, meter.without_progress()).map(|ring| ring.modulus.degree() as f64)
            };
            Ok(Self {
                largest: degree(model.start_lump())?,
                usual: degree(usual_lump(model))?,
                finding_ns: 0.0,
                searched_bytes,
                ..*self
            })
        })
    }

    /// The degrees, if finding them is worthwhile and within the budget, and otherwise the bounds. `None` with a tally.
    pub fn new(model: &Model, rings: &Once<Rings>, sweep_ns: f64, options: &Options) -> Result<Option<Self>> {
        let Some(bounds) = Self::bounds(model) else { return Ok(None) };
        // The degrees are of no use unless the engine's rings fit. That also leaves room for another engine after the search.
        let may_fit = options.fits(model.bytes() + KEPT_RINGS as f64 * bounds.ring_bytes);
        if !may_fit || bounds.finding_ns(model, sweep_ns).is_none() {
            return Ok(Some(bounds));
        }
        match bounds.found(model, rings, options) {
            Err(error) if error.is_about_size() => Ok(Some(bounds)),
            found => found.map(Some),
        }
    }

    /// A product of two polynomials whose coefficients have `bits` bits, with its reduction.
    fn product_ns(&self, degree: f64, bits: f64) -> f64 {
        let reducing = degree * degree * cost::product(2.0 * bits, degree * self.root_bits / 2.0);
        2.0 * cost::product(degree * bits, degree * bits) + reducing
    }

    /// `query` is what any engine needs. The time is for a usual word, and the memory for one that never leaves the largest ring.
    pub fn offer(&self, model: &Model, query: &Cost, task: Task) -> Offer {
        let (letters, bits) = (model.span.max as f64, model.count_bits());
        let work = match task {
            Task::Rank => RANKING,
            Task::Unrank => UNRANKING,
        };
        let heights = 0..model.span.max.div_ceil(LEAF_LETTERS).next_power_of_two().ilog2();
        let at_height = |parts: f64| parts * self.product_ns(self.usual, bits / (2.0 * parts));
        let products: f64 = heights.map(|depth| at_height((1u64 << depth) as f64)).sum();
        let letter_ns = |degree: f64| {
            let lump_bits = degree * self.root_bits;
            work.letter_ns + work.small_products * degree * cost::product(LEAF_LENGTHS * lump_bits, lump_bits)
        };
        let leaves = letters * letter_ns(self.usual) + letters.min(HEAD_LETTERS as f64) * letter_ns(self.largest);

        // Each lump that the first section meets gets its polynomial.
        let met_lumps = self.largest.min(HEAD_LETTERS as f64);
        let polynomials_ns = met_lumps * self.largest * self.largest / 2.0 * cost::pass(self.largest * self.root_bits);

        let polynomial_bytes = self.largest * cost::bytes(bits + self.largest * self.root_bits);
        let cost = Cost {
            setup_ns: query.setup_ns + self.finding_ns + polynomials_ns + self.product_ns(self.largest, bits / 2.0),
            query_ns: leaves + work.products * products,
            setup_bytes: query.setup_bytes
                + KEPT_RINGS as f64 * self.ring_bytes
                + KEPT_POWERS as f64 * polynomial_bytes,
            query_bytes: query.query_bytes + self.finding_bytes.max((HELD + WORKSPACE) * polynomial_bytes),
            ..*query
        };
        Offer { method: Method::Halves, job: "the halves engine", detail: "", cost }
    }
}
