//! The product of a rule's automaton and the arch state.
//!
//! A state's key is the automaton's state, the arches still needed, and what is known of the [`Recent`] letters.
//! Once no arch is needed the open one is forgotten, unless the index is exact or letters must differ.

use std::ops::RangeInclusive;

use super::lumps::{Edge, Lumps};
use super::recent::{ArchChange, LetterKind, Recent};
use crate::automata::{Adjacency, DEAD, Effort, Explored, Lump, State, States, Verdict, coarsest_partition, explore};
use crate::error::Result;
use crate::rules::Compiled;

/// The words that a graph is for.
#[derive(Clone)]
pub(crate) struct Goal {
    /// There is a start for each of these numbers of arches.
    pub arches: RangeInclusive<usize>,
    pub exact: bool,
    /// Whether a word is counted once for each way to choose that many of its arches. Such a graph only serves to count.
    pub chooses: bool,
    /// States that only longer words pass through are left out.
    pub longest: usize,
}

#[derive(Debug)]
pub(crate) struct Graph {
    /// For each state, minterm and kind of letter: the next state. Where arches are chosen, each state has as many
    /// columns again, for the letters that close an arch which is passed over.
    next: Vec<State>,
    columns: usize,
    /// How many kinds are told apart: none, seen from unseen, or also the same letter again.
    kinds: usize,
    /// Whether letters of one minterm can lead to different states, because only some of them are seen.
    pub splits_minterms: bool,
    /// Whether each state depends on the open arch.
    pub has_arch: Vec<bool>,
    /// The lump of each state, or [`Lump::USELESS`].
    pub lump_of: Vec<Lump>,
    pub lumps: Lumps,
    pub starts: Vec<State>,
}

/// The working space for finding the states.
struct StateFinder<'a> {
    rule: &'a Compiled,
    goal: &'a Goal,
    recent: Recent,
    kinds: usize,
    /// How many letters take each transition.
    letters: Vec<u32>,
    has_arch: Vec<bool>,
    key: Vec<u32>,
}

impl StateFinder<'_> {
    fn has_arch(&self, needed: u32) -> bool {
        needed > 0 || self.goal.exact || self.rule.distinct
    }

    /// Turns `self.key` into the key after a letter that closes an arch, and tells whether that letter may come.
    fn close_arch(&mut self) -> bool {
        // With every letter seen and none allowed twice, nothing may follow.
        if !self.rule.distinct {
            self.recent.empty_arch(&mut self.key[2..]);
        }
        let needed = &mut self.key[1];
        if *needed == 0 {
            return !self.goal.exact;
        }
        *needed -= 1;
        true
    }

    fn visit(
        &mut self,
        key: &[u32],
        distance: usize,
        states: &mut States,
        row: &mut [State],
        effort: &mut Effort<'_>,
    ) -> Result<u64> {
        let state = key[0];
        let needed = key[1];
        let recent = &key[2..];
        let has_arch = self.has_arch(needed);
        let lacking = self.recent.lacking(recent);
        let new_letters_needed = match needed as usize {
            0 => 0,
            arches => lacking + (arches - 1) * self.rule.minterms.sigma(),
        };
        let room = self.goal.longest - distance;
        let may_repeat = room > new_letters_needed && !self.rule.distinct;
        let may_be_new = room >= new_letters_needed.max(1);

        let (row, passing_over) = row.split_at_mut(self.kinds * self.rule.minterms.count());
        for (minterm, slots) in row.chunks_mut(self.kinds).enumerate() {
            let letters = self.recent.letters(recent, minterm, has_arch);
            if self.kinds == 1 {
                self.letters.push(letters.iter().sum());
            } else {
                self.letters.extend(&letters[..self.kinds]);
            }
            let next = self.rule.dfa.row(state)[minterm];
            if next == DEAD {
                continue;
            }
            for kind in LetterKind::ALL.into_iter().filter(|kind| letters[kind.index()] > 0) {
                key.clone_into(&mut self.key);
                self.key[0] = next;
                let change = self.recent.read(&mut self.key[2..], minterm, kind, has_arch.then_some(lacking));
                let may_come = match change {
                    None => false,
                    Some(ArchChange::Repeat) => may_repeat,
                    Some(ArchChange::New) => may_be_new,
                    Some(ArchChange::Closing) => may_be_new && self.close_arch(),
                };
                if !may_come {
                    continue;
                }
                let slot = kind.index().min(self.kinds - 1);
                slots[slot] = states.find(&self.key);
                if self.goal.chooses && needed > 0 && change == Some(ArchChange::Closing) {
                    self.key[1] = needed;
                    passing_over[minterm * self.kinds + slot] = states.find(&self.key);
                }
            }
            states.account(0, effort)?;
        }
        // The columns for passing over are taken by the same letters.
        self.letters.extend_from_within(self.letters.len() - passing_over.len()..);
        self.has_arch.push(has_arch);
        Ok(if needed == 0 { self.rule.dfa.verdict(state) } else { 0 })
    }
}

/// The transitions of all states, end to end: for each state and minterm, one for each kind of letter.
struct Transitions<'a> {
    next: &'a [State],
    /// How many letters take each.
    letters: &'a [u32],
    /// Whether each minterm adds to the tally.
    counted: &'a [bool],
    kinds: usize,
}

impl Transitions<'_> {
    fn columns(&self) -> usize {
        self.kinds * self.counted.len()
    }

    fn is_counted(&self, place: usize) -> bool {
        self.counted[place % self.columns() / self.kinds]
    }

    /// States can share a lump only if their counted letters agree, and their other letters do.
    fn label_and_weight(&self, place: usize) -> (usize, u32) {
        let label = if self.is_counted(place) && self.columns() > 1 { 1 } else { 0 };
        (label, self.letters[place])
    }

    /// The graph of the lumps. The first state of each lump stands for it.
    fn between_lumps(&self, lump_of: &[Lump], verdicts: &[Verdict], starts: &[State]) -> Lumps {
        let as_edge = |place: usize| Edge {
            to: lump_of[self.next[place] as usize],
            counted: self.is_counted(place),
            letters: self.letters[place],
        };
        let mut edges = Adjacency::empty();
        let mut lump_verdicts = Vec::new();
        for (state, &lump) in lump_of.iter().enumerate() {
            if lump.index() == edges.nodes() {
                let places = state * self.columns()..(state + 1) * self.columns();
                edges.push(&Edge::joined(places.map(as_edge)));
                lump_verdicts.push(verdicts[state]);
            }
        }
        let start_lumps = starts.iter().map(|&start| lump_of[start as usize]).filter(|&lump| lump != Lump::USELESS);
        Lumps::new(edges, lump_verdicts, start_lumps)
    }
}

impl Graph {
    pub fn new(rule: &Compiled, goal: &Goal, effort: &mut Effort<'_>) -> Result<Self> {
        let needs_arch = *goal.arches.end() > 0 || goal.exact || rule.distinct;
        let has_runs = rule.longest_run.is_some();
        let splits_minterms = needs_arch && (has_runs || rule.minterms.count() < rule.minterms.sigma());
        let kinds = if has_runs {
            3
        } else if splits_minterms {
            2
        } else {
            1
        };
        let counted = rule.counted.repeat(if goal.chooses { 2 } else { 1 });
        let columns = kinds * counted.len();
        if goal.chooses {
            effort.subject = format!("{} with its arches", rule.rule);
        } else if needs_arch {
            let exactly = if goal.exact { "exactly " } else { "" };
            effort.subject = format!("{} at index {exactly}{}", rule.rule, goal.arches.end());
        }

        let recent = Recent::new(&rule.minterms, rule.longest_run);
        let mut states = States::new();
        let mut starts = Vec::new();
        for needed in goal.arches.clone() {
            starts.push(states.find(&[&[rule.dfa.start, needed as u32][..], &recent.start()].concat()));
            states.account(columns, effort)?;
        }
        let mut search = StateFinder {
            rule,
            goal,
            recent,
            kinds,
            letters: vec![0; columns],
            has_arch: vec![false],
            key: Vec::new(),
        };
        let Explored { mut next, outputs: verdicts } =
            explore(states, columns, effort, |key, distance, states, row, effort| {
                search.visit(key, distance, states, row, effort)
            })?;
        let StateFinder { letters, has_arch, .. } = search;

        let transitions = Transitions { next: &next, letters: &letters, counted: &counted, kinds };
        let lump_of = coarsest_partition(&next, &verdicts, |place| transitions.label_and_weight(place), effort)?;
        let lumps = transitions.between_lumps(&lump_of, &verdicts, &starts);

        if kinds > 1 {
            fill_unused_kinds(&mut next, &letters, kinds);
        }
        Ok(Self { next, columns, kinds, splits_minterms, has_arch, lump_of, lumps, starts })
    }

    /// The lump of each start.
    pub fn start_lumps(&self) -> Vec<Lump> {
        self.starts.iter().map(|&start| self.lump_of[start as usize]).collect()
    }

    pub fn states(&self) -> usize {
        self.lump_of.len()
    }

    /// Whether it matters that a letter is the same as the last.
    #[inline]
    pub fn has_runs(&self) -> bool {
        self.kinds == LetterKind::ALL.len()
    }

    /// The state after a letter of a minterm, of a kind that is told apart.
    #[inline]
    pub fn next(&self, state: State, minterm: usize, kind: LetterKind) -> State {
        debug_assert!(kind.index() < self.kinds);
        self.next[state as usize * self.columns + minterm * self.kinds + kind.index()]
    }
}

/// Where a minterm has no seen letters or no unseen ones, gives both kinds the same state, so that nobody need ask which it is.
fn fill_unused_kinds(next: &mut [State], letters: &[u32], kinds: usize) {
    let (seen, unseen) = (LetterKind::Seen.index(), LetterKind::Unseen.index());
    for (states, letters) in next.chunks_mut(kinds).zip(letters.chunks(kinds)) {
        if letters[seen] == 0 {
            states[seen] = states[unseen];
        } else if letters[unseen] == 0 {
            states[unseen] = states[seen];
        }
    }
}
