//! Bounds on content.
//!
//! Counting letters in the states multiplies their number by the bound. So one set of letters, the one
//! with the widest bounds, is counted beside the automaton: its *tally* is a dimension of each row.

use std::ops::RangeInclusive;

use crate::automata::{ALWAYS, Dfa, Effort, SetId, Verdict};
use crate::error::{Error, Result};
use crate::rules::amount::Amount;
use crate::sizes::Lengths;

/// A verdict has room for the outcomes of this many bounds.
const MAX_BOUNDS: usize = 6;

/// A count that stops mattering at this value or below is cheaper within the states.
const NARROW: usize = 4;

/// So is one that stops mattering within this part of the length, since a tally never stops.
const PART_OF_LENGTH: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::rules) struct Bounds {
    pub set: SetId,
    pub low: Amount,
    pub high: Amount,
}

impl Bounds {
    pub fn at(&self, len: usize) -> RangeInclusive<usize> {
        self.low.rounded_up(len)..=self.high.rounded_down(len)
    }

    fn has_shares(&self) -> bool {
        self.low.is_share() || self.high.is_share()
    }

    fn depend_on_length(&self, lengths: Option<Lengths>) -> bool {
        self.has_shares() && lengths.is_none_or(|lengths| lengths.min() < lengths.max())
    }

    /// The count from which more letters of the set change nothing, in words of up to `max` letters.
    fn ceiling(&self, max: usize) -> usize {
        let (low, high) = self.at(max).into_inner();
        if high < max { high + 1 } else { low.min(max.saturating_add(1)) }
    }

    /// What counting in the states would multiply them by, if that is too much.
    fn width(&self, lengths: Lengths) -> Option<usize> {
        if self.depend_on_length(Some(lengths)) {
            return Some(usize::MAX);
        }
        let ceiling = self.ceiling(lengths.max());
        (ceiling > NARROW && ceiling >= lengths.max() / PART_OF_LENGTH).then_some(ceiling)
    }

    /// The automaton that counts in its states. `counted` tells which minterms are in the set.
    pub fn automaton(&self, counted: &[bool], lengths: Option<Lengths>, effort: &mut Effort<'_>) -> Result<Dfa> {
        let tracks_length = self.depend_on_length(lengths);
        if tracks_length && lengths.is_none() {
            return Err(Error::bad_rule("a share of the length is no regular language; give numbers of letters"));
        }
        let max = lengths.map_or(usize::MAX, Lengths::max);
        let ceiling = u32::try_from(if tracks_length { max } else { self.ceiling(max) }).unwrap_or(u32::MAX);
        Dfa::from_keys(&[0, 0], counted.len(), effort, |key, states, row, _| {
            let (count, len) = (key[0], key[1]);
            if !tracks_length || (len as usize) < max {
                let next_len = if tracks_length { len + 1 } else { len };
                for (next, &is_counted) in row.iter_mut().zip(counted) {
                    let next_count = if is_counted { ceiling.min(count + 1) } else { count };
                    *next = states.find(&[next_count, next_len]);
                }
            }
            let holds = self.at(if tracks_length { len as usize } else { max }).contains(&(count as usize));
            Ok(if holds { ALWAYS } else { 0 })
        })
    }
}

/// The bounds that are kept beside the automaton. All are on one set of letters.
#[derive(Clone, Debug, Default)]
pub(crate) struct Counter {
    bounds: Vec<Bounds>,
    /// Those that every accepted word is within.
    required: Vec<Bounds>,
}

/// The verdict of bound number `index` alone.
fn verdict_of(index: usize) -> Verdict {
    (0..Verdict::BITS).filter(|outcomes| outcomes >> index & 1 == 1).map(|outcomes| 1 << outcomes).sum()
}

impl Counter {
    /// Takes the widest of all the bounds of a rule, and others on the same letters.
    pub(super) fn choose(all: &[Bounds], lengths: Option<Lengths>) -> Self {
        let width = |bounds: &Bounds| lengths.and_then(|lengths| bounds.width(lengths));
        let Some(widest) = all.iter().filter(|bounds| width(bounds).is_some()).max_by_key(|bounds| width(bounds))
        else {
            return Self::default();
        };
        let mut bounds = vec![*widest];
        for other in all.iter().filter(|other| other.set == widest.set) {
            if bounds.len() < MAX_BOUNDS && !bounds.contains(other) {
                bounds.push(*other);
            }
        }
        Self { bounds, required: Vec::new() }
    }

    /// About how many states the bounds take together that the counter leaves to the automaton.
    pub(super) fn states_of_others(all: &[Bounds], lengths: Lengths) -> f64 {
        let counter = Self::choose(all, Some(lengths));
        let longest = lengths.max() as f64;
        let states = |bounds: &Bounds| {
            if bounds.depend_on_length(Some(lengths)) {
                longest * longest / 2.0
            } else {
                bounds.ceiling(lengths.max()) as f64 + 1.0
            }
        };
        all.iter().filter(|bounds| !counter.bounds.contains(bounds)).map(states).product()
    }

    pub(super) fn set(&self) -> Option<SetId> {
        self.bounds.first().map(|bounds| bounds.set)
    }

    /// The verdict that stands for `bounds`, if they are among these.
    pub(super) fn verdict(&self, bounds: &Bounds) -> Option<Verdict> {
        self.bounds.iter().position(|own| own == bounds).map(verdict_of)
    }

    /// Notes which bounds hold in all `possible` outcomes of the whole rule.
    pub(super) fn note_required(&mut self, possible: Verdict) {
        let required = self.bounds.iter().enumerate().filter(|&(index, _)| possible & !verdict_of(index) == 0);
        self.required = required.map(|(_, bounds)| *bounds).collect();
    }

    pub fn is_used(&self) -> bool {
        !self.bounds.is_empty()
    }

    pub fn has_shares(&self) -> bool {
        self.bounds.iter().any(Bounds::has_shares)
    }

    /// The least and the greatest tally that an accepted word of `min` to `max` letters may have.
    pub fn final_tallies(&self, min: usize, max: usize) -> (usize, usize) {
        let least = self.required.iter().map(|bounds| *bounds.at(min).start()).max();
        let greatest = self.required.iter().map(|bounds| *bounds.at(max).end()).min();
        (least.unwrap_or(0), greatest.unwrap_or(if self.is_used() { max } else { 0 }))
    }

    /// The bounds for words of one length.
    #[inline]
    pub fn outcomes(&self, len: usize) -> Outcomes {
        let mut ranges = [(0, 0); MAX_BOUNDS];
        for (range, bounds) in ranges.iter_mut().zip(&self.bounds) {
            *range = bounds.at(len).into_inner();
        }
        Outcomes { ranges, bounds: self.bounds.len() }
    }
}

/// Tells which words of one length are accepted.
#[derive(Clone, Copy)]
pub(crate) struct Outcomes {
    ranges: [(usize, usize); MAX_BOUNDS],
    bounds: usize,
}

impl Outcomes {
    #[inline]
    pub fn accept(&self, verdict: Verdict, tally: usize) -> bool {
        let mut holding_bounds = 0;
        for (index, &(low, high)) in self.ranges[..self.bounds].iter().enumerate() {
            if (low..=high).contains(&tally) {
                holding_bounds |= 1 << index;
            }
        }
        verdict >> holding_bounds & 1 == 1
    }
}
