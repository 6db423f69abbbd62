//! One letter of a word, with all that its step of the walk depends on.

use crate::letters::{ArchState, new_letters};
use crate::sizes::Letter;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Move {
    /// The length and progress of the prefix before the letter.
    pub len: usize,
    pub t: usize,
    /// The distinct letters in its open arch.
    pub q: u16,
    pub letter: Letter,
    /// How many smaller letters would be repeats: s.
    repeats_below: u16,
    pub new: bool,
}

impl Move {
    /// Appends `letter` to a prefix of length `len`.
    pub fn take(len: usize, arch: &mut ArchState, letter: Letter) -> Self {
        let t = arch.progress();
        let q = arch.distinct() as u16;
        let repeats_below = arch.smaller(letter).0 as u16;
        Self { len, t, q, letter, repeats_below, new: arch.push(letter) }
    }

    pub fn along(len: usize, arch: &ArchState, letters: &[Letter]) -> Vec<Self> {
        let mut arch = arch.clone();
        letters.iter().zip(len..).map(|(&letter, len)| Self::take(len, &mut arch, letter)).collect()
    }

    /// The length and progress of the prefix with the letter.
    pub fn end(&self) -> (usize, usize) {
        (self.len + 1, if self.new { self.t + 1 } else { self.t })
    }

    /// c in `σ·h' = h + c·δ − e`, where e is 1 if the prefix is a member.
    pub fn delta_in_completions(&self, sigma: usize) -> i64 {
        i64::from(self.q) - if self.new { 0 } else { sigma as i64 }
    }

    /// w in `passed = x·h' + w·δ + e`: the members that the letter x steps over.
    pub fn delta_in_passed(&self) -> i64 {
        let below = if self.new { 0 } else { self.letter };
        i64::from(below) - i64::from(self.repeats_below)
    }

    /// α in `g_v' = (α·g_v + β·δ) / (v·choices)`.
    pub fn alpha(&self, v: usize) -> i64 {
        if self.new { v as i64 - i64::from(self.q) } else { 1 }
    }

    pub fn beta(&self) -> i64 {
        if self.new { i64::from(self.q) } else { -1 }
    }

    /// What the step divides A by: after a new letter, `A_(t+1)` becomes `A_(t+2)`.
    pub fn choices(&self, sigma: usize) -> usize {
        if self.new { new_letters(sigma, usize::from(self.q) + 1) } else { 1 }
    }
}
