//! Cuts a word into k pieces that together lack the fewest letters.
//!
//! The number of distinct letters in a piece obeys the quadrangle inequality, so the best total is
//! concave in the number of pieces. A price on each piece then stands in for that number: bisect
//! for the price at which k pieces are best, and splice the best cuts just above and below it.

use crate::error::Result;
use crate::job::Meter;
use crate::sizes::Letter;

/// The starts that may yet begin the best last piece, with values that fall from first to last.
///
/// A letter raises the value of every start after its previous occurrence, so a start that a later
/// one has caught up with is never needed again. Starts are stored plus one; 0 stands for none.
struct PieceStarts {
    /// Leads to the nearest living start at or before each.
    link: Vec<u32>,
    next: Vec<u32>,
    /// The value of each living start, less that of the next.
    lead: Vec<i64>,
    first: usize,
    last: usize,
    first_value: i64,
    last_value: i64,
}

impl PieceStarts {
    fn new(n: usize) -> Self {
        let link = (0..=n as u32).map(|start| start.saturating_sub(1)).collect();
        Self { link, next: vec![0; n + 1], lead: vec![0; n + 1], first: 0, last: 0, first_value: 0, last_value: 0 }
    }

    fn living(&mut self, mut start: usize) -> usize {
        while self.link[start] as usize != start {
            self.link[start] = self.link[self.link[start] as usize];
            start = self.link[start] as usize;
        }
        start
    }

    /// Drops a start, and returns the living one before it.
    fn remove(&mut self, start: usize) -> usize {
        self.link[start] = start as u32 - 1;
        self.living(start)
    }

    fn push(&mut self, start: usize, value: i64) {
        while self.last > 0 && self.last_value <= value {
            self.last = self.remove(self.last);
            self.last_value += self.lead[self.last];
        }
        if self.last == 0 {
            self.first = start;
            self.first_value = value;
        } else {
            self.next[self.last] = start as u32;
            self.lead[self.last] = self.last_value - value;
        }
        self.link[start] = start as u32;
        self.last = start;
        self.last_value = value;
    }

    /// Adds `gain` to the value of every start after `start`.
    fn raise_after(&mut self, start: usize, gain: i64) {
        if start >= self.last {
            return;
        }
        self.last_value += gain;
        let mut before = self.living(start);
        let mut loss = gain;
        while before > 0 {
            self.lead[before] -= loss;
            if self.lead[before] > 0 {
                return;
            }
            let next = self.next[before];
            loss = -self.lead[before];
            before = self.remove(before);
            self.next[before] = next;
            if before == 0 {
                self.first = next as usize;
            }
        }
        self.first_value += loss;
    }
}

/// The best cuts when a piece costs `price` and a half. The half leaves no ties between numbers of pieces.
fn cuts_at(word: &[Letter], price: i64, shortest: usize, sigma: usize, meter: Meter<'_>) -> Result<Vec<usize>> {
    // All values are doubled.
    let n = word.len();
    let mut best = vec![0i64; n + 1];
    let mut origin = vec![0u32; n + 1];
    let mut starts = PieceStarts::new(n);
    // The length of the prefix that each letter last ended, and the letters among the last `shortest`.
    let mut previous = vec![0; sigma];
    let mut distinct = 0;
    for end in 1..=n {
        let leaving = end.saturating_sub(shortest);
        if leaving > 0 && previous[usize::from(word[leaving - 1])] == leaving {
            distinct -= 1;
        }
        let seen = std::mem::replace(&mut previous[usize::from(word[end - 1])], end);
        if seen <= leaving {
            distinct += 1;
        }
        starts.raise_after(seen, 2);
        if let Some(start) = end.checked_sub(shortest) {
            if start == 0 || start >= shortest {
                starts.push(start + 1, best[start] + 2 * distinct);
            }
            best[end] = starts.first_value - 2 * price - 1;
            origin[end] = starts.first as u32 - 1;
        }
        meter.tick(end, n)?;
    }
    let mut cuts: Vec<usize> = std::iter::successors(Some(n), |&end| (end > 0).then(|| origin[end] as usize)).collect();
    cuts.reverse();
    Ok(cuts)
}

/// The borders, from 0 to n, of the best `k` pieces of at least `shortest` letters. They exist.
pub(super) fn cuts(word: &[Letter], k: usize, shortest: usize, sigma: usize, meter: Meter<'_>) -> Result<Vec<usize>> {
    // Where pieces have a least length, one more of them can lose up to n distinct letters.
    let mut low = if shortest > 1 { -(word.len() as i64) } else { 0 };
    let mut high = sigma as i64;
    let meter = meter.part(1.0 / f64::from((high - low).ilog2() + 3));
    let at = |price| cuts_at(word, price, shortest, sigma, meter);
    while low < high {
        let price = (low + high).div_euclid(2);
        if at(price)?.len() - 1 <= k { high = price } else { low = price + 1 }
    }
    let few = at(low)?;
    let many = at(low - 1)?;
    // Where a piece of `many` lies inside one of `few`, swapping their ends keeps both best.
    let ahead = k - (few.len() - 1);
    let piece = (0..).find(|&i| many[i + ahead + 1] <= few[i + 1]).expect("both end at n");
    Ok([&many[..=piece + ahead], &few[piece + 1..]].concat())
}
