//! Bounds on content that follow from the others. Counting their letters would only multiply the states.
//!
//! In a word of 400 letters over a and b, the bound a = 200 leaves no choice for b.

use std::ops::RangeInclusive;

use super::content::Bounds;
use super::parts::{Parts, Test};
use crate::sizes::Lengths;

/// Each bound is compared with all others. No automaton could count this many anyway.
const MOST_BOUNDS: usize = 64;

/// The counts of the letters of `bounds` that the `others` leave possible, in words of `len` letters.
fn possible_counts(parts: &Parts, bounds: &Bounds, others: &[Bounds], len: usize) -> RangeInclusive<usize> {
    let mut is_taken = parts.marks(Some(bounds.set));
    let (mut fewest_others, mut most_others) = (0usize, 0usize);
    for other in others {
        let marks = parts.marks(Some(other.set));
        if marks.iter().zip(&is_taken).any(|(&is_counted, &is_taken)| is_counted && is_taken) {
            continue;
        }
        for (is_taken, is_counted) in is_taken.iter_mut().zip(marks) {
            *is_taken |= is_counted;
        }
        fewest_others = fewest_others.saturating_add(*other.at(len).start());
        most_others = most_others.saturating_add(*other.at(len).end());
    }
    let has_free_letters = is_taken.contains(&false);
    let fewest = if has_free_letters { 0 } else { len.saturating_sub(most_others) };
    fewest..=len.saturating_sub(fewest_others)
}

/// One of the bounds that must all hold, if it follows from the others. Only words of one length are looked at.
pub(super) fn implied_bounds(parts: &Parts, lengths: Option<Lengths>) -> Option<Bounds> {
    let len = lengths.filter(|lengths| lengths.min() == lengths.max())?.max();
    let mut required = Vec::new();
    for part in &parts.conjuncts {
        if let Test::Content(bounds) = part.test {
            required.push(bounds);
        }
    }
    if required.len() > MOST_BOUNDS {
        return None;
    }
    for bounds in required.iter().rev() {
        let others: Vec<Bounds> = required.iter().copied().filter(|other| other != bounds).collect();
        let possible = possible_counts(parts, bounds, &others, len);
        let allowed = bounds.at(len);
        if allowed.contains(possible.start()) && allowed.contains(possible.end()) {
            return Some(*bounds);
        }
    }
    None
}
