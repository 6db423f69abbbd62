//! What operations on big integers are expected to take, in nanoseconds and bytes.

/// What one product or change of base holds at its peak, in lengths of its result.
pub const WORKSPACE: f64 = 16.0;

/// What a big integer takes besides its limbs, with the allocator's share.
const HEADER_BYTES: f64 = 48.0;

/// The fixed cost of one operation.
const CALL_NS: f64 = 22.0;
/// For each limb of the longer factor, once products go through the FFT.
const FFT_NS_PER_LIMB: f64 = 140.0;
/// For each pair of limbs in a schoolbook product.
const NS_PER_LIMB_PAIR: f64 = 0.75;

/// One pass over a number of `bits` bits: a sum, or a product with one limb.
pub fn pass(bits: f64) -> f64 {
    CALL_NS + bits / 64.0
}

pub fn product(a_bits: f64, b_bits: f64) -> f64 {
    let short = a_bits.min(b_bits) / 64.0 + 1.0;
    let long = a_bits.max(b_bits) / 64.0 + 1.0;
    3.0 * CALL_NS + long * (NS_PER_LIMB_PAIR * short).min(FFT_NS_PER_LIMB)
}

/// A change of base.
pub fn conversion(bits: f64) -> f64 {
    product(bits, bits) * libm::log2(bits / 2048.0).max(2.0)
}

/// The memory of one number.
pub fn bytes(bits: f64) -> f64 {
    bits / 8.0 + HEADER_BYTES
}

/// The memory for a number, its decimal digits and the change of base between them.
pub fn printing_bytes(bits: f64) -> f64 {
    (WORKSPACE + 2.0) * bits / 8.0
}
