//! The double check agrees with every engine: on all small classes, and on words too long for any table.

use malachite_base::num::arithmetic::traits::Pow;
use uniword::rules::{avoid, content, max_run};
use uniword::running::Method;
use uniword::{Alphabet, Natural, Options, Order, UniversalWords};

use crate::oracle::{Spec, for_small_classes, greedy_index, nat, random_word};
use crate::rule_doubts::listening;

#[test]
fn right_answers_pass_in_every_small_class() {
    for_small_classes(|spec, all, members| {
        let class = spec.class(Method::Auto).with_options(Options::new().verify(true));
        assert_eq!(class.count().unwrap(), members.len(), "{spec:?}");
        let some: Vec<_> = all.iter().step_by(all.len() / 40 + 1).collect();
        for (word, rank) in some.iter().zip(class.members_before_batch(&some.iter().copied().collect()).unwrap()) {
            assert_eq!(rank, members.partition_point(|member| spec.key(member) < spec.key(word)), "{spec:?}");
            assert!(rank == members.len() || class.unrank(rank).is_ok());
            let prefix = &word[..word.len() / 2];
            assert_eq!(class.count_prefix(prefix), Ok(nat(members.iter().filter(|w| w.starts_with(prefix)).count())));
        }
    });
}

#[test]
fn long_words_pass_on_the_walk_and_on_blocks() {
    for (seed, (sigma, n)) in (0..).zip([(2, 20_000), (4, 12_000), (7, 6000), (21, 3000), (70, 2000)]) {
        let word = random_word(n, sigma, seed);
        let specs = Spec::plain(n, greedy_index(&word, sigma), sigma).family(n - 3);
        for (spec, method) in specs.into_iter().zip([Method::Walk, Method::Auto, Method::Auto].into_iter().cycle()) {
            let class = spec.class(method).with_options(Options::new().method(method).verify(true));
            assert_eq!(class.unrank(class.members_before(&word).unwrap()).unwrap(), word, "{spec:?}");
            assert!(class.count().unwrap() > 0);
        }
    }
}

#[test]
fn long_words_pass_under_rules() {
    let oligos = max_run(3) & content("GC", 30, 50) & avoid(["GAATTC"]);
    for (lengths, k, order, rule) in [(4998..=5000, 0, Order::Shortlex, max_run(2)), (70..=80, 2, Order::Lex, oligos)] {
        let class = UniversalWords::new(lengths, k, Alphabet::dna()).unwrap().with_order(order);
        let class = class.with_options(Options::new().verify(true)).with_rule(rule).unwrap();
        let ranks = [Natural::from(0u32), class.count().unwrap() / nat(7), class.count().unwrap() - nat(1)];
        assert_eq!(class.members_before_batch(&class.unrank_batch(&ranks).unwrap()).unwrap(), ranks);
    }
}

#[test]
fn the_check_says_when_it_covers_less() {
    let (options, notes) = listening(Options::new().verify(true));
    let class = |n: usize, sigma, rule| {
        UniversalWords::new(n, 0, Alphabet::numbers(sigma).unwrap())
            .unwrap()
            .with_options(options.clone())
            .with_rule(rule)
            .unwrap()
    };
    assert_eq!(class(9, 40, max_run(1)).count().unwrap(), 40 * 39u64.pow(8));
    assert_eq!(class(9, 4, max_run(1) & content("1", 6, 9)).count().unwrap(), 0);
    assert!(notes.lock().unwrap().is_empty());

    // Within `|`, a limit on runs tells all letters apart.
    assert!(class(2000, 200, max_run(1) | max_run(0)).count().is_ok());
    assert!(notes.lock().unwrap().pop().unwrap().contains("uses the engines'"));
    // With a tally too. Half of the words of an odd length have most of their letters from the upper half of the alphabet.
    let lower_half = (1..=50).map(|letter: u32| letter.to_string()).collect::<Vec<_>>().join(" ");
    let rule = (max_run(1) | max_run(0)) & content(lower_half, 0, 100);
    assert_eq!(class(201, 100, rule.clone()).count().unwrap(), nat(50) * nat(99).pow(200));
    assert!(notes.lock().unwrap().pop().unwrap().contains("uses the engines'"));
    // The last member goes back and forth between the last two letters, and each step passes letters of both halves.
    let last: Vec<_> = [99, 98].into_iter().cycle().take(201).collect();
    assert_eq!(class(201, 100, rule).members_before(&last).unwrap(), nat(50) * nat(99).pow(200) - nat(1));
    assert!(notes.lock().unwrap().pop().unwrap().contains("uses the engines'"));
    assert!(class(2, 2, max_run(1)).iter().is_ok());
    assert!(notes.lock().unwrap().pop().unwrap().contains("does not cover listing"));
}

#[test]
fn a_class_without_room_for_its_arches_is_confirmed_under_any_rule() {
    let (options, notes) = listening(Options::new().verify(true));
    let class = UniversalWords::new(2000, 51, Alphabet::numbers(40).unwrap()).unwrap().with_options(options);
    assert_eq!(class.with_rule(max_run(1) | max_run(0)).unwrap().count().unwrap(), 0);
    assert!(notes.lock().unwrap().is_empty());
}
