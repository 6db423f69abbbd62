//! The product of two matrices of big integers: plain for short cells, and through spectra for long ones.

use super::coefficients::{COEFFICIENT_BITS, count as coefficients};
use super::field::{MAX_LOG_POINTS, MAX_PRODUCTS};
use super::spectra::{Products, Spectra};
use crate::job::parallel;
use crate::numbers::lanes::{Level, has_fused_kernels, vector_cost};
use crate::numbers::{Integer, cost, most_bits};

/// From this much work, a product is shared among the threads.
const PARALLEL_FROM_NS: f64 = 4e4;

/// In a product of at least this many rows and columns, squares of cells are summed together, to read their factors once.
const GROUP_FROM_ROWS: usize = 12;
const GROUP_SIDE: usize = 6;

/// What a point takes on its way into a spectrum, in a sum, and on its way back; and each stage of a transform.
const POINT_IN_NS: f64 = 7.0;
const POINT_PRODUCT_NS: f64 = 2.6;
const POINT_OUT_NS: f64 = 17.0;
const STAGE_NS: f64 = 0.8;

/// What each spectrum takes besides its points, and each product besides its spectra.
const SPECTRUM_NS: f64 = 180.0;
const PRODUCT_NS: f64 = 1500.0;

/// The sizes of a product: `rows` × `inner` cells of `left_bits` bits, times `inner` × `columns` of `right_bits`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sizes {
    pub rows: usize,
    pub inner: usize,
    pub columns: usize,
    pub left_bits: u64,
    pub right_bits: u64,
}

impl Sizes {
    pub fn of(left: &[Integer], right: &[Integer], inner: usize) -> Self {
        Self {
            rows: left.len() / inner,
            inner,
            columns: right.len() / inner,
            left_bits: most_bits(left),
            right_bits: most_bits(right),
        }
    }

    /// How many pieces the long cells on the right are cut into, each a column of its own. More pieces
    /// make the spectra on the left shorter, and add to the others.
    fn pieces(self) -> usize {
        let left_share =
            self.rows as f64 * self.inner as f64 / ((self.inner + 2 * self.rows) as f64 * self.columns as f64);
        let ratio = self.right_bits as f64 / (self.left_bits + 1) as f64;
        if ratio < 2.0 { 1 } else { (left_share * ratio).sqrt().round().max(1.0) as usize }
    }

    /// The coefficients of one piece.
    fn piece(self) -> usize {
        coefficients(self.right_bits).div_ceil(self.pieces()).max(1)
    }

    /// The coefficients of a product with one piece.
    fn len(self) -> usize {
        coefficients(self.left_bits).max(1).saturating_add(self.piece() - 1)
    }

    fn plain_ns(self) -> f64 {
        self.rows as f64
            * self.inner as f64
            * self.columns as f64
            * cost::product(self.left_bits as f64, self.right_bits as f64)
    }

    /// `None` if spectra would not be exact, or this machine has no quick fused multiply-add.
    fn spectra_ns(self) -> Option<f64> {
        let summed = self.inner.saturating_mul(self.piece().min(coefficients(self.left_bits)));
        let is_exact = summed <= MAX_PRODUCTS && self.len() <= 1 << MAX_LOG_POINTS;
        let rows = self.rows as f64;
        let inner = self.inner as f64;
        let columns = self.columns as f64 * self.pieces() as f64;
        let len = self.len() as f64 + 2.0;
        let transform = SPECTRUM_NS + len * STAGE_NS * len.log2();
        let forward = (rows + columns) * inner * (transform + len * POINT_IN_NS);
        let back = rows * columns * (transform + len * (POINT_OUT_NS + inner * POINT_PRODUCT_NS));
        // Only part of the work is on vectors.
        (is_exact && has_fused_kernels()).then_some(PRODUCT_NS + (forward + back) * vector_cost(Level::new()).sqrt())
    }

    pub fn ns(self) -> f64 {
        self.spectra_ns().map_or(self.plain_ns(), |ns| ns.min(self.plain_ns()))
    }

    fn group_side(self) -> usize {
        if self.rows.min(self.columns) >= GROUP_FROM_ROWS {
            self.rows.div_ceil(self.rows.div_ceil(GROUP_SIDE))
        } else {
            1
        }
    }

    /// The most that the spectra take: all on the right, the twiddles, and a group's for each thread.
    pub fn spectra_bytes(self, threads: usize) -> f64 {
        let side = self.group_side();
        let inner = self.inner as f64;
        let at_once = (threads.min(self.rows.div_ceil(side)) * side) as f64 * inner + (threads * side * side) as f64;
        let spectra = inner * self.columns as f64 * self.pieces() as f64 + at_once + 1.0;
        spectra * (self.len() as u128).next_power_of_two() as f64 * 64.0
    }
}

/// `left` times `right`, both row by row, where `left` has `inner` columns and `right` as many rows.
pub(crate) fn product(left: &[Integer], right: &[Integer], inner: usize) -> Vec<Integer> {
    let sizes = Sizes::of(left, right, inner);
    match sizes.spectra_ns() {
        Some(ns) if ns < sizes.plain_ns() => by_spectra(left, right, sizes, Level::new()),
        _ => plain(left, right, sizes),
    }
}

pub(super) fn plain(left: &[Integer], right: &[Integer], sizes: Sizes) -> Vec<Integer> {
    let Sizes { rows, inner, columns, .. } = sizes;
    let cell =
        |row: usize, column: usize| (0..inner).map(|l| &left[row * inner + l] * &right[l * columns + column]).sum();
    parallel::map(sizes.plain_ns() >= PARALLEL_FROM_NS, rows * columns, |index| cell(index / columns, index % columns))
}

pub(super) fn by_spectra(left: &[Integer], right: &[Integer], sizes: Sizes, level: Level) -> Vec<Integer> {
    let Sizes { rows, inner, .. } = sizes;
    let pieces = sizes.pieces();
    let piece = sizes.piece();
    let side = sizes.group_side();
    let columns = sizes.columns * pieces;
    let is_large = sizes.ns() >= PARALLEL_FROM_NS;
    let rows_are_large = sizes.ns() >= PARALLEL_FROM_NS * (8 * rows) as f64;
    let spectra = Spectra::new(sizes.len(), level);
    let cut = |cell| (0..pieces).map(move |index| (cell, index * piece..(index + 1) * piece));
    let right = spectra.transform_all(right.iter().flat_map(cut), is_large);

    let strip = |cells: &[Integer]| {
        let left = spectra.transform_all(cells.iter().map(|cell| (cell, 0..usize::MAX)), rows_are_large);
        let products = |row: usize, column: usize| -> Products<'_> {
            let mut pairs = Vec::with_capacity(inner);
            pairs.extend((0..inner).filter_map(|l| left.get(row * inner + l).zip(right.get(l * columns + column))));
            pairs
        };
        // A group lists its cells column by column.
        let width = if rows_are_large { side } else { columns };
        let groups = parallel::map(rows_are_large, columns.div_ceil(width), |group| {
            let column = |column| (0..cells.len() / inner).map(move |row| products(row, column));
            spectra.sums(&(group * width..columns.min((group + 1) * width)).flat_map(column).collect::<Vec<_>>())
        });
        let mut rows = vec![Vec::with_capacity(columns); cells.len() / inner];
        for (cell, row) in groups.into_iter().flatten().zip((0..rows.len()).cycle()) {
            rows[row].push(cell);
        }
        rows.into_iter().flat_map(|row| join_pieces(row, pieces, piece * COEFFICIENT_BITS)).collect::<Vec<_>>()
    };
    let strips: Vec<&[Integer]> = left.chunks(side * inner).collect();
    parallel::map(is_large, strips.len(), |index| strip(strips[index])).into_iter().flatten().collect()
}

/// Adds up each run of `pieces` cells, which are worth 2^`bits` times the one before.
fn join_pieces(cells: Vec<Integer>, pieces: usize, bits: usize) -> Vec<Integer> {
    fn join(pieces: &[Integer], bits: usize) -> Integer {
        match pieces.split_at(pieces.len() / 2) {
            ([], [only]) => only.clone(),
            (low, high) => (join(high, bits) << (low.len() * bits)) + join(low, bits),
        }
    }
    if pieces == 1 { cells } else { cells.chunks(pieces).map(|pieces| join(pieces, bits)).collect() }
}
