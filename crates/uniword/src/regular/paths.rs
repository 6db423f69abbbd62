//! A model as the double check sees it, where a product of its own is not affordable.

use super::automata::USELESS;
use super::model::Model;
use crate::family::{Node, Paths, Visit};
use crate::sizes::Letter;

impl Model {
    /// About how many steps the double check takes on the blocks.
    pub fn check_steps(&self) -> f64 {
        let blocks = &self.ways.graph.blocks;
        let moves: usize = (0..blocks.count() as u32).map(|block| blocks.moves.of(block).len()).sum();
        let lengths = if self.acyclic.is_some() { 1.0 } else { self.span.max as f64 };
        moves as f64 * lengths * if self.rule.counter.is_used() { lengths / 2.0 } else { 1.0 }
    }
}

impl Paths for Model {
    fn follow(&self, word: &[Letter], visit: Visit<'_>) -> Option<Node> {
        let ways = &self.ways;
        let mut place = ways.start();
        let mut arch = ways.arch();
        let mut spare = Vec::new();
        let mut smaller = Vec::new();
        for (len, &letter) in word.iter().enumerate() {
            smaller.clear();
            for segment in ways.segments(place.state, &arch, &mut spare).iter().filter(|segment| segment.first < letter)
            {
                let next = (segment.block, place.tally + u32::from(segment.counted));
                smaller.push((next, segment.end().min(letter.into()) - u32::from(segment.first)));
            }
            visit(len, (ways.block(place), place.tally), &smaller);
            ways.advance(&mut place, &mut arch, letter);
            if ways.block(place) == USELESS {
                return None;
            }
        }
        Some((ways.block(place), place.tally))
    }

    fn moves(&self, (block, tally): Node, visit: &mut dyn FnMut(Node, u32)) {
        let moves = self.ways.graph.blocks.moves.of(block);
        moves.iter().for_each(|each| visit((each.to, tally + u32::from(each.counted)), each.letters));
    }

    fn accepts(&self, (block, tally): Node, len: usize) -> bool {
        self.rule.counter.outcomes(len).accept(self.ways.graph.blocks.verdicts[block as usize], tally as usize)
    }

    fn stage(&self, (block, _): Node, len: usize) -> usize {
        match self.acyclic {
            Some(_) => self.span.max - self.ways.graph.blocks.longest[block as usize] as usize,
            None => len,
        }
    }
}
