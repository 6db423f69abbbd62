//! Which family a class belongs to.

use std::sync::Arc;

use crate::error::Result;
use crate::family::{Family, IndexBound, Span};
use crate::job::{Once, Options};
use crate::regular::RuleFamily;
use crate::rules::{Description, LeastIndex, StagedRule};
use crate::sizes::Lengths;
use crate::universal::{PaperFamily, Shape};
use crate::word::{AbsentWords, Rearranged};

/// What has been made of a class's rule. It stays when the index or the order changes.
#[derive(Clone)]
pub(super) enum Definition {
    /// The class has no rule, or one that only asks for an index.
    Paper,
    UnderRule(Arc<StagedRule>),
    /// The absent subsequences of a word, which need no compiled rule to be tested or listed.
    Absent(Arc<AbsentWords>),
}

impl Definition {
    /// Reads the rule of some `words`. Gives also the part of it that only asks for an index, if there is one.
    pub fn read(words: &Description, lengths: Lengths, options: &Options) -> Result<(Self, Option<LeastIndex>)> {
        let Some(whole_rule) = &words.rule else { return Ok((Self::Paper, None)) };
        let least = LeastIndex::of(whole_rule, &words.alphabet)?;
        let definition = match least.as_ref().map_or(Some(whole_rule), |least| least.others.as_ref()) {
            Some(rule) => Self::UnderRule(Arc::new(StagedRule::new(rule, &words.alphabet, lengths, options)?)),
            None => Self::Paper,
        };
        Ok((definition, least))
    }

    /// The same for one of its lengths.
    pub fn of_length(&self, length: usize) -> Self {
        match self {
            Self::UnderRule(rule) => Self::UnderRule(Arc::new(rule.within(length.into()))),
            other => other.clone(),
        }
    }

    /// The `shape` is that of the class without its rule.
    pub fn family(&self, span: Span, index: IndexBound, shape: Option<Shape>) -> Arc<dyn Family> {
        match self {
            Self::Paper => Arc::new(PaperFamily::new(shape)),
            Self::UnderRule(rule) => {
                Arc::new(RuleFamily::new(Arc::clone(rule), span, index, shape.map(|shape| shape.min..=shape.max)))
            }
            Self::Absent(words) => {
                Arc::new(Rearranged { words: Arc::clone(words), span, index, under_rule: Once::new() })
            }
        }
    }
}
