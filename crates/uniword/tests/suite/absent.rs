//! All shortest and all minimal absent subsequences, against their definitions.

use uniword::running::Method;
use uniword::words::{minimal_absent_words, shortest_absent_words};
use uniword::{Batch, Natural, Options, Order, UniversalWords, rules};

use crate::oracle::{Word, greedy_index, is_subsequence, nat, numbers, random_word, words_up_to};

fn is_minimal(part: &Word, word: &Word) -> bool {
    let without = |place: usize| [&part[..place], &part[place + 1..]].concat();
    !is_subsequence(part, word) && (0..part.len()).all(|place| is_subsequence(&without(place), word))
}

fn classes(word: &Word, sigma: usize, options: &Options) -> [UniversalWords; 2] {
    [shortest_absent_words, minimal_absent_words].map(|make| make(word, &numbers(sigma), options).unwrap())
}

/// `all` are the words of the class's lengths, in order.
fn check(class: &UniversalWords, all: &[Word], members: &[Word]) {
    assert_eq!(class.iter().unwrap().collect::<Vec<_>>(), members);
    assert!(class.iter().unwrap().rev().eq(members.iter().rev().cloned()));
    assert_eq!(class.count().unwrap(), members.len());
    let ranks: Vec<Natural> = (0..members.len()).map(nat).collect();
    assert_eq!(class.unrank_batch(&ranks).unwrap(), members.iter().collect::<Batch>());
    let found = class.members_before_batch(&all.iter().collect()).unwrap();
    for (word, rank) in all.iter().zip(found) {
        let before = members.partition_point(|member| member < word);
        assert_eq!(rank, before);
        assert_eq!(class.contains(word), members.contains(word));
        assert_eq!(class.fault(word).unwrap().is_none(), members.contains(word));
        assert_eq!(class.iter_from(word).unwrap().next().as_ref(), members.get(before));
        assert_eq!(class.iter_down_from(word).unwrap().next().as_ref(), members.iter().rfind(|&member| member <= word));
    }
    for prefix in all.iter().step_by(all.len() / 8 + 1).map(|word| &word[..word.len() / 2]) {
        assert_eq!(class.count_prefix(prefix).unwrap(), members.iter().filter(|word| word.starts_with(prefix)).count());
    }
}

#[test]
fn the_absent_words_of_all_short_words() {
    for (sigma, longest) in [(1, 4), (2, 7), (3, 4), (5, 2)] {
        for (number, word) in words_up_to(longest, sigma).iter().enumerate() {
            let mut all = words_up_to(word.len() + 1, sigma);
            all.sort();
            let length = all.iter().filter(|part| !is_subsequence(part, word)).map(Vec::len).min().unwrap();
            let of_length: Vec<Word> = all.iter().filter(|part| part.len() == length).cloned().collect();
            let shortest: Vec<Word> = of_length.iter().filter(|part| !is_subsequence(part, word)).cloned().collect();
            let minimal: Vec<Word> = all.iter().filter(|part| is_minimal(part, word)).cloned().collect();

            let method = [Method::Auto, Method::Table, Method::Sweep][number % 3];
            let classes = classes(word, sigma, &Options::new().method(method).verify(true));
            check(&classes[0], &of_length, &shortest);
            check(&classes[1], &all, &minimal);
        }
    }
}

#[test]
fn counts_on_long_words_agree_with_listing_and_with_rows() {
    for (n, sigma) in [(45, 2), (40, 4), (60, 9), (900, 3), (700, 6)] {
        let word = random_word(n, sigma, n as u64);
        let by_rows = classes(&word, sigma, &Options::new().method(Method::Sweep));
        for (class, by_rows) in classes(&word, sigma, &Options::new().verify(true)).iter().zip(by_rows) {
            let count = class.count().unwrap();
            assert_eq!(count, by_rows.count().unwrap());
            assert!(n > 100 || count == class.iter().unwrap().count());
            let drawn = class.sample(4, 1).unwrap();
            assert_eq!(drawn, by_rows.sample(4, 1).unwrap());
            assert!(drawn.iter().all(|part| is_minimal(&part.to_vec(), &word)));
        }
    }
}

#[test]
fn a_million_letters_are_listed_without_an_automaton() {
    let word = random_word(1_000_000, 4, 1);
    // An automaton would take several times this budget.
    let [shortest, minimal] = classes(&word, 4, &Options::new().max_memory(80 << 20));
    for class in [&shortest, &minimal] {
        let first: Vec<Word> = class.iter().unwrap().take(3).collect();
        assert!(first.is_sorted_by(|a, b| a < b) && first.len() == 3);
        assert!(first.iter().all(|part| !is_subsequence(part, &word) && is_subsequence(&part[1..], &word)));
    }
    assert_eq!(shortest.lengths().max() as u64, greedy_index(&word, 4) + 1);
}

#[test]
fn they_can_be_reordered_and_narrowed_like_any_class() {
    let word = random_word(20, 3, 2);
    let [_, minimal] = classes(&word, 3, &Options::new());
    let mut members: Vec<Word> = minimal.iter().unwrap().collect();
    let without_runs = members.iter().filter(|part| part.windows(2).all(|pair| pair[0] != pair[1])).cloned();
    assert!(minimal.clone().with_rule(rules::max_run(1)).unwrap().iter().unwrap().eq(without_runs));
    members.sort_by_key(Vec::len);
    assert!(minimal.with_order(Order::Shortlex).iter().unwrap().eq(members));
}
