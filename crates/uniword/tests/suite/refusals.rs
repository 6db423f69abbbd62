//! Bad input, limits, budgets and cancelling.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use uniword::running::Method;
use uniword::{Alphabet, Batch, Error, MAX_LENGTH, Options, UniversalWords};

use crate::oracle::{ENGINES, Spec, described, nat, numbers, random_word};

#[test]
fn messages_name_the_value_and_its_place() {
    let class = Spec::plain(4, 2, 2).class(Method::Auto);
    let words: Batch = [&[0, 1, 0, 1][..], &[0, 1]].into_iter().collect();
    let (min, max) = (5, 4);
    for (error, expected) in [
        (class.rank(&[0, 1, 2, 0]).err(), "'index 2' at position 3 is not a letter of the alphabet '12'"),
        (class.rank_batch(&words).err(), "item 1: the word has 2 letters, but the class has words of length 4"),
        (class.unrank(4u32).err(), "rank 4 is past the end: ranks run from 0 to 3"),
        (class.unrank_batch(&[nat(3), nat(9)]).err(), "item 1: rank 9 is past the end: ranks run from 0 to 3"),
        (Spec::plain(3, 2, 2).class(Method::Auto).unrank(0u32).err(), "rank 0 is past the end: the class is empty"),
        (
            class.sampler(5, 0, uniword::sampling::Sampling::new().distinct(true)).err(),
            "cannot draw 5 distinct samples: the class has 4 members",
        ),
        (class.shard(2, 2).err(), "there is no shard 2 of 2: shards count from 0 and stay below their number"),
        (
            UniversalWords::new(min..=max, 0, numbers(2)).err(),
            "the lengths 5..4 run backwards; give the shorter one first",
        ),
        (
            UniversalWords::new(MAX_LENGTH + 1, 0, numbers(2)).err(),
            "the length n is 1000000001, above the limit of 1000000000",
        ),
    ] {
        assert_eq!(error.unwrap().to_string(), expected);
    }
}

#[test]
fn a_huge_k_does_not_wrap() {
    for k in [10u64.pow(18), 1 << 48, u64::MAX] {
        for spec in Spec::plain(10, k, 65_536).family(0) {
            assert_eq!(spec.class(Method::Auto).count().unwrap(), 0);
        }
    }
}

#[test]
fn jobs_above_the_budget_are_refused_before_they_start() {
    let over =
        |error: Option<Error>| matches!(error, Some(Error::OverBudget { needed, budget, .. }) if needed > budget);
    assert!(over(Spec::plain(1_000_000, 120_000, 4).class(Method::Table).unrank(0u32).err()));
    let huge = Spec::plain(MAX_LENGTH, 1000, 60_000).class(Method::Auto);
    assert!(over(huge.count().err()) && over(huge.unrank(0u32).err()) && over(huge.iter().err()));
    assert!(over(Spec::plain(32, 3, 4).class(Method::Auto).sample(usize::MAX, 0).err()));
    assert!(over(
        uniword::counting::distribution(
            &described(&numbers(4), None, 0, false).with_lengths(10_000_000),
            &Options::new()
        )
        .err()
    ));
    assert!(over(
        uniword::counting::Formula::new(&described(&numbers(4), None, u64::MAX, true), &Options::new()).err()
    ));

    let small = Options::new().max_memory(20 << 20);
    let rule = uniword::rules::max_run(3);
    let under =
        |n| Spec::plain(n, 0, 4).class(Method::Auto).with_rule(rule.clone()).unwrap().with_options(small.clone());
    assert!(
        over(under(1_000_000).iter().err())
            && over(under(10_000).sampler(10_000, 0, uniword::sampling::Sampling::new().distinct(true)).err())
    );
    assert!(over(
        uniword::counting::count_table(
            &described(&numbers(4), Some(&rule), 0, false).with_lengths(..=20_000),
            0..=0,
            &small
        )
        .err()
    ));
    let long = vec![0; 500_000];
    assert!(over(uniword::words::distinguishing_word(&long, &long[1..], &numbers(2), &small).err()));
    assert!(over(uniword::coverage::coverage(&[[0]], 40_000_000, &numbers(4), &small).err()));
}

#[test]
fn a_budget_too_small_for_the_kernels_gives_the_same_answers_by_plain_steps() {
    for spec in Spec::plain(2000, 20, 20).family(1995) {
        let roomy = spec.class(Method::Walk);
        let budget = roomy.plan(uniword::running::Job::Unranks(1)).memory - 300_000;
        let tight = spec.class(Method::Walk).with_options(Options::new().method(Method::Walk).max_memory(budget));
        assert!(roomy.plan(uniword::running::Job::Unranks(1)).to_string().starts_with("walk: "));
        assert!(
            tight.plan(uniword::running::Job::Unranks(1)).to_string().starts_with("walk by plain steps: "),
            "{}",
            tight.plan(uniword::running::Job::Unranks(1))
        );

        let rank = roomy.count().unwrap() / nat(3);
        let word = roomy.unrank(rank.clone()).unwrap();
        assert_eq!(tight.unrank(rank.clone()).unwrap(), word);
        assert_eq!(tight.rank(&word).unwrap(), rank);
    }
}

#[test]
fn a_job_that_the_budget_slows_down_tells_what_more_memory_would_give() {
    let notes_under = |megabytes: u64| {
        let notes = Arc::new(Mutex::new(Vec::new()));
        let heard = Arc::clone(&notes);
        let options = Options::new().max_memory(megabytes << 20).hook(|_| ControlFlow::Break(()));
        let options = options.on_note(move |note| heard.lock().unwrap().push(note.text.clone()));
        let class = UniversalWords::new(2_000_000, 27_000, Alphabet::protein()).unwrap().with_options(options);
        assert_eq!(class.unrank(1u64 << 60), Err(Error::Cancelled));
        notes.lock().unwrap().join("\n")
    };
    let advice = notes_under(200);
    let (megabytes, rest) = advice.split_once(" MiB for ").expect(&advice);
    assert!(rest.starts_with("Options::max_memory would make this about"), "{advice}");
    assert_eq!(notes_under(megabytes.parse::<f64>().unwrap() as u64), "");
}

#[test]
fn a_cancelled_call_leaves_the_class_usable() {
    let (spec, word) = (Spec::plain(600, 60, 4), random_word(600, 4, 1));
    for method in ENGINES {
        let stop = Arc::new(AtomicBool::new(true));
        let flag = Arc::clone(&stop);
        let hook =
            move |_| if flag.load(Ordering::Relaxed) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
        let class = spec.class(method).with_options(Options::new().method(method).hook(hook));
        let mut sampler = class.sampler(3, 1, uniword::sampling::Sampling::new()).unwrap();
        for _cold_then_warm in 0..2 {
            stop.store(true, Ordering::Relaxed);
            assert_eq!(class.rank(&word), Err(Error::Cancelled));
            assert_eq!(sampler.next_batch(3), Err(Error::Cancelled));
            stop.store(false, Ordering::Relaxed);
            assert_eq!(class.rank(&word), spec.class(Method::Auto).rank(&word));
        }
        assert_eq!(sampler.next_batch(3), spec.class(Method::Auto).sample(3, 1));
    }
}

#[test]
fn each_stage_reports_its_way_from_the_start_to_the_end() {
    type Job = fn(Options) -> bool;
    fn on(options: Options, n: usize, k: u64, method: Method) -> UniversalWords {
        Spec::plain(n, k, 4).class(method).with_exact(true).with_options(options.method(method))
    }
    let jobs: [(Job, &[&str]); 7] = [
        (|options| on(options, 6000, 700, Method::Blocks).sample(2, 0).is_ok(), &["counting", "unranking"]),
        (
            |options| {
                on(options, 900, 100, Method::Walk).rank(&[[0, 1, 2, 3].repeat(100), vec![0; 500]].concat()).is_ok()
            },
            &["counting", "ranking"],
        ),
        (|options| on(options, 200, 20, Method::Table).sample(9000, 0).is_ok(), &["building the table", "unranking"]),
        (|options| on(options, 90_000, 3, Method::Auto).count().is_ok(), &["counting"]),
        (|options| uniword::counting::count_index_zero(900, &numbers(40), &options).is_ok(), &["counting"]),
        (
            |options| {
                uniword::counting::count_table(
                    &described(&numbers(4), None, 0, true).with_lengths(90..=200),
                    1..=9,
                    &options,
                )
                .is_ok()
            },
            &["counting"],
        ),
        (
            |options| {
                uniword::counting::distribution(&described(&numbers(4), None, 0, false).with_lengths(200), &options)
                    .is_ok()
            },
            &["counting"],
        ),
    ];
    for (job, expected) in jobs {
        let heard = Arc::new(Mutex::new(Vec::new()));
        let log = Arc::clone(&heard);
        assert!(job(Options::new().threads(1).hook(move |progress| {
            log.lock().unwrap().push((progress.stage, progress.fraction));
            ControlFlow::Continue(())
        })));
        let heard = heard.lock().unwrap();
        let stages: Vec<_> = heard.chunk_by(|a, b| a.0 == b.0).collect();
        assert!(stages.iter().map(|stage| stage[0].0).eq(expected.iter().copied()), "{heard:?}");
        assert!(
            stages.iter().all(|stage| stage.is_sorted() && stage[0].1 < 0.2 && stage[stage.len() - 1].1 > 0.85),
            "{heard:?}"
        );
    }
}

#[test]
fn a_class_is_shared_between_threads() {
    let class = Spec::plain(8, 2, 3).class(Method::Auto);
    let ranks = std::thread::scope(|scope| {
        let class = &class;
        [5u32, 1799]
            .map(|rank| scope.spawn(move || class.rank(&class.unrank(rank).unwrap()).unwrap()))
            .map(|t| t.join().unwrap())
    });
    assert_eq!(ranks, [5, 1799]);
}

#[test]
fn a_fresh_class_is_shared_by_the_jobs_of_a_callers_pool() {
    use rayon::prelude::*;

    let (sender, receiver) = std::sync::mpsc::channel();
    std::thread::spawn(move || {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(16).build().unwrap();
        let is_right = |i: usize| {
            let class = UniversalWords::new(60 + i % 30, 2, numbers(4 + i % 3)).unwrap();
            let words: Vec<_> =
                pool.install(|| (0..64u32).into_par_iter().map(|rank| class.unrank(rank).unwrap()).collect());
            class.iter().unwrap().take(64).eq(words)
        };
        sender.send((0..3000).all(is_right))
    });
    // The limit only turns a deadlock into a failure.
    assert_eq!(receiver.recv_timeout(std::time::Duration::from_secs(600)), Ok(true));
}
