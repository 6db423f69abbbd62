//! Ranking: the sum of each section, from the sums of its halves.

use super::follow::Follower;
use super::ring::{Polynomial, add};
use super::sections::{Cutter, Rings, Section};
use crate::automata::Lump;
use crate::error::Result;
use crate::family::Span;
use crate::job::{Meter, parallel};
use crate::numbers::{Integer, Natural, One, Zero, natural};
use crate::regular::model::Model;
use crate::sizes::Letter;

/// The rank of a word within a span of one length, or in dictionary order.
pub(super) fn rank(model: &Model, rings: &Rings, span: Span, word: &[Letter], meter: Meter<'_>) -> Result<Natural> {
    let meter = meter.part(1.0 / word.len().max(1) as f64);
    let mut prefix = Follower::new(model, span);
    let mut cutter = Cutter::new(model, rings, span);
    let mut rank = Integer::ZERO;
    let mut unread = word;
    while !unread.is_empty() && prefix.left > 0 && prefix.lump() != Lump::USELESS {
        let section = cutter.next(prefix.lump(), prefix.left, meter)?;
        let (letters, later) = unread.split_at(unread.len().min(prefix.left - section.end));
        unread = later;
        let sum = sum_of(&section, section.height(), section.end, prefix.clone(), letters, meter)?;
        rank += section.ring.value_of(&sum, &section.power);
        for &letter in letters {
            prefix.advance(letter);
        }
    }
    // A word may be longer than any member, and start with one.
    if !unread.is_empty() && prefix.is_member() {
        rank += Integer::ONE;
    }
    Ok(natural(rank))
}

/// The sum of the letters that follow a prefix, in a part of a section that ends at `end`.
fn sum_of(
    section: &Section,
    height: usize,
    end: usize,
    prefix: Follower<'_>,
    letters: &[Letter],
    meter: Meter<'_>,
) -> Result<Polynomial> {
    if letters.is_empty() || prefix.lump() == Lump::USELESS {
        return Ok(section.ring.zero());
    }
    if height == 0 {
        meter.add(letters.len() as f64)?;
        return Ok(prefix.sum(letters, end, &section.ring));
    }
    let middle = section.middle(height, end);
    let (first, second) = letters.split_at(prefix.left.saturating_sub(middle).min(letters.len()));
    let mut longer = prefix.clone();
    for &letter in first {
        longer.advance(letter);
    }

    let (first, second) = parallel::join(
        || {
            let sum = sum_of(section, height - 1, middle, prefix, first, meter)?;
            section.ring.modulus.times(sum, &section.halves[height - 1], meter)
        },
        || sum_of(section, height - 1, end, longer, second, meter),
    );
    let mut sum = first?;
    add(&mut sum, second?);
    Ok(sum)
}
