//! Few words that together hold every possible order.
//!
//! A word of the answer is a *row*. `choose` picks the way: `tarui` and `permutations` for rows that have each letter once, and
//! otherwise `rows`, which changes walks in the protocol's graph by the moves of `paths`, and keeps its score in a `ledger`.
//! A small class first gets a greedy choice among all its `members`.

mod choose;
mod ledger;
mod members;
mod paths;
mod permutations;
mod rows;
mod tarui;

pub use choose::cover;
