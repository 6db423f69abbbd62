//! Sums of products of big integers through their spectra: each factor is transformed once, however often it is used.

use std::ops::Range;

use super::coefficients::{self, Assembly, DIGITS};
use super::field::{Constants, Field, MAX_WIDE_TERMS};
use super::transform::{Transform, Twiddles};
use crate::job::parallel;
use crate::numbers::lanes::*;
use crate::numbers::{Integer, SignificantBits};

/// The number of points that are summed together, to fill the gaps in each other's chains.
const ABREAST: usize = 4;

/// The sums of a group go through the points in tiles, so that they share their factors in the cache.
const TILE_POINTS: usize = 16;

/// Spectra are made in slabs of up to about this many points. The C library reuses allocations of that size, but gets
/// larger ones from the system each time, and gives back its free memory sooner if it only sees small ones.
const SLAB_POINTS: usize = 1 << 18;

/// Threads share spectra by their slabs, and get at least this many each.
const SLABS_PER_THREAD: usize = 4;

/// A coefficient of a product has nine digits, so it reaches into the next two.
const OVERHANG: usize = 2;

/// Spectra lie this much further apart than their points in use, or the same point of each would fall in one set of the cache.
const STAGGER: usize = 5;

/// The points in use are a multiple of this share of the transform.
const GRAIN: usize = 32;

/// The number that some of the coefficients of a value make.
pub(super) type Piece<'a> = (&'a Integer, Range<usize>);

/// The pairs of spectra whose products make one sum.
pub(super) type Products<'a> = Vec<(&'a [Lanes], &'a [Lanes])>;

/// The spectra of some numbers: the values of their polynomials at the points.
pub(super) struct Transformed {
    slabs: Vec<Vec<Lanes>>,
    /// The slab of each spectrum, and its place there. 0 has none.
    places: Vec<Option<(usize, Range<usize>)>>,
}

impl Transformed {
    pub fn get(&self, index: usize) -> Option<&[Lanes]> {
        self.places[index].clone().map(|(slab, place)| &self.slabs[slab][place])
    }
}

/// Transforms of one length.
pub(super) struct Spectra {
    level: Level,
    /// The coefficients of a product, the points that are used for them, and the power of two above those.
    len: usize,
    used: usize,
    points: usize,
    twiddles: Twiddles,
    /// What a residue from the inverse transform is multiplied by before it is recombined.
    scale: Lanes,
}

impl Spectra {
    /// For products of `len` coefficients.
    pub fn new(len: usize, level: Level) -> Self {
        let points = len.next_power_of_two().max(ABREAST);
        let used = len.next_multiple_of((points / GRAIN).max(ABREAST));
        dispatch_fused!(level, simd => {
            let field = Field::new(simd);
            let Constants { shares, half, .. } = field.constants;
            let mut scale = shares.load(simd);
            for _ in 0..points.ilog2() {
                scale = field.reduce(field.mul(scale, half.load(simd)));
            }
            Self { level, len, used, points, twiddles: Twiddles::new(field, points), scale: Lanes(scale.to_array()) }
        })
    }

    /// The spectra of `pieces`, on all threads if that is `worthwhile`.
    pub fn transform_all<'a>(&self, pieces: impl Iterator<Item = Piece<'a>>, worthwhile: bool) -> Transformed {
        let cut = |(value, range): Piece<'a>| {
            (value, range.start..range.end.min(coefficients::count(value.significant_bits())))
        };
        let pieces: Vec<Piece<'a>> = pieces.map(cut).collect();
        let slabs = if worthwhile { SLABS_PER_THREAD * parallel::at_hand() } else { 1 };
        let in_slab = SLAB_POINTS.div_ceil(self.points).min(pieces.len().div_ceil(slabs));
        let mut wanted = Vec::new();
        let mut places = Vec::with_capacity(pieces.len());
        for (value, coefficients) in pieces {
            if coefficients.is_empty() {
                places.push(None);
                continue;
            }
            let slab = wanted.len() / in_slab;
            let start = wanted.len() % in_slab * (self.used + STAGGER);
            places.push(Some((slab, start..start + self.used)));
            wanted.push((value, coefficients));
        }
        let shares: Vec<&[Piece<'a>]> = wanted.chunks(in_slab).collect();
        Transformed { slabs: parallel::map(worthwhile, shares.len(), |index| self.slab(shares[index])), places }
    }

    /// Each transform gets its points just before it needs them, so they are in the cache. The next takes over those that are not used.
    fn slab(&self, pieces: &[Piece<'_>]) -> Vec<Lanes> {
        let room = self.used + STAGGER;
        let mut slab = Vec::with_capacity((pieces.len() - 1) * room + self.points);
        for (piece, start) in pieces.iter().zip((0..).step_by(room)) {
            slab.truncate(start);
            slab.resize(start + self.points, Lanes::default());
            self.transform(piece, &mut slab[start..]);
        }
        slab
    }

    fn transform(&self, (value, range): &Piece<'_>, points: &mut [Lanes]) {
        let sign = if **value < 0u32 { -1.0 } else { 1.0 };
        dispatch_fused!(self.level, simd => {
            let field = Field::new(simd);
            for (point, index) in points.iter_mut().zip(range.clone()) {
                point.store(field.coefficient(coefficients::digits(value.unsigned_abs_ref(), index)) * sign);
            }
            Transform { field, twiddles: &self.twiddles }.forward(points, range.len(), self.used);
            for point in &mut points[..self.used] {
                point.store(field.reduce(point.load(simd)));
            }
        });
    }

    /// The value of each sum of products.
    pub fn sums(&self, sums: &[Products<'_>]) -> Vec<Integer> {
        let wanted: Vec<&Products<'_>> = sums.iter().filter(|products| !products.is_empty()).collect();
        let room = (self.points + OVERHANG).next_multiple_of(ABREAST);
        let mut totals = vec![Lanes::default(); wanted.len() * room];
        dispatch_fused!(self.level, simd => {
            let field = Field::new(simd);
            for tile in (0..self.used).step_by(TILE_POINTS) {
                for (total, products) in totals.chunks_exact_mut(room).zip(&wanted) {
                    for first in (tile..self.used.min(tile + TILE_POINTS)).step_by(ABREAST) {
                        add_products(field, products, first, &mut total[first..first + ABREAST]);
                    }
                }
            }
        });

        let mut totals = totals.chunks_exact_mut(room);
        let mut numbers = vec![Integer::default(); sums.len()];
        for (number, products) in numbers.iter_mut().zip(sums) {
            if !products.is_empty() {
                *number = self.number(totals.next().expect("each sum with products has its total"));
            }
        }
        numbers
    }

    fn number(&self, points: &mut [Lanes]) -> Integer {
        dispatch_fused!(self.level, simd => {
            let field = Field::new(simd);
            Transform { field, twiddles: &self.twiddles }.inverse(&mut points[..self.points], self.used, 0);
            let points = &mut points[..(self.len + OVERHANG).next_multiple_of(ABREAST)];
            points[self.len..].fill(Lanes::default());
            assemble(field, points, self.scale.load(simd))
        })
    }
}

/// Adds the sum of `products` to `totals`, at [`ABREAST`] points from `first`.
#[inline(always)]
fn add_products<S: Simd>(field: Field<S>, products: &Products<'_>, first: usize, totals: &mut [Lanes]) {
    for products in products.chunks(MAX_WIDE_TERMS) {
        let mut sums = [field.empty_sum(); ABREAST];
        for (a, b) in products {
            let (a, b) = (&a[first..first + ABREAST], &b[first..first + ABREAST]);
            for point in 0..ABREAST {
                sums[point].add(a[point].load(field.simd), b[point].load(field.simd));
            }
        }
        for (total, sum) in totals.iter_mut().zip(sums) {
            total.store(field.finish(sum, total.load(field.simd)));
        }
    }
}

/// The number whose coefficients have these residues, once they are multiplied by `scale`.
#[inline(always)]
fn assemble<S: Simd>(field: Field<S>, coefficients: &mut [Lanes], scale: f64x8<S>) -> Integer {
    // Each loop has short chains, so the processor can work on many coefficients at once.
    for coefficient in coefficients.iter_mut() {
        coefficient.store(field.reduce(field.mul(coefficient.load(field.simd), scale)));
    }
    for coefficient in coefficients.iter_mut() {
        coefficient.store(field.without_multiple(coefficient.load(field.simd)));
    }

    let mut number = Assembly::new(coefficients.len());
    let zero = i64x8::splat(field.simd, 0);
    let mut pending = zero;
    for group in coefficients.as_chunks::<ABREAST>().0 {
        for (low, high) in field.recombine(group) {
            let digits = pending + low + zero.slide::<7>(high);
            pending = digits.slide::<DIGITS>(high.slide::<7>(zero));
            number.push([digits[0], digits[1], digits[2], digits[3]]);
        }
    }
    number.finish()
}
