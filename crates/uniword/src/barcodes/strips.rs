//! The whole edit table of two long words, in strips of 64 rows.
//!
//! A strip is filled as in `rulers`, a column at a time. All that the next strip needs is how its last row rises and falls.

use super::rulers::{CENTRE_LETTERS, EditColumn};
use crate::sizes::Letter;

/// The cells that are filled here in the time of one cell of a band.
pub(super) const CELLS_PER_STEP: usize = 16;

/// Whether the whole table takes less time than a band, which far words leave after about twice the `radius` in rows.
pub(super) fn are_faster(rows: usize, columns: usize, radius: usize) -> bool {
    rows.min(columns) > CENTRE_LETTERS && (2 * radius).saturating_pow(2) > rows.saturating_mul(columns) / CELLS_PER_STEP
}

/// The last of some cells and the least of them, from the first and the `changes` between them.
fn last_and_least(first: usize, changes: &[i8]) -> (usize, usize) {
    let (mut cell, mut least) = (first, first);
    for &change in changes {
        cell = cell.strict_add_signed(isize::from(change));
        least = least.min(cell);
    }
    (cell, least)
}

/// The edit distance and the sequence distance, where letters that `agree` need no edit.
pub(super) fn distances(a: &[Letter], b: &[Letter], agree: impl Fn(Letter, Letter) -> bool) -> (usize, usize) {
    let mut letters = b.to_vec();
    letters.sort_unstable();
    letters.dedup();
    let columns: Vec<usize> = b.iter().map(|letter| letters.partition_point(|other| other < letter)).collect();

    let mut last_row = vec![1; b.len()];
    let mut last_column = Vec::with_capacity(a.len());
    for strip in a.chunks(CENTRE_LETTERS) {
        let rows_of = |&letter: &Letter| (0..strip.len()).map(|row| u64::from(agree(strip[row], letter)) << row).sum();
        let matches: Vec<u64> = letters.iter().map(rows_of).collect();
        let mut column = EditColumn::default();
        for (change, &letter) in last_row.iter_mut().zip(&columns) {
            (column, *change) = column.next_in_strip(matches[letter], *change, strip.len());
        }
        last_column.extend((0..strip.len()).map(|row| column.change(row)));
    }

    let (corner, least_in_last_row) = last_and_least(a.len(), &last_row);
    let (_, least_in_last_column) = last_and_least(b.len(), &last_column);
    (corner, least_in_last_row.min(least_in_last_column))
}
