//! What a given word breaks, and where. That needs no count, and no product of the rules.
//!
//! An `inspector` holds what is made once for a class. An `inspection` takes one word through it, in pieces. `sightings`
//! finds which motif has led an automaton to its dead state, and `wording` says it all in the user's terms.

mod inspection;
mod inspector;
mod sightings;
mod wording;

pub use inspection::Inspection;
pub use inspector::Inspector;
pub use wording::Fault;
