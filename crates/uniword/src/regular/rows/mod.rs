//! Rows over the lumps of a graph. Row l tells, for each lump and tally, of its completions by l letters.

mod counts;
mod layer;
mod queries;
mod size;
mod sum;
mod viable;

pub(super) use counts::{Row, report};
pub(super) use layer::{Band, Layer};
pub(super) use queries::Queries;
pub(super) use size::Size;
pub(super) use sum::RankSum;
pub(super) use viable::Viable;
