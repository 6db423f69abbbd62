//! The product of a rule's automaton and the arch state.
//!
//! A state's key is the automaton's state, the arches still needed, and the open arch's [`SeenCounts`].
//! Once no arch is needed the open one is forgotten, unless the index is exact or letters must differ.

use std::ops::RangeInclusive;

use super::lumps::{Edge, Lumps};
use super::seen::SeenCounts;
use crate::error::Result;
use crate::regular::automata::{
    Adjacency, DEAD, Effort, Explored, State, States, USELESS, coarsest_partition, explore,
};
use crate::regular::compile::Compiled;

/// The words that a graph is for.
#[derive(Clone)]
pub(crate) struct Goal {
    /// There is a start for each of these numbers of arches.
    pub arches: RangeInclusive<usize>,
    pub exact: bool,
    /// States that only longer words pass through are left out.
    pub longest: usize,
}

#[derive(Debug)]
pub(crate) struct Graph {
    /// For each state and minterm: the next state, or if `splits_minterms` those after a repeat and a new letter.
    next: Vec<State>,
    columns: usize,
    /// Whether letters of one minterm can lead to different states, because only some of them are seen.
    pub splits_minterms: bool,
    /// Whether each state depends on the open arch.
    pub has_arch: Vec<bool>,
    /// The lump of each state, or [`USELESS`].
    pub lump_of: Vec<u32>,
    pub lumps: Lumps,
    pub starts: Vec<State>,
}

/// The working space for finding the states.
struct StateFinder<'a> {
    rule: &'a Compiled,
    goal: &'a Goal,
    seen: SeenCounts,
    splits_minterms: bool,
    /// How many letters take each transition.
    letters: Vec<u32>,
    has_arch: Vec<bool>,
    key: Vec<u32>,
}

impl StateFinder<'_> {
    fn has_arch(&self, needed: u32) -> bool {
        needed > 0 || self.goal.exact || self.rule.distinct
    }

    /// Turns `self.key` into the key after a new letter of a minterm, and tells whether that letter may come.
    fn add_new(&mut self, minterm: usize, closes: bool) -> bool {
        self.seen.add(&mut self.key[2..], minterm);
        if !closes {
            return true;
        }
        // With every letter seen and none allowed twice, nothing may follow.
        if !self.rule.distinct {
            self.key[2..].fill(0);
        }
        let was_needed = self.key[1] > 0;
        self.key[1] -= u32::from(was_needed);
        was_needed || !self.goal.exact
    }

    fn visit(
        &mut self,
        key: &[u32],
        distance: usize,
        states: &mut States,
        row: &mut [State],
        effort: &mut Effort<'_>,
    ) -> Result<u64> {
        let (state, needed, seen) = (key[0], key[1], &key[2..]);
        let has_arch = self.has_arch(needed);
        let lacking = self.seen.lacking(seen);
        let new_letters_needed =
            (needed as usize).checked_sub(1).map_or(0, |later| later * self.rule.minterms.sigma() + lacking);
        let room = self.goal.longest - distance;
        let may_repeat = room > new_letters_needed && !self.rule.distinct;
        let may_be_new = room >= new_letters_needed.max(1);

        let kinds = 1 + usize::from(self.splits_minterms);
        for (minterm, slots) in row.chunks_mut(kinds).enumerate() {
            let (repeats, news) = self.seen.split(seen, minterm);
            let (repeats, news) = if has_arch { (repeats, news) } else { (repeats + news, 0) };
            let letters = if self.splits_minterms { [repeats, news] } else { [repeats + news, 0] };
            self.letters.extend(&letters[..kinds]);
            key.clone_into(&mut self.key);
            self.key[0] = self.rule.dfa.row(state)[minterm];
            if self.key[0] == DEAD {
                continue;
            }
            if repeats > 0 && may_repeat {
                slots[0] = states.find(&self.key);
            }
            if news > 0 && may_be_new && self.add_new(minterm, lacking == 1) {
                slots[kinds - 1] = states.find(&self.key);
            }
            states.account(0, effort)?;
        }
        self.has_arch.push(has_arch);
        Ok(if needed == 0 { self.rule.dfa.verdict(state) } else { 0 })
    }
}

impl Graph {
    pub fn new(rule: &Compiled, goal: &Goal, effort: &mut Effort<'_>) -> Result<Self> {
        let needs_arch = *goal.arches.end() > 0 || goal.exact || rule.distinct;
        let splits_minterms = needs_arch && rule.minterms.count() < rule.minterms.sigma();
        let kinds = 1 + usize::from(splits_minterms);
        let columns = kinds * rule.minterms.count();
        if needs_arch {
            let exactly = if goal.exact { "exactly " } else { "" };
            effort.subject = format!("{} at index {exactly}{}", rule.rule, goal.arches.end());
        }

        let seen = SeenCounts::new(&rule.minterms);
        let mut states = States::new();
        let mut starts = Vec::new();
        for needed in goal.arches.clone() {
            starts.push(states.find(&[&[rule.dfa.start, needed as u32][..], &vec![0; seen.words()]].concat()));
            states.account(columns, effort)?;
        }
        let mut search = StateFinder {
            rule,
            goal,
            seen,
            splits_minterms,
            letters: vec![0; columns],
            has_arch: vec![false],
            key: Vec::new(),
        };
        let Explored { mut next, outputs: verdicts } =
            explore(states, columns, effort, |key, distance, states, row, effort| {
                search.visit(key, distance, states, row, effort)
            })?;
        let StateFinder { letters, has_arch, .. } = search;

        let is_counted = |transition: usize| rule.counted[transition % columns / kinds];
        let describe = |transition: usize| (usize::from(is_counted(transition) && columns > 1), letters[transition]);
        let lump_of = coarsest_partition(&next, &verdicts, describe, effort)?;
        let mut edges = Adjacency::empty();
        let mut lump_verdicts = Vec::new();
        for (state, &lump) in lump_of.iter().enumerate() {
            if lump as usize == edges.nodes() {
                let as_move = |transition: usize| Edge {
                    to: lump_of[next[transition] as usize],
                    counted: is_counted(transition),
                    letters: letters[transition],
                };
                edges.push(&Edge::joined((state * columns..(state + 1) * columns).map(as_move)));
                lump_verdicts.push(verdicts[state]);
            }
        }
        let start_lumps = starts.iter().map(|&start| lump_of[start as usize]).filter(|&lump| lump != USELESS);
        let lumps = Lumps::new(edges, lump_verdicts, start_lumps);

        if splits_minterms {
            fill_unused_kinds(&mut next, &letters);
        }
        Ok(Self { next, columns, splits_minterms, has_arch, lump_of, lumps, starts })
    }

    pub fn states(&self) -> usize {
        self.lump_of.len()
    }

    /// The state after a letter of a minterm.
    #[inline]
    pub fn next(&self, state: State, minterm: usize, is_new: bool) -> State {
        let column = if self.splits_minterms { 2 * minterm + usize::from(is_new) } else { minterm };
        self.next[state as usize * self.columns + column]
    }
}

/// Where all letters of a minterm are of one kind, gives the other kind the same state, so that nobody need ask which it is.
fn fill_unused_kinds(next: &mut [State], letters: &[u32]) {
    for (states, letters) in next.chunks_mut(2).zip(letters.chunks(2)) {
        if let Some(unused) = letters.iter().position(|&letters| letters == 0) {
            states[unused] = states[1 - unused];
        }
    }
}
