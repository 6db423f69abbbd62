//! One try at a word under a rule: a length, the labels, the tilts' verdict, the letters, and whatever is left to test.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::choices::Choices;
use super::leaps::Leaps;
use super::lengths::{LengthPicker, Masses};
use super::rows::{BORDER_NS, UpperRows};
use super::search;
use super::tilt::Tilt;
use super::weighted::{Grain, Leaping, Weighted};
use crate::automata::Effort;
use crate::error::Result;
use crate::family::IndexBound;
use crate::family::TimeBudget;
use crate::family::{Drawer, DrawerPace};
use crate::job::{Meter, Options};
use crate::letters::ArchState;
use crate::numbers::chance::{Dice, SeededDice};
use crate::rules::{Amount, Parts, Relaxed};
use crate::sizes::Letter;

/// What building the automaton takes for each choice, and weighing one of the lengths.
const CHOICE_NS: u64 = 60;
const LENGTH_NS: u64 = 60;

/// The open arch joins the states only if that leaves at most this many choices.
const MAX_CHOICES_WITH_ARCH: f64 = 1e6;

/// An index is rare if none of this many words has it.
const PROBES: usize = 8;

/// The class that words are drawn from.
#[derive(Clone)]
pub(crate) struct DrawRequest {
    pub rule: Arc<Parts>,
    pub lengths: RangeInclusive<usize>,
    pub index: IndexBound,
}

impl DrawRequest {
    /// Whether there is any count to tilt.
    pub fn can_tilt(&self) -> bool {
        self.index.needs_arches() || self.rule.bounds().next().is_some()
    }

    /// The automaton, with the open arch if that is `wanted` and small enough; and a level tilt for each count.
    pub(super) fn automaton(&self, is_arch_wanted: bool, options: &Options) -> Result<(Choices, Vec<Tilt>)> {
        let minterms = self.rule.minterms();
        let choices = Effort::run(options, |effort| {
            let dfa = self.rule.plain(effort)?;
            let longest_run = self.rule.longest_run();
            let has_room = Choices::with_arch(dfa, minterms, longest_run) <= MAX_CHOICES_WITH_ARCH;
            let has_arch = is_arch_wanted && self.index.needs_arches() && has_room;
            if has_arch || longest_run.is_some() {
                Choices::with_recent(dfa, minterms, has_arch, longest_run, effort)
            } else {
                Ok(Choices::of(dfa, minterms))
            }
        })?;
        Ok(self.with_level_tilts(choices))
    }

    /// The same with the open arch, for which some automata are left out. `None` if that makes no room.
    pub(super) fn relaxed_automaton(
        &self,
        most_choices: f64,
        options: &Options,
    ) -> Result<Option<(Choices, Vec<Tilt>)>> {
        let longest_run = self.rule.longest_run();
        let fits = |Relaxed { dfa, minterms }: &Relaxed| Choices::with_arch(dfa, minterms, longest_run) <= most_choices;
        Effort::run(options, |effort| {
            let Some(Relaxed { dfa, minterms }) = self.rule.relaxed(fits, effort)? else { return Ok(None) };
            let choices = Choices::with_recent(&dfa, &minterms, true, longest_run, effort)?;
            Ok(Some(self.with_level_tilts(choices.relaxed())))
        })
    }

    fn with_level_tilts(&self, choices: Choices) -> (Choices, Vec<Tilt>) {
        let mut tilts = Vec::new();
        for (marks, low, high) in self.rule.bounds() {
            let counts = choices.marked_labels(|letter| marks[self.rule.minterms().of(letter)]);
            tilts.push(Tilt::new(counts, low, high));
        }
        if choices.has_arch {
            let IndexBound { k, exact } = self.index;
            let most_arches = if exact { k } else { u64::MAX };
            tilts.push(Tilt::new(choices.closing_labels(), Amount::Letters(k), Amount::Letters(most_arches)));
        }
        (choices, tilts)
    }
}

pub(super) struct RuleDrawer {
    request: DrawRequest,
    choices: Choices,
    tilts: Vec<Tilt>,
    grain: Grain,
    rows: UpperRows,
    /// `None` if the rows show that the class is empty.
    picker: Option<LengthPicker>,
    leaps: Option<Leaps>,
    pace: DrawerPace,
}

impl RuleDrawer {
    /// On this automaton: with the best tilts that it finds if `is_tilted`, and otherwise with none.
    /// `None` if its rows would take too long, or the `budget` runs out.
    pub(super) fn new(
        request: DrawRequest,
        (choices, mut tilts): (Choices, Vec<Tilt>),
        is_tilted: bool,
        budget: &mut TimeBudget,
        options: &Options,
    ) -> Result<Option<Self>> {
        let longest = *request.lengths.end();
        let lengths = request.lengths.clone().count();
        budget.spend(CHOICE_NS * choices.all.len() as u64)?;
        options.run_alone("weighing the rule", |meter| {
            let judge = |tilts: &[Tilt]| {
                let weighted = &Weighted { choices: &choices, tilts, grain: Grain::FINE };
                let Some(rows) = &UpperRows::new(weighted, longest, budget, options, meter)? else { return Ok(None) };
                budget.spend(LENGTH_NS * lengths as u64)?;
                let bound = Masses { weighted, rows, lengths: request.lengths.clone() }.log_bound(meter)?;
                Ok(Some((bound, rows.parts + lengths)))
            };
            if is_tilted && !tilts.is_empty() {
                search::improve(&mut tilts, longest, judge)?;
            }
            let leaping = if is_tilted { Leaping::IfFaster } else { Leaping::Never };
            Self::with_tilts(request, (choices, tilts), Grain { leaping, ..Grain::FINE }, budget, options, meter)
        })
    }

    pub(super) fn with_tilts(
        request: DrawRequest,
        (choices, tilts): (Choices, Vec<Tilt>),
        grain: Grain,
        budget: &mut TimeBudget,
        options: &Options,
        meter: Meter<'_>,
    ) -> Result<Option<Self>> {
        let weighted = &Weighted { choices: &choices, tilts: &tilts, grain };
        let longest = *request.lengths.end();
        let Some(mut rows) = UpperRows::new(weighted, longest, budget, options, meter)? else { return Ok(None) };
        if rows.whole_run().is_some() && !budget.spend(BORDER_NS * rows.parts as u64)? {
            return Ok(None);
        }
        rows.finish(weighted, meter)?;

        let masses = Masses { weighted, rows: &rows, lengths: request.lengths.clone() };
        let may_have_members = masses.log_bound(meter)? >= 0.0;
        let picker = if may_have_members { Some(LengthPicker::new(&masses, meter)?) } else { None };
        let leaps = match rows.whole_run() {
            Some(run) if may_have_members => Leaps::new(weighted, run, longest, budget, options, meter)?,
            _ => None,
        };
        let pace = leaps.as_ref().map_or_else(|| rows.pace(&choices), |leaps| leaps.pace);
        Ok(Some(Self { request, choices, tilts, grain, rows, picker, leaps, pace }))
    }

    fn weighted(&self) -> Weighted<'_> {
        Weighted { choices: &self.choices, tilts: &self.tilts, grain: self.grain }
    }

    #[cfg(test)]
    pub(super) fn has_leaps(&self) -> bool {
        self.leaps.is_some()
    }

    /// Whether the tilts keep a word with these labels. That of the leaps has done so already.
    fn keeps(&self, labels: &[Letter], dice: &mut impl Dice) -> bool {
        let done = self.leaps.as_ref().map(|leaps| leaps.tilt);
        let mut others =
            (0..self.tilts.len()).filter(|&index| Some(index) != done).map(|index| &self.tilts[index]).peekable();
        if others.peek().is_none() {
            return true;
        }
        let mut times = vec![0; self.choices.labels()];
        for &label in labels {
            times[usize::from(label)] += 1;
        }
        others.all(|tilt| tilt.keeps(tilt.count(&times), labels.len(), dice))
    }

    /// Whether a word has its index, where no tilt has seen to that.
    fn has_index(&self, word: &[Letter]) -> bool {
        if self.choices.has_arch || !self.request.index.needs_arches() {
            return true;
        }
        let index = ArchState::after(word, self.request.rule.minterms().sigma()).arches() as u64;
        self.request.index.allows(index)
    }

    /// Whether nothing tilts the index, and usual words lack it. The dice are its own, so this tells nothing of a sample.
    pub(super) fn misses_the_index(&self, meter: Meter<'_>) -> Result<bool> {
        if self.choices.has_arch || !self.request.index.needs_arches() {
            return Ok(false);
        }
        let Some(&length) = self.likely_lengths().last() else { return Ok(false) };
        let mut dice = SeededDice::new(0, u64::MAX);
        let mut word = vec![0; length as usize];
        for _ in 0..PROBES {
            if self.rows.draw(&self.weighted(), &mut word, &mut dice, meter)? {
                self.choices.spell(&mut word, &mut dice, meter)?;
                if self.has_index(&word) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}

impl Drawer for RuleDrawer {
    fn draw(&self, dice: &mut SeededDice, word: &mut Vec<Letter>, meter: Meter<'_>) -> Result<bool> {
        self.try_once(dice, word, meter)
    }

    fn pace(&self) -> DrawerPace {
        self.pace
    }

    fn is_empty(&self) -> bool {
        self.picker.is_none()
    }

    /// Those that neither the rows nor arithmetic rule out.
    fn likely_lengths(&self) -> Vec<u32> {
        let DrawRequest { rule, lengths, index } = &self.request;
        let masses = Masses { weighted: &self.weighted(), rows: &self.rows, lengths: lengths.clone() };
        let in_rows = lengths.clone().filter(|&length| masses.factors(length).is_some());
        rule.possible_lengths(in_rows, index.k).map(|length| length as u32).collect()
    }
}

impl RuleDrawer {
    pub(super) fn try_once(&self, dice: &mut impl Dice, word: &mut Vec<Letter>, meter: Meter<'_>) -> Result<bool> {
        let weighted = &self.weighted();
        let masses = Masses { weighted, rows: &self.rows, lengths: self.request.lengths.clone() };
        let Some(length) = self.picker.as_ref().and_then(|picker| picker.pick(&masses, dice)) else { return Ok(false) };

        word.resize(length, 0);
        let has_labels = match (&self.leaps, self.rows.whole_run()) {
            (Some(leaps), Some(run)) => leaps.draw(weighted, run, word, dice, meter)?,
            _ => self.rows.draw(weighted, word, dice, meter)?,
        };
        if !has_labels || !self.keeps(word, dice) {
            return Ok(false);
        }
        self.choices.spell(word, dice, meter)?;
        if self.choices.is_relaxed {
            return Ok(self.request.rule.first_broken(word).is_none());
        }
        Ok(self.has_index(word) && self.request.rule.others_hold(word))
    }
}
