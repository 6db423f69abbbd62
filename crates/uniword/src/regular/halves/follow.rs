//! A prefix on its way through the graph, and the sum of a few letters by Horner's rule.

use super::ring::{Polynomial, Ring};
use crate::automata::Lump;
use crate::family::Span;
use crate::letters::ArchState;
use crate::numbers::{AddMulAssign, int};
use crate::regular::graph::Reached;
use crate::regular::model::Model;
use crate::sizes::Letter;

#[derive(Clone)]
pub(super) struct Follower<'a> {
    pub model: &'a Model,
    pub span: Span,
    pub reached: Reached,
    pub arch: ArchState,
    /// The letters that the longest words have after this prefix.
    pub left: usize,
}

impl<'a> Follower<'a> {
    /// The empty prefix, in a span of one length or in dictionary order.
    pub fn new(model: &'a Model, span: Span) -> Self {
        Self { model, span, reached: model.letter_graph.start(), arch: model.letter_graph.arch(), left: span.max }
    }

    pub fn lump(&self) -> Lump {
        self.model.letter_graph.lump(self.reached)
    }

    #[inline]
    pub fn is_member(&self) -> bool {
        let is_long_enough = self.left <= self.span.max - self.span.min;
        is_long_enough && self.lump() != Lump::USELESS && self.model.lumps().verdict(self.lump()) != 0
    }

    #[inline]
    pub fn advance(&mut self, letter: Letter) {
        self.model.letter_graph.advance(&mut self.reached, &mut self.arch, letter);
        self.left -= 1;
    }

    /// Reads some letters, and gives their sum as it stands when `end` letters are left.
    pub fn sum(mut self, letters: &[Letter], end: usize, ring: &Ring) -> Polynomial {
        let (mut sum, mut spare) = (ring.zero(), Vec::new());
        let add = |sum: &mut Polynomial, times: u32, term: &Polynomial| {
            for (sum, term) in sum.iter_mut().zip(term) {
                sum.add_mul_assign(term, int(times));
            }
        };
        for &letter in letters {
            ring.modulus.times_x(&mut sum);
            // A prefix comes before the word.
            if self.is_member() {
                add(&mut sum, 1, ring.of_one_word());
            }
            let segments = self.model.letter_graph.segments(self.reached, &self.arch, &mut spare);
            for segment in segments.iter().take_while(|segment| segment.first < letter) {
                add(&mut sum, segment.letters.min((letter - segment.first).into()), ring.of_lump(segment.lump));
            }
            self.advance(letter);
        }
        for _ in end..self.left {
            ring.modulus.times_x(&mut sum);
        }
        sum
    }
}
