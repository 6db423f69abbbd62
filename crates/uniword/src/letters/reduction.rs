//! The shortlex normal form under Simon's congruence, after Fleischer and Kufleitner.
//!
//! The x of a position is the length of the shortest subsequence whose leftmost occurrence ends
//! there; y is the same from the right. A letter with x + y > k + 1 can go, and neighbours with
//! equal x and y that sum to k + 1 can change places.

use crate::error::Result;
use crate::job::Meter;
use crate::sizes::Letter;

/// Gives the coordinate of each next letter: one more than the least since its last occurrence.
struct Coordinates {
    /// For each letter, the number of letters up to its last occurrence.
    last: Vec<u32>,
    /// Positions whose coordinate is below all later ones, with that coordinate; the start has 0.
    minima: Vec<(u32, u32)>,
    read: u32,
}

impl Coordinates {
    fn new(sigma: usize) -> Self {
        Self { last: vec![0; sigma], minima: vec![(0, 0)], read: 0 }
    }

    fn next(&self, letter: Letter) -> u32 {
        // The search gallops from the top. Pushing the letter pops what it passed; for a letter that
        // is dropped instead, it passes at most k minima.
        let since = self.last[usize::from(letter)];
        let mut reach = 2;
        while reach < self.minima.len() && self.minima[self.minima.len() - reach].0 >= since {
            reach *= 2;
        }
        let recent = &self.minima[self.minima.len().saturating_sub(reach)..];
        recent[recent.partition_point(|&(position, _)| position < since)].1 + 1
    }

    fn push(&mut self, letter: Letter, coordinate: u32) {
        self.read += 1;
        self.last[usize::from(letter)] = self.read;
        while self.minima.pop_if(|&mut (_, other)| other >= coordinate).is_some() {}
        self.minima.push((self.read, coordinate));
    }
}

/// The first word in shortlex order that is k-congruent to `word`.
pub(crate) fn reduce(word: &[Letter], k: u64, sigma: usize, meter: Meter<'_>) -> Result<Vec<Letter>> {
    let meter = meter.part(0.5);
    let bound = k.saturating_add(1);
    let mut forwards = Coordinates::new(sigma);
    let mut xs = Vec::with_capacity(word.len());
    for (position, &letter) in word.iter().enumerate() {
        xs.push(forwards.next(letter));
        forwards.push(letter, xs[position]);
        meter.tick(position, word.len())?;
    }
    drop(forwards);
    let mut backwards = Coordinates::new(sigma);
    let mut kept = Vec::new();
    // The coordinates of the run of letters that may change places, and where it starts.
    let mut run = None;
    let mut start = 0;
    for (position, (&letter, x)) in word.iter().zip(xs).enumerate().rev() {
        let y = backwards.next(letter);
        let sum = u64::from(x) + u64::from(y);
        if sum <= bound {
            if sum < bound || run != Some((x, y)) {
                sort_descending(&mut kept[start..]);
                run = Some((x, y));
                start = kept.len();
            }
            backwards.push(letter, y);
            kept.push(letter);
        }
        meter.tick(position, word.len())?;
    }
    sort_descending(&mut kept[start..]);
    kept.reverse();
    Ok(kept)
}

fn sort_descending(letters: &mut [Letter]) {
    letters.sort_unstable_by(|a, b| b.cmp(a));
}
