//! The subset construction for patterns with look-around.
//!
//! A *thread* is a node with a condition on the rest of the word. Passing a look-ahead adds the condition that its body
//! accepts that rest. A look-behind has threads of its own, of which one starts at every place; it holds under the condition
//! that one of them is at its end. Each letter rewrites the conditions, and at the end of the word they are true or false.
//! Bodies hold look-around in the same way, so nesting needs nothing more.

use std::ops::Range;

use hashbrown::HashMap;

use super::adjacency::Adjacency;
use super::conditions::{Condition, Conditions, FALSE, Question, TRUE};
use super::dfa::{ALWAYS, Dfa};
use super::effort::Effort;
use super::look::Context;
use super::nfa::{Label, Nfa};
use crate::error::Result;

/// The steps of bringing a thread to a node.
const THREAD_STEPS: usize = 16;

/// A node and a condition. It is an array, so that threads can be part of a state's key.
type Thread = [u32; 2];

/// Moves the threads of one state over one letter, or to the end of the word.
struct Mover<'a, 'e> {
    nfa: &'a Nfa,
    edges: &'a Adjacency<(Label, u32)>,
    sets: &'a [Vec<usize>],
    conditions: &'a mut Conditions,
    effort: &'a mut Effort<'e>,
    threads: &'a [Thread],
    /// The letter's minterm, and the contexts before and after the place in front of it.
    minterm: Option<usize>,
    around: (Context, Context),
    /// The conditions that are known so far: for a look-around to hold, and for an earlier condition to.
    holding: HashMap<u32, Condition>,
    rewritten: HashMap<Condition, Condition>,
    /// The threads after the letter.
    moved: Vec<Thread>,
}

impl Mover<'_, '_> {
    /// Follows threads along the edges that read nothing, and then over the letter. Gives the condition under which
    /// one of them passes `end`, and the threads after the letter.
    fn follow(&mut self, mut pending: Vec<Thread>, end: u32) -> Result<(Condition, Vec<Thread>)> {
        let mut reached: HashMap<u32, Condition> = HashMap::new();
        let mut moved = Vec::new();
        while let Some([node, condition]) = pending.pop() {
            let known = reached.entry(node).or_insert(FALSE);
            let either = self.conditions.or(*known, condition, self.effort)?;
            if *known == either {
                continue;
            }
            *known = either;
            self.effort.spend(THREAD_STEPS * (1 + self.edges.of(node).len()))?;
            for &(label, to) in self.edges.of(node) {
                match label {
                    Label::Free => pending.push([to, condition]),
                    Label::Look(look) => {
                        if Context::allows(look, self.around.0, self.around.1) {
                            pending.push([to, condition]);
                        }
                    }
                    Label::Around(number) => {
                        let holds = self.holds(number)?;
                        pending.push([to, self.conditions.and(condition, holds, self.effort)?]);
                    }
                    Label::Letters(set) => {
                        let reads = self.minterm.is_some_and(|own| self.sets[set as usize].binary_search(&own).is_ok());
                        if reads {
                            moved.push([to, condition]);
                        }
                    }
                }
            }
        }
        Ok((reached.get(&end).copied().unwrap_or(FALSE), moved))
    }

    /// The condition under which a node of a look-ahead accepts the letter and the rest: some start of that leads to its end.
    fn accepts_from(&mut self, node: u32) -> Result<Condition> {
        let arounds = &self.nfa.arounds;
        let end = arounds[arounds.partition_point(|around| around.nodes.end <= node)].end;
        let (mut accepts, mut moved) = self.follow(vec![[node, TRUE]], end)?;
        // A diagram grows most cheaply at its top.
        moved.sort_unstable();
        for &[node, condition] in moved.iter().rev() {
            let goes_on = self.conditions.ask(Question { node, yes: TRUE, no: FALSE }, self.effort)?;
            let this_way = self.conditions.and(goes_on, condition, self.effort)?;
            accepts = self.conditions.or(this_way, accepts, self.effort)?;
        }
        Ok(accepts)
    }

    /// A condition on the letter and the rest, as one on the rest alone.
    fn rewrite(&mut self, condition: Condition) -> Result<Condition> {
        if condition == TRUE || condition == FALSE {
            return Ok(condition);
        }
        if let Some(&known) = self.rewritten.get(&condition) {
            return Ok(known);
        }
        let Question { node, yes, no } = self.conditions.question(condition);
        let parts = [self.accepts_from(node)?, self.rewrite(yes)?, self.rewrite(no)?];
        let rewritten = self.conditions.choose(parts, self.effort)?;
        self.rewritten.insert(condition, rewritten);
        Ok(rewritten)
    }

    /// Moves the threads among some nodes, and a `fresh` one. Gives the condition under which one of them passes `end`.
    fn advance(&mut self, nodes: &Range<u32>, fresh: Option<Thread>, end: u32) -> Result<Condition> {
        let mut own = Vec::from_iter(fresh);
        self.effort.spend(self.threads.len())?;
        for &[node, condition] in self.threads.iter().filter(|[node, _]| nodes.contains(node)) {
            own.push([node, self.rewrite(condition)?]);
        }
        let (passes, moved) = self.follow(own, end)?;
        self.moved.extend(moved);
        Ok(passes)
    }

    /// The condition under which a look-around holds in front of the letter.
    fn holds(&mut self, number: u32) -> Result<Condition> {
        if let Some(&known) = self.holding.get(&number) {
            return Ok(known);
        }
        let around = &self.nfa.arounds[number as usize];
        let matches = if around.is_behind {
            self.advance(&around.nodes, Some([around.nodes.start, TRUE]), around.end)?
        } else {
            self.accepts_from(around.nodes.start)?
        };
        let holds = if around.is_negated { self.conditions.unless(TRUE, matches, self.effort)? } else { matches };
        self.holding.insert(number, holds);
        Ok(holds)
    }

    /// The moved threads, one for each node. Each keeps only the cases that no better thread has.
    fn merged(&mut self) -> Result<Vec<Thread>> {
        self.moved.sort_unstable_by_key(|&[node, _]| self.nfa.role(node));
        let mut merged: Vec<Thread> = Vec::new();
        let mut accepted = FALSE;
        for copies in self.moved.chunk_by(|a, b| self.nfa.role(a[0]).original == self.nfa.role(b[0]).original) {
            // The condition of a look-behind must only speak of its own body, or rewriting it would go in circles.
            let is_behind = copies[0][0] >= self.nfa.arounds[0].nodes.start;
            let mut taken = if is_behind && accepted != TRUE { FALSE } else { accepted };
            for same in copies.chunk_by(|a, b| a[0] == b[0]) {
                let mut any = FALSE;
                for &[_, condition] in same {
                    any = self.conditions.or(any, condition, self.effort)?;
                }
                let own = self.conditions.unless(any, taken, self.effort)?;
                if own != FALSE {
                    merged.push([same[0][0], own]);
                }
                taken = self.conditions.or(taken, any, self.effort)?;
            }
            if self.nfa.is_absorbing && copies[0][0] == Nfa::ACCEPT {
                accepted = taken;
            }
        }
        Ok(merged)
    }
}

/// `sets` has the minterms of each set of letters, and `contexts` what each minterm is as a neighbour.
pub(super) fn determinise(
    nfa: &Nfa,
    sets: &[Vec<usize>],
    contexts: &[Context],
    effort: &mut Effort<'_>,
) -> Result<Dfa> {
    let edges = &nfa.edges_by_node();
    let main = 0..nfa.arounds[0].nodes.start;
    let behinds: Vec<u32> = (0..).zip(&nfa.arounds).filter(|(_, around)| around.is_behind).map(|(i, _)| i).collect();
    let mut conditions = Conditions::new();

    // A key is the threads just after a letter, and then that letter's context.
    Dfa::from_keys(&[Nfa::START, TRUE, Context::Edge as u32], contexts.len(), effort, |key, states, row, effort| {
        let threads = key.as_chunks().0;
        let before = Context::ALL[key[key.len() - 1] as usize];
        let mut verdict = 0;
        for minterm in (0..contexts.len()).map(Some).chain([None]) {
            let after = minterm.map_or(Context::Edge, |minterm| contexts[minterm]);
            let mut mover = Mover {
                nfa,
                edges,
                sets,
                conditions: &mut conditions,
                effort,
                threads,
                minterm,
                around: (before, after),
                holding: HashMap::new(),
                rewritten: HashMap::new(),
                moved: Vec::new(),
            };
            let accepts = mover.advance(&main, None, Nfa::ACCEPT)?;
            let Some(minterm) = minterm else {
                verdict = if accepts == TRUE { ALWAYS } else { 0 };
                continue;
            };
            if mover.moved.iter().any(|[node, _]| main.contains(node)) {
                // A look-behind runs alongside, also where nothing asks for it.
                for &number in &behinds {
                    mover.holds(number)?;
                }
                row[minterm] = states.find(&[mover.merged()?.as_flattened(), &[after as u32]].concat());
            }
        }
        Ok(verdict)
    })
}
