//! Arithmetic in place on little-endian slices of limbs, for the rows of tables.
//!
//! A table keeps its numbers in one allocation, which the big-integer library cannot work on.
//! Factors are numbers of letters, so they stay below 2^17.

/// Up to this many copies are added one by one, which is quicker than a pass of products.
const MAX_COPIES: u64 = 3;

/// Limbs that are added in one run of the processor's carry flag.
const RUN: usize = 4;

/// `x ± a` on the first `a.len()` limbs. Returns the carry or borrow.
#[inline(always)]
fn once<const SUBTRACT: bool>(x: &mut [u64], a: &[u64]) -> bool {
    let mut carry = false;
    let mut step = |limb: &mut u64, a: u64| {
        (*limb, carry) = if SUBTRACT { limb.borrowing_sub(a, carry) } else { limb.carrying_add(a, carry) };
    };
    let (x_runs, x_rest) = x[..a.len()].as_chunks_mut::<RUN>();
    let (a_runs, a_rest) = a.as_chunks::<RUN>();
    for (x_run, a_run) in x_runs.iter_mut().zip(a_runs) {
        for (limb, &a) in x_run.iter_mut().zip(a_run) {
            step(limb, a);
        }
    }
    for (limb, &a) in x_rest.iter_mut().zip(a_rest) {
        step(limb, a);
    }
    carry
}

/// `x ± (s·a + u·b)` on the first `a.len()` limbs. Returns the carry or borrow.
#[inline(always)]
fn combine<const SUBTRACT: bool>(x: &mut [u64], s: u64, a: &[u64], u: u64, b: &[u64]) -> u64 {
    let mut carry = 0;
    if s + u <= MAX_COPIES {
        for copy in 0..s + u {
            carry += u64::from(once::<SUBTRACT>(x, std::hint::select_unpredictable(copy < s, a, b)));
        }
        return carry;
    }
    // x − y = !(!x + y), which keeps the loop to one chain of carries.
    let flip = if SUBTRACT { u64::MAX } else { 0 };
    for ((limb, &a), &b) in x.iter_mut().zip(a).zip(b) {
        let products = u128::from(s) * u128::from(a) + u128::from(u) * u128::from(b);
        let wide = products + u128::from(*limb ^ flip) + u128::from(carry);
        *limb = wide as u64 ^ flip;
        carry = (wide >> 64) as u64;
    }
    carry
}

/// `sum += s·a + u·b`. The result fits `sum`, which is at least as long as `a` and `b`.
#[inline]
pub(crate) fn add_two(sum: &mut [u64], s: u64, a: &[u64], u: u64, b: &[u64]) {
    let mut carry = combine::<false>(sum, s, a, u, b);
    for limb in &mut sum[a.len()..] {
        if carry == 0 {
            break;
        }
        let (value, overflow) = limb.overflowing_add(carry);
        *limb = value;
        carry = overflow.into();
    }
    debug_assert_eq!(carry, 0);
}

/// `rest -= s·a + u·b` on slices of one length. The result is not negative.
#[inline]
pub(crate) fn subtract_two(rest: &mut [u64], s: u64, a: &[u64], u: u64, b: &[u64]) {
    let borrow = combine::<true>(rest, s, a, u, b);
    debug_assert_eq!(borrow, 0);
}

/// `x ± s·a` on slices of one length. The result fits them.
#[inline(always)]
fn multiple<const SUBTRACT: bool>(x: &mut [u64], s: u64, a: &[u64]) {
    let flip = if SUBTRACT { u64::MAX } else { 0 };
    let mut carry = 0;
    for (limb, &a) in x.iter_mut().zip(a) {
        let (low, high) = a.carrying_mul_add(s, *limb ^ flip, carry);
        *limb = low ^ flip;
        carry = high;
    }
    debug_assert_eq!(carry, 0);
}

/// `sum += s·a` on slices of one length. The result fits them.
#[inline]
pub(crate) fn add_multiple(sum: &mut [u64], s: u64, a: &[u64]) {
    if s == 1 {
        once::<false>(sum, a);
    } else {
        multiple::<false>(sum, s, a);
    }
}

/// Takes `a` from `rest` as often as it goes, but at most `most` times, and returns how often.
/// The slices have one length.
#[inline(always)]
pub(crate) fn take_multiples(rest: &mut [u64], a: &[u64], most: u64) -> u64 {
    let mut taken = 0;
    if most > 1 {
        // A divisor rounded up and a dividend rounded down never overshoot.
        let (dividend, divisor) = leading(rest, a);
        taken = if divisor == 0 { most } else { most.min(dividend / (divisor + 1)) };
        multiple::<true>(rest, taken, a);
    }
    while taken < most && rest.iter().rev().ge(a.iter().rev()) {
        once::<true>(rest, a);
        taken += 1;
    }
    taken
}

/// `a − b`, and whether that is negative and has wrapped around.
#[inline(always)]
pub(crate) fn difference<const WIDTH: usize>(a: &[u64; WIDTH], b: &[u64; WIDTH]) -> ([u64; WIDTH], bool) {
    let mut rest = *a;
    let is_negative = once::<true>(&mut rest, b);
    (rest, is_negative)
}

/// The 63 leading bits of the larger of two numbers, and the same bits of the other.
#[inline(always)]
fn leading(a: &[u64], b: &[u64]) -> (u64, u64) {
    let mut used = a.len();
    while used > 2 && (a[used - 1] | b[used - 1]) == 0 {
        used -= 1;
    }
    let (a, b) = if used == 1 { (a[0].into(), b[0].into()) } else { (top(&a[..used]), top(&b[..used])) };
    let zeros = (a | b).leading_zeros() % 128;
    ((a << zeros >> 65) as u64, (b << zeros >> 65) as u64)
}

/// Subtracts 1, unless the number is 0.
pub(crate) fn decrement(limbs: &mut [u64]) -> bool {
    let Some(lowest) = limbs.iter().position(|&limb| limb != 0) else { return false };
    for limb in &mut limbs[..=lowest] {
        *limb = limb.wrapping_sub(1);
    }
    true
}

/// Whether `a < b`, on slices of one length.
#[inline]
pub(crate) fn is_less(a: &[u64], b: &[u64]) -> bool {
    // Comparing two limbs at once spares a branch that the first limb alone often leaves open.
    match (top(a), top(b)) {
        (x, y) if x != y => x < y,
        _ => a.iter().rev().lt(b.iter().rev()),
    }
}

/// The leading limbs of a number that has at least two.
#[inline]
pub(crate) fn top(limbs: &[u64]) -> u128 {
    u128::from(limbs[limbs.len() - 1]) << 64 | u128::from(limbs[limbs.len() - 2])
}
