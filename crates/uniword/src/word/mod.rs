//! Questions about one word, or two.

mod absent;
mod admit;
mod arches;
mod concat;
mod distinguish;
mod edit;
mod normal_form;
mod power;
mod scan;
mod subsequences;

pub use absent::shortest_absent;
pub(crate) use absent::{AbsentWords, Rearranged};
pub use arches::{arch_ends, universality_index};
pub use concat::least_concatenation;
pub use distinguish::{congruent_below, distinguishing_word, largest_congruent_k};
pub use edit::{Edit, EditKind, edit_distance};
pub use normal_form::{is_congruent, normal_form};
pub use power::{circular_index, least_power};
pub use scan::{ByteClass, ByteMap, Scanner};

pub use subsequences::count_subsequences;
