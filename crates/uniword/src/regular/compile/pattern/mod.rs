//! From the text of a pattern to a nondeterministic automaton.
//!
//! Each dialect reads its text as a `tree`: `rust` with regex-syntax, and `python` and `javascript` with the `parser`
//! that they share. `thompson` builds the automaton of a tree.

mod alphabet;
mod character_classes;
mod dialects;
mod doubts;
mod javascript;
mod javascript_properties;
mod literals;
mod other_cases;
mod parser;
mod python;
mod rust;
mod spelling;
mod thompson;
mod tree;

pub use alphabet::{noted_pattern_alphabet, pattern_alphabet};
pub(super) use dialects::automaton;
pub(super) use spelling::Spelling;
