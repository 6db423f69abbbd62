//! One step of the walk as one pass over a grid of digits.
//!
//! A row holds the poles of each term, and h and the rank in its last two lanes. Poles whose order has reached 0 are
//! left out, which in the last arch is most of them. The pass is exact
//! because of these bounds on sizes, where B is the base, and the class has T terms, at most four:
//!
//! | for | the divisor | the sum is within | the quotient is below |
//! | --- | --- | --- | --- |
//! | δ | S = m + Σ a_v ≤ n + 1 | in a lane, the largest a_v times B for each vector | 2B |
//! | a pole | v·choices < σ² | (3σ²/4 + 3σ)·B | (3σ + 1)·B |
//! | h | σ | (9σ + 1)·B | 10B |
//! | the rank, where z is within σ²/4 | σ | (Tσ²/2 + 3σ)·B | (2σ + 4)·B |

use std::ops::Range;

use super::moves::Move;
use super::step::Walk;
use super::surplus::{Surplus, Values};
use crate::numbers::grid::{Base, CHUNK_ROWS, Chunk, Grid, Last, LinearStep, Pass};
use crate::numbers::lanes::*;
use crate::numbers::{Integer, Precision, Zero};
use crate::universal::count::Term;
use crate::universal::shape::Shape;

/// The lanes of h and the rank in the last vector of a row.
const COMPLETIONS: usize = LANES - 2;
const RANK: usize = LANES - 1;

/// The largest base in which the kernel is exact on a class, if there is one.
pub(super) fn base(shape: &Shape) -> Option<Base> {
    let sigma = shape.sigma as u64;
    let terms = Term::all_of(&shape.layer(shape.max)).len() as u64;
    let weights = width(1, shape.sigma - 1) as u64 * (shape.top() as u64 / sigma + 1);
    let others = (2 * terms).max(3) * sigma * sigma / 4 + 9 * sigma + 1;
    Base::within(weights.max(others), 3 * sigma + 11, shape.max as u64 + 1)
}

/// The base for a walk that the kernel takes: one with an open term, on poles.
pub(super) fn base_for(walk: &Walk) -> Option<Base> {
    let on_poles = walk.terms.first().is_some_and(|surplus| matches!(surplus.values, Values::Poles(_)));
    if on_poles { base(&walk.shape) } else { None }
}

/// The lanes for the `poles` of a term. The last term has h and the rank too.
fn lanes(poles: usize, is_last: bool) -> usize {
    if is_last { poles + 2 } else { poles }
}

/// The vectors in a row, for at least one term, with `poles` poles in each.
pub(super) fn width(terms: usize, poles: usize) -> usize {
    (terms - 1) * lanes(poles, false).div_ceil(LANES) + lanes(poles, true).div_ceil(LANES)
}

/// Where one term is in a row.
struct TermLanes {
    term: Term,
    /// The pole v in each of its lanes after the blank ones.
    poles: Vec<usize>,
    blank_lanes: usize,
    vectors: Range<usize>,
}

impl TermLanes {
    fn columns(&self) -> Range<usize> {
        let first = self.vectors.start * LANES + self.blank_lanes;
        first..first + self.poles.len()
    }
}

/// Where the numbers of one walk are on a grid.
pub(super) struct GridLayout {
    shape: Shape,
    terms: Vec<TermLanes>,
    /// The vectors in a row.
    pub width: usize,
    precision: Precision,
    base: Base,
}

/// What is added in each lane of a row's last vector, where `σ·h' = h + c·δ` and `σ·rank' = σ·rank − x·h − z·δ`.
#[derive(Clone, Default)]
struct TotalFactors {
    /// The factors of the last term's δ, which are β for the poles; of the other terms' δ; and of h.
    of_last_delta: Lanes,
    of_earlier_deltas: Lanes,
    of_completions: Lanes,
}

#[derive(Clone)]
pub(super) struct WalkPass {
    base: Base,
    width: usize,
    terms: Vec<LinearStep>,
    totals: TotalFactors,
    /// e: 1 if the prefix is a member that has to be counted.
    own: f64,
}

/// The numbers of a walk, roughly, in units of 2^`shift`.
pub(super) struct Leading {
    pub completions: f64,
    pub rank: f64,
    /// δ of the class, and the size of the largest δ of a term.
    pub delta: f64,
    pub largest_delta: f64,
    pub shift: usize,
}

impl GridLayout {
    pub fn of(walk: &Walk, base: Base) -> Self {
        let mut terms = Vec::new();
        let mut width = 0;
        for &Surplus { term, .. } in &walk.terms {
            let order = term.order_of(walk.arch.progress());
            let poles: Vec<usize> = (1..term.sigma).filter(|&v| order(v) > 0).collect();
            let lanes = lanes(poles.len(), terms.len() + 1 == walk.terms.len());
            let vectors = width..width + lanes.div_ceil(LANES);
            width = vectors.end;
            terms.push(TermLanes { term, poles, blank_lanes: vectors.len() * LANES - lanes, vectors });
        }
        Self { shape: walk.shape, terms, width, precision: walk.precision, base }
    }

    fn total_column(&self, lane: usize) -> usize {
        (self.width - 1) * LANES + lane
    }

    /// The columns that hold numbers.
    #[cfg(test)]
    pub fn columns(&self) -> impl Iterator<Item = usize> {
        self.terms.iter().flat_map(TermLanes::columns).chain([COMPLETIONS, RANK].map(|lane| self.total_column(lane)))
    }

    /// The numbers of `walk`, with `rank` as its rank, and room for `steps` steps.
    pub fn load(&self, walk: &Walk, rank: &Integer, steps: usize, level: Level) -> Grid {
        let mut columns = vec![(self.total_column(COMPLETIONS), &walk.completions), (self.total_column(RANK), rank)];
        for (own, surplus) in self.terms.iter().zip(&walk.terms) {
            columns.extend(own.columns().zip(own.poles.iter().map(|&v| &surplus.poles()[v - 1])));
        }
        Grid::new(&columns, self.width, self.base, steps, level)
    }

    /// Gives the numbers back to `walk`, whose prefix has moved on as the grid has. Returns the rank.
    pub fn unload(&self, grid: Grid, walk: &mut Walk) -> Integer {
        for (own, surplus) in self.terms.iter().zip(&mut walk.terms) {
            let mut raised = vec![Integer::ZERO; self.shape.sigma - 1];
            for (&v, g) in own.poles.iter().zip(grid.numbers(own.columns())) {
                raised[v - 1] = g;
            }
            surplus.set_poles(raised);
        }
        walk.drop_closed_terms();
        walk.completions = grid.number(self.total_column(COMPLETIONS));
        grid.number(self.total_column(RANK))
    }

    pub fn blank_step(&self) -> WalkPass {
        let terms = vec![LinearStep::default(); self.terms.len()];
        WalkPass { base: self.base, width: self.width, terms, totals: TotalFactors::default(), own: 0.0 }
    }

    /// Makes `pass` the pass for `step`.
    pub fn aim(&self, pass: &mut WalkPass, step: &Move) {
        let sigma = self.shape.sigma;
        for (linear, own) in pass.terms.iter_mut().zip(&self.terms) {
            linear.reset(own.vectors.start, own.vectors.len(), step.beta());
            if let Some(slack) = own.term.open_slack(step.len, step.t) {
                aim_term(linear, own, slack, step);
            }
            if own.vectors.end == self.width {
                let last_vector = (own.vectors.len() - 1) * LANES;
                linear.set(last_vector + COMPLETIONS, 0, 1, sigma);
                linear.set(last_vector + RANK, 0, sigma as i64, sigma);
            }
        }
        pass.totals.aim(step, sigma);
        let counts_itself = self.precision == Precision::Exact && self.shape.accepts(step.len, step.t);
        pass.own = if counts_itself { 1.0 } else { 0.0 };
    }

    /// What the top `bits` bits of the grid tell at a prefix of length `len` and progress `t`.
    pub fn leading(&self, grid: &Grid, bits: usize, (len, t): (usize, usize), values: &mut Vec<Lanes>) -> Leading {
        let shift = grid.leading(bits, values);
        let value = |column: usize| values[column / LANES].0[column % LANES];
        let completions = value(self.total_column(COMPLETIONS));
        let rank = value(self.total_column(RANK));
        let mut leading = Leading { completions, rank, delta: 0.0, largest_delta: 0.0, shift };
        for own in &self.terms {
            let Some(mut divisor) = own.term.open_slack(len, t) else { continue };
            let mut sum = 0.0;
            for (order, column) in own.poles.iter().copied().map(own.term.order_of(t)).zip(own.columns()) {
                sum += order as i64 as f64 * value(column);
                divisor += order;
            }
            let delta = sum / divisor as f64;
            leading.delta += delta;
            leading.largest_delta = leading.largest_delta.max(delta.abs());
        }
        leading
    }
}

fn aim_term(linear: &mut LinearStep, own: &TermLanes, slack: usize, step: &Move) {
    let choices = step.choices(own.term.sigma);
    let order_of = own.term.order_of(step.t);
    let mut divisor = slack;
    for (index, &v) in own.poles.iter().enumerate() {
        let order = order_of(v);
        // At the start of an arch no letter is a repeat, and δ has no part in the step.
        let weight = if step.q == 0 { 0 } else { order };
        linear.set(own.blank_lanes + index, weight, step.alpha(v), v * choices);
        divisor += order;
    }
    linear.set_delta(divisor);
}

impl TotalFactors {
    fn aim(&mut self, step: &Move, sigma: usize) {
        let x = i64::from(step.letter);
        let c = step.delta_in_completions(sigma);
        let z = x * c + sigma as i64 * step.delta_in_passed();
        self.of_earlier_deltas.0[COMPLETIONS] = c as f64;
        self.of_earlier_deltas.0[RANK] = -z as f64;
        self.of_last_delta = self.of_earlier_deltas;
        self.of_last_delta.0[..COMPLETIONS].fill(step.beta() as f64);
        self.of_completions.0[RANK] = -x as f64;
    }

    /// `earlier` has the digits of δ from the other terms, if there are any.
    #[inline(always)]
    fn added<S: Simd>(&self, last: Last<'_, S>, earlier: Option<&[f64; CHUNK_ROWS]>) -> f64x8<S> {
        let simd = last.beta_delta.simd;
        let mut sum = self.of_completions.load(simd) * last.digits.0[COMPLETIONS];
        if let Some(deltas) = earlier {
            sum = self.of_earlier_deltas.load(simd).mul_add(deltas[last.row], sum);
        }
        self.of_last_delta.load(simd).mul_add(last.delta, sum)
    }
}

impl WalkPass {
    #[inline(always)]
    fn run_chunk<S: Simd>(&mut self, chunk: &mut Chunk<S>, rows: &mut [Lanes]) {
        let mut earlier: Option<[f64; CHUNK_ROWS]> = None;
        let (last_term, others) = self.terms.split_last_mut().expect("a grid is loaded with a term");
        for term in others {
            let deltas = earlier.get_or_insert_default();
            term.run::<S, true>(chunk, rows, |last| {
                deltas[last.row] += last.delta;
                last.beta_delta
            });
        }
        last_term.run::<S, true>(
            chunk,
            rows,
            #[inline(always)]
            |last| self.totals.added(last, earlier.as_ref()),
        );
    }
}

impl Pass for WalkPass {
    fn run(&mut self, level: Level, rows: &mut [Lanes]) {
        dispatch!(level, simd => {
            let mut chunk = Chunk::new(simd, self.base, self.width);
            for rows in rows.chunks_mut(CHUNK_ROWS * self.width) {
                self.run_chunk(&mut chunk, rows);
            }
        });
    }

    fn add_constant(&self, units: &mut [Lanes]) {
        let digits = &mut units[self.width - 1].0;
        digits[COMPLETIONS] -= self.own;
        digits[RANK] -= self.own;
    }
}
