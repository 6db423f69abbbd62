//! What simple arithmetic on the bounds on content shows: lengths at which no word can keep them all.
//!
//! Every bound is a *floor* under the count of some letters; an upper bound is one under the other letters. If no letter
//! is in more than d of some floors, they add up to at most d times the length. An automaton also ties a count to the
//! length, as `(aa|bb)*` makes that of a even. Neither test builds any product, and a length that passes may still have no word.

use super::residues::Residues;
use crate::automata::{Dfa, Minterms};
use crate::rules::amount::Amount;

/// Up to this many floors are added up in every combination.
const ALL_COMBINATIONS_UP_TO: usize = 10;

/// Beyond that, each two of this many are.
const ALL_PAIRS_UP_TO: usize = 64;

/// One bound that must hold: whether each minterm counts, and both ends.
pub(super) type Bound = (Vec<bool>, Amount, Amount);

#[derive(Debug)]
enum Floor {
    Lower(Amount),
    /// Under the letters that an upper bound leaves out.
    Upper(Amount),
}

impl Floor {
    fn at(&self, length: usize) -> u128 {
        match *self {
            Self::Lower(low) => low.rounded_up(length) as u128,
            Self::Upper(high) => length.saturating_sub(high.rounded_down(length)) as u128,
        }
    }
}

/// Some floors that are added up.
#[derive(Debug)]
struct FloorSum {
    floors: Vec<usize>,
    /// The most of them that any letter is in.
    depth: u128,
    /// The sum, over all letters, of the depth less the number of floors that the letter is in.
    gaps: u128,
}

#[derive(Debug)]
pub(crate) struct Arithmetic {
    floors: Vec<Floor>,
    sums: Vec<FloorSum>,
    residues: Vec<(Residues, Amount, Amount)>,
}

/// The sets of floors that are added up, by their places.
fn combinations(floors: &[Floor]) -> Vec<Vec<usize>> {
    let places = 0..floors.len();
    if floors.len() <= ALL_COMBINATIONS_UP_TO {
        let members = |set: usize| places.clone().filter(|place| set >> place & 1 == 1).collect();
        return (1..1 << floors.len()).map(members).collect();
    }
    let (lower, upper) = places.partition(|&place| matches!(floors[place], Floor::Lower(_)));
    let mut combinations = vec![lower, upper];
    for second in 0..floors.len().min(ALL_PAIRS_UP_TO) {
        combinations.extend((0..second).map(|first| vec![first, second]));
    }
    combinations
}

impl Arithmetic {
    /// For some bounds and `automata` that must all hold.
    pub(super) fn new(bounds: &[Bound], automata: &[&Dfa], minterms: &Minterms) -> Self {
        let mut floors = Vec::new();
        let mut sets: Vec<Vec<bool>> = Vec::new();
        let mut residues = Vec::new();
        for (marks, low, high) in bounds {
            floors.extend([Floor::Lower(*low), Floor::Upper(*high)]);
            sets.extend([marks.clone(), marks.iter().map(|is_marked| !is_marked).collect()]);
            let tying = automata.iter().filter_map(|dfa| Residues::new(dfa, marks));
            residues.extend(tying.map(|residues| (residues, *low, *high)));
        }

        let sum = |floors: Vec<usize>| {
            let times = |minterm: usize| floors.iter().filter(|&&floor| sets[floor][minterm]).count() as u128;
            let depth = (0..minterms.count()).map(times).max().unwrap_or(0);
            let gaps = |minterm: usize| (depth - times(minterm)) * minterms.letters(minterm).len() as u128;
            FloorSum { depth, gaps: (0..minterms.count()).map(gaps).sum(), floors }
        };
        Self { sums: combinations(&floors).into_iter().map(sum).collect(), floors, residues }
    }

    /// A word of index k has each letter k times or more, which fills each gap of the sum by as much.
    fn is_too_high(&self, sum: &FloorSum, length: usize, k: u64) -> bool {
        let floors: u128 = sum.floors.iter().map(|&floor| self.floors[floor].at(length)).sum();
        floors + u128::from(k) * sum.gaps > sum.depth * length as u128
    }

    /// Those of the `lengths` that are not shown to lack words of index `k` or more.
    pub fn possible(&self, lengths: impl Iterator<Item = usize>, k: u64) -> impl Iterator<Item = usize> {
        // What rules out one length mostly rules out the next one too.
        let mut last_too_high: Option<&FloorSum> = None;
        lengths.filter(move |&length| {
            if last_too_high.is_some_and(|sum| self.is_too_high(sum, length, k)) {
                return false;
            }
            let has_a_count = |(residues, low, high): &(Residues, Amount, Amount)| {
                residues.allow(length, low.rounded_up(length)..=high.rounded_down(length).min(length))
            };
            if !self.residues.iter().all(has_a_count) {
                return false;
            }
            last_too_high = self.sums.iter().find(|sum| self.is_too_high(sum, length, k));
            last_too_high.is_none()
        })
    }
}
