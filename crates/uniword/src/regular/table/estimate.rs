//! The time and memory of the table under a rule.

use crate::family::Span;
use crate::job::Method;
use crate::job::planner::{Cost, Offer};
use crate::numbers::cost::{self, WORKSPACE};
use crate::regular::graph::FEW_LETTERS;
use crate::regular::model::{Model, harmonic};
use crate::regular::rows::Size;

/// The page faults that one limb of fresh memory causes.
const FRESH_LIMB_NS: f64 = 3.5;

/// One letter of a query; one segment that it passes, and each limb of that.
const LETTER_NS: f64 = 5.0;
const SEGMENT_NS: f64 = 3.0;
const LIMB_NS: f64 = 0.6;

/// Finding one of the segments that the seen letters of an open arch cut a minterm into.
const FINDING_NS: f64 = 12.0;

/// How many times longer a segment takes if it has several letters, and so needs a quotient and a product.
const MANY_LETTERS_SLOWNESS: f64 = 3.0;

/// What a query takes once the rows are at hand.
pub(crate) fn query_cost(model: &Model, size: &Size) -> Cost {
    // On average a letter is in the middle segment, and the numbers have half their length.
    let letter_graph = &model.letter_graph;
    let sigma = letter_graph.sigma();
    let splits_minterms = letter_graph.graph.splits_minterms && model.four_letters.is_none();
    let cut_by_arch = if splits_minterms { model.share_in_arches * sigma as f64 / harmonic(sigma) } else { 0.0 };
    let passed = (letter_graph.usual_segments() + cut_by_arch + 1.0) / 2.0;
    let slowness = if sigma > FEW_LETTERS { MANY_LETTERS_SLOWNESS } else { 1.0 };
    let passing_ns = slowness * passed * (SEGMENT_NS + LIMB_NS * size.width / 2.0);
    let number_bytes = cost::bytes(64.0 * size.width);
    let item_bytes = 2.0 * size.rows + number_bytes;
    Cost {
        query_ns: size.rows * (LETTER_NS + FINDING_NS * cut_by_arch + passing_ns),
        query_bytes: 2.0 * item_bytes + WORKSPACE * number_bytes,
        item_bytes,
        ..Cost::default()
    }
}

pub(crate) fn estimate(model: &Model, span: Span, size: &Size) -> Offer {
    let lengths = if span.is_shortlex() { span.max - span.min + 1 } else { 1 };
    let starts_bytes = lengths as f64 * cost::bytes(64.0 * size.width);
    let cost = Cost {
        setup_ns: size.pass_ns() + FRESH_LIMB_NS * size.limbs,
        setup_bytes: size.spread_bytes(size.rows) + size.largest_bytes(1.0) + starts_bytes,
        ..query_cost(model, size)
    };
    Offer { method: Method::Table, job: "the table", detail: "", cost }
}
