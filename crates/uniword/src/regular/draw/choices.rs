//! The automaton that words are drawn on: each state with the same number of choices, side by side.

use std::ops::Range;

use hashbrown::HashMap;

use crate::automata::{Adjacency, DEAD, Dfa, Effort, Minterms, State, States, explore};
use crate::error::Result;
use crate::job::Meter;
use crate::numbers::chance::Dice;
use crate::regular::graph::{ArchChange, LetterKind, Recent};
use crate::sizes::Letter;

/// States get at least this many choices, so that DNA's have a loop of their own.
pub(super) const NARROW: usize = 4;

/// Where the states know the recent letters, a minterm has four labels: one for each kind of letter, and
/// one for an unseen letter that closes an arch.
const SEEN: usize = LetterKind::Seen.index();
const SAME: usize = LetterKind::Same.index();
const CLOSING: usize = LetterKind::ALL.len();
const KINDS: usize = CLOSING + 1;

/// Some letters that lead to one state. The default has none.
#[derive(Clone, Copy, Default)]
pub(super) struct Choice {
    pub to: State,
    pub letters: u32,
    /// Their minterm, and with the recent letters their kind.
    pub label: Letter,
}

pub(super) struct Choices {
    pub start: State,
    /// The choices of each state, `width` of them.
    pub all: Vec<Choice>,
    pub width: usize,
    pub accepts: Vec<bool>,
    /// The labels of a minterm: 1, or [`KINDS`].
    kinds: usize,
    pub has_arch: bool,
    has_runs: bool,
    pub is_relaxed: bool,
    minterms: Minterms,
}

impl Choices {
    /// From a row of choices for each state, of which those that lead nowhere are left out.
    fn packed(rows: &[Choice], start: State, accepts: Vec<bool>, kinds: usize, minterms: &Minterms) -> Self {
        let leads_on = |choice: &&Choice| choice.to != DEAD;
        let rows = rows.chunks(kinds * minterms.count());
        let width = rows.clone().map(|row| row.iter().filter(leads_on).count()).fold(NARROW, usize::max);
        let mut all = Vec::new();
        for (state, row) in rows.enumerate() {
            all.extend(row.iter().filter(leads_on));
            all.resize((state + 1) * width, Choice::default());
        }
        Self {
            start,
            all,
            width,
            accepts,
            kinds,
            has_arch: false,
            has_runs: false,
            is_relaxed: false,
            minterms: minterms.clone(),
        }
    }

    pub fn of(dfa: &Dfa, minterms: &Minterms) -> Self {
        let mut rows = Vec::new();
        let mut accepts = Vec::new();
        for state in 0..dfa.states() as State {
            for (minterm, &to) in dfa.row(state).iter().enumerate() {
                rows.push(Choice { to, letters: minterms.letters(minterm).len() as u32, label: minterm as Letter });
            }
            accepts.push(dfa.verdict(state) != 0);
        }
        Self::packed(&rows, dfa.start, accepts, 1, minterms)
    }

    /// Marks an automaton that leaves out some rules.
    pub fn relaxed(self) -> Self {
        Self { is_relaxed: true, ..self }
    }

    /// A bound on the choices of the product with the open arch.
    pub fn with_arch(dfa: &Dfa, minterms: &Minterms, longest_run: Option<u64>) -> f64 {
        let open_arches: f64 =
            (0..minterms.count()).map(|minterm| minterms.letters(minterm).len() as f64 + 1.0).product();
        let runs = longest_run.map_or(1.0, |longest| longest as f64 * minterms.count() as f64);
        open_arches * runs * (dfa.states() * minterms.count()) as f64 * KINDS as f64
    }

    /// The product with the open arch, with a limit on runs, or with both. The number of finished arches is no part of it.
    pub fn with_recent(
        dfa: &Dfa,
        minterms: &Minterms,
        has_arch: bool,
        longest_run: Option<u64>,
        effort: &mut Effort<'_>,
    ) -> Result<Self> {
        let recent = Recent::new(minterms, longest_run);
        let columns = KINDS * minterms.count();
        let mut states = States::new();
        let start = states.find(&[vec![dfa.start], recent.start()].concat());
        let mut letters = vec![0; columns];
        let found = explore(states, columns, effort, |key, _, states, row, _| {
            let (state, packed) = (key[0], &key[1..]);
            let lacking = has_arch.then(|| recent.lacking(packed));
            let first = letters.len();
            letters.resize(first + columns, 0);
            for (minterm, to) in dfa.ways_on(state) {
                let letters_by_kind = recent.letters(packed, minterm, has_arch);
                for kind in LetterKind::ALL.into_iter().filter(|kind| letters_by_kind[kind.index()] > 0) {
                    let mut next = [&[to], packed].concat();
                    let Some(change) = recent.read(&mut next[1..], minterm, kind, lacking) else { continue };
                    let mut label = KINDS * minterm + kind.index();
                    if change == ArchChange::Closing {
                        recent.empty_arch(&mut next[1..]);
                        label = KINDS * minterm + CLOSING;
                    }
                    row[label] = states.find(&next);
                    letters[first + label] = letters_by_kind[kind.index()];
                }
            }
            Ok(dfa.verdict(state))
        })?;

        let choice = |(index, (&to, letters))| Choice { to, letters, label: (index % columns) as Letter };
        let rows: Vec<Choice> = found.next.iter().zip(letters).enumerate().map(choice).collect();
        let accepts = found.outputs.iter().map(|&verdict| verdict != 0).collect();
        Ok(Self { has_arch, has_runs: longest_run.is_some(), ..Self::packed(&rows, start, accepts, KINDS, minterms) })
    }

    pub fn states(&self) -> usize {
        self.accepts.len()
    }

    fn of_state(&self, state: State) -> &[Choice] {
        &self.all[state as usize * self.width..][..self.width]
    }

    /// For each state: the fewest letters that lead to it, and the fewest that complete a word from it.
    pub fn distances(&self) -> Vec<(u32, u32)> {
        let arcs = self.all.iter().enumerate().map(|(index, choice)| ((index / self.width) as State, choice.to));
        let forwards = Adjacency::new(self.states(), arcs.filter(|&(_, to)| to != DEAD));
        let from_start = forwards.distances([self.start].into_iter(), |to| to);
        let ends = (0..self.states() as State).filter(|&state| self.accepts[state as usize]);
        from_start.into_iter().zip(forwards.reversed().distances(ends, |to| to)).collect()
    }

    /// The part that can be reached from `start` within `letters` letters, and the state that each of its own stands for.
    pub fn around(&self, start: State, letters: usize) -> (Self, Vec<State>) {
        let mut states = vec![DEAD, start];
        let mut numbers: HashMap<State, State> = HashMap::from_iter([(DEAD, DEAD), (start, 1)]);
        let mut visited = 1;
        for _ in 0..letters {
            let newest = visited..states.len();
            visited = states.len();
            for number in newest {
                for choice in self.of_state(states[number]) {
                    numbers.entry(choice.to).or_insert_with(|| {
                        states.push(choice.to);
                        states.len() as State - 1
                    });
                }
            }
        }

        let renumbered = |choice: &Choice| Choice { to: numbers.get(&choice.to).copied().unwrap_or(DEAD), ..*choice };
        let all = states.iter().flat_map(|&state| self.of_state(state)).map(renumbered).collect();
        let accepts = states.iter().map(|&state| self.accepts[state as usize]).collect();
        (Self { start: 1, all, accepts, minterms: self.minterms.clone(), ..*self }, states)
    }

    pub fn labels(&self) -> usize {
        self.kinds * self.minterms.count()
    }

    /// For each label, whether its letters are marked. Those of a minterm all are, or none.
    pub fn marked_labels(&self, is_marked: impl Fn(Letter) -> bool) -> Vec<bool> {
        (0..self.labels()).map(|label| is_marked(self.minterms.letters(label / self.kinds)[0])).collect()
    }

    /// For each label, whether it finishes an arch.
    pub fn closing_labels(&self) -> Vec<bool> {
        (0..self.labels()).map(|label| label % self.kinds == CLOSING).collect()
    }

    /// Turns each label of `word` into one of its letters, all equally likely.
    pub fn spell(&self, word: &mut [Letter], dice: &mut impl Dice, meter: Meter<'_>) -> Result<()> {
        if self.kinds == KINDS {
            return self.spell_by_kinds(word, dice, meter);
        }
        if self.labels() == self.minterms.sigma() {
            // Each label is its one letter.
            return Ok(());
        }
        for (position, letter) in word.iter_mut().enumerate() {
            meter.check_cancelled_at(position)?;
            let letters = self.minterms.letters(usize::from(*letter));
            *letter = letters[place_among(0..letters.len(), None, dice)];
        }
        Ok(())
    }

    fn spell_by_kinds(&self, word: &mut [Letter], dice: &mut impl Dice, meter: Meter<'_>) -> Result<()> {
        // For each minterm: its letters, the seen ones first, and the number of those. Without an arch, all pass for seen.
        let with_seen = |letters: &[Letter]| (letters.to_vec(), if self.has_arch { 0 } else { letters.len() });
        let mut open: Vec<_> =
            (0..self.minterms.count()).map(|minterm| with_seen(self.minterms.letters(minterm))).collect();
        // The minterm of the last letter, and its place there.
        let mut last = None;
        for (position, letter) in word.iter_mut().enumerate() {
            meter.check_cancelled_at(position)?;
            let minterm = usize::from(*letter) / KINDS;
            let kind = usize::from(*letter) % KINDS;
            let (letters, seen) = &mut open[minterm];
            let last_place = match last {
                Some((its_minterm, place)) if self.has_runs && its_minterm == minterm => Some(place),
                _ => None,
            };
            let mut place = match kind {
                SAME => last_place.expect("the last letter is of this minterm"),
                SEEN => place_among(0..*seen, last_place, dice),
                _ => place_among(*seen..letters.len(), last_place, dice),
            };
            if place >= *seen {
                letters.swap(*seen, place);
                place = *seen;
                *seen += 1;
            }
            *letter = letters[place];
            last = Some((minterm, place));
            if kind == CLOSING {
                for (_, seen) in &mut open {
                    *seen = 0;
                }
            }
        }
        Ok(())
    }
}

/// One of the `places` that is not left out, all equally likely.
#[inline]
fn place_among(places: Range<usize>, left_out: Option<usize>, dice: &mut impl Dice) -> usize {
    let mut pick = |choices: usize| if choices > 1 { dice.below(choices as u64) as usize } else { 0 };
    match left_out {
        Some(left_out) if places.contains(&left_out) => {
            let place = places.start + pick(places.len() - 1);
            if place < left_out { place } else { place + 1 }
        }
        _ => places.start + pick(places.len()),
    }
}
