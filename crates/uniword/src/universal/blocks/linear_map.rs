//! Many steps of the walk as one linear map.
//!
//! Let e be 1 where the prefix is a member. A letter x with s repeats and u new letters below it gives
//!
//! ```text
//! σ·h' = h + y,             y = c·δ − e,   c = q for a new letter and q − σ for a repeat
//! σ·passed = x·h + z,       z = (u·q − s·(σ − q))·δ + (σ − x)·e
//! ```
//!
//! So B letters of value V in base σ give `σ^B·h' = h + Y` and `σ^B·passed = V·h + Z`, and two runs
//! compose by `Y = Y₁ + σ^B₁·Y₂` and `Z = σ^B₂·Z₁ + V₂·Y₁ + σ^B₁·Z₂`. Each term adds to Y and Z
//! a linear form in its σ − 1 values, so its matrices are only σ − 1 wide.

use crate::Letter;
use crate::error::Result;
use crate::job::Meter;
use crate::job::parallel;
use crate::letters::ArchState;
use crate::numbers::{AddMulAssign, DivExact, Integer, One, Precision, Zero, int, lcm_up_to};
use crate::numbers::{LEAF_STEPS, Transfer};
use crate::universal::count::Term;
use crate::universal::shape::Shape;
use crate::universal::walk::{Values, Walk, next_choices};

/// From this many letters, the halves of a block are built on different threads.
const PARALLEL_FROM_LETTERS: usize = 4 * LEAF_STEPS;

/// What a run of letters does to a walk.
pub(super) struct Block {
    pub letters: usize,
    /// σ^B.
    power: Power,
    /// V.
    value: Integer,
    /// The parts of Y and Z that come from e.
    own: (Integer, Integer),
    /// For each term that is open at the start, its map. The two sums are Y and Z.
    terms: Vec<Option<Transfer>>,
}

/// A power of σ, with its factors 2 kept as a shift.
#[derive(Clone)]
struct Power {
    odd: Integer,
    twos: u64,
}

impl Power {
    fn times(&self, value: &Integer) -> Integer {
        if self.odd == 1u32 { value << self.twos } else { (value * &self.odd) << self.twos }
    }

    fn divide(&self, value: Integer, precision: Precision) -> Integer {
        let mut value = value >> self.twos;
        precision.divide(&mut value, &self.odd);
        value
    }
}

/// One letter, with all that its step depends on.
#[derive(Clone, Copy)]
struct Step {
    len: usize,
    t: usize,
    letter: Letter,
    repeats_below: u16,
    new: bool,
}

/// Builds the blocks of one class.
pub(super) struct Builder {
    shape: Shape,
    terms: Vec<Term>,
    /// Λ = lcm(1, …, σ − 1), and Λ/v for each pole: a step divides `g_v` by v.
    lcm: Integer,
    cofactors: Vec<Integer>,
}

impl Builder {
    pub fn new(walk: &Walk) -> Self {
        let lcm = lcm_up_to(walk.shape.sigma - 1);
        let cofactors = (1..walk.shape.sigma).map(|v| (&lcm).div_exact(int(v))).collect();
        Self { shape: walk.shape, terms: walk.terms.iter().map(|surplus| surplus.term).collect(), lcm, cofactors }
    }

    /// The block of `letters` after a prefix of length `len`. Each letter counts 1 on the meter.
    pub fn build(&self, len: usize, arch: &ArchState, letters: &[Letter], meter: Meter<'_>) -> Result<Block> {
        let mut arch = arch.clone();
        let step = |(&letter, len): (&Letter, usize)| {
            let t = arch.progress();
            let repeats_below = arch.smaller(letter).0 as u16;
            Step { len, t, letter, repeats_below, new: arch.push(letter) }
        };
        self.tree(&letters.iter().zip(len..).map(step).collect::<Vec<_>>(), meter)
    }

    fn tree(&self, steps: &[Step], meter: Meter<'_>) -> Result<Block> {
        if steps.len() <= LEAF_STEPS {
            meter.add(steps.len() as f64)?;
            return Ok(self.leaf(steps));
        }
        let (earlier, later) = steps.split_at(steps.len() / 2);
        let (earlier, later) = if steps.len() < PARALLEL_FROM_LETTERS {
            (self.tree(earlier, meter), self.tree(later, meter))
        } else {
            parallel::join(|| self.tree(earlier, meter), || self.tree(later, meter))
        };
        Ok(earlier?.then(later?))
    }

    fn leaf(&self, steps: &[Step]) -> Block {
        let sigma = int(self.shape.sigma);
        let is_open = |term: &Term| steps.first().and_then(|first| term.open_slack(first.len, first.t)).is_some();
        let identity = |term| is_open(term).then(|| Transfer::identity(self.shape.sigma - 1, 2));
        let mut terms: Vec<_> = self.terms.iter().map(identity).collect();
        let mut power = Integer::ONE;
        let mut value = Integer::ZERO;
        let mut own = (Integer::ZERO, Integer::ZERO);
        for step in steps {
            for (term, map) in self.terms.iter().zip(&mut terms) {
                map.iter_mut().for_each(|map| self.extend(map, term, step, &power));
            }
            if self.shape.lex {
                self.extend_own(&mut own, step, &power);
            }
            value *= &sigma;
            value += int(step.letter);
            power *= &sigma;
        }

        let twos = u64::from(self.shape.sigma.trailing_zeros()) * steps.len() as u64;
        Block { letters: steps.len(), power: Power { odd: power >> twos, twos }, value, own, terms }
    }

    /// Appends one step to the parts of Y and Z that come from e. `power` is σ to the steps so far.
    fn extend_own(&self, (y, z): &mut (Integer, Integer), step: &Step, power: &Integer) {
        let sigma = int(self.shape.sigma);
        let x = int(step.letter);
        *z *= &sigma;
        z.add_mul_assign(&*y, &x);
        if self.shape.accepts(step.len, step.t) {
            z.add_mul_assign(power, sigma - x);
            *y -= power;
        }
    }

    /// Appends one step to the map of a term. `power` is σ to the steps so far.
    fn extend(&self, map: &mut Transfer, term: &Term, step: &Step, power: &Integer) {
        let sigma = self.shape.sigma;
        let slack = term.open_slack(step.len, step.t);
        let choices = int(if step.new && slack.is_some() { next_choices(step.t, sigma) } else { 1 });
        let Some(m) = slack.filter(|_| !step.t.is_multiple_of(sigma)) else {
            // δ is 0, or no letter is a repeat and it has no part in the step.
            return self.carry_sums(map, step, &choices);
        };

        // δ = Σ a_v·g_v / S, and then g_v' = (α·g_v + β·δ) / (v·choices).
        let orders: Vec<Integer> = term.orders(step.t).map(int).collect();
        let divisor = int(m + term.orders(step.t).sum::<usize>());
        let common = &self.lcm * choices;
        self.carry_sums(map, step, &(&common * &divisor));
        let factors = self.pole_factors(step, &divisor);
        let (into_y, into_z) = step.delta_factors(sigma);
        let (into_y, into_z) = (&common * int(into_y), common * int(into_z));

        let d = map.dimension;
        let (values, sums) = map.cells.split_at_mut(d * d);
        for j in 0..d {
            let mut delta = Integer::ZERO;
            orders.iter().enumerate().for_each(|(i, a)| delta.add_mul_assign(&values[i * d + j], a));
            for (i, (alpha, beta)) in factors.iter().enumerate() {
                values[i * d + j] *= alpha;
                values[i * d + j].add_mul_assign(&delta, beta);
            }
            delta *= power;
            sums[j].add_mul_assign(&delta, &into_y);
            sums[d + j].add_mul_assign(&delta, &into_z);
        }
    }

    /// Multiplies the denominator by `scale`, puts Y and Z over it, and moves Z on by a letter that has δ = 0.
    fn carry_sums(&self, map: &mut Transfer, step: &Step, scale: &Integer) {
        let x = int(step.letter);
        let z_scale = scale * int(self.shape.sigma);
        let d = map.dimension;
        let (ys, zs) = map.sums_mut().split_at_mut(d);
        for (y, z) in ys.iter_mut().zip(zs) {
            *y *= scale;
            *z *= &z_scale;
            z.add_mul_assign(&*y, &x);
        }
        map.denominator *= scale;
    }

    /// α and β of each pole, over the denominator Λ·S.
    fn pole_factors(&self, step: &Step, divisor: &Integer) -> Vec<(Integer, Integer)> {
        let q = (step.t % self.shape.sigma) as i64;
        let factors = |(cofactor, v): (&Integer, i64)| {
            let (alpha, beta) = if step.new { (v - q, q) } else { (1, -1) };
            (cofactor * divisor * int(alpha), cofactor * int(beta))
        };
        self.cofactors.iter().zip(1..).map(factors).collect()
    }

    /// Moves `walk` along `letters`, whose block this is.
    pub fn apply(&self, block: &Block, letters: &[Letter], walk: &mut Walk) {
        letters.iter().for_each(|&letter| _ = walk.arch.push(letter));
        walk.len += letters.len();
        let (y, z) = self.move_poles(block, walk);

        let h = &walk.completions;
        let passed = || block.power.divide(&block.value * h + z, walk.precision);
        let completions = || block.power.divide(y + h, walk.precision);
        let (passed, completions) = if letters.len() < PARALLEL_FROM_LETTERS {
            (passed(), completions())
        } else {
            parallel::join(passed, completions)
        };
        walk.rank -= passed;
        walk.completions = completions;
    }

    /// Brings the values of each term to the walk's new prefix, and returns Y and Z.
    fn move_poles(&self, block: &Block, walk: &mut Walk) -> (Integer, Integer) {
        let t = walk.arch.progress();
        let (mut y, mut z) = if walk.precision == Precision::Exact { block.own.clone() } else { Default::default() };
        walk.terms.retain_mut(|surplus| {
            let index = self.terms.iter().position(|term| *term == surplus.term);
            let (Some(Some(map)), Values::Poles(raised)) = (index.map(|i| &block.terms[i]), &mut surplus.values) else {
                unreachable!("the planner gives blocks a walk on poles, and its open terms have maps")
            };
            let open = surplus.term.open_slack(walk.len, t).is_some();
            let orders: Vec<usize> = surplus.term.orders(t).collect();
            *raised = map.apply(raised, walk.precision, |row| orders.get(row).is_none_or(|&order| open && order > 0));
            z += raised.pop().expect("Z is the last row");
            y += raised.pop().expect("Y comes before it");
            open
        });
        (y, z)
    }
}

impl Step {
    /// The factors of δ in y and in z.
    fn delta_factors(&self, sigma: usize) -> (i64, i64) {
        let q = (self.t % sigma) as i64;
        let unseen = sigma as i64 - q;
        let repeats = i64::from(self.repeats_below);
        let news = i64::from(self.letter) - repeats;
        (if self.new { q } else { -unseen }, news * q - repeats * unseen)
    }
}

impl Block {
    /// This block, and `later` after it.
    pub fn then(self, later: Self) -> Self {
        let moved_z = |y: &Integer, z: &Integer| later.power.times(z) + y * &later.value;
        let compose = |first: Option<Transfer>, second: &Option<Transfer>| {
            let mut first = first?;
            let d = first.dimension;
            let large = first.is_large();
            let Some(second) = second else {
                let (ys, zs) = first.sums_mut().split_at_mut(d);
                ys.iter().zip(zs).for_each(|(y, z)| *z = moved_z(y, z));
                return Some(first);
            };
            let mut both = second.after(&first);
            let (before, after) = (first.sums(), both.sums());
            let sums = parallel::map(large, 2 * d, |i| {
                let carried = match i.checked_sub(d) {
                    None => &before[i] * &second.denominator,
                    Some(j) => moved_z(&before[j], &before[i]) * &second.denominator,
                };
                carried + self.power.times(&after[i])
            });
            both.sums_mut().iter_mut().zip(sums).for_each(|(cell, sum)| *cell = sum);
            both.cancel();
            Some(both)
        };
        let terms = self.terms.into_iter().zip(&later.terms).map(|(first, second)| compose(first, second)).collect();
        let (y, z) = self.own;
        Self {
            letters: self.letters + later.letters,
            power: Power { odd: &self.power.odd * &later.power.odd, twos: self.power.twos + later.power.twos },
            value: later.power.times(&self.value) + &later.value,
            own: (self.power.times(&later.own.0) + &y, moved_z(&y, &z) + self.power.times(&later.own.1)),
            terms,
        }
    }
}
