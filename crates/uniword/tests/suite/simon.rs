//! Simon's congruence against sets of subsequences.

use std::collections::{BTreeSet, HashMap};

use proptest::prelude::*;
use uniword::Options;
use uniword::words::{distinguishing_word, is_congruent, largest_congruent_k, normal_form};

use crate::oracle::{Word, is_subsequence, numbers, random_word, seeded, words_up_to};

pub fn subsequences(word: &[u16], k: usize) -> BTreeSet<Word> {
    word.iter().fold(BTreeSet::from([vec![]]), |mut found, &letter| {
        let longer: Vec<Word> =
            found.iter().filter(|part| part.len() < k).map(|part| [&part[..], &[letter]].concat()).collect();
        found.extend(longer);
        found
    })
}

#[test]
fn the_normal_form_is_the_first_word_of_its_class() {
    for (n, sigma) in [(5, 1), (11, 2), (8, 3), (6, 4)] {
        let alphabet = numbers(sigma);
        for k in 0..=4 {
            let mut first = HashMap::new();
            for word in words_up_to(n, sigma) {
                let expected = first.entry(subsequences(&word, k)).or_insert_with(|| word.clone());
                assert_eq!(
                    &normal_form(&word, k as u64, &alphabet, &Options::new()).unwrap(),
                    expected,
                    "{word:?} {k}"
                );
            }
        }
    }
}

#[test]
fn the_distinguishing_word_is_a_shortest_one() {
    for (n, sigma) in [(4, 1), (7, 2), (5, 3)] {
        let (alphabet, options) = (numbers(sigma), Options::new());
        let all: Vec<_> = words_up_to(n, sigma).into_iter().map(|word| (subsequences(&word, n), word)).collect();
        for ((of_u, u), (of_v, v)) in all.iter().flat_map(|u| all.iter().map(move |v| (u, v))) {
            let found = distinguishing_word(u, v, &alphabet, &options).unwrap();
            assert_eq!(
                found.as_ref().map(Vec::len),
                of_u.symmetric_difference(of_v).map(Vec::len).min(),
                "{u:?} {v:?}"
            );
            assert!(found.is_none_or(|part| of_u.contains(&part) != of_v.contains(&part)));
        }
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn both_methods_agree_on_long_words(sigma in 2..12usize, n in 30..3000usize, place in 0.0..1.0, swap: bool, seed: u64) {
let alphabet = numbers(sigma);
let options = Options::new();
let u = random_word(n, sigma, seed);
        let (mut v, place) = (u.clone(), (place * (n - 1) as f64) as usize);
        if swap && u[place] != u[place + 1] { v.swap(place, place + 1) } else { _ = v.remove(place) }
        let part = distinguishing_word(&u, &v, &alphabet, &options).unwrap().unwrap();
        prop_assert_ne!(is_subsequence(&part, &u), is_subsequence(&part, &v));
        let k = largest_congruent_k(&u, &v, &alphabet, &options).unwrap().unwrap() + 1;
prop_assert_eq!(k, part.len() as u64);
        prop_assert!(is_congruent(&u, &v, k - 1, &alphabet, &options).unwrap());
        prop_assert!(!is_congruent(&u, &v, k, &alphabet, &options).unwrap());
        prop_assert_eq!(normal_form(&u, u64::MAX, &alphabet, &options).unwrap(), u);
    }
}
