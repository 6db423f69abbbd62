//! Coefficients of a product of geometric series, by a recurrence on one number for each factor.

use crate::error::Result;
use crate::job::Meter;
use crate::job::planner::Estimate;
use crate::numbers::{AddMulAssign, Integer, One, Precision, Zero, cost, int};

/// The factor `(1 − value·x)^(−order)`.
#[derive(Clone, Debug)]
pub(crate) struct Pole {
    pub value: Integer,
    pub order: Integer,
}

/// `G(x)`, the product of the poles, read at `x^m`.
#[derive(Clone, Debug)]
pub(crate) struct SeriesCursor {
    pub poles: Vec<Pole>,
    /// One more simple pole, which needs no place in the recurrence.
    pub last: Integer,
    pub m: usize,
    /// `g_v = [x^m] G/(1 − vx)` for each pole v.
    pub raised: Vec<Integer>,
    /// `h = [x^m] G/(1 − last·x)`.
    pub total: Integer,
}

impl SeriesCursor {
    pub fn new(poles: Vec<Pole>, last: Integer) -> Self {
        Self { raised: vec![Integer::ONE; poles.len()], poles, last, m: 0, total: Integer::ONE }
    }

    /// The poles 1 to σ − 1 with the given orders, and σ last.
    pub fn of_words(orders: impl Iterator<Item = usize>) -> Self {
        let poles: Vec<Pole> = orders.zip(1usize..).map(|(a, v)| Pole { value: int(v), order: int(a) }).collect();
        let sigma = int(poles.len() + 1);
        Self::new(poles, sigma)
    }

    /// Moves on to the next power of x, and returns the coefficient c of G there.
    ///
    /// `G'/G = Σ a_v·v/(1 − vx)` gives `m·c(m) = Σ a_v·v·g_v(m − 1)`; then `g_v(m) = c(m) + v·g_v(m − 1)`.
    pub fn step(&mut self) -> Integer {
        self.m += 1;
        let mut c = Integer::ZERO;
        for (g, pole) in self.raised.iter_mut().zip(&self.poles) {
            *g *= &pole.value;
            c.add_mul_assign(&*g, &pole.order);
        }
        Precision::Exact.divide(&mut c, &int(self.m));
        for g in &mut self.raised {
            *g += &c;
        }
        self.total *= &self.last;
        self.total += &c;
        c
    }

    /// Steps on to `x^m`, and hands each coefficient on the way to `visit`.
    pub fn step_to(&mut self, m: usize, meter: Meter<'_>, mut visit: impl FnMut(Integer)) -> Result<()> {
        while self.m < m {
            visit(self.step());
            meter.add(2.0 * self.m as f64 / (m as f64).powi(2))?;
        }
        Ok(())
    }
}

/// Passes over the numbers in one step, besides those for each pole: the division by m, and the total.
const STEP_PASSES: f64 = 5.0;

/// The memory for each pole: its value and order, and `g_v` of `bits` bits.
pub(super) fn pole_bytes(bits: f64) -> f64 {
    cost::bytes(bits) + cost::bytes(0.0)
}

/// What `steps` steps take, with `poles` poles of `pole_bits` bits and numbers that grow to `bits` bits.
pub(crate) fn estimate(poles: usize, pole_bits: f64, steps: usize, bits: f64) -> Estimate {
    // Each g_v is multiplied by its pole, added to c, and has c added.
    let passes = poles as f64 * ((pole_bits / 64.0).ceil() + 2.0) + STEP_PASSES;
    // A number that grows has up to half as much room again.
    Estimate { ns: steps as f64 * passes * cost::pass(bits / 2.0), bytes: 1.5 * poles as f64 * pole_bytes(bits) }
}

/// `[x^m] G` from the values `g_v`, by `(m + Σ a_v)·c = Σ a_v·g_v`. Some order is positive.
pub(crate) fn coefficient(
    raised: &[Integer],
    orders: impl Iterator<Item = usize>,
    m: usize,
    precision: Precision,
) -> Integer {
    let mut sum = Integer::ZERO;
    let mut divisor = m;
    for (g, a) in raised.iter().zip(orders) {
        sum.add_mul_assign(g, &int(a));
        divisor += a;
    }
    precision.divide(&mut sum, &int(divisor));
    sum
}

/// Turns `g_v` of G into that of `G·(1 − qx)`, divided by `scale`; `c` is the coefficient of G.
///
/// This is `g_v(m) − q·g_v(m − 1)`, with `g_v(m − 1) = (g_v(m) − c)/v`.
#[inline]
pub(crate) fn lower_pole(g: &mut Integer, v: usize, q: usize, c: &Integer, scale: usize, precision: Precision) {
    *g *= int(v as i64 - q as i64);
    g.add_mul_assign(c, &int(q));
    precision.divide(g, &int(v as u64 * scale as u64));
}
