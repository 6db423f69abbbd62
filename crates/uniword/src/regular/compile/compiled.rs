//! The second pass over a rule: an automaton for each part, and their product.

use std::fmt;

use super::content::Counter;
use super::read::{Meaning, Read, Reader};
use super::{absent, simple};
use crate::error::Result;
use crate::letters::Alphabet;
use crate::regular::automata::{ALWAYS, Context, DEAD, Dfa, Effort, Minterms, SetId, Verdict};
use crate::regular::rules::{Absence, Kind, Rule};
use crate::sizes::{Lengths, Letter};

/// A rule that a word does not obey. It is displayed as `max_run(3) at position 7`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Breach {
    /// The first of the rules joined by `&` that the word breaks.
    pub rule: Rule,
    /// The letter, counted from 1, after which no word could obey that rule. `None` if that is not clear before the end.
    pub position: Option<usize>,
}

impl fmt::Display for Breach {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.rule)?;
        self.position.map_or(Ok(()), |position| write!(f, " at position {position}"))
    }
}

/// What the automata of all parts are built with.
struct DfaBuilder {
    minterms: Minterms,
    /// The minterms of each set of letters.
    sets: Vec<Vec<usize>>,
    contexts: Vec<Context>,
    counter: Counter,
    lengths: Option<Lengths>,
}

impl DfaBuilder {
    fn new(reader: &Reader<'_>, lengths: Option<Lengths>) -> Self {
        let minterms = reader.minterms();
        let context = |minterm| reader.spelling.context(minterms.letters(minterm)[0]);
        Self {
            sets: reader.sets.in_minterms(&minterms),
            contexts: (0..minterms.count()).map(context).collect(),
            counter: Counter::choose(&reader.bounds, lengths),
            minterms,
            lengths,
        }
    }

    /// Whether each minterm is in the set.
    fn marks(&self, set: Option<SetId>) -> Vec<bool> {
        let mut marks = vec![false; self.minterms.count()];
        set.iter().flat_map(|&set| &self.sets[set as usize]).for_each(|&minterm| marks[minterm] = true);
        marks
    }

    fn build(&self, read: &Read<'_>, effort: &mut Effort<'_>) -> Result<Dfa> {
        let parts = match &read.meaning {
            Meaning::All(parts) | Meaning::Any(parts) => &parts[..],
            Meaning::Not(part) => std::slice::from_ref(&**part),
            _ => &[],
        };
        let mut parts = parts.iter().map(|part| self.build(part, effort)).collect::<Result<Vec<_>>>()?;

        effort.subject = read.rule.to_string();
        let columns = self.minterms.count();
        match &read.meaning {
            Meaning::Accepted(nfa) => nfa.determinise(&self.sets, &self.contexts, effort),
            Meaning::Rejected(nfa) => nfa.determinise(&self.sets, &self.contexts, effort)?.complement(effort),
            Meaning::MaxRun(longest) => simple::max_run(*longest, columns, effort),
            Meaning::NoRepeats => simple::no_repeats(columns, effort),
            Meaning::SubsequenceOf(word) => simple::subsequence_of(word, &self.minterms, effort),
            Meaning::AbsentFrom(word, Absence::Shortest) => absent::shortest(word, &self.minterms, effort),
            Meaning::AbsentFrom(word, Absence::Minimal) => absent::minimal(word, &self.minterms, effort),
            Meaning::Content(bounds) => match self.counter.verdict(bounds) {
                Some(verdict) => Ok(Dfa::constant(verdict, columns)),
                None => bounds.automaton(&self.marks(Some(bounds.set)), self.lengths, effort),
            },
            Meaning::All(_) => self.intersection(&parts.iter().collect::<Vec<_>>(), effort),
            Meaning::Any(_) if parts.is_empty() => Dfa::constant(ALWAYS, columns).complement(effort),
            Meaning::Any(_) => joined(&parts.iter().collect::<Vec<_>>(), |a, b| a | b, effort),
            Meaning::Not(_) => parts.remove(0).complement(effort),
        }
        .map_err(|error| error.in_rule(&effort.subject))
    }

    fn intersection(&self, parts: &[&Dfa], effort: &mut Effort<'_>) -> Result<Dfa> {
        if parts.is_empty() {
            Ok(Dfa::constant(ALWAYS, self.minterms.count()))
        } else {
            joined(parts, |a, b| a & b, effort)
        }
    }
}

/// The product of some automata, by halves, so that the large one is built only once.
fn joined(parts: &[&Dfa], join: fn(Verdict, Verdict) -> Verdict, effort: &mut Effort<'_>) -> Result<Dfa> {
    if let [only] = parts {
        return Ok(Dfa::clone(only));
    }
    let (first, second) = parts.split_at(parts.len() / 2);
    joined(first, join, effort)?.product(&joined(second, join, effort)?, join, effort)
}

/// A rule over one alphabet, for words of some lengths or of any.
#[derive(Debug)]
pub(crate) struct Compiled {
    pub rule: Rule,
    pub(in crate::regular) dfa: Dfa,
    pub(in crate::regular) minterms: Minterms,
    pub(in crate::regular) counter: Counter,
    /// Whether each minterm adds to the tally.
    pub(in crate::regular) counted: Vec<bool>,
    /// Whether no letter may come twice. The arch state sees to that, with far fewer states than the automaton could.
    pub(in crate::regular) distinct: bool,
    /// The memory that compiling took.
    pub(in crate::regular) bytes: f64,
    /// The automaton of each rule that must hold, over minterms of their own; `None` for that on repeats.
    pub(in crate::regular) parts: Vec<Option<Dfa>>,
    pub(in crate::regular) part_minterms: Minterms,
    pub(in crate::regular) part_counted: Vec<bool>,
}

impl Compiled {
    pub(in crate::regular) fn new(
        rule: &Rule,
        alphabet: &Alphabet,
        lengths: Option<Lengths>,
        effort: &mut Effort<'_>,
    ) -> Result<Self> {
        let mut reader = Reader::new(alphabet, lengths);
        let needs_automaton = |part: &Rule| *part.kind() != Kind::NoRepeats || lengths.is_none();
        let read = |part| needs_automaton(part).then(|| reader.read(part, effort)).transpose();
        let read = rule.conjuncts().iter().map(read).collect::<Result<Vec<_>>>()?;

        let mut builder = DfaBuilder::new(&reader, lengths);
        let build = |read: Option<Read<'_>>| read.map(|read| builder.build(&read, effort)).transpose();
        let parts = read.into_iter().map(build).collect::<Result<Vec<_>>>()?;
        effort.subject = rule.to_string();
        let whole = builder.intersection(&parts.iter().flatten().collect::<Vec<_>>(), effort)?;
        builder.counter.note_required(whole.possible_verdicts());

        // The whole may tell fewer letters apart than its parts do.
        let counted = builder.marks(builder.counter.set());
        let groups = whole.equal_columns(&counted);
        Ok(Self {
            rule: rule.clone(),
            dfa: whole.with_columns(&groups),
            minterms: Minterms::by_marks(builder.minterms.by_letter().map(|minterm| groups.of(minterm as Letter))),
            counter: builder.counter,
            counted: (0..groups.count()).map(|group| counted[usize::from(groups.letters(group)[0])]).collect(),
            distinct: parts.iter().any(Option::is_none),
            bytes: effort.bytes(),
            parts,
            part_minterms: builder.minterms,
            part_counted: counted,
        })
    }

    /// What `word` breaks, if anything. It is over the alphabet and has one of the lengths.
    pub fn breach(&self, word: &[Letter]) -> Option<Breach> {
        if !self.distinct && self.run(&self.dfa, &self.minterms, word).is_ok() {
            return None;
        }
        self.rule.conjuncts().iter().zip(&self.parts).find_map(|(rule, part)| {
            let position = match part {
                Some(dfa) => self.run(dfa, &self.part_minterms, word).err()?,
                None => Some(self.first_repeat(word)?),
            };
            Some(Breach { rule: rule.clone(), position })
        })
    }

    /// Fails for a word that is not accepted: with its position, if the automaton dies on the way.
    fn run(&self, part: &Dfa, minterms: &Minterms, word: &[Letter]) -> Result<(), Option<usize>> {
        let mut state = part.start;
        for (&letter, position) in word.iter().zip(1..) {
            state = part.row(state)[minterms.of(letter)];
            if state == DEAD {
                return Err(Some(position));
            }
        }
        let is_counted = |letter: &&Letter| self.counted[self.minterms.of(**letter)];
        let tally = if self.counter.is_used() { word.iter().filter(is_counted).count() } else { 0 };
        if self.counter.outcomes(word.len()).accept(part.verdict(state), tally) { Ok(()) } else { Err(None) }
    }

    fn first_repeat(&self, word: &[Letter]) -> Option<usize> {
        let mut is_seen = vec![false; self.minterms.sigma()];
        word.iter()
            .position(|&letter| std::mem::replace(&mut is_seen[usize::from(letter)], true))
            .map(|index| index + 1)
    }
}
