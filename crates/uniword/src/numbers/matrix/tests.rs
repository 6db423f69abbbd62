//! Each fast path against a plain one, and at the limits of its bounds.

use malachite_base::num::factorization::traits::IsPrime;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use super::coefficients::COEFFICIENT_BITS;
use super::field::{COFACTORS, Field, MAX_LOG_POINTS, MAX_PRODUCTS, MAX_WIDE_TERMS};
use super::packed::FACTOR_BITS;
use super::product::{Sizes, by_spectra, plain};
use super::quotients::{by_reciprocal, quotients};
use super::spectra::Spectra;
use super::*;
use crate::numbers::lanes::*;
use crate::numbers::{Integer, Natural, SignificantBits, UnsignedAbs, Zero, int, power};

/// A number of at most `bits` bits and either sign. Some are 0, and some have every bit set.
fn number(random: &mut ChaCha8Rng, bits: usize) -> Integer {
    let magnitude = match random.next_u32() % 8 {
        0 => Integer::ZERO,
        1 => power(2, bits) - int(1),
        2 => power(2, random.next_u32() as usize % bits),
        _ => {
            let limbs = (0..bits.div_ceil(64)).map(|_| random.next_u64()).collect();
            int(Natural::from_owned_limbs_asc(limbs) >> (bits.next_multiple_of(64) - bits))
        }
    };
    if random.next_u32().is_multiple_of(2) { magnitude } else { -magnitude }
}

#[test]
fn the_moduli_are_primes_below_their_bound() {
    for cofactor in COFACTORS {
        let p = (cofactor << MAX_LOG_POINTS) + 1;
        assert!(p.is_prime() && p < 1 << 49, "{p}");
    }
}

#[test]
fn spectra_agree_with_plain_products_at_every_length() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    for len in (1..140).chain([255, 257, 513, 700, 1025, 2049, 3100, 4096]) {
        let left = [power(2, len / 2 * COEFFICIENT_BITS + COEFFICIENT_BITS) - int(1)];
        let right = [number(&mut random, len.div_ceil(2) * COEFFICIENT_BITS) + int(1)];
        let sizes = Sizes::of(&left, &right, 1);
        assert_eq!(by_spectra(&left, &right, sizes, Level::new()), [&left[0] * &right[0]], "{len}");
    }
}

#[test]
fn spectra_agree_with_plain_products_of_matrices() {
    let mut random = ChaCha8Rng::seed_from_u64(2);
    let cases = [
        (3, 3, 3, 900, 1000),
        (5, 5, 1, 2000, 30_000),
        (4, 2, 3, 9000, 70),
        (13, 27, 6, 400, 500),
        (14, 14, 1, 10, 4000),
    ];
    for (rows, inner, columns, left_bits, right_bits) in cases {
        let left: Vec<Integer> = (0..rows * inner).map(|_| number(&mut random, left_bits)).collect();
        let right: Vec<Integer> = (0..inner * columns).map(|_| number(&mut random, right_bits)).collect();
        let sizes = Sizes::of(&left, &right, inner);
        for level in all_levels() {
            assert_eq!(by_spectra(&left, &right, sizes, level), plain(&left, &right, sizes), "{sizes:?}");
        }
    }
}

#[test]
fn the_largest_sum_of_the_largest_coefficients_is_exact() {
    let len = 1024;
    let worst = power(2, len * COEFFICIENT_BITS) - int(1);
    let spectra = Spectra::new(2 * len - 1, Level::new());
    let negated = -&worst;
    let both = spectra.transform_all([(&worst, 0..len), (&negated, 0..len)].into_iter(), false);
    let times = MAX_PRODUCTS / len;
    let sums = [0, 1].map(|index| vec![(both.get(0).unwrap(), both.get(index).unwrap()); times]);
    let expected = &worst * &worst * int(times);
    assert_eq!(spectra.sums(&sums), [expected.clone(), -expected]);
}

#[test]
fn the_largest_residues_multiply_exactly_and_to_the_same_bits_everywhere() {
    let primes = COFACTORS.map(|cofactor| i128::from(cofactor << MAX_LOG_POINTS) + 1);
    let mut random = ChaCha8Rng::seed_from_u64(3);
    for round in 0..400 {
        let mut near = |limit: i128| {
            (limit - i128::from(random.next_u64() >> (24 + round % 40))) * [1, -1][random.next_u32() as usize % 2]
        };
        let (a, w) = (primes.map(|p| near(8 * p)), primes.map(|p| near(p / 2)));
        let results: Vec<_> = all_levels().into_iter().map(|level| products(level, a, w)).collect();
        assert!(results.iter().all(|result| *result == results[0]));
        let [product, squares] = results[0].map(|lanes| lanes.map(|residue| residue as i128));
        for (lane, p) in primes.into_iter().enumerate() {
            assert!((product[lane] - a[lane] * w[lane]) % p == 0 && product[lane].abs() <= p);
            assert!(
                (squares[lane] - MAX_WIDE_TERMS as i128 * w[lane] * w[lane]) % p == 0
                    && squares[lane].abs() <= p / 2 + 2
            );
        }
    }
}

/// a·w, and the longest sum of w·w.
fn products(level: Level, a: [i128; LANES], w: [i128; LANES]) -> [[f64; LANES]; 2] {
    dispatch!(level, simd => {
        let field = Field::new(simd);
        let [a, w] = [a, w].map(|values| Lanes(values.map(|value| value as f64)).load(simd));
        let mut sum = field.empty_sum();
        for _ in 0..MAX_WIDE_TERMS { sum.add(w, w); }
        [field.mul(a, w).to_array(), field.finish(sum, f64x8::splat(simd, 0.0)).to_array()]
    })
}

#[test]
fn quotients_are_within_two() {
    let mut random = ChaCha8Rng::seed_from_u64(4);
    for (value_bits, divisor_bits) in
        [(5, 90), (300, 1), (9000, 40), (70_000, 30_000), (150_000, 140_000), (90_000, 64)]
    {
        for _ in 0..8 {
            let divisor = int(number(&mut random, divisor_bits).unsigned_abs()).max(int(1));
            let values: Vec<Integer> = (0..4).map(|_| number(&mut random, value_bits)).collect();
            let bits = (value_bits as u64 + 8).saturating_sub(divisor.significant_bits()) + 8;
            let both = [quotients(values.clone(), &divisor, 8), by_reciprocal(values.clone(), &divisor, 8, bits)];
            for (value, quotient) in values.iter().cycle().zip(both.concat()) {
                assert!((quotient * &divisor - (value << 8u32)).unsigned_abs() < &divisor * int(2));
            }
        }
    }
}

/// Random factors that come close to the most that vectors may take.
struct Steep {
    values: usize,
    totals: Totals,
}

impl Recurrence for Steep {
    fn blocking(&self) -> Blocking {
        let bits = FACTOR_BITS as f64;
        Blocking {
            values: self.values,
            totals: self.totals,
            step_bits: bits,
            divisor_bits: bits,
            new_divisors: 1.0,
            factor_bits: bits,
        }
    }

    fn step<T: Factor>(&self, index: usize, factors: &mut Factors<T>) {
        const LIMIT: i64 = (1 << FACTOR_BITS) - 2;
        let mut random = ChaCha8Rng::seed_from_u64(index as u64);
        // Some divisors share factors with the weights, or with earlier cells.
        factors.divisor = [1, 2, 720, 1_000_003, LIMIT as usize][random.next_u32() as usize % 5];
        // Early steps are all positive, so nothing cancels.
        let mut near = |limit: i64| {
            let sign = if index > 5 && random.next_u32().is_multiple_of(2) { -1 } else { 1 };
            T::from(sign * (limit - i64::from(random.next_u32() % 2)))
        };
        factors.weights.fill_with(|| near(LIMIT / self.values as i64));
        factors.total_weights.fill_with(|| near(LIMIT / self.values as i64));
        let keep = [LIMIT / 2, 6][index % 2];
        factors.keep.fill_with(|| near(keep));
        factors.mix.fill_with(|| near(LIMIT - keep));
        factors.chain = near(LIMIT);
    }
}

/// Whether two matrices are equal, each over the denominator in its last cell.
fn are_equal(first: &[Integer], second: &[Integer]) -> bool {
    let over = |cells: &[Integer], others: &[Integer]| -> Vec<Integer> {
        cells.iter().map(|cell| cell * &others[others.len() - 1]).collect()
    };
    first[first.len() - 1] != 0u32 && over(first, second) == over(second, first)
}

#[test]
fn leaves_on_vectors_agree_with_plain_ones() {
    for values in [1, 2, 6, 7, 8, 9, 19, 33] {
        for (totals, steps) in [(Totals::Chained, 14), (Totals::Separate, 14), (Totals::Separate, 1)] {
            let steep = Steep { values, totals };
            let plain = leaf::plain(&steep, 0..steps);
            for level in all_levels() {
                assert!(are_equal(&leaf::on_vectors(&steep, 0..steps, level), &plain), "{values}");
            }
        }
    }
}

/// The total gains 1/(index + 1) of a constant.
struct Harmonic;

impl Recurrence for Harmonic {
    fn blocking(&self) -> Blocking {
        Steep { values: 1, totals: Totals::Chained }.blocking()
    }

    fn step<T: Factor>(&self, index: usize, factors: &mut Factors<T>) {
        factors.divisor = index + 1;
        factors.weights.fill(T::from(1));
        factors.keep.fill(T::from(1));
        factors.mix[2] = T::from(1);
    }
}

/// The harmonic number H(20) is 55835135/15519504 (OEIS A001008 and A002805), and lcm(1, …, 20) is 15 times that denominator.
#[test]
fn a_leaf_takes_only_the_least_common_multiple_of_its_divisors() {
    let cells = leaf::on_vectors(&Harmonic, 0..20, Level::new());
    assert_eq!((&cells[6], &cells[8]), (&int(15 * 55_835_135), &int(15 * 15_519_504)));
}
