//! The sweep: ranking and unranking under a rule with few rows, which are made again for each batch.

mod checkpoints;
mod engine;
mod estimate;
mod rank;

pub(super) use checkpoints::Checkpoints;
pub(super) use engine::Sweep;
pub(super) use estimate::estimate;
