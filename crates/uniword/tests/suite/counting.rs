//! Counts against published values, brute force and an automaton.

use uniword::Options;
use uniword::counting::{Notation, count_arches, count_index_zero, count_one_universal};
use uniword::running::Method;

use crate::oracle::{Spec, described, index, nat, numbers, words};

#[test]
fn values_from_the_oeis() {
    for (entry, n, k, sigma, count) in [
        ("A000918", 35, 1, 2, 34_359_738_366u64),
        ("A001117", 22, 1, 3, 31_368_476_700),
        ("A019538", 9, 1, 7, 2_328_480),
        ("A019538", 10, 1, 10, 3_628_800),
        ("A002662, times 8", 32, 3, 2, 4_294_963_808),
    ] {
        assert_eq!(Spec::plain(n, k, sigma).class(Method::Auto).count().unwrap(), count, "{entry}");
    }
}

#[test]
fn the_counts_that_the_printed_recurrence_gets_wrong() {
    for (n, k, sigma, count) in [(3, 1, 2, 6), (8, 2, 3, 1800)] {
        assert_eq!(words(n, sigma).iter().filter(|word| index(word, sigma) >= k).count(), count);
        assert_eq!(Spec::plain(n, k, sigma).class(Method::Auto).count().unwrap(), count);
    }
}

#[test]
fn the_special_formulas_and_the_distribution() {
    let options = Options::new();
    for (sigma, n) in (1..=4).flat_map(|sigma| (0..=7).map(move |n| (sigma, n))) {
        let (alphabet, all) = (numbers(sigma), words(n, sigma));
        let indices: Vec<u64> = all.iter().map(|word| index(word, sigma)).collect();
        let with = |k: u64| indices.iter().filter(|&&i| i == k).count();
        let arches = all.iter().zip(&indices).filter(|&(word, &i)| i == 1 && index(&word[..n - 1], sigma) == 0).count();
        assert_eq!(count_index_zero(n, &alphabet, &options).unwrap(), with(0));
        assert_eq!(count_one_universal(n, &alphabet, &options).unwrap(), all.len() - with(0));
        assert_eq!(count_arches(n, &alphabet, &options).unwrap(), arches, "{n} {sigma}");
        for min in 0..n {
            let singly: uniword::Natural = (min..=n).map(|n| count_arches(n, &alphabet, &options).unwrap()).sum();
            assert_eq!(count_arches(min..=n, &alphabet, &options).unwrap(), singly);
        }
        let spread =
            uniword::counting::distribution(&described(&alphabet, None, 0, false).with_lengths(n), &options).unwrap();
        assert_eq!(spread.counts(), (0..=(n / sigma) as u64).map(with).collect::<Vec<_>>());
        let (sum, over) = spread.mean().unwrap().lowest_terms();
        assert_eq!(sum * nat(all.len()), over * nat(indices.iter().sum::<u64>() as usize));
        assert!((spread.probability(1).unwrap().to_f64() - with(1) as f64 / all.len() as f64).abs() < 1e-15);
    }
}

#[test]
fn tables_of_counts_match_the_automaton() {
    for (sigma, k) in (1..=4).flat_map(|sigma| [0, 1, 3, 99].map(|k| (sigma, k))) {
        for (exact, min) in [(false, 0), (true, 0), (false, 11), (true, 11)] {
            let expected: Vec<_> =
                (min..=20).map(|n| Spec { exact, ..Spec::plain(n, k, sigma) }.count_and_rank(&[]).0).collect();
            assert_eq!(
                uniword::counting::count_table(
                    &described(&numbers(sigma), None, 0, exact).with_lengths(min..=20),
                    k..=k,
                    &Options::new()
                )
                .unwrap()
                .concat(),
                expected
            );
        }
    }
    let expected: Vec<_> =
        (0..=15).map(|k| Spec { exact: true, ..Spec::plain(61, k, 4) }.count_and_rank(&[]).0).collect();
    assert_eq!(
        uniword::counting::distribution(&described(&numbers(4), None, 0, false).with_lengths(61), &Options::new())
            .unwrap()
            .counts(),
        expected
    );
}

#[test]
fn long_counts_match_the_table_modulo_a_prime() {
    const PRIME: u64 = 1_000_000_007;
    for (n, k, sigma) in [(60_000, 10, 4), (9000, 1100, 4), (6000, 3, 30), (9000, 3000, 2)] {
        let mut ways = vec![0; k * sigma + 1];
        ways[0] = 1;
        for _ in 0..n {
            for t in (0..ways.len()).rev() {
                let stay = if t == k * sigma { sigma } else { t % sigma } as u64;
                let enter = t.checked_sub(1).map_or(0, |before| ways[before] * (sigma - before % sigma) as u64);
                ways[t] = (ways[t] * stay + enter) % PRIME;
            }
        }
        let count = Spec::plain(n, k as u64, sigma).class(Method::Auto).count().unwrap();
        assert_eq!(count % nat(PRIME as usize), ways[k * sigma], "{n} {k} {sigma}");
    }
}

#[test]
fn a_tiny_probability_keeps_its_digits() {
    // 2^20000 of 4^20000 words, and 2^-20000 = 2.51238805769874458…e-6021.
    let share = Spec::plain(40_000, 20_000, 2).class(Method::Auto).probability().unwrap();
    assert_eq!(share.to_string(), "2.51238805769874e-6021");
}

#[test]
fn the_formula_for_surjections_is_inclusion_and_exclusion() {
    let formula = uniword::counting::Formula::new(&described(&numbers(3), None, 1, false), &Options::new()).unwrap();
    assert_eq!(formula.format(Notation::Text), "3^n - 3*2^n + 3 for n >= 1");
    assert_eq!(formula.format(Notation::Latex), r"3^{n} - 3 \cdot 2^{n} + 3 \quad (n \ge 1)");
    assert_eq!(formula.format(Notation::Python), "3**n - 3*2**n + 3 if n >= 1 else 0");
}
