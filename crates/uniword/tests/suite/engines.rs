//! The engines against an automaton and against one another, on classes too large to list.

use proptest::prelude::*;
use uniword::running::Method;
use uniword::{Batch, Natural, Options, UniversalWords};

use crate::oracle::{ENGINES, Spec, Word, nat, numbers, random_word, seeded};

/// Ranks at both ends, in between, and on both sides of the borders between prefixes.
fn awkward_ranks(class: &UniversalWords, spec: Spec) -> Vec<Natural> {
    let count = class.count().unwrap();
    let mut ranks = vec![nat(0), nat(1), nat(spec.max / 3), &count / nat(2), &count / nat(3), &count - nat(1)];
    let word = class.unrank(&count * nat(618) / nat(1000)).unwrap();
    for kept in [1, word.len() / 7, word.len() / 2, word.len() * 9 / 10] {
        let mut padded = word.clone();
        padded[kept.min(word.len())..].fill(0);
        let border = class.members_before(&padded).unwrap();
        ranks.extend([&border + nat(1), (&border).max(&nat(1)) - nat(1), border]);
    }
    ranks.retain(|rank| *rank < count);
    ranks
}

/// A random word with long runs of single letters.
fn word_with_runs(spec: Spec) -> Word {
    let mut word = random_word(spec.max, spec.sigma, 5);
    for (i, run) in word.chunks_mut(spec.max / 12 + 1).enumerate().skip(1).step_by(4) {
        run.fill(((spec.sigma - 1) * (i / 4 % 3) / 2) as u16);
    }
    word
}

fn assert_engines_agree(spec: Spec, engines: &[Method]) {
    let plain = spec.class(engines[0]);
    if plain.has_members() == Ok(false) {
        return;
    }
    let ranks = awkward_ranks(&plain, spec);
    let members = plain.unrank_batch(&ranks).unwrap();
    assert!(members.iter().all(|word| plain.contains(word)), "{spec:?}");
    let others: Batch =
        [word_with_runs(spec), vec![0; spec.max], random_word(spec.min, spec.sigma, 9)].iter().collect();
    let other_ranks = plain.members_before_batch(&others).unwrap();
    for &method in engines {
        let class = spec.class(method);
        assert_eq!(class.members_before_batch(&members).unwrap(), ranks, "{spec:?} {method}");
        assert_eq!(class.unrank_batch(&ranks).unwrap(), members, "{spec:?} {method}");
        assert_eq!(class.members_before_batch(&others).unwrap(), other_ranks, "{spec:?} {method}");
        assert_eq!(class.count().unwrap(), spec.class(Method::Auto).count().unwrap(), "{spec:?} {method}");
    }
}

#[test]
fn all_engines_agree_on_awkward_ranks() {
    for (n, k, sigma) in
        [(700, 230, 2), (900, 2, 2), (600, 100, 3), (500, 58, 4), (480, 120, 4), (700, 3, 4), (300, 9, 7)]
    {
        for spec in Spec::plain(n, k, sigma).family(n / 2) {
            assert_engines_agree(spec, &ENGINES);
        }
    }
}

#[test]
fn blocks_agree_with_the_walk_on_long_words() {
    for (n, k, sigma) in [(9000, 2900, 2), (3000, 360, 4), (2400, 600, 4), (5000, 20, 3), (1500, 100, 6)] {
        for spec in Spec::plain(n, k, sigma).family(n / 3).into_iter().filter(|spec| sigma == 4 || spec.min == n) {
            assert_engines_agree(spec, &[Method::Walk, Method::Blocks]);
        }
    }
}

#[test]
fn the_first_and_last_member_of_each_length_are_found_in_shortlex_order() {
    for (k, sigma, exact) in [(4, 3, false), (9, 2, true), (0, 5, true)] {
        let spec = Spec { min: 20, exact, ..Spec::plain(120, k, sigma) };
        let table = spec.class(Method::Table);
        let firsts = (21..=120).map(|len| table.members_before(&vec![0; len]).unwrap());
        for rank in firsts.flat_map(|first| [&first - nat(1), first]) {
            // A fresh class has no starts from earlier queries.
            assert_eq!(spec.class(Method::Walk).unrank(rank.clone()), table.unrank(rank), "{spec:?}");
        }
    }
}

#[test]
fn large_alphabets() {
    for (n, k, sigma) in [(70, 1, 64), (150, 2, 65), (330, 1, 130), (300, 1, 300), (9, 0, 300), (1500, 1, 20)] {
        for spec in Spec::plain(n, k, sigma).family(n - 3).into_iter().step_by(if sigma > 100 { 5 } else { 1 }) {
            assert_engines_agree(spec, &[Method::Table, Method::Walk]);
        }
    }
    assert_engines_agree(Spec::plain(160, 2, 20), &ENGINES);
}

#[test]
fn the_largest_alphabet_is_a_base_like_any_other() {
    for method in [Method::Table, Method::Walk] {
        let class = Spec::plain(3, 0, 65_536).class(method);
        assert_eq!(class.members_before(&[65_535, 0, 7]).unwrap(), 0xffff_0000_0007u64);
        assert_eq!(class.unrank(0x0001_ffff_0002u64).unwrap(), [1, 65_535, 2]);
        // Short words all have index exactly 0, but no tail of them is free.
        assert_eq!(class.with_exact(true).unrank(0x0001_ffff_0002u64).unwrap(), [1, 65_535, 2]);
    }
}

#[test]
fn the_planner_hands_a_slow_word_over_to_blocks() {
    let spec = Spec::plain(40_000, 1, 4);
    let first = spec.class(Method::Auto).iter().unwrap().next().unwrap();
    assert_eq!(spec.class(Method::Auto).unrank(0u32).unwrap(), first);
    assert_eq!(spec.class(Method::Auto).members_before(&first).unwrap(), 0);
}

#[test]
fn counts_that_just_fit_or_just_miss_a_machine_integer() {
    for (sigma, lengths) in [(2, [63, 64, 65, 127, 128, 129]), (4, [31, 32, 33, 63, 64, 65])] {
        for (n, k) in lengths.into_iter().flat_map(|n| [(n, 0), (n, 1), (n, 3)]) {
            for spec in Spec::plain(n, k, sigma).family(0) {
                assert_engines_agree(spec, &ENGINES);
            }
        }
    }
}

#[test]
fn threads_do_not_change_the_answers() {
    let on = |threads| UniversalWords::new(300, 30, numbers(4)).unwrap().with_options(Options::new().threads(threads));
    let words = on(1).sample(2000, 1).unwrap();
    assert_eq!(on(3).sample(2000, 1).unwrap(), words);
    assert_eq!(on(3).members_before_batch(&words).unwrap(), on(1).members_before_batch(&words).unwrap());
}

#[test]
fn the_planner_weighs_the_set_up_against_the_queries() {
    let pick = |n, k, sigma, queries| {
        Spec::plain(n, k, sigma).class(Method::Auto).plan(uniword::running::Job::Unranks(queries)).method.unwrap()
    };
    assert_eq!(pick(1000, 114, 4, 10_000), Method::Table);
    assert_ne!(pick(1000, 114, 4, 1), Method::Table);
    assert_eq!(pick(1_000_000, 120_000, 4, 1), Method::Blocks);
    assert_eq!(pick(3000, 2, 256, 1), Method::Walk);
    let class = Spec::plain(200, 20, 4).class(Method::Auto);
    assert_ne!(class.plan(uniword::running::Job::Unranks(1)).method, Some(Method::Table));
    for rank in 0..100u32 {
        drop(class.unrank(rank).unwrap());
    }
    assert_eq!(class.plan(uniword::running::Job::Unranks(1)).method, Some(Method::Table));
    // A sampler knows from the start how much it will be asked for.
    let class = Spec::plain(200, 20, 4).class(Method::Auto);
    class.sampler(100, 0, uniword::sampling::Sampling::new()).unwrap().next_batch(1).unwrap();
    assert_eq!(class.plan(uniword::running::Job::Unranks(1)).method, Some(Method::Table));
}

fn specs() -> impl Strategy<Value = Spec> {
    (2..=4usize, 25..=135usize, 0.0..1.0, 0.0..1.0, 0..6usize).prop_map(|(sigma, size, k, min, form)| {
        let n = size * 2 / sigma;
        Spec::plain(n, (k * k * (n / sigma + 1) as f64) as u64, sigma).family((min * n as f64) as usize)[form]
    })
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn ranks_match_the_automaton(spec in specs(), seed: u64) {
        let word = random_word(spec.min + seed as usize % (spec.max - spec.min + 1), spec.sigma, seed);
        let (count, rank) = spec.count_and_rank(&word);
        prop_assert_eq!(spec.class(Method::Auto).count().unwrap(), count);
        for method in ENGINES {
            prop_assert_eq!(&spec.class(method).members_before(&word).unwrap(), &rank);
        }
    }

    #[test]
    fn consecutive_ranks_are_neighbours_in_the_listing(spec in specs(), share in 0..1000usize) {
        for method in ENGINES {
            let class = spec.class(method);
            let rank = class.count().unwrap() * nat(share) / nat(1000);
            let word = class.unrank(rank.clone()).unwrap();
            prop_assert_eq!(&class.members_before(&word).unwrap(), &rank);
            let next = class.iter_from(&word).unwrap().nth(1);
            prop_assert!(next.as_ref().is_none_or(|next| spec.key(&word) < spec.key(next)));
            prop_assert_eq!(class.unrank(rank + nat(1)).ok(), next);
        }
    }
}
