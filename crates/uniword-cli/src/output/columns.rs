//! A table on a terminal. Rows wait until they are shown, so that the columns can fit them all.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

/// The least width of a column, which leaves room for later rows.
const LEAST_WIDTH: usize = 10;

/// A cell that is wider than this does not widen its column.
const MOST_WIDTH: usize = 120;

const GAP: usize = 2;

/// The most rows that wait.
const HELD_ROWS: usize = 1000;

#[derive(Default)]
pub(super) struct Columns {
    heading: Vec<String>,
    /// The widths of what has been shown.
    widths: Vec<usize>,
    rows: Vec<Vec<String>>,
}

impl Columns {
    pub fn hold<'a>(&mut self, names: impl Iterator<Item = &'a str>, cells: Vec<String>) {
        if self.heading.is_empty() {
            self.heading = names.map(str::to_owned).collect();
        }
        self.rows.push(cells);
    }

    pub fn is_full(&self) -> bool {
        self.rows.len() >= HELD_ROWS
    }

    /// Shows the rows that wait: under the heading, if they are the first or need wider columns.
    pub fn write(&mut self, out: &mut impl Write) -> io::Result<()> {
        if self.rows.is_empty() {
            return Ok(());
        }
        let width = |column: usize| {
            let cells = self.rows.iter().chain([&self.heading]).map(|row| row[column].width());
            let so_far = self.widths.get(column).copied().unwrap_or(LEAST_WIDTH);
            cells.filter(|&width| width <= MOST_WIDTH).fold(so_far, usize::max)
        };
        // The last column is not padded.
        let widths: Vec<usize> = (0..self.heading.len() - 1).map(width).collect();
        if widths != self.widths {
            self.rows.insert(0, self.heading.clone());
            self.widths = widths;
        }
        for row in self.rows.drain(..) {
            for (cell, width) in row.iter().zip(&self.widths) {
                write!(out, "{cell}{:1$}", "", width.saturating_sub(cell.width()) + GAP)?;
            }
            writeln!(out, "{}", row[self.widths.len()])?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_fit_their_widest_cell_and_only_grow() {
        let mut columns = Columns::default();
        let mut shown = Vec::new();
        for ids in [&["a", "gi|6273291|gb|A", "字"][..], &["b"], &["gi|6273291|gb|AF1"]] {
            for id in ids {
                columns.hold(["id", "n"].into_iter(), vec![(*id).to_owned(), "1".to_owned()]);
            }
            columns.write(&mut shown).unwrap();
        }
        let expected = [
            "id               n",
            "a                1",
            "gi|6273291|gb|A  1",
            "字               1",
            "b                1",
            "id                 n",
            "gi|6273291|gb|AF1  1",
        ];
        assert_eq!(String::from_utf8(shown).unwrap().lines().collect::<Vec<_>>(), expected);
    }
}
