//! Members of a class that keep a distance from one another, and the audit of barcodes that exist.

// There are two ways to find the words that are *close* to a word, which is nearer than that distance. A `screen` holds
// the words chosen so far, and looks them up by their `keys`. A `trie` holds a fixed list, and is walked with `rulers`.
// They share no code, and each checks what the other has found.
//
// `spread` draws a set of a given size through a screen. `packing` looks for the largest set in a trie of all members.
// `pool` finds the close ones among barcodes that exist, for `pairs` of a list and for the audit of a `kit`
// with its `least` distance.

mod choose;
mod diagonals;
mod keys;
mod kit;
mod least;
mod linear;
mod packing;
mod pairs;
mod pool;
mod rulers;
mod screen;
mod spacing;
mod spread;
mod strips;
#[cfg(test)]
mod tests;
mod trie;

pub use choose::barcodes;
pub use kit::{Audit, Kit};
pub use least::LeastDistance;
pub use pairs::{ClosePair, close_pairs};
pub use spacing::{Metric, Spacing};
