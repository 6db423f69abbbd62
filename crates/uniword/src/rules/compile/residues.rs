//! How an automaton ties the count of some letters to the length.
//!
//! A path has a *size*: its length and its count. Give each state the size of one path to it. Any other path to that state
//! differs from this by a sum of the differences at single transitions, and those sums form a lattice in the plane.
//! So the size of an accepted word is that of an accepting state, modulo the lattice.

use std::ops::RangeInclusive;

use crate::automata::{Dfa, State};

type PathSize = (i128, i128);

/// The sums of multiples of `step`, and of a count of `modulus` at the length 0. Either may be 0.
#[derive(Debug, Default)]
struct Lattice {
    step: PathSize,
    modulus: i128,
}

/// `number` modulo `modulus`, where the modulus 0 changes nothing.
fn modulo(number: i128, modulus: i128) -> i128 {
    number.checked_rem_euclid(modulus).unwrap_or(number)
}

impl Lattice {
    /// Euclid's algorithm on the lengths leaves a size of length 0, and then that on the counts takes it in.
    fn include(&mut self, mut size: PathSize) {
        while size.0 != 0 {
            let times = self.step.0 / size.0;
            let rest = (self.step.0 - times * size.0, self.step.1 - times * size.1);
            self.step = std::mem::replace(&mut size, rest);
        }
        let mut count = size.1.abs();
        while count != 0 {
            let rest = self.modulus % count;
            self.modulus = std::mem::replace(&mut count, rest);
        }
        self.step.1 = modulo(self.step.1, self.modulus);
    }

    fn is_whole_plane(&self) -> bool {
        self.step.0.abs() == 1 && self.modulus == 1
    }

    /// The same for all sizes that differ by a point of the lattice.
    fn reduced(&self, (length, count): PathSize) -> PathSize {
        let steps = length.checked_div_euclid(self.step.0).unwrap_or(0);
        (length - steps * self.step.0, modulo(count - steps * self.step.1, self.modulus))
    }
}

#[derive(Debug)]
pub(super) struct Residues {
    lattice: Lattice,
    /// The reduced sizes of the accepting states, in order.
    ends: Vec<PathSize>,
}

impl Residues {
    /// `counted` tells which minterms count. `None` if the automaton ties nothing.
    pub fn new(dfa: &Dfa, counted: &[bool]) -> Option<Self> {
        let mut lattice = Lattice::default();
        let mut sizes: Vec<Option<PathSize>> = vec![None; dfa.states()];
        sizes[dfa.start as usize] = Some((0, 0));
        let mut waiting: Vec<(State, PathSize)> = vec![(dfa.start, (0, 0))];
        let mut accepted = Vec::new();
        while let Some((state, (length, count))) = waiting.pop() {
            if dfa.verdict(state) != 0 {
                accepted.push((length, count));
            }
            for (minterm, to) in dfa.ways_on(state) {
                let size = (length + 1, count + i128::from(counted[minterm]));
                match sizes[to as usize] {
                    Some(known) => lattice.include((size.0 - known.0, size.1 - known.1)),
                    None => {
                        sizes[to as usize] = Some(size);
                        waiting.push((to, size));
                    }
                }
            }
            if lattice.is_whole_plane() {
                return None;
            }
        }
        let mut ends: Vec<PathSize> = accepted.into_iter().map(|size| lattice.reduced(size)).collect();
        ends.sort_unstable();
        ends.dedup();
        Some(Self { lattice, ends })
    }

    /// Whether the residues leave a word of this `length` one of these `counts`.
    pub fn allow(&self, length: usize, counts: RangeInclusive<usize>) -> bool {
        let (least, most) = (*counts.start() as i128, *counts.end() as i128);
        let (length, count) = self.lattice.reduced((length as i128, least));
        let of_length = &self.ends[self.ends.partition_point(|end| end.0 < length)..];
        let is_within_reach =
            |end: &PathSize| (0..=most - least).contains(&modulo(end.1 - count, self.lattice.modulus));
        of_length.iter().take_while(|end| end.0 == length).any(is_within_reach)
    }
}
