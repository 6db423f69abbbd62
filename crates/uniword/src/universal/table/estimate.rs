//! The time and memory of the table engine.

use super::rows::TableLayout;
use crate::job::Method;
use crate::job::planner::{Cost, Offer};
use crate::universal::workload::Workload;

/// Building: for each cell, and for each limb with the page faults that it causes.
const CELL_NS: f64 = 8.0;
const LIMB_NS: f64 = 8.0;

/// One letter of a query, besides its limbs and the letters that it scans.
const LETTER_NS: f64 = 10.0;

/// Taking one limb of two weights from a rank.
const QUERY_LIMB_NS: f64 = 1.5;

/// A query scans at most one machine word of letters, at about a nanosecond each.
const SCANNED_LETTERS: usize = 64;

fn query_ns(work: &Workload) -> f64 {
    let scanning = work.shape.sigma.min(SCANNED_LETTERS) as f64;
    let limbs = work.mean_bits(work.steps()) / 64.0;
    work.steps() * (LETTER_NS + scanning + QUERY_LIMB_NS * limbs) + work.tail_ns()
}

pub(crate) fn estimate(work: &Workload) -> Offer {
    let layout = TableLayout::new(work.shape, work.bits);
    let (cells, limbs) = layout.size();
    let cost = Cost {
        setup_ns: CELL_NS * cells + LIMB_NS * limbs,
        query_ns: query_ns(work),
        setup_bytes: layout.bytes(),
        query_bytes: work.query_bytes(),
        item_bytes: work.item_bytes(),
        ..Cost::default()
    };
    let detail = match layout.width {
        1 => " on 64-bit integers",
        2 => " on 128-bit integers",
        _ => "",
    };
    Offer { method: Method::Table, job: "the table", detail, cost }
}
