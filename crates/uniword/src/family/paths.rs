//! The automaton of a class under a rule, without any counts: what the double check goes by.

use crate::sizes::Letter;

/// A state or a lump of states, and a tally.
pub(crate) type Node = (u32, u32);

/// Hears of a prefix: its length, its node, and where how many letters below the next one lead.
pub(crate) type Visit<'a> = &'a mut dyn FnMut(usize, Node, &[(Node, u32)]);

pub(crate) trait Paths: Sync {
    /// Shows each proper prefix of `word` from which a member may still be reached, and returns the node of `word` if it is one too.
    fn follow(&self, word: &[Letter], visit: Visit<'_>) -> Option<Node>;

    /// Shows where how many letters lead from a node.
    fn moves(&self, node: Node, visit: &mut dyn FnMut(Node, u32));

    fn accepts(&self, node: Node, len: usize) -> bool;

    /// The length of a prefix; or where that makes no difference, a length that serves for all prefixes in its node.
    fn stage(&self, node: Node, len: usize) -> usize;
}
