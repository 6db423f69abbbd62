//! The third pass over a rule: one automaton for all its parts, with the bounds on content.

use std::sync::Arc;

use super::content::{Bounds, Counter};
use super::implied::implied_bounds;
use super::parts::{Join, Part, Parts, Test, first_long_run, first_repeat, run};
use super::simple::limit_runs;
use crate::automata::{ALWAYS, Dfa, Effort, Minterms};
use crate::error::Result;
use crate::letters::Alphabet;
use crate::rules::rule::{Kind, Rule};
use crate::sizes::{Lengths, Letter};

/// What the automata of parts with bounds on content are built with.
struct DfaBuilder<'a> {
    parts: &'a Parts,
    counter: &'a Counter,
    /// It holds wherever the rest of the rule does.
    implied: Option<Bounds>,
    lengths: Option<Lengths>,
}

impl DfaBuilder<'_> {
    /// `None` for the rules that need no automaton.
    fn build(&self, part: &Part, effort: &mut Effort<'_>) -> Result<Option<Arc<Dfa>>> {
        let columns = self.parts.minterms.count();
        let dfa = match &part.test {
            Test::NoRepeats | Test::MaxRun(_) => return Ok(None),
            Test::Automaton(dfa) => return Ok(Some(Arc::clone(dfa))),
            Test::Content(bounds) if self.implied == Some(*bounds) => Ok(Dfa::constant(ALWAYS, columns)),
            Test::Content(bounds) => {
                effort.subject = part.rule.to_string();
                match self.counter.verdict(bounds) {
                    Some(verdict) => Ok(Dfa::constant(verdict, columns)),
                    None => bounds.automaton(&self.parts.marks(Some(bounds.set)), self.lengths, effort),
                }
            }
            Test::Joined(join, inner) => {
                let inner = self.build_all(inner, effort)?;
                effort.subject = part.rule.to_string();
                join.of(&automata(&inner), columns, effort)
            }
        };
        Ok(Some(Arc::new(dfa.map_err(|error| error.in_rule(&effort.subject))?)))
    }

    fn build_all(&self, parts: &[Part], effort: &mut Effort<'_>) -> Result<Vec<Option<Arc<Dfa>>>> {
        parts.iter().map(|part| self.build(part, effort)).collect()
    }
}

fn automata(built: &[Option<Arc<Dfa>>]) -> Vec<&Dfa> {
    built.iter().filter_map(Option::as_deref).collect()
}

/// A rule over one alphabet, for words of some lengths or of any.
#[derive(Debug)]
pub(crate) struct Compiled {
    pub rule: Rule,
    pub(crate) dfa: Dfa,
    pub(crate) minterms: Minterms,
    pub(crate) counter: Counter,
    /// Whether each minterm adds to the tally.
    pub(crate) counted: Vec<bool>,
    /// Whether no letter may come twice.
    pub(crate) distinct: bool,
    /// A limit on runs that the automaton leaves out.
    pub(crate) longest_run: Option<u64>,
    /// The memory that compiling took.
    pub(crate) bytes: f64,
    /// For the double check: the automaton of each rule that must hold, over minterms of their own; `None` for those that need none.
    pub(crate) parts: Vec<Option<Arc<Dfa>>>,
    pub(crate) part_minterms: Minterms,
    pub(crate) part_counted: Vec<bool>,
}

impl Compiled {
    pub(crate) fn new(source: &Parts, lengths: Option<Lengths>, effort: &mut Effort<'_>) -> Result<Self> {
        let implied = implied_bounds(source, lengths);
        let needed: Vec<Bounds> = source.all_bounds.iter().copied().filter(|&bounds| implied != Some(bounds)).collect();
        let mut counter = Counter::choose(&needed, lengths);
        let parts =
            DfaBuilder { parts: source, counter: &counter, implied, lengths }.build_all(&source.conjuncts, effort)?;
        effort.subject = source.rule.to_string();
        let with_bounds;
        let whole = if source.all_bounds.is_empty() {
            source.plain(effort)?
        } else {
            with_bounds = Join::All.of(&automata(&parts), source.minterms.count(), effort)?;
            &with_bounds
        };
        counter.note_required(whole.possible_verdicts());

        // The whole may tell fewer letters apart than its parts do.
        let counted = source.marks(counter.set());
        let groups = whole.equal_columns(&counted);
        Ok(Self {
            rule: source.rule.clone(),
            dfa: whole.with_columns(&groups),
            minterms: Minterms::by_marks(source.minterms.by_letter().map(|minterm| groups.of(minterm as Letter))),
            counter,
            counted: (0..groups.count()).map(|group| counted[usize::from(groups.letters(group)[0])]).collect(),
            distinct: source.conjuncts.iter().any(|part| matches!(part.test, Test::NoRepeats)),
            longest_run: source.longest_run(),
            bytes: effort.bytes().max(source.bytes),
            parts,
            part_minterms: source.minterms.clone(),
            part_counted: counted,
        })
    }

    /// For words of any length. Where no letter may come twice, that is left to the arch state.
    pub(crate) fn for_counts_of_all_lengths(rule: &Rule, alphabet: &Alphabet, effort: &mut Effort<'_>) -> Result<Self> {
        let (no_repeats, others): (Vec<&Rule>, _) =
            rule.conjuncts().iter().partition(|part| *part.kind() == Kind::NoRepeats);
        let parts = Parts::new(&Rule::all(others.into_iter().cloned()), alphabet, None, effort)?;
        Ok(Self { rule: rule.clone(), distinct: !no_repeats.is_empty(), ..Self::new(&parts, None, effort)? })
    }

    /// The same rule, with its minterms of up to `most` letters taken apart, and with the runs of single letters in its automaton.
    /// In a larger minterm, a word can always take turns between two letters.
    pub(crate) fn with_runs_of_single_letters(self, most: usize, effort: &mut Effort<'_>) -> Result<Self> {
        let Some(longest) = self.longest_run else { return Ok(self) };
        let mark = |(letter, minterm)| (minterm, (self.minterms.letters(minterm).len() <= most).then_some(letter));
        let minterms = Minterms::by_marks(self.minterms.by_letter().enumerate().map(mark));
        let wholes: Vec<usize> =
            (0..minterms.count()).map(|part| self.minterms.of(minterms.letters(part)[0])).collect();

        effort.subject = self.rule.to_string();
        let dfa = limit_runs(&self.dfa, &wholes, &minterms, longest, effort)?;
        let counted = wholes.iter().map(|&whole| self.counted[whole]).collect();
        Ok(Self { dfa, minterms, counted, ..self })
    }

    /// Whether `word` obeys the rule. It is over the alphabet and has one of the lengths.
    pub fn holds(&self, word: &[Letter]) -> bool {
        let has_long_run = self.longest_run.is_some_and(|longest| first_long_run(word, longest).is_some());
        if has_long_run || (self.distinct && first_repeat(word, self.minterms.sigma()).is_some()) {
            return false;
        }
        let Ok(state) = run(&self.dfa, &self.minterms, word) else { return false };
        let is_counted = |letter: &&Letter| self.counted[self.minterms.of(**letter)];
        let tally = if self.counter.is_used() { word.iter().filter(is_counted).count() } else { 0 };
        self.counter.outcomes(word.len()).accept(self.dfa.verdict(state), tally)
    }
}
