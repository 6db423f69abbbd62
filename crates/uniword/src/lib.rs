#![doc = include_str!("../README.md")]
#![warn(missing_docs)]

mod alphabet;
mod arch;
mod batch;
mod big;
mod charset;
mod class;
mod count;
mod error;
mod limits;
mod listing;
mod matrix;
mod meter;
mod once;
mod options;
mod parallel;
mod ranking;
mod ratio;
mod shape;
mod word;

pub use alphabet::{Alphabet, Letter};
pub use batch::Batch;
pub use charset::charset;
pub use class::{Iter, Lengths, Order, Sampler, UniversalWords};
pub use count::{
    Distribution, Formula, Notation, count_arches, count_index_zero, count_one_universal, count_table, distribution,
};
pub use error::{Error, Result};
/// Counts and ranks: malachite's unsigned integer of any size.
pub use malachite_nz::natural::Natural;
pub use options::{MemoryBudget, Method, Options, Progress};
pub use ranking::Plan;
pub use ratio::Ratio;
pub use word::{
    ByteClass, ByteMap, Edit, EditKind, Scanner, arch_ends, circular_index, distinguishing_word, edit_distance,
    is_congruent, largest_congruent_k, least_concatenation, least_power, normal_form, shortest_absent,
    universality_index,
};

/// The most letters in an alphabet.
pub const MAX_LETTERS: usize = 1 << 16;

/// The most letters in a word that is held in memory.
pub const MAX_LENGTH: usize = 1_000_000_000;
