//! Eight doubles side by side, each holding a whole number: what the vector kernels work on.
//!
//! A kernel is written once, and compiled for each set of instructions. [`Level`] picks one at run time:
//! AVX-512, AVX2, NEON or a portable form. All give the same bits.

pub(crate) use fearless_simd::prelude::*;
pub(crate) use fearless_simd::{Level, dispatch, f64x8, i64x8};

pub(crate) const LANES: usize = 8;

/// Doubles of this size are whole numbers, so adding it and taking it away again rounds anything up to 2⁵¹.
pub(crate) const ROUNDER: f64 = (3u64 << 51) as f64;

/// Whether this thread rounds to the nearest double, as every kernel assumes. A host program may have changed that.
pub(crate) fn rounds_to_nearest() -> bool {
    let rounded = |value: f64| std::hint::black_box(value) + ROUNDER - ROUNDER;
    rounded(0.25) == 0.0 && rounded(0.75) == 1.0
}

/// The sum of eight whole numbers of size at most 2⁵¹, each given with [`ROUNDER`] added. The bits of such doubles count up one by one.
#[inline(always)]
pub(crate) fn whole_sum<S: Simd>(raised: f64x8<S>) -> i64 {
    let rounders = (ROUNDER.to_bits() as i64).wrapping_mul(LANES as i64);
    raised.bitcast::<i64x8<S>>().reduce_sum().wrapping_sub(rounders)
}

/// Eight whole numbers of size at most 2⁵¹, as machine integers.
#[inline(always)]
pub(crate) fn integers<S: Simd>(wholes: f64x8<S>) -> i64x8<S> {
    (wholes + ROUNDER).bitcast::<i64x8<S>>() - ROUNDER.to_bits() as i64
}

/// The first look at the processor holds a lock. A program that forks calls this before it starts any thread.
pub fn detect_instructions() {
    _ = Level::new();
}

/// Whether `level` has a fused multiply-add. The others imitate it, to the same bits but slowly.
fn fuses(level: Level) -> bool {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    return level.as_avx2().is_some();
    #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
    return cfg!(target_arch = "aarch64") && !level.is_fallback();
}

/// Whether the kernels that need a fused multiply-add are quick and exact here.
pub(crate) fn has_fused_kernels() -> bool {
    fuses(Level::new()) && rounds_to_nearest()
}

/// [`dispatch`] for a level that [`fuses`]. The imitations take long to compile, and only tests run them.
macro_rules! dispatch_fused {
    ($level:expr, $simd:ident => $work:expr) => {{
        #[cfg(all(target_arch = "x86_64", not(test)))]
        let result = match ($level.as_avx512(), $level.as_avx2()) {
            (Some($simd), _) => $simd.vectorize(
                #[inline(always)]
                || $work,
            ),
            (_, Some($simd)) => $simd.vectorize(
                #[inline(always)]
                || $work,
            ),
            _ => unreachable!("the caller has checked that the level fuses"),
        };
        #[cfg(not(all(target_arch = "x86_64", not(test))))]
        let result = {
            assert!(!cfg!(target_family = "wasm"), "WebAssembly does not fuse, so its module is without these kernels");
            dispatch!($level, $simd => $work)
        };
        result
    }};
}
pub(crate) use dispatch_fused;

/// About how many times longer work on eight lanes takes than where they fit one register.
pub(crate) fn vector_cost(level: Level) -> f64 {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    return if level.as_avx512().is_some() {
        1.0
    } else if fuses(level) {
        1.7
    } else {
        4.0
    };
    #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
    return if cfg!(target_family = "wasm") {
        // It has no product of 128 bits, so big integers slow down as much as vectors do.
        1.7
    } else if fuses(level) {
        2.5
    } else {
        6.0
    };
}

/// A vector in memory, on a cache line of its own.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(align(64))]
pub(crate) struct Lanes(pub [f64; LANES]);

impl Lanes {
    #[inline(always)]
    pub fn from_fn(lane: impl FnMut(usize) -> f64) -> Self {
        Self(std::array::from_fn(lane))
    }

    #[inline(always)]
    pub fn load<S: Simd>(&self, simd: S) -> f64x8<S> {
        f64x8::load_array_ref(simd, &self.0)
    }

    #[inline(always)]
    pub fn store<S: Simd>(&mut self, vector: f64x8<S>) {
        vector.store_array(&mut self.0);
    }
}

/// Every set of instructions that this machine has, from the portable one to the best.
#[cfg(test)]
pub(crate) fn all_levels() -> Vec<Level> {
    let mut levels = vec![Level::baseline()];
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    levels.extend(Level::new().as_avx2().map(Level::Avx2));
    levels.push(Level::new());
    levels
}
