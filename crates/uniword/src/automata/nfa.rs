//! Nondeterministic automata.

use std::ops::Range;

use regex_syntax::hir::Look;

use super::adjacency::Adjacency;
use super::effort::Effort;
use super::minterms::SetId;
use crate::error::Result;

/// The steps of following one edge.
pub(super) const EDGE_STEPS: usize = 3;

#[derive(Clone, Copy)]
pub(crate) enum Label {
    Letters(SetId),
    /// Reads nothing.
    Free,
    /// Reads nothing, and holds only between certain letters.
    Look(Look),
    /// Reads nothing, and holds only where the look-around of this number does.
    Around(u32),
}

/// A look-ahead or look-behind. Its body is a part of the automaton that no edge enters or leaves.
pub(crate) struct Around {
    pub is_behind: bool,
    pub is_negated: bool,
    /// The first is the body's start.
    pub nodes: Range<u32>,
    pub end: u32,
}

/// A repetition makes copies of a node. Of those, one with a lower rank accepts all that one with a higher rank does.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Role {
    pub original: u32,
    rank: u32,
}

/// Its start is node 0, and its one accepting node is 1.
pub(crate) struct Nfa {
    pub nodes: u32,
    pub(super) edges: Vec<(u32, (Label, u32))>,
    /// Their nodes come after all others, in this order.
    pub arounds: Vec<Around>,
    roles: Vec<Option<Role>>,
    /// Whether a word that reaches acceptance is accepted whatever follows.
    pub(super) is_absorbing: bool,
}

impl Nfa {
    pub const START: u32 = 0;
    pub const ACCEPT: u32 = 1;

    pub fn new() -> Self {
        Self { nodes: 2, edges: Vec::new(), arounds: Vec::new(), roles: Vec::new(), is_absorbing: false }
    }

    pub fn add_node(&mut self) -> u32 {
        self.nodes += 1;
        self.nodes - 1
    }

    pub fn add_edge(&mut self, from: u32, label: Label, to: u32, effort: &mut Effort<'_>) -> Result<()> {
        self.edges.push((from, (label, to)));
        effort.spend(4 * EDGE_STEPS)?;
        effort.hold(self.nodes as usize, 2 * self.edges.len(), 0)
    }

    /// Lets any letters come before and after a match. `all` is the set of all letters.
    pub fn match_anywhere(&mut self, all: SetId) {
        self.edges.extend([Self::START, Self::ACCEPT].map(|node| (node, (Label::Letters(all), node))));
        self.is_absorbing = true;
    }

    /// Records that these ranges of nodes are copies of one another, and that each accepts all that later ones do.
    /// A subset then needs only the best copy of a node. Nodes that an inner repetition has ranked stay as they are.
    pub fn rank_copies(&mut self, copies: &[Range<u32>]) {
        let [best, _, ..] = copies else { return };
        self.roles.resize(self.nodes as usize, None);
        for (copy, rank) in copies.iter().zip(0..) {
            for (node, original) in copy.clone().zip(best.clone()) {
                self.roles[node as usize].get_or_insert(Role { original, rank });
            }
        }
    }

    #[inline]
    pub(super) fn role(&self, node: u32) -> Role {
        self.roles.get(node as usize).copied().flatten().unwrap_or(Role { original: node, rank: 0 })
    }

    pub(super) fn edges_by_node(&self) -> Adjacency<(Label, u32)> {
        Adjacency::new(self.nodes as usize, self.edges.iter().copied())
    }
}
