//! Which letters can follow a prefix under a rule: those after which the rows of bits show a completion.

use std::sync::Arc;

use super::graph::{PrefixStack, Segment};
use super::model::Model;
use super::rows::Viable;
use crate::automata::Lump;
use crate::family::{Prefix, Span};
use crate::job::Meter;
use crate::sizes::Letter;

/// Seen letters are keyed by one machine word.
const MAX_KEYED_SIGMA: usize = 64;

/// The last letter is keyed by 12 bits.
const MAX_KEYED_LAST: usize = 1 << 12;

/// Words that are listed one after another have about this many different tallies.
const NEARBY_TALLIES: usize = 8;

/// However many keys there are, each may have this many endings. Spelling them costs no more than listing them.
const FEWEST_ENDINGS: usize = 256;

#[derive(Clone, Debug)]
pub(super) struct RulePrefix {
    model: Arc<Model>,
    viable: Arc<Viable>,
    layer: Span,
    stack: PrefixStack,
    spare: Vec<Segment>,
}

impl RulePrefix {
    pub fn new(model: Arc<Model>, viable: Arc<Viable>) -> Self {
        Self { layer: model.span, stack: PrefixStack::new(&model.letter_graph), spare: Vec::new(), model, viable }
    }
}

impl Prefix for RulePrefix {
    fn sigma(&self) -> usize {
        self.model.letter_graph.sigma()
    }

    fn span(&self) -> Span {
        self.model.span
    }

    fn aim(&mut self, len: usize) -> bool {
        let layer = self.model.span.layer(len);
        if layer != self.layer && !self.model.has_one_layer() {
            // These rows are no larger than those for all lengths, which the budget allowed.
            let rows = Viable::banded(&self.model.layer(layer), Meter::SILENT);
            self.viable = Arc::new(rows.expect("nobody can cancel this"));
        }
        self.layer = layer;
        self.is_viable()
    }

    #[inline]
    fn push(&mut self, letter: Letter) {
        self.stack.push(&self.model.letter_graph, letter);
    }

    #[inline]
    fn pop(&mut self, letter: Letter) {
        self.stack.pop(letter);
    }

    fn is_viable(&self) -> bool {
        let reached = self.stack.reached;
        let lump = self.model.letter_graph.lump(reached);
        self.viable.has(lump, reached.tally, self.stack.len(), self.layer, self.model.lumps())
    }

    #[inline]
    fn is_member(&self) -> bool {
        let (reached, len) = (self.stack.reached, self.stack.len());
        let lump = self.model.letter_graph.lump(reached);
        if lump == Lump::USELESS || !(self.layer.min..=self.layer.max).contains(&len) {
            return false;
        }
        self.model.rule.counter.outcomes(len).accept(self.model.lumps().verdict(lump), reached.tally as usize)
    }

    #[inline]
    fn letter_from(&mut self, from: Letter, downwards: bool) -> Option<Letter> {
        let letter_graph = &self.model.letter_graph;
        let PrefixStack { reached, ref arch, .. } = self.stack;
        let is_viable = |segment: &&Segment| {
            let tally = reached.tally + u32::from(segment.counted);
            self.viable.has(segment.lump, tally, self.stack.len() + 1, self.layer, &letter_graph.graph.lumps)
        };
        let segments = letter_graph.segments(reached, arch, &mut self.spare).iter();
        if downwards {
            let segment = segments.rev().skip_while(|segment| segment.first > from).find(is_viable)?;
            Some(from.min((segment.end() - 1) as Letter))
        } else {
            let segment = segments.skip_while(|segment| segment.end() <= u32::from(from)).find(is_viable)?;
            Some(from.max(segment.first))
        }
    }

    fn key(&self) -> u128 {
        let reached = self.stack.reached;
        let seen =
            if self.model.letter_graph.graph.has_arch[reached.state as usize] { self.stack.arch.mask() } else { 0 };
        // States take 22 bits, and tallies 30.
        debug_assert!(reached.state < 1 << 22 && reached.tally < 1 << 30);
        let last = u128::from(reached.last.unwrap_or(0));
        u128::from(reached.state) << 106 | u128::from(reached.tally) << 76 | last << 64 | u128::from(seen)
    }

    fn ending_letters(&self, longest: usize, most: usize, total: usize) -> usize {
        let Model { letter_graph, rule, growth, .. } = &*self.model;
        let lasts = if letter_graph.graph.has_runs() { letter_graph.sigma() } else { 1 };
        if (letter_graph.graph.splits_minterms && letter_graph.sigma() > MAX_KEYED_SIGMA) || lasts > MAX_KEYED_LAST {
            return 0;
        }
        let tallies = if rule.counter.is_used() { NEARBY_TALLIES } else { 1 };
        let keys = letter_graph.graph.states() * lasts * tallies;
        let bits = ((total / keys).max(FEWEST_ENDINGS).min(most) as f64).log2();
        let by_degree = f64::from(letter_graph.graph.lumps.degree).log2();
        (1..=longest).take_while(|&letters| growth.bits(letters, 1).min(letters as f64 * by_degree) <= bits).count()
    }
}
