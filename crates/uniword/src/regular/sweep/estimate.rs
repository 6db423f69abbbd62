//! The time and memory of the sweep. One pass over the rows serves a whole batch.

use super::checkpoints::spacing;
use crate::job::planner::{Cost, Demand, Estimate, Offer, Task, best};
use crate::job::{Method, Options};
use crate::regular::graph::PrefixStack;
use crate::regular::rows::Size;

/// More levels than this save little memory.
const MOST_LEVELS: u32 = 5;

/// A row that is used again keeps the room that its list has grown to.
const SPARE_ROOM: f64 = 1.25;

/// `query` is what a query takes once the rows are at hand, and `passes_ns` is one pass for each length.
fn ranking(size: &Size, query: &Cost, batch: f64, passes_ns: f64) -> Cost {
    let own_bytes = PrefixStack::BYTES_PER_LETTER as f64 * size.rows + 16.0 * size.width;
    Cost {
        query_ns: 2.0 * query.query_ns + passes_ns / batch,
        setup_bytes: size.pass_bytes() + batch * own_bytes,
        ..*query
    }
}

fn unranking(size: &Size, query: &Cost, batch: f64, passes_ns: f64, levels: u32) -> Cost {
    let rows_per_level = (size.rows / spacing(size.rows as usize, levels) as f64).ceil() + 1.0;
    let remade_bytes = SPARE_ROOM * size.largest_bytes(f64::from(levels - 1) * rows_per_level);
    Cost {
        setup_ns: passes_ns,
        query_ns: query.query_ns + f64::from(levels - 1) * passes_ns / batch,
        setup_bytes: size.spread_bytes(rows_per_level) + remade_bytes + size.pass_bytes() + batch * query.item_bytes,
        ..*query
    }
}

/// The offer for a batch that falls on `lengths` lengths, and the levels of checkpoints that it is for.
/// The setting up in `query` is what any engine needs besides its rows.
pub(crate) fn estimate(size: &Size, query: &Cost, lengths: usize, demand: Demand, options: &Options) -> (Offer, u32) {
    let batch = demand.batch.max(1) as f64;
    let passes_ns = lengths as f64 * size.pass_ns();
    let with_levels = |levels: u32| {
        let cost = match demand.task {
            Task::Rank => ranking(size, query, batch, passes_ns),
            Task::Unrank => unranking(size, query, batch, passes_ns, levels),
        };
        let setup_ns = cost.setup_ns + lengths as f64 * query.setup_ns;
        let cost = Cost { setup_ns, setup_bytes: cost.setup_bytes + query.setup_bytes, is_threaded: true, ..cost };
        ((cost, levels), Estimate { ns: cost.once_ns(), bytes: cost.bytes(demand.batch, options) })
    };
    let ((cost, levels), _) = best((2..=MOST_LEVELS).map(with_levels), options);
    (Offer { method: Method::Sweep, job: "the sweep", detail: "", cost }, levels)
}
