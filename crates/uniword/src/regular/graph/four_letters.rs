//! The graph over at most four letters, as DNA has: each state with all its ways on, side by side.
//!
//! A query can then do the same work at every letter, with no branch to guess wrongly.

use super::product::Graph;
use super::recent::LetterKind;
use super::segments::Reached;
use crate::automata::{DEAD, Lump, State};
use crate::rules::Compiled;
use crate::sizes::Letter;

pub(crate) const FEW_LETTERS: usize = 4;

/// Where each letter leads. Those past σ lead nowhere.
#[derive(Debug)]
#[repr(align(32))]
struct Successors {
    states: [State; FEW_LETTERS],
    lumps: [Lump; FEW_LETTERS],
}

#[derive(Debug)]
pub(crate) struct FourLetters {
    successors: Vec<Successors>,
    /// What each letter adds to the tally.
    counted: [u32; FEW_LETTERS],
}

impl FourLetters {
    /// `None` if there are more letters, or a state alone does not tell where one leads.
    pub fn new(graph: &Graph, rule: &Compiled) -> Option<Self> {
        let sigma = rule.minterms.sigma();
        if sigma > FEW_LETTERS || graph.splits_minterms || graph.has_runs() {
            return None;
        }
        let minterms: [_; FEW_LETTERS] =
            std::array::from_fn(|letter| (letter < sigma).then(|| rule.minterms.of(letter as Letter)));
        let of_state = |state: State| {
            let states =
                minterms.map(|minterm| minterm.map_or(DEAD, |minterm| graph.next(state, minterm, LetterKind::Seen)));
            Successors { states, lumps: states.map(|next| graph.lump_of[next as usize]) }
        };
        let counted = minterms.map(|minterm| minterm.is_some_and(|minterm| rule.counted[minterm]).into());
        Some(Self { successors: (0..graph.states() as State).map(of_state).collect(), counted })
    }

    /// The lump and the tally after a letter.
    #[inline(always)]
    pub fn cell_after(&self, reached: Reached, letter: usize) -> (Lump, u32) {
        (self.successors[reached.state as usize].lumps[letter], reached.tally + self.counted[letter])
    }

    #[inline(always)]
    pub fn advance(&self, reached: &mut Reached, letter: usize) {
        reached.state = self.successors[reached.state as usize].states[letter % FEW_LETTERS];
        reached.tally += self.counted[letter % FEW_LETTERS];
    }
}
