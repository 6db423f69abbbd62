//! Counts that have a way of their own for few or short words.

use std::collections::BTreeSet;

use uniword::coverage::coverage;
use uniword::running::Method;
use uniword::words::{count_subsequences, minimal_absent_words, shortest_absent_words};
use uniword::{Alphabet, Natural, Options, Order, Rule, UniversalWords, rules};

use crate::oracle::{Word, numbers, random_word, words};
use crate::rule_oracle::{Dice, letters};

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

#[test]
fn a_bound_that_the_others_imply_changes_no_member() {
    const SETS: [(&str, &[u16]); 6] =
        [("1", &[0]), ("2", &[1]), ("3", &[2]), ("12", &[0, 1]), ("23", &[1, 2]), ("123", &[0, 1, 2])];
    let mut dice = Dice::new(51, 3, 6);
    let mut with_members = 0;
    for _ in 0..600 {
        let mut expected: Vec<Word> = words(6, 3);
        let mut bounds = Vec::new();
        for _ in 0..2 + dice.below(3) {
            let (name, set) = SETS[dice.below(SETS.len())];
            let low = dice.below(4);
            let high = low + dice.below(5);
            expected.retain(|word| (low..=high).contains(&word.iter().filter(|letter| set.contains(letter)).count()));
            bounds.push(rules::content(name, low as u64, high as u64));
        }
        let alphabet = Alphabet::chars("123").unwrap();
        let class = UniversalWords::new(6, 0, alphabet).unwrap().with_rule(Rule::all(bounds)).unwrap();
        assert_eq!(class.iter().unwrap().collect::<Vec<_>>(), expected, "{class:?}");
        assert_eq!(class.count().unwrap(), expected.len(), "{class:?}");
        with_members += usize::from(!expected.is_empty());
    }
    assert!(with_members > 100);
}

#[test]
fn a_parikh_vector_needs_no_count_of_its_last_letter() {
    let rule = rules::content("a", 1000u64, 1000u64) & rules::content("b", 1000u64, 1000u64);
    let class = UniversalWords::new(2000, 0, Alphabet::chars("ab").unwrap()).unwrap();
    let class = class.with_options(Options::new().max_memory(16 << 20)).with_rule(rule).unwrap();
    let mut binomial = Natural::from(1u32);
    for taken in 1..=1000u32 {
        binomial = binomial * Natural::from(1000 + taken) / Natural::from(taken);
    }
    assert_eq!(class.count().unwrap(), binomial);
}

#[test]
fn the_subsequences_of_a_long_word_are_counted_and_listed_in_shortlex_order() {
    let word = random_word(3000, 4, 51);
    // Each letter doubles the subsequences, less those that it has already ended.
    let (mut total, mut ended) = (Natural::from(1u32), vec![Natural::from(0u32); 4]);
    for &letter in &word {
        let before = std::mem::replace(&mut ended[usize::from(letter)], total.clone());
        total = &total + &total - before;
    }
    let alphabet = letters(4);
    let rule = rules::subsequence_of(alphabet.format(&word).unwrap());
    let class = |lengths| UniversalWords::new(lengths, 0, alphabet.clone()).unwrap().with_rule(rule.clone()).unwrap();
    assert_eq!(class(0..=3000).count().unwrap(), total);
    assert_eq!(class(3000..=3001).iter().unwrap().collect::<Vec<_>>(), [word]);
}
