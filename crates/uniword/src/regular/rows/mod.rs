//! Rows over the lumps of a graph. Row l tells, for each lump and tally, of its completions by l letters.

mod counts;
mod layer;
mod profile;
mod queries;
mod size;
mod sum;
mod viable;

pub(super) use counts::{Row, report};
pub(super) use layer::{Band, Layer};
pub(super) use profile::{PROFILE_EDGE_NS, PROFILE_ROW_NS, Profile};
pub(super) use queries::Queries;
pub(super) use size::Size;
pub(super) use sum::RankSum;
pub(super) use viable::Viable;
