//! Rows over the blocks of a graph. Row l tells, for each block and tally, of its completions by l letters.

mod counts;
mod lanes;
mod layer;
mod size;
mod sum;
mod viable;

pub(super) use counts::{Row, report};
pub(super) use lanes::Lanes;
pub(super) use layer::{Band, Layer};
pub(super) use size::Size;
pub(super) use sum::RankSum;
pub(super) use viable::Viable;
