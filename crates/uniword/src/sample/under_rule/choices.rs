//! The automaton that words are drawn on: each state with the same number of choices, side by side.

use std::ops::Range;

use crate::automata::{DEAD, Dfa, Effort, Minterms, State, States, explore};
use crate::error::Result;
use crate::job::Meter;
use crate::numbers::chance::Dice;
use crate::regular::{ArchChange, Recent, SAME, SEEN};
use crate::sizes::Letter;

/// States get at least this many choices, so that DNA's have a loop of their own.
pub(super) const NARROW: usize = 4;

/// The open arch joins the states only if that leaves at most so many choices.
const MAX_CHOICES_WITH_ARCH: f64 = 1e6;

/// Where the states know the recent letters, a minterm has a label for each of their three kinds, and this one for an unseen
/// letter that closes an arch.
const CLOSING: usize = 3;
const KINDS: usize = 4;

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
    minterms: Minterms,
}

impl Choices {
    /// From a row of choices for each state, of which those that lead nowhere are left out.
    fn packed(rows: &[Choice], start: State, accepts: Vec<bool>, kinds: usize, minterms: &Minterms) -> Self {
        let rows = rows.chunks(kinds * minterms.count()).map(|row| row.iter().filter(|choice| choice.to != DEAD));
        let width = rows.clone().map(Iterator::count).fold(NARROW, usize::max);
        let all = rows.flat_map(|row| row.copied().chain(std::iter::repeat(Choice::default())).take(width)).collect();
        Self { start, all, width, accepts, kinds, has_arch: false, has_runs: false, minterms: minterms.clone() }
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

    pub fn can_have_arch(dfa: &Dfa, minterms: &Minterms, longest_run: Option<u64>) -> bool {
        let open_arches: f64 =
            (0..minterms.count()).map(|minterm| minterms.letters(minterm).len() as f64 + 1.0).product();
        let runs = longest_run.map_or(1.0, |longest| longest as f64 * minterms.count() as f64);
        open_arches * runs * (dfa.states() * KINDS * minterms.count()) as f64 <= MAX_CHOICES_WITH_ARCH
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
            let lacking = has_arch.then(|| recent.lacking(&key[1..]));
            let first = letters.len();
            letters.resize(first + columns, 0);
            for (minterm, &to) in dfa.row(key[0]).iter().enumerate().filter(|&(_, &to)| to != DEAD) {
                let kinds = recent.letters(&key[1..], minterm, has_arch).into_iter().enumerate();
                for (kind, count) in kinds.filter(|&(_, count)| count > 0) {
                    let mut next = [&[to], &key[1..]].concat();
                    let Some(change) = recent.read(&mut next[1..], minterm, kind, lacking) else { continue };
                    if change == ArchChange::Closing {
                        recent.empty_arch(&mut next[1..]);
                    }
                    let label = KINDS * minterm + if change == ArchChange::Closing { CLOSING } else { kind };
                    (row[label], letters[first + label]) = (states.find(&next), count);
                }
            }
            Ok(dfa.verdict(key[0]))
        })?;

        let choice = |(index, (&to, letters))| Choice { to, letters, label: (index % columns) as Letter };
        let rows: Vec<Choice> = found.next.iter().zip(letters).enumerate().map(choice).collect();
        let accepts = found.outputs.iter().map(|&verdict| verdict != 0).collect();
        Ok(Self { has_arch, has_runs: longest_run.is_some(), ..Self::packed(&rows, start, accepts, KINDS, minterms) })
    }

    pub fn states(&self) -> usize {
        self.accepts.len()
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
        if self.kinds == KINDS {
            return self.spell_by_kinds(word, dice, meter);
        }
        for (position, letter) in word.iter_mut().enumerate().take_while(|_| self.labels() < self.minterms.sigma()) {
            meter.part(0.0).tick(position, 1)?;
            let letters = self.minterms.letters(usize::from(*letter));
            *letter = letters[place_among(0..letters.len(), None, dice)];
        }
        Ok(())
    }

    fn spell_by_kinds(&self, word: &mut [Letter], dice: &mut impl Dice, meter: Meter<'_>) -> Result<()> {
        // The letters of each minterm, of which so many at the front are seen. Without an arch, all pass for seen.
        let with_seen = |letters: &[Letter]| (letters.to_vec(), if self.has_arch { 0 } else { letters.len() });
        let mut open: Vec<_> =
            (0..self.minterms.count()).map(|minterm| with_seen(self.minterms.letters(minterm))).collect();
        // The minterm of the last letter, and its place there.
        let mut last = None;
        for (position, letter) in word.iter_mut().enumerate() {
            meter.part(0.0).tick(position, 1)?;
            let (minterm, kind) = (usize::from(*letter) / KINDS, usize::from(*letter) % KINDS);
            let (letters, seen) = &mut open[minterm];
            let last_place = last.filter(|&(its, _)| self.has_runs && its == minterm).map(|(_, place)| place);
            let mut place = match kind {
                SAME => last_place.expect("the last letter is of this minterm"),
                SEEN => place_among(0..*seen, last_place, dice),
                _ => place_among(*seen..letters.len(), last_place, dice),
            };
            if place >= *seen {
                letters.swap(*seen, place);
                (place, *seen) = (*seen, *seen + 1);
            }
            (*letter, last) = (letters[place], Some((minterm, place)));
            if kind == CLOSING {
                open.iter_mut().for_each(|(_, seen)| *seen = 0);
            }
        }
        Ok(())
    }
}

/// One of the `places` that is not left out, all equally likely.
#[inline]
fn place_among(places: Range<usize>, left_out: Option<usize>, dice: &mut impl Dice) -> usize {
    let left_out = left_out.filter(|place| places.contains(place));
    let choices = places.len() - usize::from(left_out.is_some());
    let place = places.start + if choices > 1 { dice.below(choices as u64) as usize } else { 0 };
    place + usize::from(left_out.is_some_and(|left_out| left_out <= place))
}
