//! Edit distance to a given universality index.
//!
//! One edit moves the index by at most one, so the fewest edits that reach an index reach it exactly.

use std::str::FromStr;

use super::{lower, raise};
use crate::error::{Error, Result, check_limit, choose};
use crate::job::Options;
use crate::letters::{Alphabet, ArchState};
use crate::sizes::{Letter, MAX_LENGTH};
use crate::word::admit::admit;
use crate::word::arches::ends;

/// The word and the arrays of one pass.
const BYTES_PER_LETTER: usize = 48;

/// An edited word and its text.
const BYTES_PER_OUTPUT_LETTER: usize = 6;

/// The one kind of edit that is allowed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum EditKind {
    /// Insertions, until the index is at least k.
    Insert,
    /// Deletions, until the index is exactly k.
    Delete,
    /// Substitutions, until the index is exactly k.
    Substitute,
}

impl FromStr for EditKind {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        choose("edit", name, &[("insert", Self::Insert), ("delete", Self::Delete), ("substitute", Self::Substitute)])
    }
}

/// A least number of edits, with a word that they make.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit {
    /// The number of edits.
    pub distance: usize,
    /// One word at that distance that meets the goal.
    pub word: Vec<Letter>,
}

/// The fewest edits of one kind that give `word` the index `k`.
///
/// Raising the index takes O(log n) nearly linear passes, whatever k is; lowering it takes O(nk)
/// time. Memory is linear in the word and the result.
///
/// ```
/// use uniword::words::{EditKind, edit_distance};
/// use uniword::{Alphabet, Options};
///
/// let alphabet = Alphabet::chars("ab")?;
/// let edit = edit_distance(&alphabet.parse("aabb")?, 2, EditKind::Insert, &alphabet, &Options::new())?;
/// assert_eq!((edit.distance, edit.word.len()), (1, 5));
/// # Ok::<(), uniword::Error>(())
/// ```
///
/// # Errors
/// If the word has a foreign letter, the goal cannot be reached, or the result is too long.
pub fn edit_distance(word: &[Letter], k: u64, kind: EditKind, alphabet: &Alphabet, options: &Options) -> Result<Edit> {
    admit(word, alphabet, "the edit distance", BYTES_PER_LETTER, options)?;
    let n = word.len();
    let sigma = alphabet.size();
    let index = ends(word.iter(), sigma).count() as u64;
    let needed = u128::from(k) * sigma as u128;
    let unreachable = |reason: String| Err(Error::Unreachable { k, reason });
    if index == k || (index > k && kind == EditKind::Insert) {
        return Ok(Edit { distance: 0, word: word.to_vec() });
    }
    match kind {
        EditKind::Delete if index < k => {
            unreachable(format!("the word has index {index}, and deleting never raises it"))
        }
        EditKind::Substitute if needed > n as u128 => {
            unreachable(format!("that takes k·σ = {needed} letters, the word has {n}, and substituting adds none"))
        }
        EditKind::Substitute if sigma == 1 => unreachable("there is no other letter to substitute".to_owned()),
        _ if index > k => lowered(word, k as usize, kind, sigma, options),
        _ => {
            check_limit("the length k·σ of the edited word", needed, MAX_LENGTH)?;
            raised(word, k as usize, kind, sigma, options)
        }
    }
}

/// For a word of an index above `k`.
fn lowered(word: &[Letter], k: usize, kind: EditKind, sigma: usize, options: &Options) -> Result<Edit> {
    options.announce(lower::expected_ns(word.len(), k));
    let marks = options.run_alone("editing", |meter| lower::marks(word, k, sigma, meter))?;
    let mut edit = Edit { distance: 0, word: Vec::with_capacity(word.len()) };
    for (&letter, must_go) in word.iter().zip(marks) {
        if !must_go {
            edit.word.push(letter);
            continue;
        }
        edit.distance += 1;
        if kind == EditKind::Substitute {
            // Any other letter will do.
            edit.word.push(if letter == 0 { 1 } else { 0 });
        }
    }
    Ok(edit)
}

/// For a word of an index below `k`. It is cut into k pieces, and each gets the letters that it lacks.
fn raised(word: &[Letter], k: usize, kind: EditKind, sigma: usize, options: &Options) -> Result<Edit> {
    let n = word.len();
    let bytes = n as f64 * BYTES_PER_LETTER as f64 + (k * sigma) as f64 * BYTES_PER_OUTPUT_LETTER as f64;
    options.afford("the edited word", bytes)?;
    let shortest = if kind == EditKind::Insert { 1 } else { sigma };
    let cuts = if k >= n {
        (0..=n).collect()
    } else {
        options.run_alone("editing", |meter| raise::cuts(word, k, shortest, sigma, meter))?
    };

    let mut edit = Edit { distance: 0, word: Vec::new() };
    let mut arch = ArchState::new(sigma);
    for cut in cuts.windows(2) {
        edit.append_completed(&word[cut[0]..cut[1]], kind, &mut arch);
    }
    // Where there are more pieces than letters, the others are empty.
    for _ in n..k {
        edit.append_completed(&[], kind, &mut arch);
    }
    Ok(edit)
}

impl Edit {
    /// Appends `piece` with the letters that it lacks: after it, or in place of its repeats.
    fn append_completed(&mut self, piece: &[Letter], kind: EditKind, arch: &mut ArchState) {
        arch.reset();
        let start = self.word.len();
        self.word.extend_from_slice(piece);
        let mut repeats = Vec::new();
        for (position, &letter) in (start..).zip(piece) {
            let is_new = arch.push(letter);
            if !is_new {
                repeats.push(position);
            }
        }
        let mut repeats = repeats.into_iter();
        let mut from = 0;
        while arch.arches() == 0 {
            from = arch.nearest(from, false, false).expect("an open arch lacks a letter");
            arch.push(from);
            self.distance += 1;
            match kind {
                EditKind::Insert => self.word.push(from),
                _ => self.word[repeats.next().expect("the piece has at least σ letters")] = from,
            }
        }
    }
}
