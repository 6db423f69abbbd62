//! The automaton that words are drawn on: each state with the same number of choices, side by side.

use crate::error::Result;
use crate::job::Meter;
use crate::numbers::chance::Dice;
use crate::regular::automata::{DEAD, Dfa, Effort, Minterms, State, States, explore};
use crate::regular::graph::SeenCounts;
use crate::sizes::Letter;

/// States get at least this many choices, so that DNA's have a loop of their own.
pub(super) const NARROW: usize = 4;

/// The open arch joins the states only if that leaves at most so many choices.
const MAX_CHOICES_WITH_ARCH: f64 = 1e6;

/// Where the states know the open arch, a minterm has a label for each of these kinds of letter.
const REPEAT: usize = 0;
const NEW: usize = 1;
const CLOSING: usize = 2;
const KINDS: usize = 3;

/// Some letters that lead to one state. The default has none.
#[derive(Clone, Copy, Default)]
pub(super) struct Choice {
    pub to: State,
    pub letters: u32,
    /// Their minterm, and with the open arch their kind.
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
    minterms: Minterms,
}

impl Choices {
    /// From a row of choices for each state, of which those that lead nowhere are left out.
    fn packed(rows: &[Choice], start: State, accepts: Vec<bool>, kinds: usize, minterms: &Minterms) -> Self {
        let rows = rows.chunks(kinds * minterms.count()).map(|row| row.iter().filter(|choice| choice.to != DEAD));
        let width = rows.clone().map(Iterator::count).fold(NARROW, usize::max);
        let all = rows.flat_map(|row| row.copied().chain(std::iter::repeat(Choice::default())).take(width)).collect();
        Self { start, all, width, accepts, kinds, minterms: minterms.clone() }
    }

    pub fn of(dfa: &Dfa, minterms: &Minterms) -> Self {
        let states = 0..dfa.states() as State;
        let choice = |(minterm, &to): (usize, &State)| Choice {
            to,
            letters: minterms.letters(minterm).len() as u32,
            label: minterm as Letter,
        };
        let rows: Vec<Choice> =
            states.clone().flat_map(|state| dfa.row(state).iter().enumerate().map(choice)).collect();
        Self::packed(&rows, dfa.start, states.map(|state| dfa.verdict(state) != 0).collect(), 1, minterms)
    }

    pub fn can_have_arch(dfa: &Dfa, minterms: &Minterms) -> bool {
        let open_arches: f64 =
            (0..minterms.count()).map(|minterm| minterms.letters(minterm).len() as f64 + 1.0).product();
        open_arches * (dfa.states() * KINDS * minterms.count()) as f64 <= MAX_CHOICES_WITH_ARCH
    }

    /// The product with the open arch. The number of finished arches is no part of it.
    pub fn with_arch(dfa: &Dfa, minterms: &Minterms, effort: &mut Effort<'_>) -> Result<Self> {
        let seen = SeenCounts::new(minterms);
        let columns = KINDS * minterms.count();
        let mut states = States::new();
        let start = states.find(&[vec![dfa.start], vec![0; seen.words()]].concat());
        let mut letters = vec![0; columns];
        let found = explore(states, columns, effort, |key, _, states, row, _| {
            let closes = seen.lacking(&key[1..]) == 1;
            for (minterm, &to) in dfa.row(key[0]).iter().enumerate() {
                let (repeats, news) = seen.split(&key[1..], minterm);
                letters.extend(if closes { [repeats, 0, news] } else { [repeats, news, 0] });
                let mut next = [&[to], &key[1..]].concat();
                if to != DEAD && repeats > 0 {
                    row[KINDS * minterm + REPEAT] = states.find(&next);
                }
                if to != DEAD && news > 0 {
                    if closes {
                        next[1..].fill(0)
                    } else {
                        seen.add(&mut next[1..], minterm)
                    }
                    row[KINDS * minterm + if closes { CLOSING } else { NEW }] = states.find(&next);
                }
            }
            Ok(dfa.verdict(key[0]))
        })?;

        let choice = |(index, (&to, letters))| Choice { to, letters, label: (index % columns) as Letter };
        let rows: Vec<Choice> = found.next.iter().zip(letters).enumerate().map(choice).collect();
        Ok(Self::packed(&rows, start, found.outputs.iter().map(|&verdict| verdict != 0).collect(), KINDS, minterms))
    }

    pub fn states(&self) -> usize {
        self.accepts.len()
    }

    pub fn has_arch(&self) -> bool {
        self.kinds == KINDS
    }

    pub fn labels(&self) -> usize {
        self.kinds * self.minterms.count()
    }

    /// For each label, whether its minterm is marked.
    pub fn marked_labels(&self, marks: &[bool]) -> Vec<bool> {
        (0..self.labels()).map(|label| marks[label / self.kinds]).collect()
    }

    /// For each label, whether it finishes an arch.
    pub fn closing_labels(&self) -> Vec<bool> {
        (0..self.labels()).map(|label| label % self.kinds == CLOSING).collect()
    }

    /// Turns each label of `word` into one of its letters, all equally likely.
    pub fn spell(&self, word: &mut [Letter], dice: &mut impl Dice, meter: Meter<'_>) -> Result<()> {
        if self.labels() == self.minterms.sigma() && !self.has_arch() {
            return Ok(());
        }
        // With the open arch: the letters of each minterm, of which it has seen so many at the front.
        let arch_minterms = 0..if self.has_arch() { self.minterms.count() } else { 0 };
        let mut open: Vec<_> = arch_minterms.map(|minterm| (self.minterms.letters(minterm).to_vec(), 0)).collect();
        let mut below = |bound: usize| if bound > 1 { dice.below(bound as u64) as usize } else { 0 };
        for (position, letter) in word.iter_mut().enumerate() {
            meter.part(0.0).tick(position, 1)?;
            let label = usize::from(*letter);
            let Some((letters, seen)) = open.get_mut(label / KINDS) else {
                let letters = self.minterms.letters(label);
                *letter = letters[below(letters.len())];
                continue;
            };
            if label % KINDS == REPEAT {
                *letter = letters[below(*seen)];
                continue;
            }
            let picked = *seen + below(letters.len() - *seen);
            letters.swap(*seen, picked);
            *letter = letters[*seen];
            *seen += 1;
            if label % KINDS == CLOSING {
                open.iter_mut().for_each(|(_, seen)| *seen = 0);
            }
        }
        Ok(())
    }
}
