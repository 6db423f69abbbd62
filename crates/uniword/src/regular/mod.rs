//! The family of classes under a rule. It has no formula, but an automaton.
//!
//! A rule (`rules/`) is compiled (`compile/`) to an automaton (`automata/`), which is multiplied by
//! the arch state (`graph/`). Counts, ranks and listings all come from rows over that graph (`rows/`).

mod by_length;
mod count;
mod engines;
mod graph;
mod halves;
mod many_counts;
mod model;
mod paths;
mod prefix;
mod rows;
mod sweep;
mod table;

pub(crate) use engines::Regular;
pub(crate) use graph::{ArchChange, Recent, SAME, SEEN, SeenCounts};
pub(crate) use many_counts::count_table_under;
