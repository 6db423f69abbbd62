//! Limits on runs over more than four letters, where no automaton tells the letters apart.

use malachite_base::num::arithmetic::traits::BinomialCoefficient;
use malachite_nz::integer::Integer;
use uniword::coverage::Protocol;
use uniword::running::Tuning;
use uniword::sampling::Sampling;
use uniword::{Alphabet, Natural, Options, Rule, UniversalWords, rules};

use crate::oracle::{Spec, Word, described, greedy_index, numbers, random_word};
use crate::rule_oracle::{Checked, Dice, letters};

const SIGMA: usize = 5;

/// A random rule with a limit on runs, and the same with a list of forbidden runs in its place.
fn twins(dice: &mut Dice) -> (Checked, Rule) {
    let longest = 1 + dice.below(3);
    let other = if dice.below(4) == 0 { None } else { Some(dice.rule(1)) };
    let with = |limit: Rule| Rule::all(other.iter().map(|other| other.rule.clone()).chain([limit]));
    let listed = rules::avoid(letters(SIGMA).letters().iter().map(|letter| letter.repeat(longest + 1)));
    let (rule, listed) = (with(rules::max_run(longest as u64)), with(listed));
    let holds = move |word: &[u16]| {
        word.chunk_by(|a, b| a == b).all(|run| run.len() <= longest) && other.iter().all(|other| (other.holds)(word))
    };
    (Checked { rule, holds: std::rc::Rc::new(holds) }, listed)
}

#[test]
fn classes_equal_those_that_list_the_forbidden_runs() {
    let mut filled = 0;
    for seed in 0..400 {
        let mut dice = Dice::new(seed, SIGMA, 14);
        let ((Checked { rule, holds }, listed), n) = (twins(&mut dice), 5 + dice.below(12));
        let spec = Spec::plain(n, dice.below(n / SIGMA + 1) as u64, SIGMA).family(n - dice.below(4))[dice.below(6)];
        let free = UniversalWords::new(spec.min..=n, spec.k, letters(SIGMA))
            .unwrap()
            .with_exact(spec.exact)
            .with_order(spec.order);
        let plain = free.clone().with_rule(listed).unwrap();
        let class = free.with_options(Options::new().verify(true)).with_rule(rule).unwrap();
        assert_eq!(class.count(), plain.count(), "seed {seed}");
        let Ok(mut words) = plain.sample(10, seed) else { continue };
        filled += 1;
        assert_eq!(class.sample(10, seed).unwrap(), words, "seed {seed}");

        for word in 0..10 {
            words.push(&random_word(n, 2 + word as usize % 4, 10 * seed + word));
        }
        assert_eq!(class.members_before_batch(&words), plain.members_before_batch(&words), "seed {seed}");
        for word in &words {
            let position = |class: &UniversalWords| class.fault(word).unwrap().map(|fault| fault.position);
            assert_eq!(
                (class.contains(word), position(&class)),
                (plain.contains(word), position(&plain)),
                "seed {seed}"
            );
            assert!(class.iter_from(word).unwrap().take(9).eq(plain.iter_from(word).unwrap().take(9)), "seed {seed}");
            assert!(class.iter_down_from(word).unwrap().take(9).eq(plain.iter_down_from(word).unwrap().take(9)));
        }
        let lines = |class: &UniversalWords| {
            let mut text = Vec::new();
            class.iter().unwrap().write_lines(Some(&Natural::from(30_000u32)), &mut text).map(|()| text).unwrap()
        };
        assert!(lines(&class) == lines(&plain), "seed {seed}");

        let quick = class.sampler(5, seed, Sampling::new().quick(true)).unwrap().next_batch(5).unwrap();
        assert!(quick.iter().all(|word| holds(word) && spec.admits(greedy_index(word, SIGMA))), "seed {seed}");
    }
    assert!(filled > 150, "{filled}");
}

#[test]
fn so_do_languages_and_protocols() {
    let (alphabet, options) = (letters(SIGMA), Options::new());
    for seed in 0..400 {
        let mut dice = Dice::new(seed, SIGMA, 8);
        dice.allows_shares = false;
        let (Checked { rule, holds }, listed) = twins(&mut dice);
        let rate = |word: &Word| holds(word).then(|| (greedy_index(word, SIGMA), word.len())).expect("the word obeys");
        let answers = |rule: &Rule| {
            let found = uniword::counting::language(&described(&alphabet, Some(rule), 0, false), &options).unwrap();
            let extremes = [found.least(), found.greatest()].map(|end| end.map(|end| (end.index, rate(&end.word))));
            let universal =
                [1, 3].map(|k| found.shortest_universal(k).unwrap().map(|word| (rate(&word).0 >= k, word.len())));
            let protocol =
                Protocol::new(&described(&alphabet, Some(rule), 0, false).with_lengths(0..=4), &options).unwrap();
            let tests = uniword::cover(2, &protocol, &Default::default(), Tuning::new(0, 0.0).unwrap(), &options);
            (extremes, universal, described(&alphabet, Some(rule), 0, false).finite_lengths(&options), tests)
        };
        assert_eq!(answers(&rule), answers(&listed), "seed {seed}: {rule}");
    }
}

#[test]
fn two_letters_that_take_turns_make_arches_and_three_need_not() {
    let least = |pattern: &str| {
        let rule = rules::max_run(1) & rules::regex(pattern);
        uniword::counting::language(
            &described(&Alphabet::chars("abcde").unwrap(), Some(&rule), 0, false),
            &Options::new(),
        )
        .unwrap()
        .least()
        .unwrap()
        .index
    };
    assert_eq!([least("(abc[de]{2}){3}"), least("(ab[cde]{3}){3}")], [3, 0]);
}

/// The words of n letters out of `sigma`, with runs of at most `longest`.
fn with_short_runs(n: usize, sigma: usize, longest: usize) -> Integer {
    let mut by_run = vec![Integer::from(0); longest];
    by_run[0] = sigma.into();
    for _ in 1..n {
        let others = by_run.iter().sum::<Integer>() * Integer::from(sigma as i64 - 1);
        by_run.rotate_right(1);
        by_run[0] = others;
    }
    by_run.into_iter().sum()
}

#[test]
fn large_alphabets_against_inclusion_and_exclusion() {
    for (n, sigma, longest) in [(100, 20, 2), (60, 26, 1), (300, 256, 2)] {
        let term = |lacking: usize| {
            let choices = Integer::binomial_coefficient(Integer::from(sigma), Integer::from(lacking));
            Integer::from(1 - 2 * (lacking as i64 % 2)) * choices * with_short_runs(n, sigma - lacking, longest)
        };
        let class = UniversalWords::new(n, 1, numbers(sigma)).unwrap().with_options(Options::new().verify(true));
        let class = class.with_rule(rules::max_run(longest as u64)).unwrap();
        assert_eq!(Integer::from(class.count().unwrap()), (0..sigma).map(term).sum::<Integer>());

        for quick in [false, true] {
            let word = class.sampler(1, 1, Sampling::new().quick(quick)).unwrap().next().unwrap().unwrap();
            assert!(greedy_index(&word, sigma) >= 1 && word.chunk_by(|a, b| a == b).all(|run| run.len() <= longest));
            assert_eq!(class.unrank(class.members_before(&word).unwrap()).unwrap(), word);
        }
        let all = uniword::counting::language(
            &described(&numbers(sigma), Some(&rules::max_run(longest as u64)), 0, false),
            &Options::new(),
        )
        .unwrap();
        assert_eq!(all.shortest_universal(3).unwrap().map(|word| word.len()), Some(3 * sigma));
    }
}
