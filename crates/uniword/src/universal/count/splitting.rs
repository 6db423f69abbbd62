//! The recurrence of a [`SeriesCursor`] by binary splitting: blocks of steps as matrices.

use super::recurrence::{self, Pole, SeriesCursor};
use crate::error::Result;
use crate::job::Meter;
use crate::job::planner::{Estimate, speed_up};
use crate::numbers::matrix::{Blocking, Factor, Factors, Near, Recurrence, Totals, Transfer};
use crate::numbers::{DivExactAssign, Integer, Precision, SignificantBits};

/// The steps of a series, on the values `v·g_v` and the total. Step m leads from `x^m` to `x^(m + 1)`.
struct Steps<'a> {
    poles: &'a [Pole],
    last: &'a Integer,
    blocking: Blocking,
}

impl Recurrence for Steps<'_> {
    fn blocking(&self) -> Blocking {
        self.blocking
    }

    fn step<T: Factor>(&self, m: usize, factors: &mut Factors<T>) {
        factors.divisor = m + 1;
        for (row, pole) in self.poles.iter().enumerate() {
            factors.weights[row] = T::of(&pole.order);
            factors.keep[row] = T::of(&pole.value);
            factors.mix[row] = T::of(&pole.value);
        }
        let total = self.poles.len();
        factors.keep[total] = T::of(self.last);
        factors.mix[total] = T::from(1);
        factors.keep[total + 1] = T::from(1);
    }
}

/// For steps up to `x^m`, with bounds on the bits of the poles and of their orders.
fn blocking(poles: usize, pole_bits: f64, order_bits: f64, m: usize) -> Blocking {
    let divisor_bits = (m as f64 + 2.0).log2();
    let factor_bits = divisor_bits.max(pole_bits + 1.0).max(order_bits + (poles as f64).log2());
    Blocking {
        values: poles,
        totals: Totals::Chained,
        step_bits: pole_bits - 1.0,
        divisor_bits,
        new_divisors: 1.0,
        factor_bits,
    }
}

/// What it takes to reach `x^m` and `bits` bits by splitting, on `threads` threads.
pub(super) fn estimate(poles: usize, pole_bits: f64, m: usize, bits: f64, threads: usize) -> Estimate {
    let blocking = blocking(poles, pole_bits.max(1.0), 0.0, m);
    let values = (poles + 1) as f64 * recurrence::pole_bytes(bits);
    Estimate {
        // All threads take memory, but a product is shared by its rows.
        ns: blocking.ns(m as f64, bits / 2.0) / speed_up(threads.min(poles)),
        bytes: values + blocking.matrix_bytes(m as f64, bits) + blocking.working_bytes(m as f64, bits, threads),
    }
}

impl SeriesCursor {
    /// Moves on to `x^m` in blocks.
    pub fn split_to(&mut self, m: usize, meter: Meter<'_>) -> Result<()> {
        let values = self.poles.iter().map(|pole| &pole.value).chain([&self.last]);
        let pole_bits = values.map(SignificantBits::significant_bits).fold(1, u64::max);
        let order_bits = self.poles.iter().map(|pole| pole.order.significant_bits()).fold(1, u64::max);
        let blocking = blocking(self.poles.len(), pole_bits as f64, order_bits as f64, m);
        let steps = Steps { poles: &self.poles, last: &self.last, blocking };
        for (g, pole) in self.raised.iter_mut().zip(&self.poles) {
            *g *= &pole.value;
        }
        while self.m < m {
            let end = m.min(self.m + blocking.steps(self.total.significant_bits() as f64));
            let block = Transfer::of(&steps, self.m..end, meter.part(1.0 / m as f64))?;
            let mut vector = std::mem::take(&mut self.raised);
            vector.push(std::mem::take(&mut self.total));
            self.raised = block.apply(vector, Precision::Exact).into_iter().map(Near::rounded).collect();
            self.raised.truncate(self.poles.len() + 1);
            self.total = self.raised.pop().expect("the total follows the values");
            self.m = end;
        }
        for (g, pole) in self.raised.iter_mut().zip(&self.poles) {
            g.div_exact_assign(&pole.value);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numbers::{int, power};

    #[test]
    fn poles_and_orders_on_both_sides_of_what_vectors_take() {
        for (pole_bits, order_bits) in (43..54).chain([64]).flat_map(|bits| [(bits, 1), (28, bits), (bits, bits)]) {
            let pole =
                |less: i32| Pole { value: power(2, pole_bits) - int(less), order: power(2, order_bits) - int(1) };
            let mut plain = SeriesCursor::new(vec![pole(1), pole(2), pole(3)], int(5));
            let mut split = plain.clone();
            plain.step_to(100, Meter::SILENT, drop).unwrap();
            split.split_to(100, Meter::SILENT).unwrap();
            assert_eq!((split.total, split.raised), (plain.total, plain.raised), "{pole_bits} {order_bits}");
        }
    }
}
