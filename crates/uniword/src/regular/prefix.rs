//! Which letters can follow a prefix under a rule: those after which the rows of bits show a completion.

use std::sync::Arc;

use super::automata::USELESS;
use super::graph::{Segment, Trail};
use super::model::Model;
use super::rows::Viable;
use crate::family::{Prefix, Span};
use crate::job::Meter;
use crate::sizes::Letter;

/// Seen letters are keyed by one machine word.
const MAX_KEYED_SIGMA: usize = 64;

/// Words that are listed one after another have about this many different tallies.
const NEARBY_TALLIES: usize = 8;

/// However many keys there are, each may have this many endings. Spelling them costs no more than listing them.
const FEWEST_ENDINGS: usize = 256;

#[derive(Clone, Debug)]
pub(super) struct RulePrefix {
    model: Arc<Model>,
    viable: Arc<Viable>,
    layer: Span,
    trail: Trail,
    spare: Vec<Segment>,
}

impl RulePrefix {
    pub fn new(model: Arc<Model>, viable: Arc<Viable>) -> Self {
        Self { layer: model.span, trail: Trail::new(&model.ways), spare: Vec::new(), model, viable }
    }
}

impl Prefix for RulePrefix {
    fn sigma(&self) -> usize {
        self.model.ways.sigma()
    }

    fn span(&self) -> Span {
        self.model.span
    }

    fn aim(&mut self, len: usize) -> bool {
        let layer = self.model.span.layer(len);
        if std::mem::replace(&mut self.layer, layer) != layer && !self.model.has_one_layer() {
            // These rows are no larger than those for all lengths, which the budget allowed.
            let rows = Viable::banded(&self.model.layer(layer), Meter::SILENT);
            self.viable = Arc::new(rows.expect("nobody can cancel this"));
        }
        self.is_viable()
    }

    #[inline]
    fn push(&mut self, letter: Letter) {
        self.trail.push(&self.model.ways, letter);
    }

    #[inline]
    fn pop(&mut self, letter: Letter) {
        self.trail.pop(letter);
    }

    fn is_viable(&self) -> bool {
        let ways = &self.model.ways;
        self.viable.has(
            ways.block(self.trail.place),
            self.trail.place.tally,
            self.trail.len(),
            self.layer,
            &ways.graph.blocks,
        )
    }

    #[inline]
    fn is_member(&self) -> bool {
        let Model { ways, rule, .. } = &*self.model;
        let len = self.trail.len();
        let block = ways.block(self.trail.place);
        let accepts = || {
            rule.counter
                .outcomes(len)
                .accept(ways.graph.blocks.verdicts[block as usize], self.trail.place.tally as usize)
        };
        (self.layer.min..=self.layer.max).contains(&len) && block != USELESS && accepts()
    }

    #[inline]
    fn letter_from(&mut self, from: Letter, downwards: bool) -> Option<Letter> {
        let ways = &self.model.ways;
        let Trail { place, ref arch, .. } = self.trail;
        let is_viable = |segment: &&Segment| {
            let tally = place.tally + u32::from(segment.counted);
            self.viable.has(segment.block, tally, self.trail.len() + 1, self.layer, &ways.graph.blocks)
        };
        let segments = ways.segments(place.state, arch, &mut self.spare).iter();
        if downwards {
            let segment = segments.rev().skip_while(|segment| segment.first > from).find(is_viable)?;
            Some(from.min((segment.end() - 1) as Letter))
        } else {
            let segment = segments.skip_while(|segment| segment.end() <= u32::from(from)).find(is_viable)?;
            Some(from.max(segment.first))
        }
    }

    fn key(&self) -> u128 {
        let place = self.trail.place;
        let seen = if self.model.ways.graph.has_arch[place.state as usize] { self.trail.arch.mask() } else { 0 };
        u128::from(place.state) << 96 | u128::from(place.tally) << 64 | u128::from(seen)
    }

    fn ending_letters(&self, longest: usize, most: usize, total: usize) -> usize {
        let Model { ways, rule, growth, .. } = &*self.model;
        if ways.graph.splits_classes && ways.sigma() > MAX_KEYED_SIGMA {
            return 0;
        }
        let keys = ways.graph.states() * if rule.counter.is_used() { NEARBY_TALLIES } else { 1 };
        let bits = ((total / keys).max(FEWEST_ENDINGS).min(most) as f64).log2();
        let by_degree = f64::from(ways.graph.blocks.degree).log2();
        (1..=longest).take_while(|&letters| growth.bits(letters, 1).min(letters as f64 * by_degree) <= bits).count()
    }
}
