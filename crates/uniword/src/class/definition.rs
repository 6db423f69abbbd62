//! What tells the members of a class, besides their lengths and their index.

use std::sync::Arc;

use crate::rules::{Rule, StagedRule};
use crate::word::AbsentWords;

/// There is one for each family.
#[derive(Clone)]
pub(crate) enum Definition {
    /// Nothing more: the class is one of the paper's.
    Paper,
    UnderRule(Arc<StagedRule>),
    /// The absent subsequences of a word. They are their own family, and need no compiled rule.
    Absent(Arc<AbsentWords>),
}

impl Definition {
    /// The rule that members obey, if there is one.
    pub fn rule(&self) -> Option<&Rule> {
        match self {
            Self::Paper => None,
            Self::UnderRule(staged) => Some(&staged.parts.rule),
            Self::Absent(absent) => Some(&absent.rule),
        }
    }
}
