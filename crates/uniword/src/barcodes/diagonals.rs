//! Whether two words are close, in time that hardly depends on their length.
//!
//! The cells of the edit table never fall along a diagonal. So it is enough to know, for each number of edits, the last
//! row that each diagonal reaches with them (Ukkonen, *Algorithms for approximate string matching*).

use super::spacing::Metric;
use crate::sizes::Letter;

/// Stands for a diagonal that has not been reached.
const UNREACHED: isize = isize::MIN / 2;

/// Room for the work, which is kept between comparisons.
#[derive(Default)]
pub(super) struct Diagonals {
    last_rows: Vec<isize>,
}

impl Diagonals {
    /// Whether `a` and `b` are at most `radius` apart.
    pub fn are_close(&mut self, a: &[Letter], b: &[Letter], metric: Metric, radius: usize) -> bool {
        if metric == Metric::Hamming {
            return a.iter().zip(b).filter(|(x, y)| x != y).count() <= radius;
        }
        let rows = a.len() as isize;
        let columns = b.len() as isize;
        let radius = radius as isize;
        let place = |diagonal: isize| (diagonal + radius + 1) as usize;
        self.last_rows.clear();
        self.last_rows.resize(place(radius + 2), UNREACHED);
        self.last_rows[place(0)] = -1;

        // Diagonal d has the cells (i, i + d). The edit distance stands at the end of this one.
        let goal = columns - rows;
        for edits in 0..=radius {
            let (mut lowest, mut highest) = (-edits.min(rows), edits.min(columns));
            if metric == Metric::Edit {
                let spare = radius - edits;
                lowest = lowest.max(goal - spare);
                highest = highest.min(goal + spare);
            }
            if lowest > highest {
                return false;
            }

            let mut below = self.last_rows[place(lowest - 1)];
            for diagonal in lowest..=highest {
                let own = self.last_rows[place(diagonal)];
                let above = self.last_rows[place(diagonal + 1)];
                let end = rows.min(columns - diagonal);
                let mut row = (own + 1).max(above + 1).max(below).min(end);
                while row < end && a[row as usize] == b[(row + diagonal) as usize] {
                    row += 1;
                }
                if row == end && (metric == Metric::Sequence || diagonal == goal) {
                    return true;
                }
                below = own;
                self.last_rows[place(diagonal)] = row;
            }
        }
        false
    }
}
