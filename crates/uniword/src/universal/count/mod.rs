//! Counting: the product formula, and three ways to read a coefficient from it.

mod all_poles;
mod bounds;
mod closed_form;
mod formula;
mod kernel;
mod many_counts;
mod next_arch;
pub(super) mod recurrence;
mod special;
mod splitting;
mod sum;
mod term;
mod ways;

pub(super) use bounds::{coefficient_bits, count_bits, log2_factorial};
pub use formula::Formula;
pub(crate) use many_counts::{count_table, distribution};
pub(super) use next_arch::add_arch;
pub use special::{arch_probability, count_arches, count_index_zero, count_one_universal};
pub(super) use sum::ClassCount;
pub(super) use term::Term;
pub(super) use ways::{TermCount, Wanted};
