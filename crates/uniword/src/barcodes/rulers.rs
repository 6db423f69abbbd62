//! Measures the distance from one word, the *centre*, to another that is read letter by letter.
//!
//! Each letter adds a column to the edit table. Neighbours in a column differ by at most 1, so two machine words hold a
//! whole column (Myers, *A fast bit-vector algorithm for approximate string matching based on dynamic programming*).

use crate::sizes::Letter;

/// The most letters of a centre.
pub(super) const CENTRE_LETTERS: usize = u64::BITS as usize;

pub(super) trait Ruler {
    /// What is known of the letters so far.
    type Reading: Copy + Default;

    /// The steps that reading a letter counts as.
    const STEPS: usize = 1;

    /// Reads the letter at `place`. Gives also the least distance that the word can still have at the centre's length.
    fn read(&self, before: Self::Reading, place: usize, letter: Letter) -> (Self::Reading, u32);
}

pub(super) struct HammingRuler<'a> {
    /// For each letter, the places where it does not differ from the centre.
    pub matches: &'a [u64],
}

impl Ruler for HammingRuler<'_> {
    type Reading = u32;

    #[inline(always)]
    fn read(&self, before: u32, place: usize, letter: Letter) -> (u32, u32) {
        let differences = before + (!self.matches[usize::from(letter)] >> place & 1) as u32;
        (differences, differences)
    }
}

/// Bit i tells whether row i + 1 of a column is one more than row i, or one less.
#[derive(Clone, Copy)]
pub(super) struct EditColumn {
    rises: u64,
    falls: u64,
}

impl Default for EditColumn {
    /// Column 0, which is 0, 1, 2, …
    fn default() -> Self {
        Self { rises: u64::MAX, falls: 0 }
    }
}

impl EditColumn {
    /// How a `row` of a column differs from the one before it.
    #[inline(always)]
    pub fn change(self, row: usize) -> i8 {
        (self.rises >> row & 1) as i8 - (self.falls >> row & 1) as i8
    }

    /// The next column, for a letter that the centre has at the places `matches`, if row 0 changes by `above`. Gives also
    /// how each row differs from the column before, and the rows where a diagonal stays level.
    #[inline(always)]
    fn step(self, matches: u64, above: i8) -> (Self, Self, u64) {
        let matches = matches | u64::from(above < 0);
        let level = ((matches & self.rises).wrapping_add(self.rises) ^ self.rises) | matches | self.falls;
        let across = Self { rises: self.falls | !(level | self.rises), falls: self.rises & level };
        let rises_across = across.rises << 1 | u64::from(above > 0);
        let falls_across = across.falls << 1 | u64::from(above < 0);
        (Self { rises: falls_across | !(level | rises_across), falls: rises_across & level }, across, level)
    }

    /// The next column of a whole table, whose row 0 always rises; and the rows where a diagonal stays level.
    #[inline(always)]
    fn next(self, matches: u64) -> (Self, u64) {
        let (next, _, level) = self.step(matches, 1);
        (next, level)
    }

    /// The next column of a strip of some `rows`, and how the last of these changes.
    #[inline(always)]
    pub fn next_in_strip(self, matches: u64, above: i8, rows: usize) -> (Self, i8) {
        let (next, across, _) = self.step(matches, above);
        (next, across.change(rows - 1))
    }
}

/// No cell on the main diagonal is above the last one, which is the distance.
pub(super) struct EditRuler<'a> {
    /// For each letter, its places in the centre.
    pub matches: &'a [u64],
}

impl Ruler for EditRuler<'_> {
    type Reading = (EditColumn, u32);

    #[inline(always)]
    fn read(&self, (column, diagonal): Self::Reading, place: usize, letter: Letter) -> (Self::Reading, u32) {
        let (column, level) = column.next(self.matches[usize::from(letter)]);
        let diagonal = diagonal + (!level >> place & 1) as u32;
        ((column, diagonal), diagonal)
    }
}

/// The distance is a cell of the last row so far, or not below the least cell of this column.
/// Values above the radius are not exact.
pub(super) struct SequenceRuler<'a> {
    pub edit: EditRuler<'a>,
    pub length: usize,
    pub radius: usize,
}

impl Ruler for SequenceRuler<'_> {
    /// With whether the last row has had a cell within the radius.
    type Reading = ((EditColumn, u32), bool);

    const STEPS: usize = 2;

    #[inline(always)]
    fn read(&self, (before, was_close): Self::Reading, place: usize, letter: Letter) -> (Self::Reading, u32) {
        let (reading @ (column, _), diagonal) = self.edit.read(before, place, letter);
        let rise = |row: usize| i32::from(column.change(row));
        let own_row = place + 1;

        let (mut cell, mut least) = (diagonal as i32, diagonal as i32);
        for row in (own_row.saturating_sub(self.radius)..own_row).rev() {
            cell -= rise(row);
            least = least.min(cell);
        }
        let (mut cell, last_row) = (diagonal as i32, self.length.min(own_row + self.radius));
        for row in own_row..last_row {
            cell += rise(row);
            least = least.min(cell);
        }

        let is_close = was_close | (last_row == self.length) & (cell as usize <= self.radius);
        ((reading, is_close), if is_close { 0 } else { least as u32 })
    }
}
