//! Many steps of the walk as one linear map.
//!
//! A step is linear in the poles of each term, in h, in the members passed so far, and in e, which
//! is 1 where the prefix is a member. Terms do not mix. So each has a matrix of its own, on its σ − 1
//! poles and on its share of those two totals. Where e counts, it has a small matrix too.

use super::estimate::blocking;
use crate::Letter;
use crate::error::Result;
use crate::job::{Meter, parallel};
use crate::letters::ArchState;
use crate::numbers::matrix::{Blocking, Factor, Factors, Near, Recurrence, Transfer};
use crate::numbers::{DivExact, Integer, Precision, Zero, int, lcm_up_to};
use crate::universal::count::Term;
use crate::universal::shape::Shape;
use crate::universal::walk::{Move, Walk};

/// What a run of letters does to a walk: a matrix for each term of the builder, and then any for e.
pub(super) struct Block(Vec<Transfer>);

impl Block {
    /// This block, and `later` after it.
    pub fn then(self, later: Self) -> Self {
        Self(self.0.into_iter().zip(later.0).map(|(first, second)| first.then(&second)).collect())
    }
}

/// Builds the blocks that start from one walk, or further on.
pub(super) struct Builder {
    shape: Shape,
    terms: Vec<Term>,
    /// Λ/v for v from 1 to σ, where Λ = lcm(1, …, σ): a step divides `g_v` by v, and h by σ.
    cofactors: Vec<Integer>,
    blocking: Blocking,
}

/// The steps of one term. Their denominator is Λ·S·choices, where `δ = Σ a_v·g_v / S`.
struct TermSteps<'a> {
    builder: &'a Builder,
    term: &'a Term,
    moves: &'a [Move],
}

impl Recurrence for TermSteps<'_> {
    fn blocking(&self) -> Blocking {
        self.builder.blocking
    }

    fn step<T: Factor>(&self, index: usize, factors: &mut Factors<T>) {
        let step = &self.moves[index];
        let sigma = self.term.sigma;
        let small = |value: usize| T::from(value as i64);
        let Some(slack) = self.term.open_slack(step.len, step.t) else {
            for list in [&mut factors.weights, &mut factors.keep, &mut factors.mix] {
                list.fill(small(0));
            }
            return set_totals(factors, step, sigma, small(1), small(0));
        };

        // At the start of an arch no letter is a repeat, and δ has no part in the step.
        let reads = usize::from(step.q > 0);
        let divisor = small(if step.q > 0 { slack + self.term.orders(step.t).sum::<usize>() } else { 1 });
        for (row, order) in self.term.orders(step.t).enumerate() {
            let cofactor = T::of(&self.builder.cofactors[row]);
            factors.weights[row] = small(reads * order);
            factors.keep[row] = cofactor.clone() * divisor.clone() * T::from(step.alpha(row + 1));
            factors.mix[row] = cofactor * T::from(step.beta());
        }
        let over_sigma = T::of(&self.builder.cofactors[sigma - 1]) * small(step.choices(sigma));
        set_totals(factors, step, sigma, over_sigma.clone() * divisor, over_sigma);
    }
}

/// The rows for h and the members passed, over the denominator σ·`scale`. `delta_scale` is `scale`/S.
fn set_totals<T: Factor>(factors: &mut Factors<T>, step: &Move, sigma: usize, scale: T, delta_scale: T) {
    let values = factors.weights.len();
    factors.keep[values] = scale.clone();
    factors.mix[values] = delta_scale.clone() * T::from(step.delta_in_completions(sigma));
    factors.keep[values + 1] = scale * T::from(sigma as i64);
    factors.mix[values + 1] = delta_scale * T::from(sigma as i64 * step.delta_in_passed());
    factors.chain = T::from(i64::from(step.letter));
}

/// The steps of e, over the denominator σ. The one value is the constant 1.
struct OwnSteps<'a> {
    shape: &'a Shape,
    moves: &'a [Move],
}

impl Recurrence for OwnSteps<'_> {
    fn blocking(&self) -> Blocking {
        let step_bits = (self.shape.sigma as f64).log2();
        Blocking { values: 1, step_bits, growth_bits: step_bits + 2.0 }
    }

    fn step<T: Factor>(&self, index: usize, factors: &mut Factors<T>) {
        let step = &self.moves[index];
        let sigma = self.shape.sigma as i64;
        factors.weights[0] = T::from(i64::from(self.shape.accepts(step.len, step.t)));
        factors.keep.clone_from_slice(&[sigma, 1, sigma].map(T::from));
        factors.mix.clone_from_slice(&[0, -1, sigma].map(T::from));
        factors.chain = T::from(i64::from(step.letter));
    }
}

impl Builder {
    pub fn new(walk: &Walk) -> Self {
        let lcm = lcm_up_to(walk.shape.sigma);
        let cofactors = (1..=walk.shape.sigma).map(|v| (&lcm).div_exact(int(v))).collect();
        let terms = walk.terms.iter().map(|surplus| surplus.term).collect();
        Self { shape: walk.shape, terms, cofactors, blocking: blocking(&walk.shape) }
    }

    /// The letters in a block that is applied to `walk`.
    pub fn reach(&self, walk: &Walk) -> usize {
        self.blocking.steps(walk.bits() as f64)
    }

    /// Only in dictionary order with an exact index can a member's prefix be a member before the rest is free.
    /// Without a term, the matrix for e is what carries h.
    fn has_own_matrix(&self) -> bool {
        (self.shape.lex && self.shape.exact) || self.terms.is_empty()
    }

    /// The block of `letters` after a prefix of length `len`. Each letter counts 1 on the meter.
    pub fn build(&self, len: usize, arch: &ArchState, letters: &[Letter], meter: Meter<'_>) -> Result<Block> {
        let moves = &Move::along(len, arch, letters);
        let matrices = self.terms.len() + usize::from(self.has_own_matrix());
        let meter = meter.part(1.0 / matrices as f64);
        let matrix = |index: usize| match self.terms.get(index) {
            Some(term) => Transfer::of(&TermSteps { builder: self, term, moves }, 0..moves.len(), meter),
            None => Transfer::of(&OwnSteps { shape: &self.shape, moves }, 0..moves.len(), meter),
        };
        parallel::map(true, matrices, matrix).into_iter().collect::<Result<_>>().map(Block)
    }

    /// Moves `walk` along `letters`, whose block this is.
    pub fn apply(&self, block: &Block, letters: &[Letter], walk: &mut Walk) {
        let mut completions = Near::default();
        let mut passed = Near::default();
        for (index, matrix) in block.0.iter().enumerate() {
            let term = self.terms.get(index);
            let mut surplus = walk.terms.iter_mut().find(|surplus| Some(&surplus.term) == term);
            let mut vector = match (&mut surplus, term) {
                (Some(surplus), _) => surplus.take_poles(),
                (None, Some(_)) => vec![Integer::ZERO; self.shape.sigma - 1],
                (None, None) => vec![int(u8::from(walk.precision == Precision::Exact))],
            };
            // All matrices treat h alike, and the first takes it.
            vector.push(std::mem::take(&mut walk.completions));
            let mut moved = matrix.apply(vector, walk.precision);
            passed += moved.pop().expect("the members passed come last");
            completions += moved.pop().expect("h comes before them");
            if let Some(surplus) = surplus {
                surplus.set_poles(moved.into_iter().map(Near::rounded).collect());
            }
        }
        walk.extend_prefix(letters);
        walk.drop_closed_terms();
        walk.completions = completions.rounded();
        walk.rank -= passed.rounded();
    }
}
