//! Edit distances against a search over words, and against a plain table on longer ones.

use std::collections::{BTreeSet, HashMap};

use proptest::prelude::*;
use uniword::words::EditKind::{self, Delete, Insert, Substitute};
use uniword::words::edit_distance;
use uniword::{Error, Options};

use crate::oracle::{Word, greedy_index, index, is_subsequence, numbers, random_word, seeded, words_up_to};

/// The edits of one kind that turn `from` into `to`, if there are such.
fn distance(from: &[u16], to: &[u16], kind: EditKind) -> Option<usize> {
    match kind {
        Insert => is_subsequence(from, to).then(|| to.len() - from.len()),
        Delete => distance(to, from, Insert),
        _ => (from.len() == to.len()).then(|| from.iter().zip(to).filter(|(a, b)| a != b).count()),
    }
}

fn meets(index: u64, k: u64, kind: EditKind) -> bool {
    index == k || (index > k && kind == Insert)
}

/// The library's distance, once its witness has been checked.
fn checked(word: &[u16], k: u64, kind: EditKind, sigma: usize) -> Option<usize> {
    let edit = match edit_distance(word, k, kind, &numbers(sigma), &Options::new()) {
        Err(Error::Unreachable { .. }) => return None,
        other => other.unwrap(),
    };
    assert_eq!(distance(word, &edit.word, kind), Some(edit.distance), "{word:?} {k} {kind:?}");
    assert!(meets(greedy_index(&edit.word, sigma), k, kind), "{word:?} {k} {kind:?}");
    Some(edit.distance)
}

#[test]
fn all_short_words() {
    for (sigma, n, top) in [(1, 4, 5), (2, 7, 3), (3, 5, 2)] {
        let all: Vec<(Word, u64)> =
            words_up_to(n + 3, sigma).into_iter().map(|w| (w.clone(), index(&w, sigma))).collect();
        for (word, k) in words_up_to(n, sigma).iter().flat_map(|word| (0..=top).map(move |k| (word, k))) {
            for kind in [Insert, Delete, Substitute] {
                let goals = all.iter().filter(|(_, index)| meets(*index, k, kind));
                let expected = goals.filter_map(|(goal, _)| distance(word, goal, kind)).min();
                let found = checked(word, k, kind, sigma);
                // Insertions may lead past the longest word searched.
                let beyond = kind == Insert && expected.is_none() && word.len() + found.unwrap() > n + 3;
                assert!(found == expected || beyond, "{word:?} {k} {kind:?}");
            }
        }
    }
}

/// The cheapest path through the automaton of (arches, letters seen).
fn by_table(word: &[u16], k: u64, kind: EditKind, sigma: usize) -> Option<usize> {
    let step = |(arches, seen): (u64, u32), letter: u16| match seen | 1 << letter {
        all if all.count_ones() as usize == sigma => ((arches + 1).min(k + 1), 0),
        seen => (arches, seen),
    };
    let lower = |costs: &mut HashMap<_, usize>, state, cost: usize| {
        _ = costs.entry(state).and_modify(|old| *old = cost.min(*old)).or_insert(cost)
    };
    let states: BTreeSet<(u64, u32)> =
        (0..=k).flat_map(|arches| (0..(1 << sigma) - 1).map(move |seen| (arches, seen))).collect();
    let mut costs = HashMap::from([((0, 0), 0)]);
    for position in 0..=word.len() {
        for &state in states.iter().filter(|_| kind == Insert) {
            if let Some(&cost) = costs.get(&state) {
                for letter in 0..sigma as u16 {
                    lower(&mut costs, step(state, letter), cost + 1);
                }
            }
        }
        let Some(&here) = word.get(position) else { break };
        for (state, cost) in std::mem::take(&mut costs) {
            lower(&mut costs, step(state, here), cost);
            match kind {
                Delete => lower(&mut costs, state, cost + 1),
                Substitute => (0..sigma as u16).for_each(|letter| lower(&mut costs, step(state, letter), cost + 1)),
                _ => {}
            }
        }
    }
    costs.into_iter().filter(|&((arches, _), _)| meets(arches, k, kind)).map(|(_, cost)| cost).min()
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn longer_words_match_the_table(sigma in 2..=4usize, n in 10..90usize, share in 0.0..1.1, stutter in 1..4usize, seed: u64) {
        let word: Word = random_word(n, sigma, seed).into_iter().flat_map(|letter| vec![letter; stutter]).take(n).collect();
        let k = (share * (n / sigma + 1) as f64) as u64;
        for kind in [Insert, Delete, Substitute] {
            prop_assert_eq!(checked(&word, k, kind, sigma), by_table(&word, k, kind, sigma));
        }
    }

    #[test]
    fn witnesses_of_long_words(sigma in 2..70usize, share in 0.0..1.0, seed: u64) {
        let word = random_word(1500, sigma, seed);
        let k = (share * share * (1500 / sigma) as f64) as u64;
        let [inserts, deletes, substitutes] = [Insert, Delete, Substitute].map(|kind| checked(&word, k, kind, sigma));
        prop_assert!(inserts <= substitutes);
        prop_assert!(deletes.is_none() || deletes == substitutes);
    }
}
