//! Without a rule: the product formula modulo the prime, from the end of a word to its start.

use super::prime::Prime;

/// The numbers of the product formula, for progress t and slack m: the orders `a_v`, the factor A, and
/// `g_v = [x^m] G/(1 − vx)` for v from 1 to σ. The completions are `A·g_σ`.
pub(super) struct ModularSeries<'a> {
    p: Prime,
    inverses: &'a [u64],
    pub progress: usize,
    pub slack: usize,
    orders: Vec<u64>,
    factor: u64,
    g: Vec<u64>,
}

impl<'a> ModularSeries<'a> {
    /// For words that have all their `goal` new letters, and no letter left. With `or_fewer`, shorter words count too.
    pub fn new(p: Prime, inverses: &'a [u64], sigma: usize, goal: usize, or_fewer: bool) -> Self {
        let mut orders = vec![0; sigma + 1];
        if or_fewer {
            // A factor 1/(1 − x) adds up all shorter lengths.
            orders[1] = 1;
        }
        Self { p, inverses, progress: goal, slack: 0, orders, factor: 1, g: vec![1; sigma + 1] }
    }

    pub fn completions(&self) -> u64 {
        self.p.mul(self.factor, self.g[self.g.len() - 1])
    }

    /// `m·[x^m] G = Σ a_v·v·g_v(m − 1)`, and `g_v(m) = [x^m] G + v·g_v(m − 1)`.
    pub fn add_slack(&mut self) {
        let p = self.p;
        self.slack += 1;
        // The orders add up to less than 2³¹, and v is at most 2¹⁶.
        let weighed = (1..self.g.len()).map(|v| u128::from(self.orders[v] * v as u64) * u128::from(self.g[v]));
        let coefficient = p.mul(p.reduce(weighed.sum()), self.inverses[self.slack]);
        for v in 1..self.g.len() {
            self.g[v] = p.mul_add(v as u64, self.g[v], coefficient);
        }
    }

    /// Takes back a new letter that followed q seen ones, which divides G by 1 − qx.
    pub fn take_back(&mut self) {
        let p = self.p;
        let sigma = self.g.len() - 1;
        self.progress -= 1;
        let q = self.progress % sigma;
        self.factor = p.mul(self.factor, (sigma - q) as u64);
        if q == 0 {
            return;
        }
        self.orders[q] += 1;
        if self.slack == 0 {
            return;
        }
        // Partial fractions give every other g_v, and `(m + Σ a_v)·[x^m] G = Σ a_v·g_v` then gives g_q.
        let coefficient = self.g[q];
        let mut rest = p.mul(self.slack as u64 + self.orders.iter().sum::<u64>(), coefficient);
        for v in (1..=sigma).filter(|&v| v != q) {
            let inverse = if v > q { self.inverses[v - q] } else { p.0 - self.inverses[q - v] };
            let difference = v as u128 * u128::from(self.g[v]) + q as u128 * u128::from(p.0 - coefficient);
            self.g[v] = p.mul(p.reduce(difference), inverse);
            rest = p.sub_mul(rest, self.orders[v], self.g[v]);
        }
        self.g[q] = p.mul(rest, self.inverses[self.orders[q] as usize]);
    }
}
