//! Polynomials modulo P, the polynomial of the recurrence that the completions of some lumps obey.
//!
//! Let P have degree d, and call the coefficient of x^(d−1) the *value* of a remainder. The values of 1, x, x², … are
//! 0, …, 0, 1, and then obey the recurrence. Their shifts span all sequences that do. So each lump has a polynomial q
//! such that the value of q·x^l is its number of completions by l letters.

use crate::automata::Lump;
use crate::error::Result;
use crate::job::{Meter, Once, parallel};
use crate::numbers::{AddMulAssign, Integer, LinearRecurrence, Modulus, One, SubMulAssign, Zero, int, most_bits};
use crate::regular::model::Model;

/// The longest run of letters that is taken one by one.
pub(super) const LEAF_LETTERS: usize = 64;

/// Products of numbers that are this long are worth a thread each.
pub(super) const THREADS_FROM_BITS: u64 = 1 << 14;

/// The d coefficients of a remainder, from that of 1.
pub(super) type Polynomial = Vec<Integer>;

pub(super) fn dot(left: &[Integer], right: &[Integer]) -> Integer {
    let mut sum = Integer::ZERO;
    for (left, right) in left.iter().zip(right) {
        sum.add_mul_assign(left, right);
    }
    sum
}

pub(super) fn add(sum: &mut Polynomial, other: Polynomial) {
    for (sum, other) in sum.iter_mut().zip(other) {
        *sum += other;
    }
}

pub(super) struct Ring {
    pub modulus: Modulus,
    /// The first d terms and the polynomial of each lump; and after those, of the sequence 1, 1, 1, …
    sequences: Vec<(Vec<Integer>, Once<Polynomial>)>,
    /// The most bits by which an error in the coefficients grows in a reduction, or in the values within one leaf.
    pub noise_bits: u64,
    /// The most bits by which it grows further, from those values to completions.
    pub lump_bits: u64,
}

impl Ring {
    /// For the lumps that `is_wanted`, which are those that the `first` leads to. If `cumulative`, completions have at most l letters.
    pub fn new(model: &Model, first: Lump, is_wanted: &[bool], cumulative: bool, meter: Meter<'_>) -> Result<Self> {
        let order = is_wanted.iter().filter(|&&is_wanted| is_wanted).count() + 1;
        let mut sequences = vec![Vec::new(); is_wanted.len()];
        model.first_rows(2 * order, cumulative, meter, |row| {
            for lump in model.lumps().all().filter(|lump| is_wanted[lump.index()]) {
                sequences[lump.index()].push(int(row.count(lump, 0)));
            }
        })?;
        sequences.push(vec![Integer::ONE; if cumulative { 2 * order } else { 0 }]);

        // A row comes from the one before by a linear map. So if P leaves nothing of the first rows, it leaves nothing of any.
        // The first lump mostly needs all factors, which spares finding them one by one.
        let mut modulus = LinearRecurrence::find(sequences[first.index()].clone(), meter)?.modulus;

        while let Some(terms) =
            sequences.iter().find(|terms| modulus.residuals(terms).next().is_some_and(|left| left != 0u32))
        {
            let left = LinearRecurrence::find(modulus.residuals(terms).collect(), meter)?;
            modulus = modulus.with_factor(&left.modulus);
        }
        let degree = modulus.degree();
        for terms in &mut sequences {
            terms.truncate(degree);
            terms.shrink_to_fit();
        }

        let degree_bits = u64::from(degree.ilog2() + 1);
        let mut power = modulus.power(0, meter)?;
        let mut longest = 0;
        for _ in 0..2 * degree + LEAF_LETTERS {
            longest = longest.max(most_bits(&power));
            modulus.times_x(&mut power);
        }
        let term_bits = sequences.iter().map(|terms| most_bits(terms)).max().unwrap_or(0);
        Ok(Self {
            noise_bits: longest + 2 * degree_bits + 1,
            lump_bits: term_bits + most_bits(&modulus.factors) + 2 * degree_bits,
            sequences: sequences.into_iter().map(|terms| (terms, Once::new())).collect(),
            modulus,
        })
    }

    pub fn zero(&self) -> Polynomial {
        vec![Integer::ZERO; self.modulus.degree()]
    }

    /// The polynomial q of a lump. Its coefficients are those of the numerator of the lump's generating function, reversed.
    #[inline]
    pub fn of_lump(&self, lump: Lump) -> &Polynomial {
        self.of_sequence(lump.index())
    }

    #[inline]
    fn of_sequence(&self, index: usize) -> &Polynomial {
        let (terms, polynomial) = &self.sequences[index];
        polynomial.get_or_make(|| (1..=terms.len()).rev().map(|known| self.modulus.residual(&terms[..known])).collect())
    }

    /// The polynomial that has the value 1 at any l. Only a cumulative ring has it.
    pub fn of_one_word(&self) -> &Polynomial {
        self.of_sequence(self.sequences.len() - 1)
    }

    /// The values of p, p·x, p·x², …: `count` of them, and at least d.
    pub fn values(&self, polynomial: &Polynomial, count: usize) -> Vec<Integer> {
        let factors = &self.modulus.factors[1..];
        let given = polynomial.iter().rev().cloned().chain(std::iter::repeat(Integer::ZERO));
        let mut values: Vec<Integer> = Vec::with_capacity(count);
        for mut value in given.take(count.max(polynomial.len())) {
            for (factor, earlier) in factors.iter().zip(values.iter().rev()) {
                value.sub_mul_assign(factor, earlier);
            }
            values.push(value);
        }
        values
    }

    /// The value of the product of a sum and a power of x.
    pub fn value_of(&self, sum: &Polynomial, power: &Polynomial) -> Integer {
        let values = self.values(power, 0);
        let is_long = most_bits(sum) > THREADS_FROM_BITS;
        parallel::map(is_long, sum.len(), |place| &sum[place] * &values[place]).into_iter().sum()
    }
}
