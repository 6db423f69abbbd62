//! The graph over at most four letters, as DNA has: each state with all its ways on, side by side.
//!
//! A query can then do the same work at every letter, with no branch to guess wrongly.

use super::product::Graph;
use super::segments::Place;
use crate::regular::automata::{DEAD, State};
use crate::regular::compile::Compiled;
use crate::sizes::Letter;

pub(crate) const FAN_LETTERS: usize = 4;

/// Where each letter leads. Those past σ lead nowhere.
#[derive(Debug)]
#[repr(align(32))]
struct Fan {
    states: [State; FAN_LETTERS],
    blocks: [u32; FAN_LETTERS],
}

#[derive(Debug)]
pub(crate) struct Fans {
    fans: Vec<Fan>,
    /// What each letter adds to the tally.
    counted: [u32; FAN_LETTERS],
}

impl Fans {
    /// `None` if there are more letters, or a state alone does not tell where one leads.
    pub fn new(graph: &Graph, rule: &Compiled) -> Option<Self> {
        let sigma = rule.classes.sigma();
        if sigma > FAN_LETTERS || graph.splits_classes {
            return None;
        }
        let classes: [_; FAN_LETTERS] =
            std::array::from_fn(|letter| (letter < sigma).then(|| rule.classes.of(letter as Letter)));
        let fan = |state: State| {
            let states = classes.map(|class| class.map_or(DEAD, |class| graph.next(state, class, false)));
            Fan { states, blocks: states.map(|next| graph.block_of[next as usize]) }
        };
        let counted = classes.map(|class| class.is_some_and(|class| rule.counted[class]).into());
        Some(Self { fans: (0..graph.states() as State).map(fan).collect(), counted })
    }

    /// The block and the tally after a letter.
    #[inline(always)]
    pub fn cell_after(&self, place: Place, letter: usize) -> (u32, u32) {
        (self.fans[place.state as usize].blocks[letter], place.tally + self.counted[letter])
    }

    #[inline(always)]
    pub fn advance(&self, place: &mut Place, letter: usize) {
        place.state = self.fans[place.state as usize].states[letter % FAN_LETTERS];
        place.tally += self.counted[letter % FAN_LETTERS];
    }
}
