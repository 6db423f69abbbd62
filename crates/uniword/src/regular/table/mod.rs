//! The table engine under a rule: all rows of a layer, for many queries.

mod engine;
mod estimate;

pub(super) use engine::{OnTable, RuleTable};
pub(super) use estimate::{estimate, query_cost};
