//! Possible orders and the tests that cover them, against brute force from the definitions.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use uniword::coverage::{Protocol, coverage};
use uniword::running::Tuning;
use uniword::{Alphabet, Batch, Error, Lengths, Letter, Options, Rule, cover, rules};

use crate::oracle::{Word, described, is_subsequence, numbers, random_word, words, words_up_to};
use crate::rule_oracle::{Dice, letters};

type Orders = BTreeSet<Word>;

fn held(tests: &[Word], k: usize, sigma: usize) -> Orders {
    words(k, sigma).into_iter().filter(|order| tests.iter().any(|test| is_subsequence(order, test))).collect()
}

fn has_repeat(word: &[Letter]) -> bool {
    BTreeSet::from_iter(word).len() < word.len()
}

/// The number of members that it takes, if each is the first that holds the most missing orders.
fn greedy(members: &[Word], mut missing: Orders) -> usize {
    let mut taken = 0;
    while !missing.is_empty() {
        let gain = |member: &&Word| missing.iter().filter(|order| is_subsequence(order, member)).count();
        let best = members.iter().rev().max_by_key(gain).unwrap();
        missing.retain(|order| !is_subsequence(order, best));
        taken += 1;
    }
    taken
}

/// Whether each of the `tests` is the only one that holds some of the `missing` orders.
fn are_all_needed(tests: &[Word], missing: &Orders) -> bool {
    let mut needed = BTreeSet::new();
    for order in missing {
        let mut holders = (0..tests.len()).filter(|&test| is_subsequence(order, &tests[test]));
        if let (Some(only), None) = (holders.next(), holders.next()) {
            needed.insert(only);
        }
    }
    needed.len() == tests.len()
}

fn protocol(alphabet: &Alphabet, rule: &Rule, lengths: Option<Lengths>) -> Protocol {
    Protocol::new(
        &{
            let mut words = described(alphabet, Some(rule), 0, false);
            words.lengths = lengths;
            words
        },
        &Options::new(),
    )
    .unwrap()
}

fn tests(k: usize, protocol: &Protocol, given: &[Word], effort: f64) -> Vec<Word> {
    let found = cover(k as u64, protocol, &given.iter().collect(), Tuning::new(0, effort).unwrap(), &Options::new());
    found.unwrap().iter().map(Vec::from).collect()
}

#[test]
fn under_random_rules_and_lengths() {
    for seed in 0..400 {
        let (sigma, n) = [(2, 7), (3, 5), (4, 4)][seed as usize % 3];
        let mut dice = Dice::new(seed, sigma, n);
        let checked = dice.rule(1);
        let k = dice.below(4);
        let min = dice.below(n + 1);
        let no_repeats = dice.below(5) == 0;
        let is_plain = dice.below(6) == 0;
        let rule = Rule::all((!is_plain).then_some(checked.rule).into_iter().chain(no_repeats.then(rules::no_repeats)));
        let is_member =
            |word: &Word| word.len() >= min && (is_plain || (checked.holds)(word)) && !(no_repeats && has_repeat(word));
        let members: Vec<Word> = words_up_to(n, sigma).into_iter().filter(is_member).collect();
        let given: Vec<Word> = (0..dice.below(3)).map(|extra| dice.word(n + extra - 1)).collect();

        let protocol = protocol(&letters(sigma), &rule, Some((min..=n).into()));
        let possible = held(&members, k, sigma);
        let valid: Vec<Word> = given.iter().filter(|word| members.contains(word)).cloned().collect();
        let missing = &possible - &held(&valid, k, sigma);
        assert!(given.iter().all(|word| protocol.contains(word) == members.contains(word)), "{rule}");
        assert!(
            given.iter().all(|word| protocol.fault(word, &Options::new()).unwrap().is_none() == members.contains(word))
        );
        for different in [false, true].into_iter().filter(|_| !given.is_empty()) {
            let found = coverage(&given, k as u64, &letters(sigma), &Options::new()).unwrap();
            let found = found.under(&protocol).unwrap().with_no_repeats(different);
            let counting = |orders: &Orders| {
                Vec::from_iter(orders.iter().filter(|order| !(different && has_repeat(order))).cloned())
            };
            assert_eq!(found.broken() as usize, given.len() - valid.len());
            assert_eq!(found.total(), counting(&possible).len(), "{seed}: {rule}");
            assert_eq!(found.covered().unwrap(), counting(&(&possible - &missing)).len(), "{seed}: {rule}");
            assert_eq!(
                found.missing().unwrap().map(Result::unwrap).collect::<Vec<_>>(),
                counting(&missing),
                "{seed}: {rule}"
            );
        }
        for effort in [0.0, 0.01] {
            let new = tests(k, &protocol, &given, effort);
            assert!(new.iter().all(is_member) && held(&new, k, sigma).is_superset(&missing), "{seed}: {rule}");
            assert!(are_all_needed(&new, &missing), "{seed}: {rule}");
            assert!(new.len() <= greedy(&members, missing.clone()), "{seed}: {rule}");
        }
    }
}

#[test]
fn without_lengths_a_part_that_is_left_for_good_needs_its_own_tests() {
    for (pattern, k, total, fewest, letters) in [
        // No word has both b and c.
        ("a*(b*|c*)", 2, 5, 2, 7),
        ("(abc)*", 3, 27, 1, 9),
        ("a+b+c+", 3, 10, 1, 9),
        ("ab|ba|ccc", 2, 3, 3, 7),
    ] {
        let (alphabet, rule) = (Alphabet::chars("abc").unwrap(), rules::regex(pattern));
        let protocol = protocol(&alphabet, &rule, None);
        let found = tests(k, &protocol, &[], 0.1);
        let covered = coverage(&found, k as u64, &alphabet, &Options::new()).unwrap().under(&protocol).unwrap();
        assert!(covered.total() == total && held(&found, k, 3).len() == total, "{pattern}");
        assert_eq!((found.len(), found.concat().len()), (fewest, letters), "{pattern}");
    }
}

#[test]
fn sequence_covering_arrays() {
    for (k, sigma, effort, most) in [
        (1, 5, 0.0, 1),
        (2, 9, 0.0, 2),
        (3, 4, 1.0, 6),
        (3, 10, 0.0, 10),
        (3, 41, 1.0, 16),
        (4, 6, 1.0, 24),
        (4, 4, 0.0, 24),
        (5, 4, 1.0, 0),
    ] {
        let rows = tests(k, &protocol(&numbers(sigma), &rules::no_repeats(), None), &[], effort);
        assert!(rows.len() <= most && rows.iter().all(|row| row.len() == sigma && !has_repeat(row)), "{k}, {sigma}");
        assert!(are_all_needed(&rows, &held(&rows, k, sigma)), "{k}, {sigma}");
        assert!(held(&rows, k, sigma).into_iter().eq(words(k, sigma).into_iter().filter(|order| !has_repeat(order))));
    }
}

#[test]
fn earlier_rows_leave_little_to_add() {
    for sigma in [8, 70] {
        let permutations = protocol(&numbers(sigma), &rules::no_repeats(), None);
        let mut rows = tests(3, &permutations, &[], 0.0);
        assert!(tests(3, &permutations, &rows, 0.01).is_empty());
        rows.pop();
        assert!(tests(3, &permutations, &rows, 0.01).len() <= 2);
    }
}

#[test]
fn without_a_rule_one_word_of_k_arches_does() {
    let free = |lengths| protocol(&numbers(300), &Rule::all([]), lengths);
    for (lengths, length) in [(None, 3000), (Some(Lengths::from(..=3000)), 3000), (Some(3005.into()), 3005)] {
        let [word] = &tests(10, &free(lengths), &[], 1.0)[..] else { panic!("one word does") };
        assert_eq!((word.len(), crate::oracle::greedy_index(word, 300)), (length, 10));
    }
    assert_eq!(tests(2, &protocol(&numbers(2), &Rule::all([]), None), &[vec![0, 1, 1, 1, 0]], 1.0), Vec::<Word>::new());
    assert_eq!(tests(2, &protocol(&numbers(2), &Rule::all([]), None), &[vec![0, 0, 1, 1]], 1.0), [[1, 0]]);
}

#[test]
fn short_tests_over_many_letters() {
    let sigma = 70;
    for rule in [rules::no_repeats(), rules::max_run(1)] {
        let rows = tests(2, &protocol(&numbers(sigma), &rule, Some((..=30).into())), &[], 0.001);
        let orders = if rule == rules::no_repeats() { sigma * (sigma - 1) } else { sigma * sigma };
        assert!(held(&rows, 2, sigma).len() == orders && rows.len() < 30 && rows.iter().all(|row| row.len() <= 30));
    }
}

#[test]
fn the_search_finds_fewer_tests_than_the_greedy_start() {
    let protocol = protocol(&numbers(9), &rules::max_run(1), Some((..=9).into()));
    let first = tests(3, &protocol, &[], 0.0);
    let searched = tests(3, &protocol, &[], 0.03);
    assert!(searched.len() < first.len() && held(&searched, 3, 9).len() == 9 * 9 * 9);
}

#[test]
fn a_missing_pair_takes_a_test_of_two_letters_if_tests_may_be_short() {
    let given = [vec![0, 1, 2, 3, 4, 5, 6, 7], vec![7, 6, 5, 3, 4, 2, 1, 0]];
    assert_eq!(tests(2, &protocol(&numbers(8), &rules::no_repeats(), Some((..=8).into())), &given, 1.0), [[4, 3]]);
}

#[test]
fn pairs_of_more_than_64_letters() {
    let runs: Vec<Word> = (0..3).map(|seed| random_word(200, 130, seed)).collect();
    let orders = held(&runs, 2, 130);
    for different in [false, true] {
        let found = coverage(&runs, 2, &numbers(130), &Options::new()).unwrap().with_no_repeats(different);
        let counts = |order: &Word| !(different && has_repeat(order));
        assert_eq!(found.covered().unwrap(), orders.iter().filter(|order| counts(order)).count());
        let missing = words(2, 130).into_iter().filter(|order| counts(order) && !orders.contains(order));
        assert!(found.missing().unwrap().map(Result::unwrap).eq(missing));
    }
}

#[test]
fn large_jobs_are_refused_or_can_be_cancelled() {
    let job = |k, rule: Rule, options: Options| {
        cover(k, &protocol(&numbers(30), &rule, None), &Batch::new(), Tuning::new(0, 1e6).unwrap(), &options).err()
    };
    assert!(matches!(job(9, rules::no_repeats(), Options::new()), Some(Error::OverBudget { .. })));
    assert!(matches!(job(9, rules::max_run(1), Options::new()), Some(Error::OverBudget { .. })));
    for rule in [rules::no_repeats(), rules::regex(".{0,9}")] {
        assert_eq!(job(3, rule, Options::new().hook(|_| ControlFlow::Break(()))), Some(Error::Cancelled));
    }
    assert!([-1.0, f64::NAN, f64::INFINITY].into_iter().all(|effort| Tuning::new(0, effort).is_err()));
}

#[test]
fn no_test_is_useless() {
    for effort in [0.0, 0.02] {
        let short = tests(2, &protocol(&numbers(7), &Rule::all([]), Some((..=3).into())), &[], effort);
        assert!(are_all_needed(&short, &words(2, 7).into_iter().collect()), "{short:?}");
    }
    let sigma = 500;
    let forwards: Word = (0..sigma as Letter).collect();
    let backwards: Word = forwards.iter().rev().copied().collect();
    assert_eq!(tests(2, &protocol(&numbers(sigma), &rules::no_repeats(), None), &[forwards], 1.0), [backwards]);
}

#[test]
fn without_repeats_or_lengths_every_possible_order_is_covered() {
    for seed in 0..150 {
        let mut dice = Dice::new(seed, 4, 4);
        let (checked, k) = (dice.rule(1), dice.below(4));
        let rule = Rule::all([checked.rule, rules::no_repeats()]);
        // A share of the length needs lengths.
        if rule.to_string().contains('%') {
            continue;
        }
        let protocol = protocol(&letters(4), &rule, None);
        let is_member = |word: &Word| (checked.holds)(word) && !has_repeat(word);
        let members: Vec<Word> = words_up_to(4, 4).into_iter().filter(is_member).collect();
        let permutations: Vec<Word> = members.iter().filter(|word| word.len() == 4).cloned().collect();

        let found = tests(k, &protocol, &[], 0.01);
        assert!(found.iter().all(is_member) && held(&found, k, 4) == held(&members, k, 4), "{seed}: {rule}");
        if held(&permutations, k, 4) == held(&members, k, 4) {
            assert!(found.iter().all(|word| word.len() == 4), "{seed}: {rule}");
        }
    }
}

#[test]
fn a_budget_refuses_a_job_or_leaves_its_answer_alone() {
    let free = protocol(&numbers(12), &Rule::all([]), None);
    let all_but_one_letter: Word = (0..47).map(|place| place % 12).collect();
    let given: Batch = [&all_but_one_letter].into_iter().collect();
    let within = |bytes| cover(4, &free, &given, Tuning::new(0, 0.0).unwrap(), &Options::new().max_memory(bytes));

    let answer = within(1 << 30).unwrap();
    let mut refusals = 0;
    for bits in 12..30 {
        match within(1 << bits) {
            Ok(words) => assert_eq!(words, answer, "2^{bits} bytes"),
            Err(Error::OverBudget { .. }) => refusals += 1,
            Err(other) => panic!("{other}"),
        }
    }
    assert!(refusals > 0);
}
