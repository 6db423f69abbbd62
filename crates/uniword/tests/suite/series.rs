//! Generating functions, growth and moments: against brute force, the OEIS, and roots that are known in closed form.

use uniword::counting::{Expansion, Notation, Series};
use uniword::rules::{self, Amount};
use uniword::{Alphabet, Error, Integer, Natural, Options, Rule};

use crate::oracle::{Spec, described, greedy_index, numbers, words};
use crate::rule_oracle::{Dice, letters};

fn of_pattern(pattern: &str, letters: &str) -> Series {
    uniword::counting::series(
        &described(&Alphabet::chars(letters).unwrap(), Some(&rules::regex(pattern)), 0, false),
        &Options::new(),
    )
    .unwrap()
}

fn expanded(series: &Series) -> Expansion {
    series.expand(&Options::new()).unwrap()
}

/// By long division.
fn coefficients(expansion: &Expansion, count: usize) -> Vec<Integer> {
    let mut terms: Vec<Integer> = Vec::new();
    for n in 0..count {
        let earlier: Integer = expansion.signature().iter().zip(terms.iter().rev()).map(|(c, term)| c * term).sum();
        terms.push(earlier + expansion.numerator().get(n).cloned().unwrap_or_default());
    }
    terms
}

/// Checks that the recurrence holds from its start on, and no earlier.
fn check_start(series: &Series) {
    let (expansion, start) = (expanded(series), series.start() as usize);
    let (signature, terms) = (expansion.signature(), coefficients(&expansion, start + 5));
    let holds =
        |n: usize| terms[n] == signature.iter().zip(terms[..n].iter().rev()).map(|(c, a)| c * a).sum::<Integer>();
    assert_eq!(series.order() as usize, signature.len());
    assert_eq!(expansion.first_counts(), &terms[..start]);
    assert!((start..start + 5).all(holds) && (start == signature.len() || !holds(start - 1)), "{series:?}");
}

#[test]
fn the_papers_product_is_the_shortest_recurrence_of_its_counts() {
    for sigma in 1..=5 {
        for (k, exact) in (0..4).flat_map(|k| [(k, false), (k, true)]) {
            let product =
                uniword::counting::series(&described(&numbers(sigma), None, k, exact), &Options::new()).unwrap();
            let found =
                uniword::counting::series(&described(&numbers(sigma), Some(&Rule::all([])), k, exact), &Options::new())
                    .unwrap();
            assert_eq!(expanded(&product), expanded(&found), "{sigma} {k} {exact}");
            assert_eq!((product.growth(), product.bits()), (found.growth(), found.bits()));
            check_start(&product);
            let (count, _) = Spec { exact, ..Spec::plain(18, k, sigma) }.count_and_rank(&[]);
            assert_eq!(coefficients(&expanded(&product), 19)[18], count);
        }
    }
}

#[test]
fn random_rules_expand_to_their_counts() {
    for seed in 0..300 {
        let (sigma, longest) = [(1, 9), (2, 9), (3, 6), (5, 4)][seed as usize % 4];
        let mut dice = Dice::new(seed, sigma, longest);
        dice.allows_shares = false;
        let (checked, k, exact) = (dice.rule(2), dice.below(2) as u64, dice.below(3) == 0);
        let found =
            uniword::counting::series(&described(&letters(sigma), Some(&checked.rule), k, exact), &Options::new())
                .unwrap();
        let terms = coefficients(&expanded(&found), 61);
        for (n, term) in terms.iter().enumerate().take(longest + 1) {
            let spec = Spec { exact, ..Spec::plain(n, k, sigma) };
            let is_member = |word: &&Vec<_>| spec.admits(greedy_index(word, sigma)) && (checked.holds)(word);
            assert_eq!(*term, words(n, sigma).iter().filter(is_member).count(), "seed {seed}, length {n}");
        }
        let far = uniword::counting::count_table(
            &described(&letters(sigma), Some(&checked.rule), 0, exact).with_lengths(60),
            k..=k,
            &Options::new(),
        )
        .unwrap();
        assert_eq!(terms[60], far[0][0], "seed {seed}");
        check_start(&found);
    }
}

#[test]
fn signatures_from_the_oeis() {
    let ab = Alphabet::chars("01").unwrap();
    for (entry, rule, signature) in [
        ("A209888", rules::avoid(["01101"]), &[2, 0, -1, 2, -1][..]),
        ("A135491", rules::max_run(3), &[1, 1, 1]),
        ("A002662", rules::content("0", 3, u64::MAX), &[5, -9, 7, -2]),
        ("A050231", rules::search("111"), &[3, -1, -1, -2]),
    ] {
        let found = uniword::counting::series(&described(&ab, Some(&rule), 0, false), &Options::new()).unwrap();
        assert_eq!(expanded(&found).signature(), signature, "{entry}");
    }
}

#[test]
fn the_growth_of_awkward_languages() {
    // The golden ratio is 1.618033988749894848…, and its logarithm 0.694241913630617301…
    let golden = ("1.61803398874989", Some("0.694241913630617"));
    for (pattern, (growth, bits)) in [
        ("(a|ba)*", golden),
        ("((a|ba)*c){7}", golden),
        ("(a|ba)*|c*", golden),
        ("([ab]c)*", ("1.41421356237310", Some("0.500000000000000"))),
        ("([ab]c{999})*", ("1.00069338746258", Some("0.00100000000000000"))),
        ("([ab][ab])*c([ab]{3})*", ("2", Some("1"))),
        ("[ab]*a{200}[ab]*", ("2", Some("1"))),
        ("(a{0,199}b)*", ("2.00000000000000", Some("1.00000000000000"))),
        ("[ab]*|([abc]{2}c)*", ("2.08008382305190", Some("1.05664166714744"))),
        (".*", ("3", Some("1.58496250072116"))),
        ("a*b*(cc)*", ("1", Some("0"))),
        (".{2,5}", ("0", None)),
        ("a^", ("0", None)),
    ] {
        let found = of_pattern(pattern, "abc");
        assert_eq!((&*found.growth(), found.bits().as_deref()), (growth, bits), "{pattern}");
    }
}

#[test]
fn finitely_many_words_give_a_polynomial() {
    let found =
        uniword::counting::series(&described(&numbers(26), Some(&rules::no_repeats()), 0, false), &Options::new())
            .unwrap();
    assert!(found.function(Notation::Text).starts_with("1 + 26*x + 650*x^2 + 15600*x^3"));
    assert_eq!((found.order(), found.start()), (0, 27));
    assert_eq!(
        expanded(&of_pattern("ab?", "ab")).recurrence(Notation::Text),
        "a(n) = 0 for n >= 3, after 1 zero and then 1, 1"
    );
    assert_eq!(of_pattern("a^", "ab").function(Notation::Text), "0");
}

#[test]
fn a_series_that_cannot_be_had_is_refused_by_name() {
    let refusal = |rule: Rule, k| {
        uniword::counting::series(&described(&Alphabet::dna(), Some(&rule), k, false), &Options::new()).unwrap_err()
    };
    let share = rules::content("GC", Amount::percent(40), Amount::percent(60));
    assert!(refusal(share, 0).to_string().starts_with("content('GC', 40%, 60%): a share of the length"));
    let large = refusal(rules::max_run(3), 3000);
    assert!(large.is_about_size() && large.to_string().starts_with("max_run(3): its series needs"), "{large}");

    let factored =
        uniword::counting::series(&described(&Alphabet::protein(), None, u64::MAX, true), &Options::new()).unwrap();
    assert!(factored.function(Notation::Text).len() < 2000);
    assert!(matches!(factored.expand(&Options::new()), Err(Error::OverBudget { .. })));
}

#[test]
fn moments_of_all_short_words_under_random_rules() {
    for seed in 0..300 {
        let (sigma, n) = [(1, 7), (2, 10), (3, 7), (5, 5)][seed as usize % 4];
        let checked = Dice::new(seed, sigma, n).rule(2);
        let members = words(n, sigma).into_iter().filter(|word| (checked.holds)(word));
        let indices: Vec<u64> = members.map(|word| greedy_index(&word, sigma)).collect();
        let count = indices.len().max(1) as u64;
        let sum: u64 = indices.iter().sum();
        let spread: u64 = indices.iter().map(|index| (index * count).abs_diff(sum).pow(2)).sum();

        let moments = uniword::counting::index_moments(
            &described(&letters(sigma), Some(&checked.rule), 0, false).with_lengths(n),
            &Options::new(),
        )
        .unwrap();
        let is = |(above, below): (Natural, Natural), sum: u64, count: u64| {
            above * Natural::from(count) == below * Natural::from(sum)
        };
        assert_eq!([moments.mean().is_some(), moments.variance().is_some()], [!indices.is_empty(); 2], "seed {seed}");
        assert!(moments.mean().is_none_or(|mean| is(mean.lowest_terms(), sum, count)), "seed {seed}");
        assert!(moments.variance().is_none_or(|own| is(own.lowest_terms(), spread, count.pow(3))), "seed {seed}");
    }
}

#[test]
fn moments_of_long_words_are_those_of_the_distribution() {
    let options = Options::new();
    for (n, sigma) in [(0, 2), (3, 4), (5000, 2), (5001, 4), (900, 20)] {
        let spread =
            uniword::counting::distribution(&described(&numbers(sigma), None, 0, false).with_lengths(n), &options)
                .unwrap();
        let moments =
            uniword::counting::index_moments(&described(&numbers(sigma), None, 0, false).with_lengths(n), &options)
                .unwrap();
        assert_eq!((moments.mean(), moments.variance()), (spread.mean(), spread.variance()));
    }
    let rule = rules::avoid(["111"]);
    let spread =
        uniword::counting::distribution(&described(&numbers(2), Some(&rule), 0, false).with_lengths(900), &options)
            .unwrap();
    let moments =
        uniword::counting::index_moments(&described(&numbers(2), Some(&rule), 0, false).with_lengths(900), &options)
            .unwrap();
    assert_eq!((moments.mean(), moments.variance()), (spread.mean(), spread.variance()));
}

#[test]
fn rounded_moments_have_the_digits_of_the_exact_ones() {
    let options = Options::new();
    let small = [1, 2, 3, 4, 5, 10, 26].into_iter().flat_map(|sigma| (0..200).step_by(7).map(move |n| (n, sigma)));
    // With 70 of 64 letters an arch is so rare that the first bits are too few.
    for (n, sigma) in small.chain([(30_001, 2), (20_000, 3), (50_000, 4), (9000, 20), (70, 64), (1500, 64)]) {
        let words = described(&numbers(sigma), None, 0, false).with_lengths(n);
        let exact = uniword::counting::index_moments(&words, &options).unwrap();
        let rounded = uniword::counting::rounded_moments(&words, &options).unwrap().unwrap();
        assert_eq!(rounded.mean, exact.mean().unwrap().to_string(), "{n} {sigma}");
        assert_eq!(rounded.variance, exact.variance().unwrap().to_string(), "{n} {sigma}");
    }

    // An arch of DNA takes 25/3 letters, with a variance of 130/9. So renewal theory gives a limit with few digits.
    let genome = described(&numbers(4), None, 0, false).with_lengths(1_000_000_000);
    assert_eq!(uniword::counting::rounded_moments(&genome, &options).unwrap().unwrap().mean, "119999999.664000");
}
