//! Rules narrow a class: patterns, forbidden factors, runs and content.
//!
//! They combine with `&`, `|` and `!`. A rule is only a description: its faults show when it meets
//! an alphabet, in [`with_rule`](crate::UniversalWords::with_rule). Ranks and samples depend on the
//! set of members alone, never on how the rule was written.
//!
//! ```
//! use uniword::{Alphabet, UniversalWords, rules};
//!
//! let rule = rules::max_run(3) & rules::content("GC", 8, 12) & rules::avoid(["GAATTC"]);
//! let class = UniversalWords::new(20, 3, Alphabet::dna())?.with_rule(rule)?;
//! assert_eq!(class.count()?, 238_596_185_290u64);
//! # Ok::<(), uniword::Error>(())
//! ```

mod amount;
pub(crate) mod compile;
pub(crate) mod description;
pub(crate) mod extent;
mod fst;
pub(crate) mod inspect;
mod makers;
pub(crate) mod rule;
mod staged;
mod word;

pub use crate::patterns::Dialect;
pub use amount::Amount;
pub use compile::pattern_alphabet;
pub(crate) use compile::{Compiled, Counter, LeastIndex, Outcomes, Parts, Relaxed, first_repeat};
pub(crate) use description::Description;
pub(crate) use extent::{LengthBounds, extent};
pub use fst::automaton_from_text;
pub(crate) use makers::absent_from;
pub use makers::{
    automaton, avoid, avoid_on_both_strands, avoid_on_one_strand, congruent_to, content, max_run, no_repeats,
    normal_form, regex, regex_in, search, search_in, subsequence_of,
};
pub use rule::Rule;
pub(crate) use rule::{Absence, Kind};
pub(crate) use staged::StagedRule;
pub use word::Word;
