//! The second pass over a rule: an automaton for each part that has no bound on content.
//!
//! Bounds stay as they are. An automaton that counts letters can be far too large, and only ranks need one.

use std::sync::Arc;

use super::arithmetic::Arithmetic;
use super::content::{Bounds, Counter};
use super::read::{Meaning, Read, Reader};
use super::{absent, simon, simple};
use crate::automata::{ALWAYS, Context, DEAD, Dfa, Effort, Minterms, SetId, State, Verdict};
use crate::error::Result;
use crate::family::IndexBound;
use crate::job::Once;
use crate::letters::Alphabet;
use crate::rules::amount::Amount;
use crate::rules::rule::{Absence, Kind, Rule};
use crate::sizes::{Lengths, Letter};

/// On up to this many letters a limit on runs is an automaton like any other rule, since DNA has quick paths for those.
const AUTOMATON_FOR_RUNS_UP_TO: usize = 4;

#[derive(Clone, Copy, Debug)]
pub(in crate::rules) enum Join {
    All,
    Any,
    Not,
}

/// How a word is found to obey a part.
#[derive(Debug)]
pub(in crate::rules) enum Test {
    Automaton(Arc<Dfa>),
    Content(Bounds),
    /// Of parts among which is a bound on content.
    Joined(Join, Vec<Part>),
    /// Only as one of the rules that must all hold. The arch state sees to it, with far fewer states than an automaton could.
    NoRepeats,
    /// Likewise. It is kept beside the arch state, where it need not tell letters apart.
    MaxRun(u64),
}

#[derive(Debug)]
pub(in crate::rules) struct Part {
    pub rule: Rule,
    pub test: Test,
}

/// A rule over one alphabet, for words of some lengths or of any.
#[derive(Debug)]
pub(crate) struct Parts {
    pub rule: Rule,
    pub(super) minterms: Minterms,
    /// The minterms of each set of letters.
    sets: Vec<Vec<usize>>,
    /// The bounds on content, at any depth.
    pub(super) all_bounds: Vec<Bounds>,
    /// The rules that must all hold.
    pub(in crate::rules) conjuncts: Vec<Part>,
    plain: Once<Dfa>,
    arithmetic: Once<Arithmetic>,
    /// The memory that building these took.
    pub(super) bytes: f64,
}

impl Join {
    /// The automaton of the parts so joined, each of which has `columns` columns.
    pub(in crate::rules) fn of(self, parts: &[&Dfa], columns: usize, effort: &mut Effort<'_>) -> Result<Dfa> {
        match self {
            Self::All if parts.is_empty() => Ok(Dfa::constant(ALWAYS, columns)),
            Self::Any if parts.is_empty() => Dfa::constant(ALWAYS, columns).complement(effort),
            Self::All => product(parts, |a, b| a & b, effort),
            Self::Any => product(parts, |a, b| a | b, effort),
            Self::Not => parts[0].clone().complement(effort),
        }
    }
}

/// The product of some automata, by halves, so that the large one is built only once.
fn product(parts: &[&Dfa], join: fn(Verdict, Verdict) -> Verdict, effort: &mut Effort<'_>) -> Result<Dfa> {
    if let [only] = parts {
        return Ok(Dfa::clone(only));
    }
    let (first, second) = parts.split_at(parts.len() / 2);
    product(first, join, effort)?.product(&product(second, join, effort)?, join, effort)
}

/// The automata among some parts.
fn automata(parts: &[Part]) -> Vec<&Dfa> {
    parts.iter().filter_map(|part| if let Test::Automaton(dfa) = &part.test { Some(&**dfa) } else { None }).collect()
}

/// The state of `dfa` after a word; or the position, from 1, at which it dies.
pub(super) fn run(dfa: &Dfa, minterms: &Minterms, word: &[Letter]) -> Result<State, usize> {
    let mut state = dfa.start;
    for (&letter, position) in word.iter().zip(1..) {
        state = dfa.row(state)[minterms.of(letter)];
        if state == DEAD {
            return Err(position);
        }
    }
    Ok(state)
}

/// The position, from 1, of the first letter that has come before.
pub(crate) fn first_repeat(word: &[Letter], sigma: usize) -> Option<usize> {
    let mut is_seen = vec![false; sigma];
    for (&letter, position) in word.iter().zip(1..) {
        if is_seen[usize::from(letter)] {
            return Some(position);
        }
        is_seen[usize::from(letter)] = true;
    }
    None
}

/// The position, from 1, of the first letter that makes a run too long.
pub(super) fn first_long_run(word: &[Letter], longest: u64) -> Option<usize> {
    let mut run = 0;
    for index in 0..word.len() {
        run = if index > 0 && word[index - 1] == word[index] { run + 1 } else { 1 };
        if run > longest {
            return Some(index + 1);
        }
    }
    None
}

/// A rule that must hold, before the minterms are known.
enum Conjunct<'r> {
    Ready(Test),
    Unbuilt(Read<'r>),
}

/// The test for a rule that must hold, if it needs no automaton.
fn without_automaton(rule: &Rule, sigma: usize, lengths: Option<Lengths>) -> Option<Test> {
    let can_be_broken = |longest: u64| lengths.is_none_or(|lengths| longest < lengths.max() as u64);
    match *rule.kind() {
        Kind::NoRepeats if lengths.is_some() => Some(Test::NoRepeats),
        Kind::MaxRun(longest @ 1..) if sigma > AUTOMATON_FOR_RUNS_UP_TO && can_be_broken(longest) => {
            Some(Test::MaxRun(longest))
        }
        _ => None,
    }
}

impl Parts {
    pub(crate) fn new(
        rule: &Rule,
        alphabet: &Alphabet,
        lengths: Option<Lengths>,
        effort: &mut Effort<'_>,
    ) -> Result<Self> {
        let parts = Self::apart(rule, alphabet, lengths, effort)?;
        if parts.all_bounds.is_empty() {
            // Counts and samples all start from this product, so one that is too large is refused at once.
            parts.plain(effort)?;
        }
        Ok(Self { bytes: effort.bytes(), ..parts })
    }

    /// Without any product of the rules that must all hold.
    pub(in crate::rules) fn apart(
        rule: &Rule,
        alphabet: &Alphabet,
        lengths: Option<Lengths>,
        effort: &mut Effort<'_>,
    ) -> Result<Self> {
        let mut reader = Reader::new(alphabet, lengths);
        let mut readings = Vec::new();
        for part in rule.conjuncts() {
            readings.push(match without_automaton(part, alphabet.size(), lengths) {
                Some(test) => Conjunct::Ready(test),
                None => Conjunct::Unbuilt(reader.read(part, effort)?),
            });
        }

        let minterms = reader.minterms();
        let context = |minterm| reader.spelling.context(minterms.letters(minterm)[0]);
        let contexts: Vec<Context> = (0..minterms.count()).map(context).collect();
        let mut parts = Self {
            rule: rule.clone(),
            sets: reader.sets.in_minterms(&minterms),
            minterms,
            all_bounds: reader.bounds,
            conjuncts: Vec::new(),
            plain: Once::new(),
            arithmetic: Once::new(),
            bytes: 0.0,
        };
        for (rule, reading) in rule.conjuncts().iter().zip(readings) {
            let test = match reading {
                Conjunct::Ready(test) => test,
                Conjunct::Unbuilt(read) => parts.build(&read, &contexts, effort)?,
            };
            parts.conjuncts.push(Part { rule: rule.clone(), test });
        }
        Ok(parts)
    }

    fn build(&self, read: &Read<'_>, contexts: &[Context], effort: &mut Effort<'_>) -> Result<Test> {
        let (join, inner) = match &read.meaning {
            Meaning::All(parts) => (Join::All, &parts[..]),
            Meaning::Any(parts) => (Join::Any, &parts[..]),
            Meaning::Not(part) => (Join::Not, std::slice::from_ref(&**part)),
            _ => (Join::All, &[][..]),
        };
        let part = |read: &Read<'_>| Ok(Part { rule: read.rule.clone(), test: self.build(read, contexts, effort)? });
        let inner = inner.iter().map(part).collect::<Result<Vec<_>>>()?;
        if automata(&inner).len() < inner.len() {
            return Ok(Test::Joined(join, inner));
        }

        effort.subject = read.rule.to_string();
        let columns = self.minterms.count();
        let dfa = match &read.meaning {
            Meaning::Content(bounds) => return Ok(Test::Content(*bounds)),
            Meaning::Accepted(nfa) => nfa.determinise(&self.sets, contexts, effort),
            Meaning::Rejected(nfa) => nfa.determinise(&self.sets, contexts, effort)?.complement(effort),
            Meaning::MaxRun(longest) => simple::max_run(*longest, &self.minterms, effort),
            Meaning::NoRepeats => simple::no_repeats(columns, effort),
            Meaning::SubsequenceOf(word) => simple::subsequence_of(word, &self.minterms, effort),
            Meaning::AbsentFrom(word, Absence::Shortest) => absent::shortest(word, &self.minterms, effort),
            Meaning::AbsentFrom(word, Absence::Minimal) => absent::minimal(word, &self.minterms, effort),
            Meaning::CongruentTo(word, k) => simon::congruent_to(word, *k, &self.minterms, effort),
            Meaning::NormalForm { k, longest } => simon::normal_forms(*k, columns, *longest, effort),
            Meaning::All(_) | Meaning::Any(_) | Meaning::Not(_) => join.of(&automata(&inner), columns, effort),
        };
        Ok(Test::Automaton(Arc::new(dfa.map_err(|error| error.in_rule(&effort.subject))?)))
    }

    pub(crate) fn minterms(&self) -> &Minterms {
        &self.minterms
    }

    /// The limit on runs that no automaton sees to.
    pub(crate) fn longest_run(&self) -> Option<u64> {
        self.conjuncts
            .iter()
            .filter_map(|part| if let Test::MaxRun(longest) = part.test { Some(longest) } else { None })
            .min()
    }

    /// Whether each minterm is in the set.
    pub(in crate::rules) fn marks(&self, set: Option<SetId>) -> Vec<bool> {
        let mut marks = vec![false; self.minterms.count()];
        if let Some(set) = set {
            for &minterm in &self.sets[set as usize] {
                marks[minterm] = true;
            }
        }
        marks
    }

    /// The product of the conjuncts that are automata.
    pub(crate) fn plain(&self, effort: &mut Effort<'_>) -> Result<&Dfa> {
        effort.subject = self.rule.to_string();
        self.plain.get_or_try(|| Join::All.of(&automata(&self.conjuncts), self.minterms.count(), effort))
    }

    /// The conjuncts that are bounds on content: whether each minterm counts, and both ends.
    pub(crate) fn bounds(&self) -> impl Iterator<Item = (Vec<bool>, Amount, Amount)> {
        self.conjuncts.iter().filter_map(|part| match part.test {
            Test::Content(bounds) => Some((self.marks(Some(bounds.set)), bounds.low, bounds.high)),
            _ => None,
        })
    }

    /// Whether `word` obeys the conjuncts that are neither automata, bounds nor limits on runs.
    pub(crate) fn others_hold(&self, word: &[Letter]) -> bool {
        let is_other = |part: &&Part| matches!(part.test, Test::Joined(..) | Test::NoRepeats);
        self.conjuncts.iter().filter(is_other).all(|part| self.obeys(word, part))
    }

    /// The first conjunct that `word` breaks. Each is tested by itself.
    pub fn first_broken(&self, word: &[Letter]) -> Option<&Rule> {
        self.conjuncts.iter().find(|part| !self.obeys(word, part)).map(|part| &part.rule)
    }

    fn obeys(&self, word: &[Letter], part: &Part) -> bool {
        match &part.test {
            Test::Automaton(dfa) => run(dfa, &self.minterms, word).is_ok_and(|state| dfa.verdict(state) != 0),
            Test::Content(bounds) => {
                let marks = self.marks(Some(bounds.set));
                bounds.at(word.len()).contains(&word.iter().filter(|&&letter| marks[self.minterms.of(letter)]).count())
            }
            Test::Joined(Join::All, parts) => parts.iter().all(|part| self.obeys(word, part)),
            Test::Joined(Join::Any, parts) => parts.iter().any(|part| self.obeys(word, part)),
            Test::Joined(Join::Not, parts) => !self.obeys(word, &parts[0]),
            Test::NoRepeats => first_repeat(word, self.minterms.sigma()).is_none(),
            Test::MaxRun(longest) => first_long_run(word, *longest).is_none(),
        }
    }

    /// Those of the `lengths` at which arithmetic on the bounds leaves room for words of index `k` or more.
    pub fn possible_lengths(&self, lengths: impl Iterator<Item = usize>, k: u64) -> impl Iterator<Item = usize> {
        let make = || Arithmetic::new(&self.bounds().collect::<Vec<_>>(), &automata(&self.conjuncts), &self.minterms);
        self.arithmetic.get_or_make(make).possible(lengths, k)
    }

    /// About how many transitions the product with the bounds and the arches has. This builds only the [`plain`](Self::plain) one.
    pub fn rough_transitions(&self, lengths: Lengths, index: IndexBound, effort: &mut Effort<'_>) -> Result<f64> {
        let minterms = self.minterms.count();
        let open_arches: f64 = (0..minterms).map(|minterm| self.minterms.letters(minterm).len() as f64 + 1.0).product();
        let has_arch = index.needs_arches() || self.conjuncts.iter().any(|part| matches!(part.test, Test::NoRepeats));
        let arches = if has_arch { (index.k as f64).max(1.0) * open_arches } else { 1.0 };
        let runs = self.longest_run().map_or(1.0, |longest| longest as f64 * minterms as f64);
        let counts = Counter::states_of_others(&self.all_bounds, lengths);
        Ok(self.plain(effort)?.states() as f64 * runs * arches * counts * minterms as f64)
    }
}
