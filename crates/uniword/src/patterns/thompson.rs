//! From a tree to a nondeterministic automaton, by Thompson's construction.

use std::ops::Range;

use hashbrown::HashMap;
use regex_syntax::hir::Look;

use super::spelling::Spelling;
use super::tree::Tree;
use crate::automata::{Around, Context, Effort, Label, Nfa, Sets};
use crate::error::Result;

struct Thompson<'a, 'e> {
    nfa: Nfa,
    spelling: &'a Spelling<'a>,
    sets: &'a mut Sets,
    /// The label of each leaf by its address, since a repetition comes by again and again.
    labels: HashMap<*const Tree, Label>,
    /// Each look-around that has a number: whether it looks behind, whether it is negated, and its body.
    arounds: Vec<(bool, bool, &'a Tree)>,
    /// Whether an anchor or boundary tells letters apart.
    has_contexts: bool,
    effort: &'a mut Effort<'e>,
}

impl<'a> Thompson<'a, '_> {
    fn edge(&mut self, from: u32, label: Label, to: u32) -> Result<()> {
        self.nfa.add_edge(from, label, to, self.effort)
    }

    /// Adds a node, and an edge to it.
    fn step(&mut self, from: u32, label: Label) -> Result<u32> {
        let to = self.nfa.add_node();
        self.edge(from, label, to)?;
        Ok(to)
    }

    fn label(&mut self, leaf: &'a Tree) -> Result<Label> {
        if let Some(&label) = self.labels.get(&std::ptr::from_ref(leaf)) {
            return Ok(label);
        }
        let label = match leaf {
            Tree::Class(class) => {
                let letters = self.spelling.within(class);
                self.effort.spend(8 * letters.len())?;
                Label::Letters(self.sets.add(&letters))
            }
            Tree::Look(look) => {
                self.has_contexts |= !matches!(look, Look::Start | Look::End);
                Label::Look(*look)
            }
            Tree::Around { is_behind, is_negated, body } => {
                self.arounds.push((*is_behind, *is_negated, body));
                Label::Around(self.arounds.len() as u32 - 1)
            }
            _ => unreachable!("this has parts"),
        };
        Ok(*self.labels.entry(leaf).or_insert(label))
    }

    /// Adds the paths for `tree` from a node, and returns the node where they end. No edge leads back to `from`.
    fn add(&mut self, tree: &'a Tree, from: u32) -> Result<u32> {
        match tree {
            Tree::Sequence(parts) if parts.is_empty() => self.step(from, Label::Free),
            Tree::Sequence(parts) => {
                let mut node = from;
                for part in parts {
                    node = self.add(part, node)?;
                }
                Ok(node)
            }
            Tree::Choice(choices) => {
                let end = self.nfa.add_node();
                self.effort.hold(self.nfa.nodes as usize, 0, 0)?;
                for choice in choices {
                    let last = self.add(choice, from)?;
                    self.edge(last, Label::Free, end)?;
                }
                Ok(end)
            }
            Tree::Repeat { min, max: Some(max), body } => self.bounded(body, *min, *max, from),
            Tree::Repeat { min, max: None, body } => self.unbounded(body, *min, from),
            leaf => self.label(leaf).and_then(|label| self.step(from, label)),
        }
    }

    /// Adds a copy of `body` after `node`, moves that to its end, and returns its nodes.
    fn copy(&mut self, body: &'a Tree, node: &mut u32) -> Result<Range<u32>> {
        let first = self.nfa.nodes;
        *node = self.add(body, *node)?;
        Ok(first..self.nfa.nodes)
    }

    fn bounded(&mut self, body: &'a Tree, min: u32, max: u32, from: u32) -> Result<u32> {
        let mut node = from;
        for _ in 0..min {
            node = self.add(body, node)?;
        }
        let end = self.nfa.add_node();
        let mut optional = Vec::new();
        for _ in min..max {
            self.edge(node, Label::Free, end)?;
            optional.push(self.copy(body, &mut node)?);
        }
        // An earlier copy leaves more room.
        self.nfa.rank_copies(&optional);
        self.edge(node, Label::Free, end)?;
        Ok(end)
    }

    /// The last copy is the loop.
    fn unbounded(&mut self, body: &'a Tree, min: u32, from: u32) -> Result<u32> {
        let mut node = from;
        let mut copies = Vec::new();
        for _ in 1..min {
            copies.push(self.copy(body, &mut node)?);
        }
        let again = self.step(node, Label::Free)?;
        node = again;
        copies.push(self.copy(body, &mut node)?);
        self.edge(node, Label::Free, again)?;
        // A later copy has less left to do.
        copies.reverse();
        self.nfa.rank_copies(&copies);
        self.step(if min == 0 { again } else { node }, Label::Free)
    }
}

pub(super) fn automaton(tree: &Tree, spelling: &Spelling<'_>, sets: &mut Sets, effort: &mut Effort<'_>) -> Result<Nfa> {
    let mut thompson = Thompson {
        nfa: Nfa::new(),
        spelling,
        sets,
        labels: HashMap::new(),
        arounds: Vec::new(),
        has_contexts: false,
        effort,
    };
    let end = thompson.add(tree, Nfa::START)?;
    thompson.edge(end, Label::Free, Nfa::ACCEPT)?;

    // A body may add further ones.
    while let Some(&(is_behind, is_negated, body)) = thompson.arounds.get(thompson.nfa.arounds.len()) {
        let start = thompson.nfa.add_node();
        let end = thompson.add(body, start)?;
        thompson.nfa.arounds.push(Around { is_behind, is_negated, nodes: start..thompson.nfa.nodes, end });
    }
    if thompson.has_contexts {
        // No minterm may hold letters of two contexts.
        for context in Context::ALL {
            let mut letters = spelling.alphabet.all_letters();
            letters.retain(|&letter| spelling.context(letter) == context);
            thompson.sets.add(&letters);
        }
    }
    Ok(thompson.nfa)
}
