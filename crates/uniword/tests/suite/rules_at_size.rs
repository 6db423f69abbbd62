//! Classes under rules that are too large for brute force: against the paper's engines, each other,
//! plain recurrences and the OEIS.

use std::collections::{BTreeSet, HashMap};

use malachite_base::num::arithmetic::traits::Pow;
use uniword::rules::{self, Amount};
use uniword::running::Method;
use uniword::{Alphabet, Natural, Options, Order, Rule, UniversalWords};

use crate::oracle::{Spec, Word, nat, numbers, random_word};
use crate::rule_oracle::{Dice, letters};

fn under(rule: &Rule, spec: Spec, alphabet: &Alphabet, options: Options) -> UniversalWords {
    let class = UniversalWords::new(spec.min..=spec.max, spec.k, alphabet.clone()).unwrap();
    class.with_exact(spec.exact).with_order(spec.order).with_options(options).with_rule(rule.clone()).unwrap()
}

fn forced(method: Method) -> Options {
    Options::new().method(method)
}

#[test]
fn a_rule_that_allows_everything_changes_no_rank_or_sample() {
    for (n, k, sigma) in [(300, 30, 4), (70, 0, 2), (90, 2, 9), (200, 1, 70), (140, 2, 70), (12, 0, 65_536)] {
        for spec in Spec::plain(n, k, sigma).family(n - 7).into_iter().filter(|spec| sigma < 999 || !spec.exact) {
            let plain = spec.class(Method::Auto);
            let mut words = plain.sample(3, 1).unwrap();
            words.push(&random_word(n - 3 * usize::from(spec.min < n), sigma, 2));
            let rules =
                [rules::regex(".*"), rules::regex("1.*|[^1]{0,400}|[^1].*.") & rules::content("1", 0, n as u64)];
            // Telling the first letter apart makes two classes, and a bound that always holds a tally.
            let tally = rules::content("2", Amount::percent(0), Amount::percent(100));
            for (rule, method) in [(&rules[0], Method::Table), (&rules[1], Method::Sweep), (&tally, Method::Auto)] {
                if n * k as usize > 200 && *rule == tally {
                    continue;
                }
                let class = under(rule, spec, &numbers(sigma), forced(method));
                assert_eq!(class.sample(3, 1), plain.sample(3, 1), "{spec:?} {rule}");
                assert_eq!(class.members_before_batch(&words), plain.members_before_batch(&words), "{spec:?} {rule}");
                let from = words.get(3).unwrap();
                assert!(
                    class.iter_from(from).unwrap().take(99).eq(plain.iter_from(from).unwrap().take(99)),
                    "{spec:?}"
                );
            }
        }
    }
}

#[test]
fn the_halves_agree_with_the_sweep_on_long_words() {
    let runs = rules::max_run(3);
    for (rule, k) in [(runs.clone(), 0), (runs & rules::avoid(["GAATTC"]), 1), (rules::content("A", 2, 4), 2)] {
        for spec in Spec::plain(1500, k, 4).family(1497).into_iter().filter(|spec| !spec.exact || k == 0) {
            let [halves, sweep] =
                [Method::Halves, Method::Sweep].map(|method| under(&rule, spec, &Alphabet::dna(), forced(method)));
            let mut words = halves.sample(2, 1).unwrap();
            assert_eq!(
                (sweep.sample(2, 1).unwrap(), sweep.count()),
                (words.clone(), halves.count()),
                "{spec:?} {rule}"
            );
            words.push(&[&words.get(0).unwrap()[..700], &random_word(800, 4, 1)].concat());
            assert_eq!(halves.members_before_batch(&words), sweep.members_before_batch(&words), "{spec:?} {rule}");
        }
    }
    let long = under(&rules::max_run(3), Spec::plain(50_000, 0, 4), &Alphabet::dna(), Options::new().verify(true));
    assert_eq!(long.plan(uniword::running::Job::Unranks(1)).method, Some(Method::Halves));
    assert!(long.sample(1, 1).is_ok());
    let with_tally =
        under(&rules::content("GC", 40, 60), Spec::plain(100, 0, 4), &Alphabet::dna(), forced(Method::Halves));
    assert!(with_tally.unrank(0u32).unwrap_err().to_string().contains("wide bound on content"));
}

#[test]
fn equal_languages_have_equal_ranks() {
    let runs = ["AAAA", "CCCC", "GGGG", "TTTT"];
    let half = Amount::percent(50);
    for same in [
        vec![
            rules::max_run(3),
            rules::avoid(runs),
            !rules::regex(".*(A{4}|C{4}|G{4}|t{4}).*"),
            rules::avoid_on_both_strands(["aaaa", "CCCC"]),
        ],
        vec![
            rules::avoid(["GANTC"]),
            rules::avoid(["GAATC", "GACTC", "GAGTC", "GATTC"]),
            rules::avoid_on_both_strands(["GARTC"]),
        ],
        vec![rules::content("GC", 40, 40), rules::content("W", half, half), rules::regex("[AT]*([GC][AT]*){40}")],
        vec![
            rules::regex("(A|A|C)*"),
            rules::regex("(A*C*)*"),
            rules::content("GT", 0, 0),
            rules::subsequence_of("AC".repeat(80)),
        ],
    ] {
        let answers = same.iter().map(|rule| {
            let class = under(rule, Spec::plain(80, 0, 4), &Alphabet::dna(), Options::new());
            (class.count().unwrap(), class.sample(4, 7).unwrap(), class.members_before(&random_word(80, 4, 1)).unwrap())
        });
        let answers: Vec<_> = answers.collect();
        assert!(answers.iter().all(|answer| *answer == answers[0]), "{}", same[0]);
    }
}

#[test]
fn terms_from_the_oeis_under_rules() {
    // A188714, A125145 and A164387: the words of one length without the factors.
    for (alphabet, factors, n, term) in [
        ("ACGT", &["AAAA", "CCCC", "GGGG", "TTTT"][..], 23, 54_923_315_409_216u64),
        ("abcd", &["aa"], 22, 5_657_848_431_840),
        ("01", &["0000", "0010"], 24, 2_017_624),
    ] {
        let rule = rules::avoid(factors.iter().copied());
        assert_eq!(
            under(&rule, Spec::plain(n, 0, 0), &Alphabet::chars(alphabet).unwrap(), Options::new()).count().unwrap(),
            term
        );
    }
    // A171102: the numbers with all ten digits.
    let digits = Alphabet::charset("0-9").unwrap();
    let class = under(&rules::regex("[1-9][0-9]*"), Spec { min: 0, ..Spec::plain(30, 1, 10) }, &digits, Options::new());
    let first: Vec<String> = class.iter().unwrap().take(4).map(|word| digits.format(&word).unwrap()).collect();
    assert_eq!(first, ["1023456789", "1023456798", "1023456879", "1023456897"]);
    assert_eq!(digits.format(&class.unrank(16u32).unwrap()).unwrap(), "1023458967");
}

#[test]
fn the_engines_agree_on_long_words() {
    for seed in 0..60 {
        let sigma = 2 + seed as usize % 3;
        let mut dice = Dice::new(seed, sigma, 70);
        let rule = dice.rule(1).rule;
        let spec = Spec::plain(60 + dice.below(90), dice.below(3) as u64, sigma).family(50)[dice.below(6)];
        let [table, sweep, auto] = [Method::Table, Method::Sweep, Method::Auto]
            .map(|method| under(&rule, spec, &letters(sigma), forced(method)));
        let count = auto.count().unwrap();
        assert_eq!((table.count().unwrap(), sweep.count().unwrap()), (count.clone(), count.clone()), "{seed}");
        if table.has_members() == Ok(false) {
            continue;
        }
        let ranks = [nat(0), &count / nat(3), &count >> 70u32, &count - nat(1)];
        let mut words = table.unrank_batch(&ranks).unwrap();
        assert_eq!(sweep.unrank_batch(&ranks).unwrap(), words, "{seed}");
        assert!(words.iter().all(|word| auto.contains(word)), "{seed}");
        words.push(&dice.word(spec.max));
        let found = table.members_before_batch(&words).unwrap();
        assert_eq!((&found[..4], sweep.members_before_batch(&words).unwrap()), (&ranks[..], found.clone()), "{seed}");
        assert_eq!(auto.unrank(found[4].clone()).ok(), auto.iter_from(words.get(4).unwrap()).unwrap().next(), "{seed}");
    }
}

#[test]
fn a_tight_budget_takes_more_levels_of_checkpoints() {
    let (spec, dna) = (Spec::plain(6000, 1, 4), Alphabet::dna());
    let roomy = under(&rules::max_run(3), spec, &dna, forced(Method::Sweep));
    let expected = roomy.sample(2, 1).unwrap();
    let mut budget = roomy.plan(uniword::running::Job::Unranks(2)).memory;
    for _more_levels in 0..2 {
        let tight = under(&rules::max_run(3), spec, &dna, Options::new().max_memory(budget - 1));
        assert_eq!(tight.sample(2, 1).unwrap(), expected);
        budget = tight.plan(uniword::running::Job::Unranks(2)).memory;
    }
}

#[test]
fn long_counts_by_the_recurrence_match_the_rows() {
    let mut by_recurrence = 0;
    for seed in 0..60 {
        let mut dice = Dice::new(seed, 3, 3);
        dice.allows_shares = false;
        let rule = dice.rule(1).rule;
        let spec =
            Spec::plain(3000 + dice.below(2), dice.below(2) as u64, 3).family(dice.below(3) * 1499)[dice.below(4)];
        let [auto, rows] = [Method::Auto, Method::Sweep].map(|method| under(&rule, spec, &letters(3), forced(method)));
        by_recurrence += usize::from(auto.plan(uniword::running::Job::Count).to_string().contains("recurrence"));
        assert_eq!(auto.count(), rows.count(), "{seed} {rule}");
        assert_eq!(auto.count_prefix(&[0, 1]), rows.count_prefix(&[0, 1]), "{seed} {rule}");
    }
    assert!(by_recurrence > 25, "{by_recurrence}");
    // The factors of this recurrence are longer than the first prime.
    let rule = rules::regex("(.{3})*") & rules::content("1", 2, u64::MAX);
    let class = under(&rule, Spec::plain(30_000, 0, 0), &numbers(1000), Options::new());
    assert_eq!(class.count().unwrap(), nat(1000).pow(30_000) - nat(999).pow(29_999) * nat(999 + 30_000));
}

#[test]
fn oligos_against_a_plain_count() {
    // By the last five bases, the G and C so far, the arches and the open arch.
    let mut counts = HashMap::from([((Word::new(), 0, 0, BTreeSet::new()), nat(1))]);
    for _ in 0..18 {
        let mut next = HashMap::new();
        for ((end, gc, arches, seen), ways) in counts {
            for base in 0..4 {
                let end = [&end[..], &[base]].concat();
                if !end.ends_with(&[base; 4]) && !end.ends_with(&[2, 0, 0, 3, 3, 1]) {
                    let seen = &seen | &[base].into();
                    let (arches, seen) =
                        if seen.len() == 4 || arches == 2 { (2.min(arches + 1), [].into()) } else { (arches, seen) };
                    let key = (
                        end[end.len().saturating_sub(5)..].to_vec(),
                        gc + usize::from(base == 1 || base == 2),
                        arches,
                        seen,
                    );
                    *next.entry(key).or_default() += &ways;
                }
            }
        }
        counts = next;
    }
    let expected: Natural = counts
        .iter()
        .filter(|((_, gc, arches, _), _)| (8..=10).contains(gc) && *arches == 2)
        .map(|(_, ways)| ways)
        .sum();
    let rule =
        rules::max_run(3) & rules::content("GC", Amount::percent(40), Amount::percent(60)) & rules::avoid(["GAATTC"]);
    assert_eq!(under(&rule, Spec::plain(18, 2, 4), &Alphabet::dna(), Options::new()).count().unwrap(), expected);
}

#[test]
fn ten_thousand_forbidden_words() {
    let forbidden: BTreeSet<Word> = (0..10_000).map(|seed| random_word(12, 4, seed)).collect();
    let rule = rules::avoid(forbidden.iter().map(|word| &word[..]));
    let class = under(&rule, Spec { min: 12, ..Spec::plain(13, 0, 4) }, &Alphabet::dna(), Options::new());
    let extended = |word: &Word| {
        (0..4).flat_map(|base| [[&word[..], &[base]].concat(), [&[base], &word[..]].concat()]).collect::<Vec<_>>()
    };
    let longer: BTreeSet<Word> = forbidden.iter().flat_map(extended).collect();
    assert_eq!(class.count().unwrap(), 5 * 4usize.pow(12) - forbidden.len() - longer.len());
}

#[test]
fn large_alphabets_cost_only_their_classes() {
    let falling: Natural = (0..40).map(|taken| nat(65_536 - taken)).product();
    let class = under(&rules::no_repeats(), Spec::plain(40, 0, 0), &numbers(65_536), Options::new());
    assert_eq!(class.count().unwrap(), falling);
    assert_eq!(class.unrank(&falling - nat(1)).unwrap(), (65_496..=65_535).rev().collect::<Word>());
    let class = under(&rules::regex("<65536>[^<10>1]*"), Spec::plain(9, 0, 0), &numbers(65_536), Options::new());
    assert_eq!(class.count().unwrap(), nat(65_534).pow(8));
}

#[test]
fn a_finite_language_may_have_any_range_of_lengths() {
    for order in [Order::Shortlex, Order::Lex] {
        let spec = Spec { min: 0, order, ..Spec::plain(1_000_000_000, 0, 2) };
        let class = under(&rules::regex("b|a{3}"), spec, &letters(2), Options::new());
        let mut expected = [vec![1], vec![0; 3]];
        expected.sort_by_key(|word| spec.key(word));
        assert_eq!(class.iter().unwrap().collect::<Vec<_>>(), expected);
        assert_eq!(
            (class.unrank(1u32).unwrap(), class.members_before(&[1; 9]).unwrap()),
            (expected[1].clone(), nat(2))
        );
    }
}

#[test]
fn bulk_lines_under_rules_match_single_words() {
    for seed in 0..80 {
        let sigma = 2 + seed as usize % 2;
        let mut dice = Dice::new(seed, sigma, 24);
        let spec = Spec::plain(24, dice.below(8) as u64, sigma).family(20)[dice.below(6)];
        let class = under(&dice.rule(1).rule, spec, &letters(sigma), Options::new());
        let start = class.count().unwrap() * nat(dice.below(3)) / nat(3);
        let words = class.iter_ranks(start.clone()..start + nat(20_000)).unwrap();
        let words = if seed % 3 == 0 { words.reversed() } else { words };
        let expected: String = words.clone().map(|word| class.alphabet().format(&word).unwrap() + "\n").collect();
        let mut written = Vec::new();
        words.write_lines(None, &mut written).unwrap();
        assert!(written == expected.as_bytes(), "{seed}");
    }
}

#[test]
fn short_words_only_build_the_states_that_they_reach() {
    // There is a state for each set of seen letters, but four letters reach few of the 2^26.
    let rule = rules::no_repeats() & rules::max_run(1);
    let class = UniversalWords::new(4, 0, Alphabet::charset("a-z").unwrap()).unwrap().with_rule(rule).unwrap();
    assert_eq!(class.count().unwrap(), 26 * 25 * 24 * 23);
}
