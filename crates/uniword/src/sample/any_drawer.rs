//! The drawer of either family.

use super::arch_drawer::ArchDrawer;
use super::drawer::{Drawer, DrawerPace};
use super::under_rule::RuleDrawer;
use crate::error::Result;
use crate::job::Meter;
use crate::numbers::chance::Dice;
use crate::sizes::Letter;

pub(super) enum AnyDrawer {
    Paper(ArchDrawer),
    Rule(Box<RuleDrawer>),
}

impl Drawer for AnyDrawer {
    fn try_once(&self, dice: &mut impl Dice, word: &mut Vec<Letter>, meter: Meter<'_>) -> Result<bool> {
        match self {
            Self::Paper(drawer) => drawer.try_once(dice, word, meter),
            Self::Rule(drawer) => drawer.try_once(dice, word, meter),
        }
    }
}

impl AnyDrawer {
    pub fn pace(&self) -> DrawerPace {
        match self {
            Self::Paper(_) => DrawerPace::USUAL,
            Self::Rule(drawer) => drawer.pace(),
        }
    }

    /// Whether the class is sure to have no members.
    pub fn is_empty(&self) -> bool {
        match self {
            Self::Paper(_) => false,
            Self::Rule(drawer) => drawer.is_empty(),
        }
    }

    /// Whether a member may have this one of the class's lengths.
    pub fn may_have_length(&self, length: usize) -> bool {
        match self {
            Self::Paper(_) => true,
            Self::Rule(drawer) => drawer.may_have_length(length),
        }
    }
}
