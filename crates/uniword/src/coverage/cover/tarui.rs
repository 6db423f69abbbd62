//! Permutations that hold all orders of three letters: Tarui, *On the minimum number of completely 3-scrambling permutations*.
//!
//! Each letter gets its own set of ⌊r/2⌋ numbers below r. For each number, one row has the letters whose sets hold it and then
//! the others, with both parts ascending. A second row has both parts descending.

use crate::sizes::Letter;

/// The first `sigma` sets of the least r that has enough, as bits; and that r.
fn sets(sigma: usize) -> (Vec<u32>, u32) {
    let of_size = |r: u32| (0..1u32 << r).filter(move |set| set.count_ones() == r / 2).take(sigma).collect::<Vec<_>>();
    (4..).map(|r| (of_size(r), r)).find(|(sets, _)| sets.len() == sigma).expect("r = 19 serves every alphabet")
}

pub(super) fn rows(sigma: usize) -> Vec<Vec<Letter>> {
    let (sets, r) = sets(sigma);
    let mut rows = Vec::new();
    for number in 0..r {
        let (with, without): (Vec<Letter>, _) =
            (0..=Letter::MAX).take(sigma).partition(|&letter| sets[usize::from(letter)] >> number & 1 == 1);
        rows.push(with.iter().chain(&without).copied().collect());
        rows.push(with.iter().rev().chain(without.iter().rev()).copied().collect());
    }
    rows
}
