//! The table engine: costly to build, and the fastest for each query.

mod engine;
mod estimate;
mod lookup;
mod rows;
mod unfolded;

pub(super) use engine::TableEngine;
pub(super) use estimate::estimate;
pub(super) use rows::TableLayout;
