//! Finds the states of an automaton that behave alike, in O(m log n) steps for m transitions.
//!
//! Each transition has a label and a weight. States stay in one *lump* if they have the same verdict
//! and, for each label and each lump, send the same weight into it. With letters as labels this
//! minimises an automaton, as Hopcroft does. With no labels and numbers of letters as weights, it finds
//! states with equal counts, as in Valmari and Franceschinis, *Simple O(m log n) Time Markov Chain Lumping*.

use std::ops::Range;

use super::adjacency::{Adjacency, NEVER};
use super::effort::Effort;
use super::explore::{DEAD, State};
use crate::error::Result;

/// A set of states that behave alike, by its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Lump(pub u32);

impl Lump {
    /// That of the states from which no word is accepted.
    pub const USELESS: Self = Self(u32::MAX);

    /// Its place in a list with an item for each lump.
    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The steps of sorting one transition by its end, and of following it back once.
const SORTING_STEPS: usize = 6;
const FOLLOWING_STEPS: usize = 6;

struct LumpStates {
    /// Its states, as places in [`Partition::states`].
    places: Range<usize>,
    /// How many of its states have weight. They stand first.
    weighted: usize,
}

struct Partition {
    states: Vec<State>,
    place_of: Vec<u32>,
    lump_of: Vec<Lump>,
    lumps: Vec<LumpStates>,
    weights: Vec<u32>,
    /// The lumps with weighted states.
    touched: Vec<Lump>,
    /// The lumps that others have yet to be split by.
    pending: Vec<Lump>,
}

impl Partition {
    fn by_verdict(mut states: Vec<State>, verdicts: &[u64]) -> Self {
        let size = verdicts.len();
        states.sort_by_key(|&state| verdicts[state as usize]);
        let same_verdict = |&a: &State, &b: &State| verdicts[a as usize] == verdicts[b as usize];
        let sizes: Vec<usize> = states.chunk_by(same_verdict).map(<[_]>::len).collect();
        let mut partition = Self {
            states,
            place_of: vec![0; size],
            lump_of: vec![Lump::USELESS; size],
            lumps: Vec::new(),
            weights: vec![0; size],
            touched: Vec::new(),
            pending: Vec::new(),
        };
        let mut start = 0;
        for size in sizes {
            partition.add_lump(start..start + size);
            start += size;
        }
        partition.note_places(0..start);
        partition
    }

    fn note_places(&mut self, places: Range<usize>) {
        for place in places {
            self.place_of[self.states[place] as usize] = place as u32;
        }
    }

    fn add_lump(&mut self, places: Range<usize>) {
        let lump = Lump(self.lumps.len() as u32);
        for &state in &self.states[places.clone()] {
            self.lump_of[state as usize] = lump;
        }
        self.lumps.push(LumpStates { places, weighted: 0 });
        self.pending.push(lump);
    }

    #[inline]
    fn weigh(&mut self, state: State, weight: u32) {
        let state = state as usize;
        if self.weights[state] == 0 {
            let lump = &mut self.lumps[self.lump_of[state].index()];
            if lump.weighted == 0 {
                self.touched.push(self.lump_of[state]);
            }
            let front = lump.places.start + lump.weighted;
            let place = self.place_of[state] as usize;
            lump.weighted += 1;
            self.states.swap(front, place);
            self.place_of[self.states[place] as usize] = place as u32;
            self.place_of[state] = front as u32;
        }
        self.weights[state] += weight;
    }

    /// Cuts a lump into pieces of equal weight. The largest keeps the lump's number and need not be
    /// made pending: the weight into it is that into the whole lump, less that into the other pieces.
    fn split(&mut self, lump: Lump, pieces: &mut Vec<Range<usize>>) {
        let Range { start, end } = self.lumps[lump.index()].places;
        let weighted = start..start + std::mem::take(&mut self.lumps[lump.index()].weighted);
        let weights = &self.weights;
        self.states[weighted.clone()].sort_unstable_by_key(|&state| weights[state as usize]);

        let mut border = start;
        for equals in self.states[weighted.clone()].chunk_by(|&a, &b| weights[a as usize] == weights[b as usize]) {
            pieces.push(border..border + equals.len());
            border += equals.len();
        }
        if border < end {
            pieces.push(border..end);
        }
        self.note_places(weighted.clone());
        for &state in &self.states[weighted] {
            self.weights[state as usize] = 0;
        }

        let largest = (0..pieces.len()).max_by_key(|&piece| pieces[piece].len()).expect("a state has weight");
        self.lumps[lump.index()].places = pieces.swap_remove(largest);
        for piece in pieces.drain(..) {
            self.add_lump(piece);
        }
    }

    /// The lump of each state, numbered in the order of their first states.
    fn into_numbers(mut self) -> Vec<Lump> {
        let mut numbers = vec![Lump::USELESS; self.lumps.len()];
        let mut used = 0;
        for lump in self.lump_of.iter_mut().filter(|lump| **lump != Lump::USELESS) {
            let number = &mut numbers[lump.index()];
            if *number == Lump::USELESS {
                *number = Lump(used);
                used += 1;
            }
            *lump = *number;
        }
        self.lump_of
    }
}

/// The lump of each state, or [`Lump::USELESS`]. `next` has a row for each verdict. For a place in it,
/// `describe` gives a label, which is below the length of a row, and a positive weight.
pub(crate) fn coarsest_partition(
    next: &[State],
    verdicts: &[u64],
    describe: impl Fn(usize) -> (usize, u32),
    effort: &mut Effort<'_>,
) -> Result<Vec<Lump>> {
    let states = verdicts.len() as State;
    let columns = (next.len() / verdicts.len()) as u32;
    // A complement accepts from its state 0; otherwise nothing comes of the many ways into it.
    let matters = |&(to, _): &(State, u32)| to != DEAD || verdicts[DEAD as usize] != 0;
    let incoming = Adjacency::new(verdicts.len(), next.iter().copied().zip(0..).filter(matters));
    effort.spend(next.len() + SORTING_STEPS * incoming.items())?;

    let accepting = (0..states).filter(|&state| verdicts[state as usize] != 0);
    let to_acceptance = incoming.distances(accepting, |transition| transition / columns);
    let useful = (0..states).filter(|&state| to_acceptance[state as usize] != NEVER);
    let mut partition = Partition::by_verdict(useful.collect(), verdicts);

    let mut by_label: Vec<Vec<(State, u32)>> = vec![Vec::new(); columns as usize];
    let mut labels = Vec::new();
    let mut pieces = Vec::new();
    while let Some(splitter) = partition.pending.pop() {
        let members = &partition.states[partition.lumps[splitter.index()].places.clone()];
        for &transition in members.iter().flat_map(|&state| incoming.of(state)) {
            let (label, weight) = describe(transition as usize);
            if by_label[label].is_empty() {
                labels.push(label);
            }
            debug_assert!(weight > 0);
            by_label[label].push((transition / columns, weight));
        }
        for label in labels.drain(..) {
            effort.spend(FOLLOWING_STEPS * by_label[label].len())?;
            for (state, weight) in by_label[label].drain(..) {
                partition.weigh(state, weight);
            }
            while let Some(lump) = partition.touched.pop() {
                partition.split(lump, &mut pieces);
            }
        }
    }
    Ok(partition.into_numbers())
}
