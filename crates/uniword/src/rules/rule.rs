//! A rule as a tree, and how it is named in messages.

use std::collections::HashSet;
use std::fmt;
use std::ops::{BitAnd, BitOr, Not};
use std::sync::Arc;

use super::amount::Amount;
use super::word::Word;
use crate::patterns::Pattern;
use crate::sizes::Letter;

/// Rules may nest this deep. Every pass over them recurses, and so does dropping them.
const MAX_DEPTH: usize = 200;

/// Messages name at most this many words or parts of a rule, and this many levels of it.
const SHOWN: usize = 3;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[doc(hidden)]
pub struct Transition {
    pub from: u64,
    /// The name of a letter, or `None` for a move that reads nothing.
    pub label: Option<String>,
    pub to: u64,
    /// Its line in a file, or its number in a list.
    pub place: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[doc(hidden)]
pub struct Automaton {
    pub transitions: Vec<Transition>,
    pub start: u64,
    pub finals: Vec<u64>,
    /// Whether the places of the transitions are lines.
    pub is_from_text: bool,
    /// Why the text may mean another automaton, if it may.
    pub doubt: Option<String>,
}

/// The strands of DNA on which words are avoided.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[doc(hidden)]
pub enum Strands {
    /// The one that is written. A restriction site is then refused, unless it is the same on both.
    Unstated,
    One,
    Both,
}

/// Which absent subsequences are meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[doc(hidden)]
pub enum Absence {
    Shortest,
    Minimal,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[doc(hidden)]
pub enum Kind {
    Regex(Pattern),
    Avoid {
        words: Vec<Word>,
        strands: Strands,
    },
    MaxRun(u64),
    Content {
        letters: Word,
        low: Amount,
        high: Amount,
    },
    NoRepeats,
    SubsequenceOf(Word),
    AbsentFrom(Arc<[Letter]>, Absence),
    CongruentTo(Word, u64),
    NormalForm(u64),
    Automaton(Automaton),
    All(Vec<Rule>),
    Any(Vec<Rule>),
    Not(Rule),
    /// What is left of a rule that was nested deeper than this limit.
    TooDeep(usize),
}

/// A set of words, described without an alphabet. See [`rules`](crate::rules). Clones are cheap.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rule {
    kind: Arc<Kind>,
    name: Option<Arc<str>>,
    depth: usize,
    is_stored: bool,
}

impl Rule {
    pub(super) fn new(kind: Kind) -> Self {
        let mut rule = Self { kind: Arc::new(kind), name: None, depth: 0, is_stored: false };
        rule.depth = rule.parts().iter().map(|part| part.depth + 1).max().unwrap_or(0);
        if rule.depth > MAX_DEPTH { Self::new(Kind::TooDeep(MAX_DEPTH)) } else { rule }
    }

    /// The words that obey all of the rules. With none, that is every word.
    pub fn all(rules: impl IntoIterator<Item = Self>) -> Self {
        Self::new(Kind::All(flattened(rules, |kind| matches!(kind, Kind::All(_)))))
    }

    /// The words that obey at least one of the rules.
    pub fn any(rules: impl IntoIterator<Item = Self>) -> Self {
        Self::new(Kind::Any(flattened(rules, |kind| matches!(kind, Kind::Any(_)))))
    }

    /// The same rule, called `name` in messages.
    #[must_use]
    pub fn named(self, name: &str) -> Self {
        Self { name: Some(name.into()), ..self }
    }

    /// For a rule without parts that an earlier release has stored. It keeps the meaning that it had there, even if
    /// its spelling has another one too and would now be refused.
    #[doc(hidden)]
    #[must_use]
    pub fn stored(self) -> Self {
        Self { is_stored: true, ..self }
    }

    pub(crate) fn is_stored(&self) -> bool {
        self.is_stored
    }

    #[doc(hidden)]
    pub fn kind(&self) -> &Kind {
        &self.kind
    }

    /// The rules that this one combines.
    pub(crate) fn parts(&self) -> &[Self] {
        match self.kind() {
            Kind::All(parts) | Kind::Any(parts) => parts,
            Kind::Not(part) => std::slice::from_ref(part),
            _ => &[],
        }
    }

    /// The rules that must all hold.
    #[doc(hidden)]
    pub fn conjuncts(&self) -> &[Self] {
        if self.is_plain(|kind| matches!(kind, Kind::All(_))) { self.parts() } else { std::slice::from_ref(self) }
    }

    /// The rule with searches in place of the patterns that must match the whole word. `None` if it has none.
    pub(crate) fn with_searches(&self) -> Option<Self> {
        let searching = |part: &Self| match part.kind() {
            Kind::Regex(pattern) if !pattern.is_search => {
                Self::new(Kind::Regex(Pattern { is_search: true, ..pattern.clone() }))
            }
            _ => part.clone(),
        };
        let parts: Vec<Self> = self.conjuncts().iter().map(searching).collect();
        (parts != self.conjuncts()).then(|| Self::all(parts))
    }

    /// Whether the rule is a pattern, or the negation of one, that asks only whether some factor matches.
    pub(crate) fn is_about_a_factor(&self) -> bool {
        match self.kind() {
            Kind::Regex(pattern) => pattern.is_about_a_factor(),
            Kind::Not(negated) => negated.is_about_a_factor(),
            _ => false,
        }
    }

    /// The labels of the rule's automata, each once and in their order of appearance.
    #[doc(hidden)]
    pub fn labels(&self) -> Vec<&str> {
        let mut labels: Vec<&str> = self.parts().iter().flat_map(Self::labels).collect();
        if let Kind::Automaton(automaton) = self.kind() {
            labels.extend(automaton.transitions.iter().filter_map(|transition| transition.label.as_deref()));
        }
        let mut seen = HashSet::new();
        labels.retain(|&label| seen.insert(label));
        labels
    }

    /// Whether the rule is of a kind, and has no name that would be lost with it.
    fn is_plain(&self, is_kind: fn(&Kind) -> bool) -> bool {
        self.name.is_none() && is_kind(self.kind())
    }

    fn describe(&self, levels: usize) -> String {
        if let Some(name) = &self.name {
            return name.to_string();
        }
        let part = |part: &Self| match part.describe(levels - 1) {
            text if part.name.is_none() && part.parts().len() > 1 => format!("({text})"),
            text => text,
        };
        match self.kind() {
            Kind::Regex(pattern) => pattern.to_string(),
            Kind::Avoid { words, .. } => format!("avoid({})", first_few(words, Word::to_string, ", ")),
            Kind::MaxRun(longest) => format!("max_run({longest})"),
            Kind::Content { letters, low, high } => format!("content({letters}, {low}, {high})"),
            Kind::NoRepeats => "no_repeats()".to_owned(),
            Kind::SubsequenceOf(word) => format!("subsequence_of({word})"),
            Kind::AbsentFrom(word, Absence::Shortest) => format!("shortest_absent_words({} letters)", word.len()),
            Kind::AbsentFrom(word, Absence::Minimal) => format!("minimal_absent_words({} letters)", word.len()),
            Kind::CongruentTo(word, k) => format!("congruent_to({word}, {k})"),
            Kind::NormalForm(k) => format!("normal_form({k})"),
            Kind::Automaton(automaton) => format!("automaton({} transitions)", automaton.transitions.len()),
            Kind::All(parts) if levels > 0 => first_few(parts, part, " & "),
            Kind::Any(parts) if levels > 0 => first_few(parts, part, " | "),
            Kind::Not(negated) if levels > 0 => format!("not {}", part(negated)),
            _ => "…".to_owned(),
        }
    }
}

/// The rules, with the parts of those of one kind in their place.
fn flattened(rules: impl IntoIterator<Item = Rule>, is_kind: fn(&Kind) -> bool) -> Vec<Rule> {
    let mut all = Vec::new();
    for rule in rules {
        if !rule.is_plain(is_kind) {
            all.push(rule);
        } else if let Kind::All(mut parts) | Kind::Any(mut parts) = Arc::unwrap_or_clone(rule.kind) {
            // Taking the list itself keeps a long chain of operators linear.
            if all.is_empty() { all = parts } else { all.append(&mut parts) }
        }
    }
    all
}

fn first_few<T>(items: &[T], describe: impl Fn(&T) -> String, separator: &str) -> String {
    let mut texts: Vec<String> = items.iter().take(SHOWN).map(describe).collect();
    if items.len() > SHOWN {
        texts.push(format!("{} more", items.len() - SHOWN));
    }
    texts.join(separator)
}

impl BitAnd for Rule {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self::all([self, other])
    }
}

impl BitOr for Rule {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self::any([self, other])
    }
}

impl Not for Rule {
    type Output = Self;

    fn not(self) -> Self {
        match self.kind() {
            Kind::Not(negated) => negated.clone(),
            _ => Self::new(Kind::Not(self)),
        }
    }
}

/// A short form for messages.
impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.describe(SHOWN))
    }
}
