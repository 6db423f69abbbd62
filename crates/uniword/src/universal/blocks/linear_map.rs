//! Many steps of the walk as one linear map: a matrix for each term.

use super::estimate::{blocking, folded_blocking};
use super::folded_steps::{FoldedSteps, Sieve};
use super::term_steps::{Cofactors, OwnSteps, TermSteps};
use crate::error::Result;
use crate::job::{Meter, parallel};
use crate::letters::ArchState;
use crate::numbers::matrix::{Blocking, Near, Transfer};
use crate::numbers::{Integer, Precision, Zero, int};
use crate::sizes::Letter;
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
pub(super) struct BlockBuilder {
    shape: Shape,
    terms: Vec<Term>,
    /// For blocks that fold the walk.
    sieve: Option<Sieve>,
    cofactors: Cofactors,
    blocking: Blocking,
}

impl BlockBuilder {
    pub fn new(walk: &Walk) -> Self {
        let shape = walk.shape;
        let mut terms: Vec<Term> = walk.terms.iter().map(|surplus| surplus.term).collect();
        if !walk.can_fold() {
            return Self {
                shape,
                terms,
                sieve: None,
                cofactors: Cofactors::up_to(shape.sigma),
                blocking: blocking(&shape),
            };
        }
        terms.retain(|term| term.goal == shape.goal);
        let sieve = Some(Sieve::new(shape.sigma));
        Self { shape, terms, sieve, cofactors: Cofactors::up_to(shape.sigma - 1), blocking: folded_blocking(&shape) }
    }

    pub fn folds(&self) -> bool {
        self.sieve.is_some()
    }

    /// The letters in a block that is applied to `walk`.
    pub fn reach(&self, walk: &Walk) -> usize {
        self.blocking.steps(walk.bits() as f64)
    }

    /// How many of `letters` after `arch` a block can take. One that folds stops short of the goal.
    pub fn takes(&self, arch: &ArchState, letters: &[Letter]) -> usize {
        if !self.folds() {
            return letters.len();
        }
        arch.progress_along(letters).take_while(|&t| t < self.shape.goal).count()
    }

    /// Only in dictionary order with an exact index can a member's prefix be a member before the rest is free, and
    /// only from the goal on. Without a term, the matrix for e is what carries h.
    fn has_own_matrix(&self) -> bool {
        !self.folds() && ((self.shape.lex && self.shape.exact) || self.terms.is_empty())
    }

    /// The block of `letters` after a prefix of length `len`. Each letter counts 1 on the meter.
    pub fn build(&self, len: usize, arch: &ArchState, letters: &[Letter], meter: Meter<'_>) -> Result<Block> {
        let Self { shape, cofactors, blocking, .. } = self;
        let moves = &Move::along(len, arch, letters);
        let matrices = if self.has_own_matrix() { self.terms.len() + 1 } else { self.terms.len() };
        // Folded steps end with one that only reads the last h.
        let steps = if self.folds() { moves.len() + 1 } else { moves.len() };
        let meter = meter.part(moves.len() as f64 / (matrices * steps) as f64);
        let matrix = |index: usize| match (self.terms.get(index), &self.sieve) {
            (Some(term), None) => {
                Transfer::of(&TermSteps { term, moves, cofactors, blocking: *blocking }, 0..steps, meter)
            }
            (Some(term), Some(sieve)) => {
                Transfer::of(&FoldedSteps { term, moves, cofactors, sieve, blocking: *blocking }, 0..steps, meter)
            }
            (None, _) => Transfer::of(&OwnSteps { shape, moves }, 0..steps, meter),
        };
        parallel::map(true, matrices, matrix).into_iter().collect::<Result<_>>().map(Block)
    }

    /// Moves `walk` along `letters`, whose block this is.
    pub fn apply(&self, block: &Block, letters: &[Letter], walk: &mut Walk) {
        let carries_completions = !self.folds();
        if self.folds() {
            walk.fold();
        }
        let mut completions = Near::default();
        let mut passed = Near::default();
        for (index, matrix) in block.0.iter().enumerate() {
            let term = self.terms.get(index);
            let mut surplus = walk.terms.iter_mut().find(|surplus| Some(&surplus.term) == term);
            let mut vector = match (&mut surplus, term) {
                (Some(surplus), _) => surplus.take_poles(),
                (None, Some(_)) => vec![Integer::ZERO; self.shape.sigma - 1],
                // This is the matrix for e. Next to rounded numbers, one word is nothing.
                (None, None) if walk.precision == Precision::Exact => vec![int(1)],
                (None, None) => vec![Integer::ZERO],
            };
            if carries_completions {
                // All matrices treat h alike, and the first takes it.
                vector.push(std::mem::take(&mut walk.completions));
            }
            let mut moved = matrix.apply(vector, walk.precision);
            passed += moved.pop().expect("the members passed come last");
            if carries_completions {
                completions += moved.pop().expect("h comes before them");
            }
            if let Some(surplus) = surplus {
                surplus.set_poles(moved.into_iter().map(Near::rounded).collect());
            }
        }
        walk.extend_prefix(letters);
        walk.drop_closed_terms();
        walk.completions = match &self.sieve {
            Some(sieve) => sieve.completions(walk),
            None => completions.rounded(),
        };
        walk.rank -= passed.rounded();
    }
}
