//! The family of classes under a rule. It has no formula, but an automaton.
//!
//! The automaton of a rule is multiplied by the arch state (`graph/`). Counts and listings come from rows over that
//! graph (`rows/`), and ranks from one of three engines: `table/`, `sweep/` and `halves/`. Quick samples (`draw/`) need none of these.

mod all_lengths;
mod basis;
mod by_length;
mod count;
mod draw;
mod engines;
mod family;
mod graph;
mod halves;
mod many_counts;
mod model;
mod outline;
mod paths;
mod prefix;
mod rows;
mod sweep;
mod table;

pub(crate) use all_lengths::{RootBounds, choices_of_arches, recurrence_under};
pub(crate) use family::RuleFamily;
pub(crate) use graph::SeenCounts;
pub(crate) use many_counts::count_table;
