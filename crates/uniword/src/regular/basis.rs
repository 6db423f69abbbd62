//! What the engines' estimates start from, and the offers that follow.

use super::by_length::COUNTS_BYTES;
use super::count::Counting;
use super::model::Model;
use super::rows::Size;
use super::{sweep, table};
use crate::job::Options;
use crate::job::planner::{Cost, Demand, Offer};

/// Where each length needs a table of its own, the class keeps about this many bytes of them.
const TABLES_BYTES: f64 = 256e6;

/// The queries of a batch in shortlex order fall on about this many lengths.
const USUAL_LENGTHS: usize = 8;

pub(super) struct Basis {
    /// Of the longest words' layer.
    size: Size,
    /// One query on its rows, and the setting up that any engine needs unless it has one table for
    /// all: the model, and in shortlex order the counts that find the length of a rank.
    pub query: Cost,
    pub table: Offer,
    /// How many tables are kept.
    pub tables: usize,
}

impl Basis {
    pub fn new(model: &Model, options: &Options) -> Self {
        let longest = model.span.layer(model.span.max);
        let size = model.size(longest);
        let mut query = Cost { setup_bytes: model.bytes(), ..table::query_cost(model, &size) };
        if model.span.is_shortlex() {
            let count = Counting::up_to(model, model.span.max, options).estimate;
            query = Cost { setup_ns: count.ns, setup_bytes: count.bytes + COUNTS_BYTES, ..query };
        }

        let mut tables = 1;
        let table = if model.has_one_layer() {
            let mut offer = table::estimate(model, model.span, &model.table_size());
            offer.cost.setup_bytes += model.bytes();
            offer
        } else {
            let mut offer = table::estimate(model, longest, &size);
            tables = ((TABLES_BYTES / offer.cost.setup_bytes) as usize).clamp(1, model.span.max - model.span.min + 1);
            offer.cost.setup_ns = tables.min(USUAL_LENGTHS) as f64 * (offer.cost.setup_ns + query.setup_ns);
            // One more is being built while the others are kept.
            offer.cost.setup_bytes = (tables + 1) as f64 * offer.cost.setup_bytes + query.setup_bytes;
            offer
        };
        Self { query, size, table, tables }
    }

    /// The offer of the sweep, and its levels, if the process holds `held_bytes` besides the model.
    pub fn sweep(&self, model: &Model, held_bytes: f64, demand: Demand, options: &Options) -> (Offer, u32) {
        let query = Cost { setup_bytes: self.query.setup_bytes + held_bytes, ..self.query };
        let span = model.span;
        let lengths = if span.is_shortlex() { USUAL_LENGTHS.min(span.max - span.min + 1) } else { 1 };
        sweep::estimate(&self.size, &query, lengths.min(demand.batch.max(1)), demand, options)
    }
}
