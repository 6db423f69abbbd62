//! Series in factors, and their leading terms: against far terms, periodic languages and closed forms.

use uniword::counting::{Notation, Series, series};
use uniword::{Alphabet, Natural, Options, Rule, UniversalWords, rules};

use crate::oracle::{described, numbers, words};
use crate::rule_oracle::{Dice, letters};

fn under(rule: Option<&Rule>, alphabet: &Alphabet, k: u64, exact: bool) -> Series {
    series(&described(alphabet, rule, k, exact), &Options::new()).unwrap()
}

fn of_pattern(pattern: &str) -> Series {
    under(Some(&rules::regex(pattern)), &Alphabet::chars("abc").unwrap(), 0, false)
}

/// The natural logarithm of a count.
fn ln(count: &Natural) -> f64 {
    let digits = count.to_string();
    let head = &digits[..digits.len().min(17)];
    head.parse::<f64>().unwrap().ln() + (digits.len() - head.len()) as f64 * 10f64.ln()
}

#[test]
fn a_function_under_a_rule_comes_in_factors() {
    let found = under(Some(&rules::max_run(1)), &Alphabet::chars("abc").unwrap(), 10, false);
    assert!(found.function(Notation::Text).ends_with("/((1 - x)^10*(1 - 2*x))"), "{found:?}");
    for (pattern, function) in [
        ("(a|ba)*c(a|ba)*", "x/(1 - x - x^2)^2"),
        ("(aa)*", "1/((1 - x)*(1 + x))"),
        ("[ab]?c[ab]?c[ab]?", "x^2*(1 + 2*x)^3"),
        ("[ab]|[abc]c", "x*(2 + 3*x)"),
        ("|[ab]|ab[abc]", "1 + 2*x + 3*x^3"),
        ("[abc]{4}[ab]*", "81*x^4/(1 - 2*x)"),
    ] {
        assert_eq!(of_pattern(pattern).function(Notation::Text), function);
    }
}

#[test]
fn leading_terms_that_are_known_in_closed_form() {
    let known = |degree: u64, constant: &str| Some((degree, constant.to_owned()));
    for (pattern, expected) in [
        // Fibonacci's numbers have φ/√5, and their convolution φ/5.
        ("(a|ba)*", known(0, "0.723606797749979")),
        ("(a|ba)*c(a|ba)*", known(1, "0.323606797749979")),
        ("a*b*c*", known(2, "0.5")),
        ("(aa)*", None),
        ("([ab]c)*", None),
        ("([ab]c{999})*|(ccc)*", None),
        (".{2,5}", None),
        // Two periodic parts make up for each other.
        ("(aa)*|b(bb)*", known(0, "1")),
        ("([ab]{2})*|[bc]([bc]{2})*", known(0, "1")),
        ("([ab]{2})*|c([bc]{2})*", None),
        // The counts 2, 1, 0, 1 repeat, so −1 is no root.
        ("(a{4})*|(b{4})*|c(cc)*", None),
        // A more multiple pole, or a larger one, hides the periodic part.
        ("(aa)*b*", known(1, "0.5")),
        ("(a|ba)*|(c{700})*", known(0, "0.723606797749979")),
        // The growth of the second part is below 2 by about 2^−200.
        ("([ab]{2})*|c(a{0,199}b)*", None),
        ("c[ab]*|((a{0,199}b){2})*", known(0, "0.5")),
    ] {
        let found = of_pattern(pattern);
        assert_eq!(found.degree().zip(found.constant()), expected, "{pattern}");
    }
}

#[test]
fn the_leading_term_is_that_of_far_counts_and_is_absent_only_if_they_oscillate() {
    const FAR: usize = 3000;
    let mut kinds = [0, 0];
    for seed in 0..300 {
        let sigma = [1, 2, 3, 2][seed as usize % 4];
        let mut dice = Dice::new(seed, sigma, 6);
        dice.allows_shares = false;
        let (rule, k, exact) = (dice.rule(2).rule, dice.below(3) as u64, dice.below(2) == 0);
        let periodic = rules::regex(["(..)*", "(...)*.?", ".*", ".*"][dice.below(4)]);
        let rule = rule & periodic;
        let found = under(Some(&rule), &letters(sigma), k, exact);
        let class = described(&letters(sigma), Some(&rule), k, exact).with_lengths(FAR..=FAR + 11);
        let table = uniword::counting::count_table(&class, k..=k, &Options::new()).unwrap();
        let far: Vec<Natural> = table.into_iter().flatten().collect();
        assert_eq!(found.terms(FAR + 12, &Options::new()).unwrap()[FAR..], far, "seed {seed}");

        let growth: f64 = found.growth().parse().unwrap();
        let levels: Vec<f64> = far.iter().zip(FAR..).map(|(count, n)| ln(count) - n as f64 * growth.ln()).collect();
        if let (Some(degree), Some(constant)) = (found.degree(), found.constant()) {
            let expected = constant.parse::<f64>().unwrap().ln() + degree as f64 * (FAR as f64).ln();
            let error = if degree == 0 { 1e-9 } else { 0.1 };
            assert!(levels.iter().all(|level| (level - expected).abs() < error), "seed {seed}: {found:?}");
            kinds[0] += 1;
        } else if growth > 0.0 {
            assert!(levels.iter().any(|level| (level - levels[0]).abs() > 0.05), "seed {seed}: {found:?}");
            kinds[1] += 1;
        }
    }
    assert!(kinds[0] > 20 && kinds[1] > 20, "{kinds:?}");
}

#[test]
fn the_papers_closed_form_agrees_with_the_series_under_an_empty_rule() {
    for sigma in 1..=5 {
        for (k, exact) in (0..7).flat_map(|k| [(k, false), (k, true)]) {
            let [closed, found] = [None, Some(&Rule::all([]))].map(|rule| under(rule, &numbers(sigma), k, exact));
            assert_eq!((closed.degree(), closed.constant()), (found.degree(), found.constant()), "{sigma} {k} {exact}");
            assert!(closed == found && closed != under(None, &numbers(sigma), k + 1, exact));
        }
    }
    assert!(of_pattern("a*") == of_pattern("b*") && of_pattern("a|bb|c*") != of_pattern("a|b|cc|c*"));
}

#[test]
fn the_constant_of_a_huge_index_comes_from_stirlings_series() {
    // From mpmath 1.3, with 60 digits.
    for (k, sigma, constant) in [
        (1_000, 3, "9.19890403590149e-2392"),
        (1_001, 3, "1.37845714823699e-2394"),
        (1_000_000_000, 20, "1.03835085005404e-8543429127"),
        (u64::MAX, 2, "1.50094272854803e-341829148016677928562"),
        (u64::MAX, 4, "7.70470321385796e-345077458406095369929"),
    ] {
        assert_eq!(under(None, &numbers(sigma), k, true).constant().unwrap(), constant);
    }
}

/// OEIS A353047 (Critzer, 2022) counts the words that hold every pair of different letters.
#[test]
fn critzers_series_is_that_of_the_2_universal_words_over_sigma_x() {
    let ours = under(None, &numbers(3), 2, false).terms(16, &Options::new()).unwrap();
    let theirs = [12u32, 108, 600, 2664, 10404, 37476, 127920, 420768, 1348476, 4242204];
    assert_eq!(ours[6..], theirs.map(|count| 3 * count));

    let pairs =
        (1..=4).flat_map(|a| (1..=4).filter(move |&b| b != a).map(move |b| rules::search(&format!("{a}.*{b}"))));
    let theirs = under(Some(&Rule::all(pairs)), &numbers(4), 0, false);
    assert_eq!(theirs.function(Notation::Text), "144*x^7/((1 - x)^2*(1 - 2*x)^2*(1 - 3*x)^2*(1 - 4*x))");
}

#[test]
fn the_share_of_arches_is_the_coupon_collectors_chance() {
    let is_arch = |word: &&Vec<_>| {
        let class = |n| UniversalWords::new(n, 1, numbers(3)).unwrap();
        class(6).contains(word) && !class(5).contains(&word[..5])
    };
    let arches = words(6, 3).iter().filter(is_arch).count();
    let share = uniword::counting::arch_probability(6, &numbers(3), &Options::new()).unwrap();
    assert_eq!((arches, share.lowest_terms()), (90, (10u32.into(), 81u32.into())));
}
