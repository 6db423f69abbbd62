//! The family of classes under a rule. It has no formula, but an automaton.
//!
//! A rule (`rules/`) is compiled (`compile/`) to an automaton (`automata/`), which is multiplied by
//! the arch state (`graph/`). Counts, ranks and listings all come from rows over that graph (`rows/`).

mod automata;
mod by_length;
mod compile;
mod count;
mod draw;
mod engines;
mod extent;
mod graph;
mod halves;
mod language;
mod many_counts;
mod model;
mod paths;
mod prefix;
mod protocol;
mod rows;
pub mod rules;
mod staged;
mod sweep;
mod table;
mod unmerged;
mod walks;

pub use compile::Breach;
pub use compile::{bare_site, motif_alphabet, noted_pattern_alphabet, pattern_alphabet};
pub(crate) use draw::{RuleDrawer, Wish};
pub(crate) use engines::Regular;
pub use extent::finite_lengths;
pub(crate) use extent::{LengthBounds, extent};
pub use language::{Extreme, Language, language};
pub(crate) use many_counts::count_table_under;
pub use protocol::Protocol;
pub(crate) use staged::StagedRule;
pub(crate) use unmerged::Unmerged;
pub(crate) use walks::Walks;
