//! The time and memory of the table under a rule.

use crate::family::Span;
use crate::job::Method;
use crate::job::planner::{Cost, Offer};
use crate::numbers::cost::{self, WORKSPACE};
use crate::regular::model::Model;
use crate::regular::rows::Size;

/// The page faults that one limb of fresh memory causes.
const FRESH_LIMB_NS: f64 = 3.5;

/// One letter of a query; one segment that it passes, and each limb of that.
const LETTER_NS: f64 = 5.0;
const SEGMENT_NS: f64 = 3.0;
const LIMB_NS: f64 = 0.6;

/// What a query takes once the rows are at hand.
pub(crate) fn query_cost(model: &Model, size: &Size) -> Cost {
    // On average a letter is in the middle segment, and the numbers have half their length.
    let passed = (model.letter_graph.usual_segments() + 1.0) / 2.0;
    let number_bytes = cost::bytes(64.0 * size.width);
    let item_bytes = 2.0 * size.rows + number_bytes;
    Cost {
        query_ns: size.rows * (LETTER_NS + passed * (SEGMENT_NS + LIMB_NS * size.width / 2.0)),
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
