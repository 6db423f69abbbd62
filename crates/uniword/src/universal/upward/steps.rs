//! The steps of a rank, as a recurrence.
//!
//! With r letters left, and j whole arches needed after the open one, the values are `g_v = [x^r] A^j/(1 − vx)` for v from 1
//! to σ. Here A is the series of the arches. Where shorter words count too, there is one more factor 1/(1 − x). So the pole v < σ
//! has the order `a_v = j`, or j + 1 at v = 1.
//!
//! - A prefix with q letters in its open arch has `Σ (−1)^(σ−v)·C(σ − q, v − q)·g_v` completions, by inclusion and exclusion.
//! - One more letter is the step of a count: `g_v` becomes `v·g_v + g_0`, where `g_0 = Σ a_v·v·g_v/(r + 1 − jσ)`.
//! - One more arch makes `g_v` into `Σ (b_u − b_v·a_u/(a_v + 1))·(g_u − g_v)/(u − v)`, over the u from 0 to σ − 1 besides v.
//!   The `b_u = (−1)^(σ−1−u)·σ·C(σ − 1, u)` are the partial fractions of A, with `b_σ = 0`; and `a_0 = −(r − jσ) − Σ a_v`.

use super::places::Place;
use crate::numbers::matrix::{Blocking, Dense, Factor, Factors, Recurrence};
use crate::numbers::{DivExact, Integer, One, Zero, int, lcm_up_to};
use crate::universal::count::Term;

/// The numbers that depend on σ alone.
pub(super) struct Constants {
    /// Row q has `(−1)^(σ−v)·C(σ − q, v − q)` for v from 0 to σ.
    sieves: Vec<Vec<Integer>>,
    /// Λ = lcm(1, …, σ), over each number from 1 to σ.
    cofactors: Vec<Integer>,
}

impl Constants {
    pub fn new(sigma: usize) -> Self {
        // The words that hold one more given letter are those with it at hand, less those without it.
        let mut sieves = vec![vec![Integer::ZERO; sigma + 1]; sigma + 1];
        sieves[sigma][sigma] = Integer::ONE;
        for q in (0..sigma).rev() {
            for v in q..=sigma {
                let without = sieves[q + 1].get(v + 1).cloned().unwrap_or_default();
                sieves[q][v] = &sieves[q + 1][v] - without;
            }
        }
        let lcm = lcm_up_to(sigma);
        Self { sieves, cofactors: (1..=sigma).map(|v| (&lcm).div_exact(int(v))).collect() }
    }

    /// `b_u`, which is σ times the weight of u + 1 in the sieve for one letter.
    fn partial_fraction<T: Factor>(&self, u: usize) -> T {
        let sigma = self.cofactors.len();
        self.sieves[1].get(u + 1).map_or(T::from(0), T::of) * T::from(sigma as i64)
    }

    /// Λ/(u − v).
    fn over_difference<T: Factor>(&self, u: usize, v: usize) -> T {
        T::of(&self.cofactors[u.abs_diff(v) - 1]) * T::from(if u > v { 1 } else { -1 })
    }
}

/// The j and r of the values that a place reads.
pub(super) fn arches_and_letters_left(term: &Term, place: Place, position: usize) -> (usize, usize) {
    ((term.goal - 1 - place.t as usize) / term.sigma, term.length - 1 - position)
}

/// Step 0 is that of the last of the `places`. Each adds to the total the completions of the smaller letters in its place.
pub(super) struct UpwardSteps<'a> {
    pub term: &'a Term,
    pub places: &'a [Place],
    /// The position of the first of them in the word.
    pub start: usize,
    pub constants: &'a Constants,
    pub blocking: Blocking,
}

impl UpwardSteps<'_> {
    /// The place of a step, and its j and r.
    fn state(&self, index: usize) -> (Place, usize, usize) {
        let offset = self.places.len() - 1 - index;
        let place = self.places[offset];
        let (j, r) = arches_and_letters_left(self.term, place, self.start + offset);
        (place, j, r)
    }

    fn order(&self, v: usize, later_arches: usize) -> i64 {
        (later_arches + usize::from(self.term.cumulative && v == 1)) as i64
    }
}

impl Recurrence for UpwardSteps<'_> {
    fn blocking(&self) -> Blocking {
        self.blocking
    }

    fn step<T: Factor>(&self, index: usize, factors: &mut Factors<T>) {
        let sigma = self.term.sigma;
        let (place, j, r) = self.state(index);
        let q = place.t as usize % sigma;
        let (after_repeat, after_new) = (&self.constants.sieves[q], &self.constants.sieves[q + 1]);
        let (repeats, news) = (T::from(place.smaller_repeats.into()), T::from(place.smaller_news.into()));

        factors.divisor = r + 1 - j * sigma;
        for v in 1..=sigma {
            factors.weights[v - 1] = T::from(if v < sigma { self.order(v, j) * v as i64 } else { 0 });
            factors.keep[v - 1] = T::from(v as i64);
            factors.mix[v - 1] = T::from(1);
            factors.total_weights[v - 1] = if v < q {
                T::from(0)
            } else {
                repeats.clone() * T::of(&after_repeat[v]) + news.clone() * T::of(&after_new[v])
            };
        }
        factors.keep[sigma] = T::from(1);
        factors.mix[sigma] = T::from(1);
    }

    /// After the first letter of an arch, the values need that arch too.
    fn dense<T: Factor>(&self, index: usize, dense: &mut Dense<T>) -> bool {
        let sigma = self.term.sigma;
        let (place, j, r) = self.state(index);
        if place.t == 0 || !(place.t as usize).is_multiple_of(sigma) {
            return false;
        }
        // Over the common denominator of all a_v + 1, each is replaced by the other one, if there is another.
        let (usual, at_one) = (self.order(2, j) + 1, self.order(1, j) + 1);
        let common = if self.term.cumulative { usual * at_one } else { usual };
        let order_at_zero = j as i64 - (r + 1 + usize::from(self.term.cumulative)) as i64;

        for v in 1..=sigma {
            let own_fraction = self.constants.partial_fraction::<T>(v) * T::from(common / (self.order(v, j) + 1));
            let weight = |u: usize| {
                let order = if u == 0 { order_at_zero } else { self.order(u, j) };
                let fraction = self.constants.partial_fraction::<T>(u) * T::from(common);
                (fraction - own_fraction.clone() * T::from(order)) * self.constants.over_difference(u, v)
            };
            let start = dense.cells.len();
            let mut own_weight = T::from(0);
            // δ, which is g_0, comes after the values.
            for u in (1..=sigma).chain([0]) {
                let cell = if u == v || u == sigma { T::from(0) } else { weight(u) };
                own_weight = own_weight - cell.clone();
                dense.cells.push(cell);
            }
            dense.cells[start + v - 1] = own_weight;
        }

        let lcm = T::of(&self.constants.cofactors[0]);
        dense.divisors.extend([lcm, T::from(usual)]);
        if self.term.cumulative {
            dense.divisors.push(T::from(at_one));
        }
        true
    }
}
