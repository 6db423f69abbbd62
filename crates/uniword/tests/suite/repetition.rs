//! Powers, rotations and concatenations against building the words.

use std::collections::BTreeSet;

use proptest::prelude::*;
use uniword::words::{circular_index, least_concatenation, least_power};
use uniword::{Error, Options};

use crate::oracle::{Word, greedy_index, numbers, random_word, seeded, short_words, words_up_to};

fn check_word(word: &[u16], sigma: usize, ks: &[u64]) {
    let (alphabet, options) = (numbers(sigma), Options::new());
    let rotations = (0..=word.len()).map(|cut| greedy_index(&[&word[cut..], &word[..cut]].concat(), sigma));
    assert_eq!(circular_index(word, &alphabet, &options).ok(), rotations.max(), "{word:?}");
    for &k in ks {
        let expected = (0..=k).find(|&copies| greedy_index(&word.repeat(copies as usize), sigma) >= k);
        assert_eq!(least_power(word, k, &alphabet, &options).ok(), expected, "{word:?} {k}");
    }
}

#[test]
fn powers_and_rotations_of_all_short_words() {
    for (word, sigma) in short_words() {
        check_word(&word, sigma, &[0, 1, 2, 3, 7, 12]);
    }
}

/// Tries every concatenation, keeping of each only its index and its rest's letters.
fn fewest(words: &[Word], k: u64, sigma: usize) -> Option<u128> {
    let mut states = BTreeSet::from([(0, Word::new())]);
    for used in 0..=k * sigma as u64 {
        if states.iter().any(|(arches, _)| *arches >= k) {
            return Some(used.into());
        }
        let append = |(arches, rest): &(u64, Word), word: &Word| {
            let joined = [&rest[..], word].concat();
            let gain = greedy_index(&joined, sigma);
            let end = (0..=joined.len()).find(|&end| greedy_index(&joined[..end], sigma) == gain).unwrap();
            (arches + gain, joined[end..].iter().copied().collect::<BTreeSet<_>>().into_iter().collect())
        };
        states = states.iter().flat_map(|state| words.iter().map(move |word| append(state, word))).collect();
    }
    None
}

#[test]
fn concatenations_of_all_pairs_of_short_words() {
    let short = words_up_to(3, 3);
    for pair in short.iter().flat_map(|u| short.iter().map(move |v| [u.clone(), v.clone()])) {
        for k in [0, 1, 2, 5] {
            assert_eq!(
                least_concatenation(&pair, k, &numbers(3), &Options::new()).ok(),
                fewest(&pair, k, 3),
                "{pair:?} {k}"
            );
        }
    }
}

#[test]
fn a_huge_k_is_instant_and_does_not_wrap() {
    let options = Options::new();
    // Copies of 1221 have two arches each, and single letters need σ words for an arch.
    assert_eq!(least_power(&[0, 1, 1, 0], u64::MAX, &numbers(2), &options), Ok(1 << 63));
    assert_eq!(least_power(&[0, 1], u64::MAX, &numbers(2), &options), Ok(u64::MAX));
    assert_eq!(least_concatenation(&[[0], [1], [2]], u64::MAX, &numbers(3), &options), Ok(3 * u128::from(u64::MAX)));
    assert!(matches!(least_power(&[0], 1, &numbers(2), &options), Err(Error::MissingLetter { index: 1, .. })));
    assert!(matches!(least_concatenation(&[[0]], 1, &numbers(21), &options), Err(Error::AboveLimit { limit: 20, .. })));
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn longer_words(sigma in 2..9usize, n in 20..200usize, k in 1..150u64, seed: u64) {
        let word = random_word(n, sigma, seed);
        check_word(&word, sigma, &[k]);
let alphabet = numbers(sigma);
let options = Options::new();
let huge = 10u64.pow(18) + k;
        let as_set = least_concatenation(&[&word], huge, &alphabet, &options);
        prop_assert_eq!(as_set, least_power(&word, huge, &alphabet, &options).map(u128::from));
    }

    #[test]
    fn larger_sets(sigma in 2..6usize, lengths in prop::collection::vec(0..9usize, 1..5), k in 1..25u64, seed: u32) {
        let set: Vec<Word> = lengths.iter().zip(0..).map(|(&n, i)| random_word(n, sigma, u64::from(seed) + i)).collect();
        prop_assert_eq!(least_concatenation(&set, k, &numbers(sigma), &Options::new()).ok(), fewest(&set, k, sigma));
    }
}
