//! Quick samples against exact counts, at sizes where tilting matters; and what they do where drawing cannot serve.
//!
//! The exact chance of every member of small classes is tested beside the drawers.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::ops::ControlFlow;
use std::sync::atomic::Ordering::Relaxed;

use uniword::running::Method;
use uniword::sampling::Sampling;
use uniword::{Alphabet, Batch, Error, Letter, Options, UniversalWords, rules};

use crate::oracle::{Spec, Word, greedy_index, words_up_to};
use crate::rule_oracle::{Dice, letters};

const WORDS: usize = 3000;

fn quick() -> Sampling {
    Sampling::new().quick(true)
}

fn draw(class: &UniversalWords, count: usize, seed: u64, sampling: Sampling) -> Batch {
    class.sampler(count as u64, seed, sampling).unwrap().next_batch(count).unwrap()
}

/// A sample that did without ranks.
fn drawn(class: &UniversalWords, sampling: Sampling) -> Batch {
    let mut sampler = class.sampler(WORDS as u64, 5, sampling.only_tries()).unwrap();
    assert!(sampler.is_quick(), "{class:?}");
    sampler.next_batch(WORDS).unwrap()
}

/// Whether each value came about as often as its weight says, within five standard deviations and three more times.
fn fits<T: Ord>(values: impl Iterator<Item = T>, weights: &BTreeMap<T, f64>) -> bool {
    let mut times: BTreeMap<T, f64> = BTreeMap::new();
    for value in values {
        *times.entry(value).or_default() += 1.0;
    }
    let scale = times.values().sum::<f64>() / weights.values().sum::<f64>();
    let is_near = |(value, weight): (&T, &f64)| {
        (times.get(value).unwrap_or(&0.0) - weight * scale).abs() <= 5.0 * (weight * scale).sqrt() + 3.0
    };
    times.keys().all(|value| weights.contains_key(value)) && weights.iter().all(is_near)
}

/// What a test knows of a prefix.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
struct Facts {
    length: usize,
    first: Letter,
    last: Letter,
    run: usize,
    /// Its letters 1 and 2, which in DNA are C and G.
    strong: usize,
    arches: u64,
    open_arch: u32,
}

/// A class over four letters, with the rule's definition.
struct Case {
    class: UniversalWords,
    exact: bool,
    /// Whether a prefix may go on with a letter.
    allows: fn(&Facts, Letter) -> bool,
    /// The numbers of strong letters that a word may have. `None` if the rule does not count them.
    strong: Option<(usize, usize)>,
}

impl Case {
    fn after(&self, facts: Facts, letter: Letter) -> Facts {
        let open_arch = if self.class.k() > 0 { facts.open_arch | 1 << letter } else { 0 };
        Facts {
            length: facts.length + 1,
            first: if facts.length == 0 { letter.min(1) } else { facts.first },
            last: letter,
            run: if facts.length > 0 && letter == facts.last { 2 } else { 1 },
            strong: facts.strong + usize::from(self.strong.is_some() && (letter == 1 || letter == 2)),
            arches: facts.arches + u64::from(open_arch == 0b1111),
            open_arch: open_arch % 0b1111,
        }
    }

    /// How many members have each set of facts.
    fn census(&self) -> Vec<(Facts, f64)> {
        let mut prefixes = HashMap::from([(Facts::default(), 1.0)]);
        let mut members = Vec::new();
        for _ in 0..self.class.lengths().max() {
            let mut longer = HashMap::new();
            for (facts, ways) in prefixes {
                for letter in (0..4).filter(|&letter| (self.allows)(&facts, letter)) {
                    *longer.entry(self.after(facts, letter)).or_default() += ways;
                }
            }
            prefixes = longer;
            members.extend(prefixes.iter().map(|(&facts, &ways)| (facts, ways)).filter(|(facts, _)| {
                let (low, high) = self.strong.unwrap_or_default();
                let has_index = facts.arches == self.class.k() || (facts.arches > self.class.k() && !self.exact);
                facts.length >= self.class.lengths().min() && has_index && (low..=high).contains(&facts.strong)
            }));
        }
        members
    }

    fn check(&self) {
        let words = drawn(&self.class.clone().with_exact(self.exact), quick());
        let facts_of = |word: &[Letter]| {
            word.iter().fold(Facts::default(), |facts, &letter| {
                assert!((self.allows)(&facts, letter));
                self.after(facts, letter)
            })
        };
        let (sample, census): (Vec<Facts>, _) = (words.iter().map(facts_of).collect(), self.census());
        type Feature = fn(&Facts) -> usize;
        let features: [(&str, Feature); 6] = [
            ("length", |facts| facts.length),
            ("index", |facts| facts.arches as usize),
            ("open arch", |facts| facts.open_arch.count_ones() as usize),
            ("content", |facts| facts.strong),
            ("first letter", |facts| facts.first.into()),
            ("last letters", |facts| 2 * usize::from(facts.last) + facts.run),
        ];
        for (name, feature) in features {
            let mut weights = BTreeMap::new();
            for (facts, ways) in &census {
                *weights.entry(feature(facts)).or_default() += ways;
            }
            assert!(fits(sample.iter().map(feature), &weights), "the {name} in {:?}", self.class);
        }
    }
}

fn dna(lengths: impl Into<uniword::Lengths>, k: u64) -> UniversalWords {
    UniversalWords::new(lengths, k, Alphabet::dna()).unwrap()
}

#[test]
fn the_papers_family_has_the_right_statistics() {
    // The usual index of 120 letters is 14.
    for class in [dna(120, 12), dna(120, 22), dna(112..=120, 25), dna(120, 5), dna(110..=120, 14)] {
        for exact in [false, true] {
            Case { class: class.clone(), exact, allows: |_, _| true, strong: None }.check();
        }
    }
}

fn is_no_third(facts: &Facts, letter: Letter) -> bool {
    facts.run < 2 || letter != facts.last
}

#[test]
fn tilted_content_has_the_right_statistics() {
    for (shortest, low, high) in [(300, 195, 210), (300, 30, 100), (300, 150, 150), (290, 200, 300)] {
        let rule = rules::max_run(2) & rules::content("GC", low, high);
        let class = dna(shortest..=300, 0).with_rule(rule).unwrap();
        Case { class, exact: false, allows: is_no_third, strong: Some((low as usize, high as usize)) }.check();
    }
}

#[test]
fn tilted_arches_have_the_right_statistics() {
    for (k, exact) in [(22, false), (8, true)] {
        let class = dna(120, k).with_rule(rules::max_run(2)).unwrap();
        Case { class, exact, allows: is_no_third, strong: None }.check();
    }
}

#[test]
fn rows_that_cycle_or_never_settle_have_the_right_statistics() {
    let codons = rules::regex("([AC][ACGT][GT])*([AC][ACGT]?)?") & rules::content("GC", 200, 300);
    let allows = |facts: &Facts, letter| [letter < 2, true, letter >= 2][facts.length % 3];
    Case { class: dna(295..=300, 0).with_rule(codons).unwrap(), exact: false, allows, strong: Some((200, 300)) }
        .check();

    // Each number of Cs has one word, so all are equally likely.
    let sorted = dna(40..=60, 0).with_rule(rules::regex("A*C*") & rules::content("GC", 0, 45)).unwrap();
    Case {
        class: sorted,
        exact: false,
        allows: |facts, letter| (facts.last..2).contains(&letter),
        strong: Some((0, 45)),
    }
    .check();
}

#[test]
fn a_long_word_of_two_runs_turns_anywhere() {
    // Too long for all rows to be kept.
    let n = 300_000;
    let class = dna(n, 0).with_rule(rules::regex("A*C*")).unwrap();
    let words = draw(&class, 8, 1, quick());
    assert!(words.iter().all(|word| word.len() == n && word.is_sorted() && word[n - 1] < 2));
    let quarters: BTreeSet<usize> = words.iter().map(|word| 4 * word.partition_point(|&a| a == 0) / n).collect();
    assert!(quarters.len() > 2);
}

#[test]
fn random_rules_give_just_their_members_about_equally_often() {
    for seed in 0..150 {
        let (sigma, n) = [(2, 5), (3, 4)][seed as usize % 2];
        let mut dice = Dice::new(seed, sigma, n);
        let rule = dice.rule(2);
        let k = dice.below(3) as u64 / 2;
        let exact = dice.below(4) == 0;
        let shortest = dice.below(n + 1);
        let spec = Spec { min: shortest, exact, ..Spec::plain(n, k, sigma) };
        let is_member =
            |word: &Word| word.len() >= shortest && spec.admits(greedy_index(word, sigma)) && (rule.holds)(word);
        let members: Vec<Word> = words_up_to(n, sigma).into_iter().filter(is_member).collect();
        let class = UniversalWords::new(shortest..=n, k, letters(sigma)).unwrap().with_exact(exact);
        let class = class.with_rule(rule.rule.clone()).unwrap();

        assert_eq!(class.has_members().unwrap(), !members.is_empty(), "{class:?}");
        let too_many = class.sampler(members.len() as u64 + 1, seed, quick().distinct(true));
        assert!(matches!(too_many, Err(Error::TooManySamples { .. })), "{class:?}");
        if members.is_empty() {
            continue;
        }
        let of_length = |word: &Word| members.iter().filter(|other| other.len() == word.len()).count() as f64;
        for by_length in [false, true] {
            let weight = |word: &Word| if by_length { 1.0 / of_length(word) } else { 1.0 };
            let weights = members.iter().map(|word| (word.clone(), weight(word))).collect();
            let sampling = quick().by_length(by_length);
            assert!(fits(draw(&class, WORDS, seed, sampling).iter().map(Vec::from), &weights), "{class:?}");
            let all = draw(&class, members.len(), seed, sampling.distinct(true));
            assert!(BTreeSet::from_iter(all.iter().map(Vec::from)).iter().eq(weights.keys()), "{class:?}");
        }
    }
}

#[test]
fn long_lengths_that_have_members_are_equally_likely() {
    let pairs = dna(4000..=4009, 0).with_rule(rules::regex("(..)*") & rules::content("GC", 1000, 3000)).unwrap();
    let words = drawn(&pairs, quick().by_length(true));
    assert!(fits(words.iter().map(<[Letter]>::len), &(2000..2005).map(|half| (2 * half, 1.0)).collect()));

    // Each length has a single member.
    let runs = dna(20_000..=20_005, 0).with_rule(rules::regex("A*")).unwrap();
    let lengths = draw(&runs, 6, 1, quick().by_length(true).distinct(true));
    assert!(BTreeSet::from_iter(lengths.iter().map(<[Letter]>::len)).into_iter().eq(20_000..=20_005));
}

#[test]
fn threads_and_batches_do_not_change_a_quick_sample() {
    let tilted = dna(900..=1000, 3).with_rule(rules::max_run(3) & rules::content("GC", 700, 800)).unwrap();
    for class in [dna(3000, 500), tilted] {
        for sampling in [quick(), quick().distinct(true), quick().by_length(true)] {
            let expected = draw(&class, 40, 9, sampling);
            let alone = class.clone().with_options(Options::new().threads(1).verify(true));
            let singly: Batch = alone.sampler(40, 9, sampling).unwrap().map(Result::unwrap).collect();
            assert_eq!(singly, expected);
            assert_ne!(draw(&class, 40, 10, sampling), expected);
        }
    }
}

#[test]
fn a_class_that_drawing_seldom_hits_falls_back_on_ranks() {
    // No tilt serves both ends at once.
    let class = dna(60, 0).with_rule(!rules::content("GC", 3, 57)).unwrap();
    let mut sampler = class.sampler(20, 1, quick()).unwrap();
    assert!(!sampler.is_quick());
    assert_eq!(sampler.next_batch(20).unwrap(), class.sample(20, 1).unwrap());
}

#[test]
fn a_forced_engine_is_used_if_the_way_is_left_open() {
    let class = Spec::plain(3000, 300, 4);
    let is_quick =
        |method| class.class(method).sampler(1, 0, Sampling::new().whichever_is_faster()).unwrap().is_quick();
    assert!(is_quick(Method::Auto) && !is_quick(Method::Walk));
}

#[test]
fn long_classes_without_members_are_told_from_those_with_some() {
    let class = |rule| dna(100_001, 0).with_rule(rule).unwrap();
    for rule in [
        rules::regex("(..)*"),
        rules::content("GC", 60_000, 70_000) & rules::content("AT", 60_000, 70_000),
        rules::regex("([GC][AT][AT])*..") & rules::content("GC", 40_000, 60_000),
    ] {
        let empty = class(rule);
        assert!(matches!(empty.sampler(1, 0, quick()), Err(Error::TooManySamples { .. })), "{empty:?}");
        assert!(!empty.has_members().unwrap());
    }
    assert!(class(rules::max_run(3) & rules::content("GC", 90_000, 95_000)).has_members().unwrap());
}

#[test]
fn tries_that_leap_have_the_counts_of_the_binomial_distribution_all_along_the_word() {
    let (n, least) = (12_000, 7800);
    let class = dna(n, 0).with_rule(rules::content("GC", least as u64, n as u64)).unwrap();
    let words = class.sampler(1000, 3, quick().only_tries()).unwrap().next_batch(1000).unwrap();
    let strong = |letters: &[Letter]| letters.iter().filter(|letter| [1, 2].contains(*letter)).count();

    // C(n, c + 1) = C(n, c)·(n − c)/(c + 1).
    let mut weights = BTreeMap::from([(least, 1.0)]);
    for count in least..least + 40 {
        weights.insert(count + 1, weights[&count] * (n - count) as f64 / (count + 1) as f64);
    }
    assert!(fits(words.iter().map(strong), &weights));
    for start in (0..n).step_by(1000) {
        let pairs = words.iter().flat_map(|word| word[start..][..100].chunks(2).map(strong));
        assert!(fits(pairs, &BTreeMap::from([(0, 0.35 * 0.35), (1, 2.0 * 0.35 * 0.65), (2, 0.65 * 0.65)])), "{start}");
    }
}

#[test]
fn a_rare_index_is_drawn_beside_a_motif_that_leaves_no_room_for_the_arch() {
    let alphabet = Alphabet::charset("a-z").unwrap();
    // Hardly any word of the index obeys the second limit by chance.
    for (n, k, longest_run) in [(10_000, 129, 3), (10_000, 129, 1), (26_005, 1000, 2)] {
        let rule = rules::avoid(["pytho"]) & rules::max_run(longest_run);
        let class = UniversalWords::new(n, k, alphabet.clone()).unwrap().with_rule(rule).unwrap();
        let mut sampler = class.sampler(3, 1, quick()).unwrap();
        assert!(sampler.is_quick());
        for word in &sampler.next_batch(3).unwrap() {
            assert!(greedy_index(word, 26) >= k && !alphabet.format(word).unwrap().contains("pytho"));
            assert!(word.chunk_by(|a, b| a == b).all(|run| run.len() as u64 <= longest_run));
        }
    }
}

#[test]
fn tries_that_keep_failing_are_told_of() {
    let is_told = std::sync::Arc::new(std::sync::atomic::AtomicBool::new(false));
    let (teller, stopper) = (is_told.clone(), is_told.clone());
    let options = Options::new().on_note(move |note| teller.store(note.text.contains("too rare"), Relaxed));
    let stop_once_told =
        move |_| if stopper.load(Relaxed) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
    let class = UniversalWords::new(10_000, 200, Alphabet::protein()).unwrap().with_rule(rules::search("MVVRCPWIMY"));
    let outcome = class.unwrap().with_options(options.hook(stop_once_told)).sampler(1, 1, quick());
    assert!(matches!(outcome, Err(Error::Cancelled)) && is_told.load(Relaxed));
}
