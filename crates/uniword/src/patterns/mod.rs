//! From the text of a pattern to a nondeterministic automaton.
//!
//! Each dialect reads its text as a `tree`: `rust` with regex-syntax, and `python` and `javascript` with the `parser`
//! that they share. `thompson` builds the automaton of a tree.

mod character_classes;
pub(crate) mod dialects;
mod doubts;
mod javascript;
mod javascript_properties;
mod literals;
mod other_cases;
mod parser;
mod pattern;
mod python;
mod rust;
mod scripts;
mod spelling;
mod thompson;
mod tree;

pub(crate) use literals::{Literal, Use};
pub use pattern::Dialect;
pub(crate) use pattern::Pattern;
pub(crate) use spelling::Spelling;
