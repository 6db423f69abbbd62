//! The class of a k-universal word is that of all k-universal words. So such a rule only asks for an index,
//! which needs no automaton that tells the letters apart.

use super::motifs;
use crate::error::Result;
use crate::family::IndexBound;
use crate::letters::{Alphabet, ArchState};
use crate::rules::rule::{Kind, Rule};

/// A rule, split into the index that it asks for and all else.
#[derive(Clone, Debug)]
pub(crate) struct LeastIndex {
    pub k: u64,
    /// The part that asks for it.
    pub part: Rule,
    /// `None` if there are no other parts.
    pub others: Option<Rule>,
}

impl LeastIndex {
    /// `None` unless one of the rules that must all hold is the class of a universal word.
    pub fn of(rule: &Rule, alphabet: &Alphabet) -> Result<Option<Self>> {
        let mut universal = Vec::new();
        let mut others = Vec::new();
        for part in rule.conjuncts() {
            if let Kind::CongruentTo(word, k) = part.kind() {
                let letters = motifs::letters(word, alphabet).map_err(|error| error.in_rule(&part.to_string()))?;
                if ArchState::after(&letters, alphabet.size()).arches() as u64 >= *k {
                    universal.push((*k, part));
                    continue;
                }
            }
            others.push(part.clone());
        }
        let Some(&(k, part)) = universal.iter().max_by_key(|(k, _)| k) else { return Ok(None) };
        let others = if others.is_empty() { None } else { Some(Rule::all(others)) };
        Ok(Some(Self { k, part: part.clone(), others }))
    }

    /// The indices that both this and `asked` allow.
    pub fn narrow(&self, asked: IndexBound) -> IndexBound {
        if self.k <= asked.k {
            asked
        } else if asked.exact {
            IndexBound::NOTHING
        } else {
            IndexBound::at_least(self.k)
        }
    }
}
