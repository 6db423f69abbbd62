//! Deterministic automata: products, complements and the minimal one.

use super::adjacency::Adjacency;
use super::effort::Effort;
use super::explore::{DEAD, Explored, State, States, explore};
use super::minterms::Minterms;
use super::refine::{Lump, coarsest_partition};
use crate::error::Result;

/// Whether a state accepts. Up to six bounds on content are not part of the states, so this is a truth
/// table: bit i tells the outcome if just those bounds hold whose numbers are the set bits of i.
pub(crate) type Verdict = u64;

pub(crate) const ALWAYS: Verdict = u64::MAX;

/// A minimal automaton, with a column for each minterm.
#[derive(Clone, Debug)]
pub(crate) struct Dfa {
    pub start: State,
    columns: usize,
    next: Vec<State>,
    verdicts: Vec<Verdict>,
}

impl Dfa {
    /// The automaton that gives every word the same verdict, which is not 0.
    pub fn constant(verdict: Verdict, columns: usize) -> Self {
        Self { start: 1, columns, next: [vec![DEAD; columns], vec![1; columns]].concat(), verdicts: vec![0, verdict] }
    }

    /// The subsequences of a word of minterms. State i + 1 has used up i letters of it, and no two states are equivalent.
    pub fn of_subsequences(word: &[usize], columns: usize) -> Self {
        let states = word.len() + 2;
        let mut next = vec![DEAD; states * columns];
        for (used, &minterm) in word.iter().enumerate().rev() {
            let row = (used + 1) * columns;
            next.copy_within(row + columns..row + 2 * columns, row);
            next[row + minterm] = used as State + 2;
        }
        let mut verdicts = vec![ALWAYS; states];
        verdicts[DEAD as usize] = 0;
        Self { start: 1, columns, next, verdicts }
    }

    /// The automaton whose states are keys, from `start` on. `visit` fills a state's row and gives its verdict.
    pub fn from_keys(
        start: &[u32],
        columns: usize,
        effort: &mut Effort<'_>,
        mut visit: impl FnMut(&[u32], &mut States, &mut [State], &mut Effort<'_>) -> Result<Verdict>,
    ) -> Result<Self> {
        let mut states = States::new();
        let start = states.find(start);
        let found = explore(states, columns, effort, |key, _, states, row, effort| visit(key, states, row, effort))?;
        Self::of_explored(start, columns, found, effort)
    }

    /// The minimal automaton for some states, whose outputs are their verdicts.
    pub fn of_explored(start: State, columns: usize, found: Explored, effort: &mut Effort<'_>) -> Result<Self> {
        Self { start, columns, next: found.next, verdicts: found.outputs }.minimal(effort)
    }

    /// The number of states, with the dead one.
    pub fn states(&self) -> usize {
        self.verdicts.len()
    }

    #[inline]
    pub fn row(&self, state: State) -> &[State] {
        &self.next[state as usize * self.columns..][..self.columns]
    }

    /// Each minterm after which a word can still be accepted, with the next state.
    pub fn ways_on(&self, state: State) -> impl Iterator<Item = (usize, State)> + Clone {
        self.row(state).iter().copied().enumerate().filter(|&(_, next)| next != DEAD)
    }

    pub fn verdict(&self, state: State) -> Verdict {
        self.verdicts[state as usize]
    }

    /// The outcomes of the bounds on content under which some word is accepted.
    pub fn possible_verdicts(&self) -> Verdict {
        self.verdicts.iter().fold(0, |all, verdict| all | verdict)
    }

    /// The lengths of a shortest and a longest accepted word, of which the second may be `NEVER`. `None` without any.
    pub fn extent(&self) -> Option<(u32, u32)> {
        let arcs = self.next.iter().enumerate().map(|(place, &to)| ((place / self.columns) as State, to));
        let arcs = Adjacency::new(self.states(), arcs.filter(|&(_, to)| to != DEAD));
        let ends = || (0..self.states()).filter(|&state| self.verdicts[state] != 0);
        let nearest = arcs.distances([self.start].into_iter(), |to| to);
        let furthest = arcs.longest_paths();
        Some((ends().map(|state| nearest[state]).min()?, ends().map(|state| furthest[state]).max()?))
    }

    fn minimal(&self, effort: &mut Effort<'_>) -> Result<Self> {
        let lumps = coarsest_partition(&self.next, &self.verdicts, |place| (place % self.columns, 1), effort)?;
        let renamed = |&state: &State| match lumps[state as usize] {
            Lump::USELESS => DEAD,
            Lump(number) => number + 1,
        };
        let mut minimal = Self {
            start: renamed(&self.start),
            columns: self.columns,
            next: vec![DEAD; self.columns],
            verdicts: vec![0],
        };
        for state in 0..self.states() as State {
            if renamed(&state) as usize == minimal.states() {
                minimal.next.extend(self.row(state).iter().map(renamed));
                minimal.verdicts.push(self.verdict(state));
            }
        }
        Ok(minimal)
    }

    pub fn complement(mut self, effort: &mut Effort<'_>) -> Result<Self> {
        // If no word leads to the dead state, it stays dead: every other state can then still be reached.
        let is_reached = self.start == DEAD || self.next[self.columns..].contains(&DEAD);
        let first_flipped = if is_reached { DEAD } else { DEAD + 1 };
        for verdict in &mut self.verdicts[first_flipped as usize..] {
            *verdict = !*verdict;
        }
        self.minimal(effort)
    }

    /// Runs both automata at once, and joins their verdicts by `&` or `|`.
    pub fn product(
        &self,
        other: &Self,
        join: fn(Verdict, Verdict) -> Verdict,
        effort: &mut Effort<'_>,
    ) -> Result<Self> {
        // The best verdict that a word through a state can still get.
        let hope = |state: State| if state == DEAD { 0 } else { ALWAYS };
        Self::from_keys(&[self.start, other.start], self.columns, effort, |pair, states, row, _| {
            for ((next, &a), &b) in row.iter_mut().zip(self.row(pair[0])).zip(other.row(pair[1])) {
                if join(hope(a), hope(b)) != 0 {
                    *next = states.find(&[a, b]);
                }
            }
            Ok(join(self.verdict(pair[0]), other.verdict(pair[1])))
        })
    }

    /// Groups the columns that are equal and have equal marks, as if they were letters.
    pub fn equal_columns(&self, marks: impl IntoIterator<Item = impl Eq + std::hash::Hash>) -> Minterms {
        let mut groups = Minterms::by_marks(marks);
        for row in self.next.chunks(self.columns) {
            if groups.count() == self.columns {
                break;
            }
            let agrees = |(group, &next): (usize, &State)| row[usize::from(groups.letters(group)[0])] == next;
            if !groups.by_letter().zip(row).all(agrees) {
                groups = Minterms::by_marks(groups.by_letter().zip(row));
            }
        }
        groups
    }

    /// The automaton with one column for each of those groups.
    pub fn with_columns(&self, groups: &Minterms) -> Self {
        let kept = |row: &[State]| {
            (0..groups.count()).map(|group| row[usize::from(groups.letters(group)[0])]).collect::<Vec<_>>()
        };
        let next = self.next.chunks(self.columns).flat_map(kept).collect();
        Self { start: self.start, columns: groups.count(), next, verdicts: self.verdicts.clone() }
    }
}
