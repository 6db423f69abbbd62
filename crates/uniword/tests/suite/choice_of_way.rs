//! Which way a quick sample takes, and the classes that arithmetic shows to be empty.

use uniword::rules::{self, Amount};
use uniword::sampling::Sampling;
use uniword::{Alphabet, Batch, Error, Lengths, Letter, Options, Rule, UniversalWords};

use crate::oracle::{greedy_index, numbers, words};
use crate::rule_oracle::Dice;

fn dna(lengths: impl Into<Lengths>, k: u64, rule: Rule) -> UniversalWords {
    UniversalWords::new(lengths, k, Alphabet::dna()).unwrap().with_rule(rule).unwrap()
}

fn share(letters: &str, low: u64, high: u64) -> Rule {
    rules::content(letters, Amount::percent(low), Amount::percent(high))
}

fn draw(class: &UniversalWords, sampling: Sampling, seed: u64) -> (bool, Batch) {
    let mut sampler = class.sampler(5, seed, sampling.quick(true)).unwrap();
    (sampler.is_quick(), sampler.next_batch(5).unwrap())
}

#[test]
fn ranks_take_over_where_tries_seldom_succeed_and_only_there() {
    let permutations = UniversalWords::new(300, 0, numbers(300)).unwrap().with_rule(rules::no_repeats()).unwrap();
    for class in [permutations, dna(1000, 250, rules::max_run(1)), dna(1500..=3002, 750, rules::max_run(1))] {
        assert_eq!(draw(&class, Sampling::new(), 1), (false, class.sample(5, 1).unwrap()), "{class:?}");
    }
    for class in [dna(20_000, 0, share("GC", 65, 70)), dna(5000, 750, rules::max_run(3))] {
        assert!(draw(&class, Sampling::new(), 1).0, "{class:?}");
    }
}

#[test]
fn the_words_depend_neither_on_earlier_calls_nor_on_threads_or_the_budget() {
    // Around these sizes both ways take about as long.
    let mut ways = Vec::new();
    for (n, k) in [(60, 12), (120, 27), (200, 30), (200, 44), (400, 60), (400, 95)] {
        for sampling in [Sampling::new(), Sampling::new().by_length(true)] {
            let fresh = || dna(n - 20..=n, k, rules::max_run(1) & rules::avoid(["GATC"]));
            let used = fresh().with_options(Options::new().threads(1).max_memory(300 << 20));
            used.sample(50, 0).unwrap();
            for seed in 0..3 {
                let expected = draw(&fresh(), sampling, seed);
                assert_eq!(draw(&used, sampling, seed), expected, "{n}, {k}, {sampling:?}, seed {seed}");
                ways.push(expected.0);
            }
        }
    }
    assert!(ways.contains(&true) && ways.contains(&false));
}

/// At worst the graph would have a state for each set of letters, but the pattern leaves few of those.
#[test]
fn a_small_graph_shows_a_class_empty_whatever_its_worst_size() {
    let class = UniversalWords::new(100, 1, Alphabet::charset("a-z").unwrap()).unwrap();
    let class = class.with_rule(rules::regex("(the|quick|brown|fox|jumps)*")).unwrap();
    let refusal = class.sampler(1, 0, Sampling::new().quick(true)).unwrap_err();
    assert!(matches!(refusal, Error::TooManySamples { .. }), "{refusal}");
}

#[test]
fn one_table_for_all_lengths_leaves_each_equally_likely() {
    let class = dna(20..=43, 10, rules::max_run(1));
    let sampling = Sampling::new().by_length(true).quick(true);
    let words = class.sampler(4000, 1, sampling).unwrap().next_batch(4000).unwrap();
    for length in 40..=43 {
        let times = words.iter().filter(|word| word.len() == length && class.contains(word)).count();
        assert!((860..1140).contains(&times), "{times} of {length}");
    }
}

#[test]
fn plainly_empty_classes_need_no_memory() {
    let at_most = |letter, high| share(letter, 0, high);
    for (lengths, k, rule) in [
        (1..=1_000_000, 0, share("GC", 60, 100) & share("GC", 0, 59)),
        (1..=1_000_000, 0, share("A", 30, 100) & share("C", 30, 100) & share("G", 41, 100)),
        (1..=1_000_000, 0, at_most("A", 20) & at_most("C", 25) & at_most("G", 25) & at_most("T", 29)),
        (1..=1_000_000, 200_000, share("GC", 65, 70)),
        (1_000_001..=1_000_003, 0, rules::regex("(AA|CC|GG|TT)*") & share("GC", 50, 50)),
    ] {
        let class = dna(lengths, k, rule).with_options(Options::new().max_memory(13 << 20));
        assert_eq!(class.count(), Ok(0u32.into()), "{class:?}");
        let refusal = class.sampler(1, 0, Sampling::new().quick(true).by_length(true)).unwrap_err();
        assert!(matches!(refusal, Error::TooManySamples { .. }), "{class:?}: {refusal}");
    }
}

#[test]
fn arithmetic_rules_out_no_length_that_has_members() {
    let patterns = ["(aa|bb|c)*", "(abb|cab)*c?", "a(bc|aab)*(cc)?", "(ab|ba)*|c*", "[ab]{2,5}c?", ".*"];
    let all: Vec<Vec<Vec<Letter>>> = (0..8).map(|n| words(n, 3)).collect();
    for seed in 0..1500 {
        let mut dice = Dice::new(seed, 3, 0);
        let (n, k, pattern) = (dice.below(8), dice.below(4) as u64 / 2, patterns[dice.below(6)]);
        let matching = UniversalWords::new(n, 0, Alphabet::chars("abc").unwrap())
            .unwrap()
            .with_rule(rules::regex(pattern))
            .unwrap();
        let mut members: Vec<_> =
            all[n].iter().filter(|word| matching.contains(word) && greedy_index(word, 3) >= k).collect();
        let mut rule = rules::regex(pattern);
        // With six bounds, only some of their sums are tried.
        for _ in 0..[1, 2, 3, 6][dice.below(4)] {
            let set = ["a", "b", "c", "ab", "bc", "ac"][dice.below(6)];
            let low = dice.below(n / 2 + 1);
            let high = low + dice.below(2) * dice.below(n + 1);
            let count =
                |word: &[Letter]| word.iter().filter(|&&letter| set.contains(char::from(b'a' + letter as u8))).count();
            members.retain(|word| (low..=high).contains(&count(word)));
            rule = rule & rules::content(set, low as u64, high as u64);
        }
        let class = UniversalWords::new(n, k, Alphabet::chars("abc").unwrap()).unwrap().with_rule(rule).unwrap();
        assert_eq!(class.count().unwrap(), members.len(), "{class:?}");
    }
}
