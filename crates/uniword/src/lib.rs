#![doc = include_str!("../README.md")]
#![warn(missing_docs)]

mod automata;
mod barcodes;
mod class;
mod coverage;
mod error;
mod family;
mod job;
mod language;
mod letters;
mod numbers;
mod patterns;
mod regular;
pub mod rules;
mod sample;
mod sizes;
mod universal;
mod verify;
mod word;

pub use barcodes::{Audit, ClosePair, Kit, LeastDistance, Metric, Spacing, barcodes, close_pairs};
pub use class::{
    Iter, UniversalWords, count_table, count_table_under, distribution, distribution_under, minimal_absent_words,
    shortest_absent_words,
};
pub use coverage::{Coverage, Missing, Protocol, cover, coverage};
pub use error::{Error, Result};
pub use family::{Distribution, Moments, Order};
pub use job::{MemoryBudget, Method, Note, Options, Plan, Progress, Topic, Tuning};
pub use language::{
    Expansion, Extreme, Language, Series, index_moments, index_moments_under, language, series, series_under,
};
pub use letters::{Alphabet, Batch, BatchIntoIter, BatchIter, charset};
/// The coefficients of a series: malachite's signed integer of any size.
pub use malachite_nz::integer::Integer;
/// Counts and ranks: malachite's unsigned integer of any size.
pub use malachite_nz::natural::Natural;
pub use numbers::{Notation, Ratio};
pub use rules::Rule;
pub use rules::compile::{Breach, pattern_alphabet};
pub use rules::extent::finite_lengths;
pub use rules::inspect::{Fault, Inspector};
pub use sample::{Sampler, Sampling};
pub use sizes::{Lengths, Letter, MAX_LENGTH, MAX_LETTERS};
pub use universal::count::{Formula, count_arches, count_index_zero, count_one_universal};
pub use word::{
    ByteClass, ByteMap, Edit, EditKind, Scanner, arch_ends, circular_index, count_subsequences, distinguishing_word,
    edit_distance, is_congruent, largest_congruent_k, least_concatenation, least_power, normal_form, shortest_absent,
    universality_index,
};

/// What the command and the Python module share with the library. It may change in any release.
#[doc(hidden)]
pub mod front_end {
    pub use crate::error::{as_typed, quoted};
    pub use crate::job::Vocabulary;
    pub use crate::letters::{OtherMeaning, other_meaning, standing_alone};
    pub use crate::numbers::lanes::detect_instructions;
    pub use crate::rules::compile::{
        bare_site, has_cut, motif_alphabet, noted_pattern_alphabet, one_sided_pattern, other_strand, spelled_characters,
    };
    pub use crate::rules::inspect::Inspection;
    pub use crate::sample::Steering;
    pub use crate::word::congruent_below;
}
