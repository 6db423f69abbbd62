//! Order coverage, against trying every order on every word.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use uniword::coverage::coverage;
use uniword::{Alphabet, Error, Natural, Options};

use crate::oracle::{Word, greedy_index, is_subsequence, nat, numbers, random_word, words};

#[test]
fn seeded_sets_of_words_against_brute_force() {
    for seed in 0..400u64 {
        let sigma = 1 + seed as usize % 5;
        // The largest sets are searched in several looks.
        let size = [1, 2, 5, 300][seed as usize / 5 % 4];
        let longest = [3, 6, 7, 14][seed as usize / 20 % 4];
        let trace = |number: u64| random_word((seed + number * number) as usize % longest, sigma, seed << 16 | number);
        let mut traces: Vec<Word> = (0..size).map(trace).collect();
        traces.push(traces[0].clone());
        if seed % 3 == 0 {
            // With a long word, the last two letters are not searched together.
            traces.push(vec![0; 400]);
        }
        for (k, no_repeats) in (0..=5).flat_map(|k| [(k, false), (k, true)]) {
            let mut orders = words(k, sigma);
            orders.retain(|order| !no_repeats || order.iter().collect::<BTreeSet<_>>().len() == k);
            let total = orders.len();
            orders.retain(|order| !traces.iter().any(|trace| is_subsequence(order, trace)));

            let found =
                coverage(&traces, k as u64, &numbers(sigma), &Options::new()).unwrap().with_no_repeats(no_repeats);
            assert_eq!(
                (found.total(), found.covered().unwrap()),
                (nat(total), nat(total - orders.len())),
                "{seed} {k}"
            );
            assert_eq!(found.missing().unwrap().collect::<Result<Vec<_>, _>>().unwrap(), orders, "{seed} {k}");
            assert_eq!(found.share().unwrap().is_none_or(|share| share.to_string() == "1"), orders.is_empty());
        }
    }
}

#[test]
fn alphabets_on_both_sides_of_a_machine_word() {
    for sigma in [63, 64, 65, 130] {
        let traces: Vec<Word> = (0..40).map(|seed| random_word(25, sigma, seed)).collect();
        let mut orders = words(2, sigma);
        orders.retain(|order| !traces.iter().any(|trace| is_subsequence(order, trace)));
        let found = coverage(&traces, 2, &numbers(sigma), &Options::new()).unwrap();
        assert_eq!(found.covered().unwrap(), sigma * sigma - orders.len());
        assert_eq!(found.missing().unwrap().collect::<Result<Vec<_>, _>>().unwrap(), orders);
    }
}

#[test]
fn the_sequence_covering_array_of_kuhn_and_others() {
    let events = Alphabet::chars("abcd").unwrap();
    let rows = ["adbc", "bacd", "bdca", "cabd", "cdba", "dacb"].map(|row| events.parse(row).unwrap());
    let covered = |rows| coverage(rows, 3, &events, &Options::new()).unwrap().with_no_repeats(true).covered().unwrap();
    assert_eq!((covered(&rows[..]), covered(&rows[1..])), (nat(24), nat(20)));
}

#[test]
fn time_does_not_follow_the_number_of_all_orders() {
    let long = random_word(5000, 4, 1);
    let k = greedy_index(&long, 4);
    let everything = coverage(&[&long], k, &numbers(4), &Options::new()).unwrap();
    assert_eq!(everything.covered().unwrap(), Natural::from(1u32) << (2 * k));
    assert!(everything.missing().unwrap().next().is_none());

    let few = coverage(&[(0..12).collect::<Word>()], 10, &numbers(60_000), &Options::new()).unwrap();
    assert_eq!(few.covered().unwrap(), 66);
    assert_eq!(few.missing().unwrap().nth(1).unwrap().unwrap(), [0, 0, 0, 0, 0, 0, 0, 0, 0, 1]);
}

#[test]
fn refusals_and_a_cancelled_listing() {
    let options = Options::new();
    assert_eq!(coverage(&[] as &[Word], 1, &numbers(2), &options).err(), Some(Error::NoWords));
    assert!(coverage(&[[0], [2]], 1, &numbers(2), &options).unwrap_err().to_string().starts_with("item 1: "));

    let traces: Vec<Word> = (0..3000).map(|seed| random_word(12, 10, seed)).collect();
    let whole = coverage(&traces, 5, &numbers(10), &options).unwrap();
    let mut missing = whole.missing().unwrap().with_options(options.clone().hook(|_| ControlFlow::Break(())));
    assert_eq!(missing.next_batch(usize::MAX), Err(Error::Cancelled));
    assert!(missing.with_options(options).eq(whole.missing().unwrap()));
}
