//! The first pass over a rule: its text becomes sets of letters, from which the minterms follow.

use std::sync::Arc;

use hashbrown::HashMap;

use super::content::Bounds;
use super::{doubts, motifs};
use crate::automata::{Effort, Label, Minterms, Nfa, Sets};
use crate::error::{Error, Result, quoted};
use crate::letters::Alphabet;
use crate::patterns::{Spelling, dialects};
use crate::rules::amount::Amount;
use crate::rules::rule::{Absence, Automaton, Kind, Rule, Strands};
use crate::rules::word::Word;
use crate::sizes::{Lengths, Letter};

const SYMBOLS_ADVICE: &str = "; if the labels are codes, with 0 for <eps>, print their symbols instead, \
                              as with `fstprint --isymbols=FILE --osymbols=FILE`, or the same arguments of print in pynini";

/// A rule over one alphabet.
pub(super) struct Read<'r> {
    pub rule: &'r Rule,
    pub meaning: Meaning<'r>,
}

pub(super) enum Meaning<'r> {
    Accepted(Nfa),
    Rejected(Nfa),
    MaxRun(u64),
    Content(Bounds),
    NoRepeats,
    SubsequenceOf(Vec<Letter>),
    AbsentFrom(Arc<[Letter]>, Absence),
    CongruentTo(Vec<Letter>, u64),
    /// Among the words of up to `longest` letters.
    NormalForm {
        k: u64,
        longest: u64,
    },
    All(Vec<Read<'r>>),
    Any(Vec<Read<'r>>),
    Not(Box<Read<'r>>),
}

pub(super) struct Reader<'a> {
    pub spelling: Spelling<'a>,
    pub sets: Sets,
    /// Those of all the rules on content.
    pub bounds: Vec<Bounds>,
    /// Whether some rule tells every letter from every other.
    tells_all_apart: bool,
    longest_word: u64,
}

impl<'a> Reader<'a> {
    pub fn new(alphabet: &'a Alphabet, lengths: Option<Lengths>) -> Self {
        Self {
            spelling: Spelling::new(alphabet),
            sets: Sets::default(),
            bounds: Vec::new(),
            tells_all_apart: false,
            longest_word: lengths.map_or(u64::MAX, |lengths| lengths.max() as u64),
        }
    }

    pub fn read<'r>(&mut self, rule: &'r Rule, effort: &mut Effort<'_>) -> Result<Read<'r>> {
        let mut parts = rule.parts().iter().map(|part| self.read(part, effort)).collect::<Result<Vec<_>>>()?;
        effort.subject = rule.to_string();
        self.spelling.refuses_doubts = !rule.is_stored();
        if !rule.is_stored()
            && let Some(doubt) =
                doubts::of_rule(rule.kind(), self.spelling.alphabet, self.longest_word, effort.vocabulary())
        {
            return Err(Error::bad_rule(doubt).in_rule(&effort.subject));
        }
        let meaning = match rule.kind() {
            Kind::All(_) => Meaning::All(parts),
            Kind::Any(_) => Meaning::Any(parts),
            Kind::Not(_) => Meaning::Not(Box::new(parts.remove(0))),
            basic => self.read_basic(basic, effort).map_err(|error| error.in_rule(&effort.subject))?,
        };
        Ok(Read { rule, meaning })
    }

    fn read_basic(&mut self, kind: &Kind, effort: &mut Effort<'_>) -> Result<Meaning<'static>> {
        let alphabet = self.spelling.alphabet;
        Ok(match *kind {
            Kind::Regex(ref given) => Meaning::Accepted(dialects::automaton(
                given,
                self.longest_word,
                &self.spelling,
                &mut self.sets,
                effort,
            )?),
            Kind::Automaton(ref automaton) => Meaning::Accepted(self.read_automaton(automaton, effort)?),
            Kind::Avoid { ref words, strands } => {
                Meaning::Rejected(motifs::finder(words, strands == Strands::Both, alphabet, &mut self.sets, effort)?)
            }
            Kind::MaxRun(longest) if longest >= self.longest_word => Meaning::All(Vec::new()),
            Kind::MaxRun(longest) => {
                self.tells_all_apart = true;
                Meaning::MaxRun(longest)
            }
            Kind::NoRepeats => {
                self.tells_all_apart = true;
                Meaning::NoRepeats
            }
            Kind::SubsequenceOf(ref word) => {
                let letters = motifs::letters(word, alphabet)?;
                self.tell_apart(&letters);
                Meaning::SubsequenceOf(letters)
            }
            Kind::AbsentFrom(ref word, absence) => {
                alphabet.check(word)?;
                self.tell_apart(word);
                Meaning::AbsentFrom(Arc::clone(word), absence)
            }
            Kind::CongruentTo(ref word, k) => {
                let letters = motifs::letters(word, alphabet)?;
                self.tell_apart(&letters);
                Meaning::CongruentTo(letters, k)
            }
            // A word of up to k letters is its own longest subsequence, and so the only shortest word of its class.
            Kind::NormalForm(k) if k >= self.longest_word && self.longest_word < u64::MAX => Meaning::All(Vec::new()),
            Kind::NormalForm(k) => {
                self.tells_all_apart = true;
                Meaning::NormalForm { k, longest: self.longest_word }
            }
            Kind::Content { ref letters, low, high } => Meaning::Content(self.read_content(letters, low, high)?),
            Kind::TooDeep(limit) => {
                return Err(Error::bad_rule(format!("rules are nested deeper than the limit of {limit}")));
            }
            Kind::All(_) | Kind::Any(_) | Kind::Not(_) => unreachable!("these have parts"),
        })
    }

    fn read_content(&mut self, letters: &Word, low: Amount, high: Amount) -> Result<Bounds> {
        Amount::check_range(low, high)?;

        // Only the union of the codes is a set of the rule.
        let mut codes = Sets::default();
        let parts = motifs::motif(letters, self.spelling.alphabet, &mut codes)?;
        let union: Vec<Letter> = parts.into_iter().flat_map(|part| codes.letters(part)).copied().collect();
        let bounds = Bounds { set: self.sets.add(&union), low, high };
        self.bounds.push(bounds);
        Ok(bounds)
    }

    /// Makes each letter of `word` a minterm of its own.
    fn tell_apart(&mut self, word: &[Letter]) {
        let mut is_seen = vec![false; self.spelling.alphabet.size()];
        for &letter in word {
            if !is_seen[usize::from(letter)] {
                is_seen[usize::from(letter)] = true;
                self.sets.add(&[letter]);
            }
        }
    }

    fn read_automaton(&mut self, automaton: &Automaton, effort: &mut Effort<'_>) -> Result<Nfa> {
        let alphabet = self.spelling.alphabet;
        let mut nfa = Nfa::new();
        let mut nodes = HashMap::new();
        let mut node = |state: u64, nfa: &mut Nfa| *nodes.entry(state).or_insert_with(|| nfa.add_node());

        // Letters between the same two states form one set, so that they can stay in one minterm.
        let mut edges: HashMap<(u32, u32), Vec<Letter>> = HashMap::new();
        for transition in &automaton.transitions {
            let from = node(transition.from, &mut nfa);
            let to = node(transition.to, &mut nfa);
            let Some(name) = &transition.label else {
                nfa.add_edge(from, Label::Free, to, effort)?;
                continue;
            };
            let foreign = || {
                let unit = if automaton.is_from_text { "line" } else { "transition" };
                let advice = if automaton.is_from_text && name.parse::<u64>().is_ok() { SYMBOLS_ADVICE } else { "" };
                let place = transition.place;
                let name = quoted(name);
                let alphabet = alphabet.show_names();
                Error::bad_rule(format!("{unit} {place}: {name} is not a letter of the alphabet {alphabet}{advice}"))
            };
            edges.entry((from, to)).or_default().push(alphabet.named(name).ok_or_else(foreign)?);
        }
        for ((from, to), letters) in edges {
            nfa.add_edge(from, Label::Letters(self.sets.add(&letters)), to, effort)?;
        }

        let start = node(automaton.start, &mut nfa);
        nfa.add_edge(Nfa::START, Label::Free, start, effort)?;
        for &state in &automaton.finals {
            let last = node(state, &mut nfa);
            nfa.add_edge(last, Label::Free, Nfa::ACCEPT, effort)?;
        }
        Ok(nfa)
    }

    /// The minterms that nothing read so far tells apart.
    pub fn minterms(&self) -> Minterms {
        let sigma = self.spelling.alphabet.size();
        if self.tells_all_apart { Minterms::by_marks(0..sigma) } else { self.sets.minterms(sigma) }
    }
}
