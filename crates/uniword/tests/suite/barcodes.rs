//! Barcodes, against distances from their definitions and the sizes in Houghten's table of edit codes.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use uniword::barcodes::{Metric, Spacing, close_pairs};
use uniword::running::Tuning;
use uniword::{Alphabet, Batch, Error, Letter, Options, Result, UniversalWords, barcodes, rules};

use crate::oracle::{Word, numbers, random_word, words};
use crate::rule_oracle::{Dice, letters};

const METRICS: [Metric; 3] = [Metric::Edit, Metric::Hamming, Metric::Sequence];

fn edit(a: &[Letter], b: &[Letter]) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect();
    for x in a {
        let mut next = vec![row[0] + 1];
        for j in 0..b.len() {
            next.push((row[j] + usize::from(*x != b[j])).min(row[j + 1] + 1).min(next[j] + 1));
        }
        row = next;
    }
    row[b.len()]
}

fn distance(a: &[Letter], b: &[Letter], metric: Metric) -> usize {
    let to_prefix = |a: &[Letter], b: &[Letter]| (0..=b.len()).map(|end| edit(a, &b[..end])).min().unwrap();
    match metric {
        Metric::Hamming => a.iter().zip(b).filter(|(x, y)| x != y).count(),
        Metric::Sequence => to_prefix(a, b).min(to_prefix(b, a)),
        _ => edit(a, b),
    }
}

fn is_far(word: &[Letter], others: &[Word], least: usize, metric: Metric) -> bool {
    others.iter().all(|other| distance(word, other, metric) >= least)
}

fn are_apart(words: &[Word], least: usize, metric: Metric) -> bool {
    (0..words.len()).all(|place| is_far(&words[place], &words[..place], least, metric))
}

fn find(
    class: &UniversalWords,
    least: usize,
    metric: Metric,
    count: Option<usize>,
    given: &[Word],
    effort: f64,
) -> Result<Vec<Word>> {
    let spacing = Spacing::new(least as u64, metric)?;
    let count = count.map(|count| count as u64);
    let found = barcodes(class, spacing, count, &given.iter().collect(), Tuning::new(0, effort)?)?;
    Ok(found.iter().map(Vec::from).collect())
}

fn dna(n: usize) -> UniversalWords {
    UniversalWords::new(n, 0, Alphabet::dna()).unwrap()
}

#[test]
fn the_greedy_search_has_the_published_sizes() {
    for (n, least, size) in [(9, 3, 3451), (10, 3, 11_743), (10, 4, 1463)] {
        assert_eq!(find(&dna(n), least, Metric::Edit, None, &[], 0.0).unwrap().len(), size);
    }
    // Conway and Sloane: these lexicodes are the hexacode and the Hamming code.
    assert_eq!(find(&dna(6), 4, Metric::Hamming, None, &[], 0.0).unwrap().len(), 64);
    let bits = UniversalWords::new(7, 0, numbers(2)).unwrap();
    assert_eq!(find(&bits, 3, Metric::Hamming, None, &[], 1.0).unwrap().len(), 16);
}

#[test]
fn under_random_rules_and_with_given_words() {
    for seed in 0..300 {
        let (sigma, most) = [(2, 7), (3, 5), (4, 4)][seed as usize / 3 % 3];
        let (mut dice, metric) = (Dice::new(seed, sigma, most), METRICS[seed as usize % 3]);
        let checked = dice.rule(1);
        let n = most - dice.below(2) * dice.below(most + 1);
        let least = 1 + dice.below(4);
        let class = UniversalWords::new(n, 0, letters(sigma)).unwrap().with_rule(checked.rule).unwrap();
        let members: Vec<Word> = words(n, sigma).into_iter().filter(|word| (checked.holds)(word)).collect();
        let mut length = || if metric == Metric::Hamming { n } else { dice.below(n + 3) };
        let given: Vec<Word> = (0..seed % 4).map(|word| random_word(length(), sigma, 4 * seed + word)).collect();

        let mut greedy = Vec::new();
        for word in members.iter().filter(|word| is_far(word, &given, least, metric)) {
            if is_far(word, &greedy, least, metric) {
                greedy.push(word.clone());
            }
        }
        assert_eq!(find(&class, least, metric, None, &given, 0.0).unwrap(), greedy, "seed {seed}");

        let most = find(&class, least, metric, None, &given, 0.01).unwrap();
        let taken = [&most[..], &given].concat();
        assert!(most.len() >= greedy.len() && members.iter().all(|word| !is_far(word, &taken, least, metric)));
        for count in [most.len(), most.len() / 2] {
            let some = find(&class, least, metric, Some(count), &given, 0.01).unwrap();
            assert_eq!(some.len(), count);
            for found in [&most, &some] {
                let is_valid = |word: &Word| members.contains(word) && is_far(word, &given, least, metric);
                assert!(are_apart(found, least, metric) && found.iter().all(is_valid), "seed {seed}");
            }
        }
        let refusal = find(&class, least, metric, Some(1 << 30), &given, 0.01).unwrap_err();
        assert!(matches!(refusal, Error::TooFewBarcodes { found, .. } if found as usize >= most.len()), "seed {seed}");
    }
}

#[test]
fn swaps_find_more_and_the_same_on_any_threads() {
    let class = dna(7).with_rule(rules::max_run(2)).unwrap();
    let [greedy, more] = [0.0, 0.05].map(|effort| find(&class, 3, Metric::Edit, None, &[], effort).unwrap());
    assert!(more.len() > greedy.len() && are_apart(&more, 3, Metric::Edit));

    let on =
        |threads| find(&dna(14).with_options(Options::new().threads(threads)), 3, Metric::Edit, Some(5000), &[], 1.0);
    assert_eq!(on(1).unwrap(), on(2).unwrap());
}

#[test]
fn a_small_set_has_every_base_in_every_place() {
    let class = dna(10).with_rule(rules::max_run(2) & rules::content("GC", 4, 6)).unwrap();
    for (count, fewest) in [(8, 1), (24, 4), (96, 16)] {
        let plate = find(&class, 3, Metric::Edit, Some(count), &[], 1.0).unwrap();
        for (place, base) in (0..10).flat_map(|place| (0..4).map(move |base| (place, base))) {
            assert!(plate.iter().filter(|word| word[place] == base).count() >= fewest, "{count} words");
        }
    }
}

#[test]
fn long_words_and_large_alphabets() {
    for metric in METRICS {
        let flanked = dna(70).with_rule(rules::regex("(ACGT){16}.{4}TT")).unwrap();
        let wide = UniversalWords::new(3, 0, numbers(65_536)).unwrap();
        for (class, least, count) in
            [(flanked.clone(), 2, None), (flanked, 2, Some(5)), (dna(80), 30, Some(6)), (wide, 3, Some(50))]
        {
            let found = find(&class, least, metric, count, &[], 0.001).unwrap();
            assert!(found.len() >= 5 && are_apart(&found, least, metric));
        }
    }
    // Drawing goes on after it has stalled, where the class cannot be searched whole.
    let found = |effort| match find(&dna(14), 9, Metric::Edit, Some(1000), &[], effort) {
        Err(Error::TooFewBarcodes { found, .. }) => found,
        other => panic!("{other:?}"),
    };
    assert!(found(0.0) < found(0.2));
}

#[test]
fn a_small_class_of_long_words_is_searched_whole() {
    let class = dna(300).with_rule(rules::regex("A{298}..")).unwrap();
    assert_eq!(find(&class, 2, Metric::Hamming, None, &[], 0.0).unwrap().len(), 4);
}

#[test]
fn each_word_is_paired_with_the_first_that_is_close() {
    for seed in 0..90 {
        let (metric, least) = (METRICS[seed as usize % 3], 1 + seed as usize / 3 % 3);
        let length = |word: u64| if metric == Metric::Hamming { 6 } else { 4 + word as usize % 3 };
        let list: Vec<Word> = (0..30).map(|word| random_word(length(word), 2, 30 * seed + word)).collect();
        let pair = |second: usize| {
            let apart = |first: usize| distance(&list[first], &list[second], metric);
            (0..second).find(|&first| apart(first) < least).map(|first| (first, second, apart(first)))
        };
        let pairs =
            close_pairs(&list.iter().collect(), Spacing::new(least as u64, metric).unwrap(), &Options::new()).unwrap();
        assert!(
            pairs.iter().map(|pair| (pair.first, pair.second, pair.distance)).eq((0..30).filter_map(pair)),
            "seed {seed}"
        );
    }
}

#[test]
fn refusals() {
    let refusal =
        |class: &UniversalWords, count, given: &[Word]| find(class, 3, Metric::Hamming, count, given, 1.0).unwrap_err();
    assert_eq!(Spacing::new(0, Metric::Edit), Err(Error::ZeroDistance));
    assert!(matches!(
        refusal(&UniversalWords::new(3..=4, 0, Alphabet::dna()).unwrap(), None, &[]),
        Error::SeveralLengths { .. }
    ));
    assert!(matches!(refusal(&dna(14), None, &[]), Error::TooLargeToSearch { .. }));
    assert!(matches!(refusal(&dna(1_000_000), None, &[]), Error::TooLargeToSearch { .. }));
    assert!(matches!(refusal(&dna(30), Some(1 << 29), &[]), Error::OverBudget { .. }));
    assert_eq!(Metric::by_default([3, 3, 4]), Err(Error::UnequalLengths { length: 3, other: 4 }));
    assert!(matches!(refusal(&dna(3), None, &[vec![0, 4, 0]]).cause(), Error::ForeignLetter { .. }));
    let cancelled = dna(12).with_options(Options::new().hook(|_| ControlFlow::Break(())));
    assert_eq!(
        [refusal(&cancelled, None, &[]), refusal(&cancelled, Some(50_000), &[])],
        [Error::Cancelled, Error::Cancelled]
    );

    let by_seed = |seed| {
        barcodes(&dna(10), Spacing::new(u64::MAX, Metric::Edit)?, Some(1), &Batch::new(), Tuning::new(seed, 1.0)?)
    };
    assert_eq!(BTreeSet::from([0, 1, 2].map(|seed| by_seed(seed).unwrap().letters().to_vec())).len(), 3);
}
