#![doc = include_str!("../README.md")]
#![warn(missing_docs)]

mod automata;
pub mod barcodes;
mod class;
pub mod coverage;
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

pub use barcodes::barcodes;
pub use class::UniversalWords;
pub use coverage::cover;
pub use error::{Error, Result};
pub use family::{IndexBound, Order};
pub use job::Options;
pub use letters::{Alphabet, Batch, charset};
/// The coefficients of a series: malachite's signed integer of any size.
pub use malachite_nz::integer::Integer;
/// Counts and ranks: malachite's unsigned integer of any size.
pub use malachite_nz::natural::Natural;
pub use rules::Rule;
pub use rules::description::Description;
pub use rules::inspect::Fault;
pub use sizes::{Lengths, Letter, MAX_LENGTH, MAX_LETTERS};
pub use word::universality_index;

/// Counts that belong to no single class: tables, distributions, closed forms, series, and the indices of a whole language.
pub mod counting {
    pub use crate::class::{count_table, distribution};
    pub use crate::family::{Distribution, Moments};
    pub use crate::language::{
        Expansion, Extreme, Language, RoundedMoments, Series, index_moments, language, rounded_moments, series,
    };
    pub use crate::numbers::{Notation, Ratio};
    pub use crate::universal::count::{Formula, arch_probability, count_arches, count_index_zero, count_one_universal};
}

/// The iterators over a class and over a batch.
pub mod listing {
    pub use crate::class::Iter;
    pub use crate::letters::{BatchIntoIter, BatchIter};
}

/// What [`Options`] choose between, and what a job tells as it runs.
pub mod running {
    pub use crate::job::{Job, MemoryBudget, Method, Note, Plan, Progress, Topic, Tuning};
}

/// The kinds of sample that [`UniversalWords::sampler`] draws.
pub mod sampling {
    pub use crate::sample::{Sampler, Sampling};
}

/// Questions about given words: their arches, absent subsequences, edits and faults, and Simon's congruence.
pub mod words {
    pub use crate::class::{minimal_absent_words, shortest_absent_words};
    pub use crate::rules::inspect::Inspector;
    pub use crate::word::{
        ByteClass, ByteMap, Edit, EditKind, Scanner, arch_ends, circular_index, count_subsequences,
        distinguishing_word, edit_distance, is_congruent, largest_congruent_k, least_concatenation, least_power,
        normal_form, shortest_absent,
    };
}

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
    pub use crate::rules::rule::{Kind, Strands};
    pub use crate::sample::Steering;
    pub use crate::word::congruent_below;
}
