//! The two things that a family hands out: engines, which rank, and prefixes, which list.

use std::fmt::Debug;

use super::order::Span;
use crate::error::Result;
use crate::job::Meter;
use crate::letters::Batch;
use crate::numbers::Natural;
use crate::sizes::Letter;

/// How a batch is best cut into parts for an engine.
#[derive(Clone, Copy)]
pub(crate) struct Pace {
    /// The expected time of one query.
    pub query_ns: f64,
    /// The number of queries that are best answered together.
    pub group: usize,
    /// Whether the engine reports its own progress, 1 for each query.
    pub reports: bool,
}

/// An engine that is set up for one class. Its words are over the alphabet and of the class's lengths.
pub(crate) trait Engine: Sync {
    fn pace(&self) -> Pace;

    /// Appends the number of members before each word.
    fn rank(&self, words: &[&[Letter]], ranks: &mut Vec<Natural>, meter: Meter<'_>) -> Result<()>;

    /// Appends the member of each rank. The ranks are below the count.
    fn unrank(&self, ranks: &[Natural], words: &mut Batch, meter: Meter<'_>) -> Result<()>;
}

/// The start of a word, which knows what may follow it. This is all that listing needs.
///
/// A prefix is *viable* if a member of the layer that it is aimed at starts with it.
pub(crate) trait Prefix: Clone + Debug + Send + Sync + 'static {
    /// The number of letters, σ.
    fn sigma(&self) -> usize;

    /// The lengths of the class. Some of them may have no members.
    fn span(&self) -> Span;

    /// Aims the empty prefix at the layer of length `len`, and tells whether that has members.
    fn aim(&mut self, len: usize) -> bool;

    /// Appends a letter to a viable prefix.
    fn push(&mut self, letter: Letter);

    /// Takes back the last letter, which is `letter`.
    fn pop(&mut self, letter: Letter);

    fn is_viable(&self) -> bool;

    fn is_member(&self) -> bool;

    /// The nearest letter at or beyond `from` that keeps a viable prefix viable.
    fn letter_from(&mut self, from: Letter, downwards: bool) -> Option<Letter>;

    /// Viable prefixes of one length and layer have the same endings if they have the same key.
    fn key(&self) -> u128;

    /// The most letters, up to `longest`, for which a key has about `most` endings or fewer, and
    /// all keys together about `total`. 0 if there are no keys.
    fn ending_letters(&self, longest: usize, most: usize, total: usize) -> usize;
}
