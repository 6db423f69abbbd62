//! A pattern as a tree, which means the same in every dialect.

use std::collections::BTreeSet;

use regex_syntax::hir::{ClassUnicode, Look};

/// A bound that short words cannot reach is lowered if they hold at most this many copies, and otherwise dropped.
const FEW_COPIES: u64 = 16;

#[derive(Clone)]
pub(super) enum Tree {
    /// One letter, whose character is among these.
    Class(ClassUnicode),
    Look(Look),
    Sequence(Vec<Tree>),
    Choice(Vec<Tree>),
    Repeat {
        min: u32,
        max: Option<u32>,
        body: Box<Tree>,
    },
    Around {
        is_behind: bool,
        is_negated: bool,
        body: Box<Tree>,
    },
}

impl Tree {
    pub const NOTHING: Self = Self::Choice(Vec::new());

    pub fn repeated(self, min: u32, max: Option<u32>) -> Self {
        Self::Repeat { min, max, body: Box::new(self) }
    }

    pub fn ahead(self, is_negated: bool) -> Self {
        Self::Around { is_behind: false, is_negated, body: Box::new(self) }
    }

    pub fn behind(self, is_negated: bool) -> Self {
        Self::Around { is_behind: true, is_negated, body: Box::new(self) }
    }

    /// Whether the classes that a match needs all have some of the `letters`. Any class that has none is added to `unmatched`.
    pub fn can_match<'t>(&'t self, letters: &BTreeSet<char>, unmatched: &mut Vec<&'t ClassUnicode>) -> bool {
        match self {
            Self::Class(class) => {
                let has_letter = class.iter().any(|range| letters.range(range.start()..=range.end()).next().is_some());
                if !has_letter {
                    unmatched.push(class);
                }
                has_letter
            }
            Self::Look(_) => true,
            Self::Sequence(parts) => {
                parts.iter().filter(|part| part.can_match(letters, unmatched)).count() == parts.len()
            }
            Self::Choice(parts) => parts.iter().filter(|part| part.can_match(letters, unmatched)).count() > 0,
            Self::Repeat { min, body, .. } => body.can_match(letters, unmatched) || *min == 0,
            // What must not be there is not asked for.
            Self::Around { is_negated, body, .. } => *is_negated || body.can_match(letters, unmatched),
        }
    }

    /// The number of letters in a match, if all matches have the same.
    pub fn width(&self) -> Option<u64> {
        match self {
            Self::Class(_) => Some(1),
            Self::Look(_) | Self::Around { .. } | Self::Repeat { max: Some(0), .. } => Some(0),
            Self::Sequence(parts) => parts.iter().try_fold(0u64, |sum, part| sum.checked_add(part.width()?)),
            Self::Choice(parts) => {
                let Some((first, others)) = parts.split_first() else { return Some(0) };
                let width = first.width()?;
                others.iter().all(|other| other.width() == Some(width)).then_some(width)
            }
            Self::Repeat { min, max, body } => match body.width()? {
                0 => Some(0),
                width if *max == Some(*min) => width.checked_mul((*min).into()),
                _ => None,
            },
        }
    }

    /// Simplifies what words of at most `longest` letters cannot tell apart. No match is shorter than the result.
    pub fn cut(&mut self, longest: u64) -> u64 {
        let shortest = match self {
            Self::Class(_) => 1,
            Self::Look(_) => 0,
            Self::Around { body, .. } => {
                body.cut(longest);
                0
            }
            Self::Sequence(parts) => parts.iter_mut().map(|part| part.cut(longest)).fold(0, u64::saturating_add),
            Self::Choice(parts) => parts.iter_mut().map(|part| part.cut(longest)).min().unwrap_or(u64::MAX),
            Self::Repeat { min, max, body } => {
                let each = body.cut(longest);
                // Beyond `room` copies, one is empty. That one can be left out, or taken any number of times.
                let room = longest / each.max(1);
                if each == 0 {
                    *min = u64::from(*min).min(room.saturating_add(1)) as u32;
                }
                if max.is_some_and(|max| u64::from(max) >= room) {
                    *max = (room <= FEW_COPIES).then(|| (room as u32).max(*min));
                }
                each.saturating_mul((*min).into())
            }
        };
        if shortest > longest {
            *self = Self::NOTHING;
        }
        shortest
    }

    /// Drops the upper bounds at the end. If any letters may follow a match, they make no difference.
    pub fn open_end(&mut self) {
        match self {
            Self::Sequence(parts) => {
                if let Some(last) = parts.last_mut() {
                    last.open_end();
                }
            }
            Self::Choice(parts) => {
                for part in parts {
                    part.open_end();
                }
            }
            Self::Repeat { max, .. } => *max = None,
            _ => {}
        }
    }
}
