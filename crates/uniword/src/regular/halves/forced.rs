//! The start of a word that a rank near either end forces.
//!
//! While a prefix of the first member has more completions than the rank, the word starts with that prefix too. The
//! same holds for the last member, and the distance from the last rank. Such a start needs no sum. It also puts off the
//! arches, so it would keep the whole word in the largest ring.

use super::follow::Follower;
use super::sections::Rings;
use crate::error::Result;
use crate::job::Meter;
use crate::numbers::{Natural, One, SignificantBits};
use crate::regular::graph::Segment;
use crate::regular::rows::Viable;
use crate::sizes::Letter;

/// A guess leaves the rank one spare bit for this many letters of the first section. A wrong one multiplies those bits by this too.
const CAUTION: u64 = 8;

#[derive(Clone, Copy)]
enum Side {
    First,
    Last,
}

/// Follows the first or the last member until `left` letters are left, and appends its letters to `word`.
fn follow(prefix: &mut Follower<'_>, side: Side, left: usize, viable: &Viable, word: &mut Vec<Letter>) {
    let (model, span) = (prefix.model, prefix.span);
    let mut spare = Vec::new();
    while prefix.left > left {
        let length = span.max - prefix.left + 1;
        let is_viable = |segment: &&Segment| viable.has(segment.lump, 0, length, span, model.lumps());
        let mut ways_on =
            model.letter_graph.segments(prefix.reached, &prefix.arch, &mut spare).iter().filter(is_viable);
        let letter = match side {
            Side::First => ways_on.next().map(|segment| segment.first),
            Side::Last => ways_on.next_back().map(|segment| segment.first + (segment.letters - 1) as Letter),
        };
        let letter = letter.expect("a viable prefix goes on");
        word.push(letter);
        prefix.advance(letter);
    }
}

/// Moves the empty `prefix` of a span of one length over most of the letters that `rank` forces, and appends them to `word`.
/// Gives the rank among the completions of that prefix.
pub(super) fn skip_forced_start(
    prefix: &mut Follower<'_>,
    word: &mut Vec<Letter>,
    rank: &Natural,
    rings: &Rings,
    viable: &Viable,
    meter: Meter<'_>,
) -> Result<Natural> {
    debug_assert!(prefix.span.min == prefix.span.max && word.is_empty());
    let completions_of = |prefix: &Follower<'_>| rings.completions(prefix.model, prefix.lump(), prefix.left, meter);
    let mut completions = completions_of(prefix)?;
    let from_last = &completions - Natural::ONE - rank;
    let (side, distance) = if *rank <= from_last { (Side::First, rank) } else { (Side::Last, &from_last) };

    let mut spare_bits = rings.head_letters as u64 / CAUTION + 1;
    loop {
        // The bits of the completions grow about in proportion to the letters that are left.
        let needed_share = (distance.significant_bits() + spare_bits) as f64 / completions.significant_bits() as f64;
        let left = (needed_share * prefix.left as f64).ceil() as usize;
        if left.saturating_add(rings.head_letters / 2) >= prefix.left {
            break;
        }
        let mut longer = prefix.clone();
        follow(&mut longer, side, left, viable, word);
        let fewer = completions_of(&longer)?;
        if fewer > *distance {
            *prefix = longer;
            completions = fewer;
        } else {
            word.truncate(prefix.span.max - prefix.left);
            spare_bits *= CAUTION;
        }
    }
    Ok(match side {
        Side::First => rank.clone(),
        Side::Last => completions - Natural::ONE - from_last,
    })
}
