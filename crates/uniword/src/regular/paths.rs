//! A model as the double check sees it, where a product of its own is not affordable.

use super::model::Model;
use crate::automata::USELESS;
use crate::family::{Node, Paths, Visit};
use crate::sizes::Letter;

impl Model {
    /// About how many steps the double check takes on the lumps.
    pub fn check_steps(&self) -> f64 {
        let lumps = &self.letter_graph.graph.lumps;
        let edges: usize = (0..lumps.count() as u32).map(|lump| lumps.edges.of(lump).len()).sum();
        let lengths = if self.acyclic.is_some() { 1.0 } else { self.span.max as f64 };
        edges as f64 * lengths * if self.rule.counter.is_used() { lengths / 2.0 } else { 1.0 }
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
                let next = (segment.lump, reached.tally + u32::from(segment.counted));
                smaller.push((next, segment.end().min(letter.into()) - u32::from(segment.first)));
            }
            visit(len, (letter_graph.lump(reached), reached.tally), &smaller);
            letter_graph.advance(&mut reached, &mut arch, letter);
            if letter_graph.lump(reached) == USELESS {
                return None;
            }
        }
        Some((letter_graph.lump(reached), reached.tally))
    }

    fn moves(&self, (lump, tally): Node, visit: &mut dyn FnMut(Node, u32)) {
        let edges = self.letter_graph.graph.lumps.edges.of(lump);
        edges.iter().for_each(|each| visit((each.to, tally + u32::from(each.counted)), each.letters));
    }

    fn accepts(&self, (lump, tally): Node, len: usize) -> bool {
        self.rule.counter.outcomes(len).accept(self.letter_graph.graph.lumps.verdicts[lump as usize], tally as usize)
    }

    fn stage(&self, (lump, _): Node, len: usize) -> usize {
        match self.acyclic {
            Some(_) => self.span.max - self.letter_graph.graph.lumps.longest[lump as usize] as usize,
            None => len,
        }
    }
}
