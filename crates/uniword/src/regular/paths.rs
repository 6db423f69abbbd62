//! A model as the double check sees it, where a product of its own is not affordable.

use super::model::Model;
use crate::automata::Lump;
use crate::family::{Node, Paths, Visit};
use crate::sizes::Letter;

impl Model {
    /// About how many steps the double check takes on the lumps.
    pub fn check_steps(&self) -> f64 {
        let lengths = if self.one_row().is_some() { 1.0 } else { self.span.max as f64 };
        let tallies = if self.rule.counter.is_used() { lengths / 2.0 } else { 1.0 };
        self.lumps().edge_count() as f64 * lengths * tallies
    }
}

impl Paths for Model {
    fn follow(&self, word: &[Letter], visit: Visit<'_>) -> Option<Node> {
        let letter_graph = &self.letter_graph;
        let mut reached = letter_graph.start();
        let mut arch = letter_graph.arch();
        let mut spare = Vec::new();
        let mut smaller = Vec::new();
        for (len, &letter) in word.iter().enumerate() {
            smaller.clear();
            for segment in
                letter_graph.segments(reached, &arch, &mut spare).iter().filter(|segment| segment.first < letter)
            {
                let next = (segment.lump.0, reached.tally + u32::from(segment.counted));
                smaller.push((next, segment.end().min(letter.into()) - u32::from(segment.first)));
            }
            visit(len, (letter_graph.lump(reached).0, reached.tally), &smaller);
            letter_graph.advance(&mut reached, &mut arch, letter);
            if letter_graph.lump(reached) == Lump::USELESS {
                return None;
            }
        }
        Some((letter_graph.lump(reached).0, reached.tally))
    }

    fn moves(&self, (lump, tally): Node, visit: &mut dyn FnMut(Node, u32)) {
        for edge in self.lumps().edges(Lump(lump)) {
            visit((edge.to.0, tally + u32::from(edge.counted)), edge.letters);
        }
    }

    fn accepts(&self, (lump, tally): Node, len: usize) -> bool {
        self.rule.counter.outcomes(len).accept(self.lumps().verdict(Lump(lump)), tally as usize)
    }

    fn stage(&self, (lump, _): Node, len: usize) -> usize {
        match self.one_row() {
            Some(_) => self.span.max - self.lumps().longest(Lump(lump)),
            None => len,
        }
    }
}
