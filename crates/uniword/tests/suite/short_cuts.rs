//! Counts that have a way of their own for few or short words.

use std::collections::BTreeSet;

use uniword::coverage::coverage;
use uniword::running::Method;
use uniword::words::{count_subsequences, minimal_absent_words, shortest_absent_words};
use uniword::{Natural, Options, Order, UniversalWords, rules};

use crate::oracle::{Word, numbers, random_word};

#[test]
fn long_orders_in_few_words_are_their_different_subsequences() {
    for seed in 0..60 {
        let (sigma, k) = [(2, 17), (4, 9), (12, 6)][seed % 3];
        let words: Vec<Word> =
            (0..=seed % 4).map(|word| random_word(k + seed % 7 + word, sigma, (4 * seed + word) as u64)).collect();
        let mut orders: BTreeSet<Word> = BTreeSet::new();
        for word in &words {
            let mut held = BTreeSet::from([Word::new()]);
            for &letter in word {
                let longer: Vec<Word> =
                    held.iter().filter(|part| part.len() < k).map(|part| [part, &[letter][..]].concat()).collect();
                held.extend(longer);
            }
            held.retain(|part| part.len() == k);
            assert_eq!(count_subsequences(word, k as u64, &numbers(sigma), &Options::new()).unwrap(), held.len());
            orders.extend(held);
        }
        let found = coverage(&words, k as u64, &numbers(sigma), &Options::new()).unwrap();
        assert_eq!(found.covered().unwrap(), orders.len(), "seed {seed}");
    }
    let universal = [[0, 1, 2, 3].repeat(40)];
    assert_eq!(coverage(&universal, 40, &numbers(4), &Options::new()).unwrap().covered().unwrap(), 1u128 << 80);
}

#[test]
fn the_absent_words_of_a_short_word_are_as_many_as_its_automaton_has() {
    for (seed, n) in (0..).zip((0..=66).chain([64; 20])) {
        let sigma = [1, 2, 3, 4, 20, 64, 65][seed as usize % 7];
        for absent in [shortest_absent_words, minimal_absent_words] {
            let class =
                |method| absent(&random_word(n, sigma, seed), &numbers(sigma), &Options::new().method(method)).unwrap();
            assert_eq!(class(Method::Auto).count(), class(Method::Sweep).count(), "{n} letters of {sigma}");
        }
    }
}

#[test]
fn the_first_ranks_of_long_words_are_those_of_an_engine() {
    let free = UniversalWords::new(290..=300, 2, numbers(3)).unwrap();
    let few = UniversalWords::new(300, 0, numbers(2)).unwrap().with_rule(rules::regex("1*2*")).unwrap();
    for class in [free.clone(), free.with_order(Order::Lex).with_rule(rules::max_run(2)).unwrap(), few] {
        let on_table = class.clone().with_options(Options::new().method(Method::Table));
        for ranks in [&[0u32][..], &[300, 7, 0, 7], &[4095, 1], &[301], &[4096]] {
            let ranks: Vec<Natural> = ranks.iter().map(|&rank| rank.into()).collect();
            assert_eq!(class.unrank_batch(&ranks), on_table.unrank_batch(&ranks), "{class:?}");
        }
    }
}
