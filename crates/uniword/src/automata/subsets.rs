//! The subset construction.

use super::adjacency::Adjacency;
use super::dfa::{ALWAYS, Dfa};
use super::effort::Effort;
use super::explore::{State, States};
use super::look::Context;
use super::nfa::{EDGE_STEPS, Label, Nfa};
use super::threads;
use crate::error::Result;

/// The steps of sorting the end of an edge into a subset.
const SORTING_STEPS: usize = 3;

impl Nfa {
    /// `sets` has the minterms of each set of letters, and `contexts` what each minterm is as a neighbour.
    pub fn determinise(&self, sets: &[Vec<usize>], contexts: &[Context], effort: &mut Effort<'_>) -> Result<Dfa> {
        let has_looks = self.edges.iter().any(|(_, (label, _))| matches!(label, Label::Look(_)));
        let contexts = if has_looks { contexts.to_vec() } else { vec![Context::Edge; contexts.len()] };
        if !self.arounds.is_empty() {
            return threads::determinise(self, sets, &contexts, effort);
        }
        let afters: Vec<Context> =
            Context::ALL.into_iter().filter(|after| *after == Context::Edge || contexts.contains(after)).collect();
        let mut subsets = Subsets {
            nfa: self,
            edges: self.edges_by_node(),
            sets,
            last_visit: vec![0; self.nodes as usize],
            visits: 0,
            pending: Vec::new(),
            ends: vec![Vec::new(); contexts.len()],
            contexts,
        };

        // A key is the nodes just after a letter, and then that letter's context.
        let start = [Self::START, Context::Edge as u32];
        Dfa::from_keys(&start, subsets.ends.len(), effort, |key, states, row, effort| {
            let (&before, nodes) = key.split_last().expect("a key ends with a context");
            let mut accepts = false;
            for &after in &afters {
                let reaches_acceptance = subsets.follow(nodes, Context::ALL[before as usize], after, effort)?;
                accepts |= reaches_acceptance && after == Context::Edge;
            }
            subsets.fill(row, states);
            Ok(if accepts { ALWAYS } else { 0 })
        })
    }
}

/// The working space of the subset construction.
struct Subsets<'a> {
    nfa: &'a Nfa,
    edges: Adjacency<(Label, u32)>,
    sets: &'a [Vec<usize>],
    contexts: Vec<Context>,
    /// For each node, the number of the last search that came by.
    last_visit: Vec<u32>,
    visits: u32,
    pending: Vec<u32>,
    /// For each minterm, the nodes that it leads to.
    ends: Vec<Vec<u32>>,
}

impl Subsets<'_> {
    /// Follows the edges that read nothing, and then those that read a letter of the context `after`.
    /// Tells whether the accepting node was on the way.
    fn follow(&mut self, nodes: &[u32], before: Context, after: Context, effort: &mut Effort<'_>) -> Result<bool> {
        self.visits += 1;
        self.pending.extend(nodes.iter().rev());
        while let Some(node) = self.pending.pop() {
            if self.last_visit[node as usize] == self.visits {
                continue;
            }
            self.last_visit[node as usize] = self.visits;
            effort.spend(EDGE_STEPS * self.edges.of(node).len())?;
            for &(label, to) in self.edges.of(node) {
                match label {
                    Label::Free => self.pending.push(to),
                    Label::Look(look) if Context::allows(look, before, after) => self.pending.push(to),
                    Label::Look(_) => {}
                    Label::Around(_) => unreachable!("look-around has a construction of its own"),
                    Label::Letters(set) => {
                        let minterms = &self.sets[set as usize];
                        effort.spend(SORTING_STEPS * minterms.len())?;
                        for &minterm in minterms {
                            if self.contexts[minterm] == after {
                                self.ends[minterm].push(to);
                            }
                        }
                    }
                }
            }
        }
        Ok(self.last_visit[Nfa::ACCEPT as usize] == self.visits)
    }

    /// Turns the nodes that each minterm leads to into a state.
    fn fill(&mut self, row: &mut [State], states: &mut States) {
        for ((next, nodes), &context) in row.iter_mut().zip(&mut self.ends).zip(&self.contexts) {
            if self.nfa.is_absorbing && nodes.contains(&Nfa::ACCEPT) {
                nodes.retain(|&node| node == Nfa::ACCEPT);
            }
            if !nodes.is_empty() {
                nodes.sort_unstable_by_key(|&node| self.nfa.role(node));
                nodes.dedup_by_key(|node| self.nfa.role(*node).original);
                nodes.push(context as u32);
                *next = states.find(nodes);
                nodes.clear();
            }
        }
    }
}
