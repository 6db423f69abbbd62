//! The two rules on Simon's congruence, against sets of subsequences.

use std::collections::{BTreeSet, HashMap};

use malachite_base::num::arithmetic::traits::Pow;
use uniword::counting::Notation;
use uniword::running::Method;
use uniword::words::{is_congruent, normal_form};
use uniword::{Alphabet, Letter, Natural, Options, Rule, UniversalWords, rules};

use crate::oracle::{Word, described, greedy_index, nat, numbers, random_word, words_up_to};
use crate::rule_oracle::Dice;
use crate::simon::subsequences;

/// The classes of all words up to a length, each in shortlex order.
fn classes(longest: usize, sigma: usize, k: usize) -> Vec<Vec<Word>> {
    let mut places: HashMap<BTreeSet<Word>, usize> = HashMap::new();
    let mut classes: Vec<Vec<Word>> = Vec::new();
    for word in words_up_to(longest, sigma) {
        let place = *places.entry(subsequences(&word, k)).or_insert(classes.len());
        classes.resize(places.len(), Vec::new());
        classes[place].push(word);
    }
    classes
}

fn under(rule: Rule, longest: usize, sigma: usize) -> UniversalWords {
    UniversalWords::new(..=longest, 0, numbers(sigma)).unwrap().with_rule(rule).unwrap()
}

fn members(class: &UniversalWords) -> Vec<Word> {
    class.iter().unwrap().collect()
}

const SIZES: [(usize, usize); 5] = [(6, 1), (11, 2), (8, 3), (6, 4), (5, 5)];

#[test]
fn the_normal_forms_are_the_first_words_of_the_classes() {
    for (longest, sigma) in SIZES {
        for k in 0..=6 {
            let firsts: Vec<Word> = classes(longest, sigma, k).into_iter().map(|mut class| class.remove(0)).collect();
            assert_eq!(members(&under(rules::normal_form(k as u64), longest, sigma)), firsts, "{sigma} {k}");
        }
    }
}

#[test]
fn a_class_has_the_words_with_the_same_subsequences() {
    for (longest, sigma) in SIZES {
        for k in 0..=5 {
            let all = classes(longest, sigma, k);
            for (place, class) in all.iter().enumerate().step_by(all.len() / 150 + 1) {
                let word = &class[place % class.len()];
                let rule = rules::congruent_to(&word[..], k as u64);
                assert_eq!(members(&under(rule.clone(), longest, sigma)), *class, "{word:?} {k}");
                // Within another rule, a universal word gets an automaton too.
                assert_eq!(members(&under(rule | Rule::any([]), longest, sigma)), *class, "{word:?} {k}");
            }
        }
    }
}

/// Stretches that each use only some letters, so that the counters drift far apart.
fn uneven_word(dice: &mut Dice) -> Word {
    let mut word = Vec::new();
    for _ in 0..1 + dice.below(4) {
        let letters = dice.word(2);
        word.extend((0..dice.below(12)).map(|_| letters[dice.below(2)]));
    }
    word
}

#[test]
fn a_walk_of_small_edits_stays_in_the_class_exactly_when_the_subsequences_do() {
    let mut stayed = 0;
    for seed in 0..300 {
        let mut dice = Dice::new(seed, 3 + seed as usize % 2, 0);
        let (k, mut word) = (2 + dice.below(4), uneven_word(&mut dice));
        let class = under(rules::congruent_to(&word[..], k as u64), 200, dice.sigma);
        let expected = subsequences(&word, k);
        for _ in 0..60 {
            let mut edited = word.clone();
            let place = dice.below(word.len() + 1);
            match dice.below(4) {
                0 if place < word.len() => _ = edited.remove(place),
                1 if place + 1 < word.len() => edited.swap(place, place + 1),
                _ => edited.insert(place, dice.word(1)[0]),
            }
            let stays = subsequences(&edited, k) == expected;
            assert_eq!(class.contains(&edited), stays, "{word:?} {edited:?} {k}");
            if stays {
                word = edited;
                stayed += 1;
            }
        }
    }
    assert!(stayed > 3000);
}

#[test]
fn a_high_counter_matters_beyond_its_own_letter() {
    // After (bc)^5, a further b must not keep a further c out, though b itself needs only a low counter there.
    let abc = Alphabet::chars("abc").unwrap();
    let class =
        UniversalWords::new(17, 0, abc.clone()).unwrap().with_rule(rules::congruent_to("bcbcbcbcbcababa", 5)).unwrap();
    let word = abc.parse("bcbcbcbcbcbcababa").unwrap();
    assert_eq!(subsequences(&word, 5), subsequences(&word[2..], 5));
    assert!(class.contains(&word));
}

#[test]
fn the_classes_share_out_all_words_and_start_with_their_normal_forms() {
    for (sigma, k, n) in [(2, 4, 40), (3, 2, 25), (3, 3, 14)] {
        let (alphabet, mut total) = (numbers(sigma), nat(0));
        for form in members(&under(rules::normal_form(k), n, sigma)) {
            let class = under(rules::congruent_to(&form[..], k), n, sigma);
            let last = class.iter().unwrap().next_back().unwrap();
            assert_eq!(class.unrank(0u32).unwrap(), normal_form(&last, k, &alphabet, &Options::new()).unwrap());
            total += UniversalWords::new(n, 0, alphabet.clone())
                .unwrap()
                .with_rule(class.rule().unwrap().clone())
                .unwrap()
                .count()
                .unwrap();
        }
        assert_eq!(total, nat(sigma).pow(n as u64), "{sigma} {k}");
    }
}

#[test]
fn numbers_of_classes_from_the_oeis() {
    let count = |sigma, k| {
        let longest = described(&numbers(sigma), Some(&rules::normal_form(k)), 0, false)
            .finite_lengths(&Options::new())
            .unwrap()
            .max();
        under(rules::normal_form(k), longest, sigma).with_options(Options::new().verify(true)).count().unwrap()
    };
    // A228950 and A229954.
    assert_eq!([7, 11].map(|k| count(2, k)), [50_864, 137_289_920]);
    assert_eq!([1, 5, 6].map(|sigma| count(sigma, 2)), [3, 52_132, 1_602_420]);
    // At k = 1 a class is a set of letters.
    assert_eq!(count(100, 1), Natural::from(1u32) << 100u32);
}

#[test]
fn the_class_of_a_universal_word_is_the_papers() {
    let word: Word = (0..300).chain((0..300).rev()).collect();
    let rule = rules::congruent_to(&word[..], 2);
    let free = |k| UniversalWords::new(1000, k, numbers(300)).unwrap();
    let class = free(0).with_options(Options::new().method(Method::Walk)).with_rule(rule.clone()).unwrap();
    assert_eq!((class.k(), class.rule()), (0, Some(&rule)));
    assert_eq!(class.sample(2, 1).unwrap(), free(2).sample(2, 1).unwrap());
    assert!(class.fault(&[0; 1000]).unwrap().is_some());
    assert_eq!(class.with_exact(true).has_members(), Ok(false));
    assert_eq!(free(3).with_rule(rule.clone()).unwrap().count(), free(3).count());
    let found = uniword::counting::series(&described(&numbers(300), Some(&rule), 0, false), &Options::new()).unwrap();
    assert!(found.function(Notation::Text).contains("x^600/"));
}

#[test]
fn tables_under_a_universal_word_and_another_rule() {
    let rule = rules::congruent_to("1221", 2) & rules::max_run(3);
    let obeys = |word: &&Word| word.len() == 9 && word.chunk_by(|a, b| a == b).all(|run| run.len() <= 3);
    let indices: Vec<u64> = words_up_to(9, 2).iter().filter(obeys).map(|word| greedy_index(word, 2)).collect();
    for exact in [false, true] {
        let count =
            |k| nat(indices.iter().filter(|&&index| index >= 2 && (index == k || (index > k && !exact))).count());
        let rows = uniword::counting::count_table(
            &described(&numbers(2), Some(&rule), 0, exact).with_lengths(9),
            0..=5,
            &Options::new(),
        )
        .unwrap();
        assert_eq!(rows[0], (0..=5).map(count).collect::<Vec<_>>());
    }
}

#[test]
fn samples_of_a_long_words_class_are_congruent_to_it() {
    let (word, alphabet): (Vec<Letter>, _) = (random_word(600, 4, 1), numbers(4));
    let k = greedy_index(&word, 4) + 2;
    let class =
        UniversalWords::new(600, 0, alphabet.clone()).unwrap().with_rule(rules::congruent_to(&word[..], k)).unwrap();
    assert!(class.contains(&word) && class.count().unwrap() > 1000);
    for other in &class.with_options(Options::new().verify(true)).sample(5, 1).unwrap() {
        assert!(is_congruent(&word, other, k, &alphabet, &Options::new()).unwrap());
    }
}
