//! Small classes under seeded random rules, against brute force.

use uniword::running::Method;
use uniword::{Batch, Natural, Options, Order, UniversalWords};

use crate::oracle::{Spec, Word, described, greedy_index, nat, words_up_to};
use crate::rule_oracle::{Checked, Dice, letters};

/// The alphabet sizes, each with the longest words that are tried.
const SIZES: [(usize, usize); 6] = [(1, 9), (2, 10), (2, 8), (3, 6), (4, 5), (5, 4)];

struct Case {
    spec: Spec,
    rule: Checked,
    /// All words of the lengths, and the members, both in order.
    all: Vec<Word>,
    members: Vec<Word>,
}

impl Case {
    fn new(seed: u64) -> Self {
        let (sigma, longest) = SIZES[seed as usize % SIZES.len()];
        let mut dice = Dice::new(seed, sigma, longest);
        let max = if dice.below(4) == 0 { dice.below(longest) } else { longest };
        let k = [0, 0, 1, 1, 2][dice.below(5)].min(max / sigma) as u64;
        let spec = Spec::plain(max, k, sigma).family(dice.below(max + 1))[dice.below(6)];
        let rule = dice.rule(2);
        let mut all: Vec<Word> = words_up_to(max, sigma).into_iter().filter(|word| word.len() >= spec.min).collect();
        all.sort_by_key(|word| spec.key(word));
        let is_member = |word: &&Word| spec.admits(greedy_index(word, sigma)) && (rule.holds)(word);
        Self { members: all.iter().filter(is_member).cloned().collect(), spec, rule, all }
    }

    fn class(&self, method: Method) -> UniversalWords {
        let Spec { min, max, k, sigma, exact, order } = self.spec;
        let class = UniversalWords::new(min..=max, k, letters(sigma)).unwrap().with_exact(exact).with_order(order);
        class.with_options(Options::new().method(method)).with_rule(self.rule.rule.clone()).unwrap()
    }

    fn before(&self, word: &Word) -> usize {
        self.members.partition_point(|member| self.spec.key(member) < self.spec.key(word))
    }
}

fn for_cases(count: u64, mut check: impl FnMut(&Case, &str)) {
    let mut partial = 0;
    for seed in 0..count {
        let case = Case::new(seed);
        partial += u64::from((1..case.all.len()).contains(&case.members.len()));
        check(&case, &format!("seed {seed}: {:?} {}", case.spec, case.rule.rule));
    }
    assert!(partial > count / 3, "only {partial} cases have both members and others");
}

#[test]
fn all_engines_rank_every_word_and_unrank_every_rank() {
    for_cases(1500, |case, name| {
        let expected: Vec<Natural> = case.all.iter().map(|word| nat(case.before(word))).collect();
        let ranks: Vec<Natural> = (0..case.members.len()).map(nat).collect();
        for method in [Method::Table, Method::Sweep, Method::Halves] {
            let class = case.class(method);
            if method == Method::Halves
                && class.plan(uniword::running::Job::Unranks(1)).to_string().contains("wide bound on content")
            {
                continue;
            }
            assert_eq!(class.members_before_batch(&case.all.iter().collect()).unwrap(), expected, "{name} {method}");
            assert_eq!(class.unrank_batch(&ranks).unwrap(), case.members.iter().collect::<Batch>(), "{name} {method}");
            assert_eq!(class.count().unwrap(), case.members.len(), "{name} {method}");
            assert!(class.unrank(case.members.len()).is_err(), "{name} {method}");
        }
    });
}

#[test]
fn right_answers_pass_the_double_check() {
    for_cases(600, |case, name| {
        let class = case.class(Method::Auto).with_options(Options::new().verify(true));
        let expected: Vec<Natural> = case.all.iter().map(|word| nat(case.before(word))).collect();
        assert_eq!(class.members_before_batch(&case.all.iter().collect()), Ok(expected), "{name}");
        assert_eq!(class.count(), Ok(nat(case.members.len())), "{name}");
        assert!(case.members.is_empty() || class.sample(3, 1).is_ok(), "{name}");
        let prefix = &case.all[case.all.len() / 3][..case.spec.min / 2];
        assert!(class.count_prefix(prefix).is_ok(), "{name}");
    });
}

#[test]
fn counts_prefixes_and_membership() {
    for_cases(1500, |case, name| {
        let class = case.class(Method::Auto);
        assert_eq!(class.count().unwrap(), case.members.len(), "{name}");
        assert_eq!(class.has_members(), Ok(!case.members.is_empty()), "{name}");
        assert!(case.all.iter().filter(|word| class.contains(word)).eq(&case.members), "{name}");
        assert!(
            case.all.iter().all(|word| class.fault(word).unwrap().is_none() == case.members.contains(word)),
            "{name}"
        );
        let (numerator, denominator) = class.probability().unwrap().lowest_terms();
        assert_eq!(numerator * nat(case.all.len()), denominator * nat(case.members.len()), "{name}");
        for prefix in words_up_to(2, case.spec.sigma).iter().chain(case.members.iter().step_by(40)) {
            let expected = case.members.iter().filter(|member| member.starts_with(prefix)).count();
            assert_eq!(class.count_prefix(prefix).unwrap(), expected, "{name} {prefix:?}");
        }
    });
}

#[test]
fn listing_in_both_directions_from_any_word() {
    for_cases(1500, |case, name| {
        let class = case.class(Method::Auto);
        assert_eq!(class.iter().unwrap().collect::<Vec<_>>(), case.members, "{name}");
        assert!(class.iter().unwrap().rev().eq(case.members.iter().rev().cloned()), "{name}");
        for word in case.all.iter().step_by(1 + case.all.len() / 100) {
            let before = case.before(word);
            let up_to = before + usize::from(case.members.get(before) == Some(word));
            let up: Vec<Word> = class.iter_from(word).unwrap().take(2).collect();
            let down: Vec<Word> = class.iter_down_from(word).unwrap().take(2).collect();
            assert!(up.iter().eq(case.members[before..].iter().take(2)), "{name} {word:?}");
            assert!(down.iter().eq(case.members[..up_to].iter().rev().take(2)), "{name} {word:?}");
        }
        let shards = (0..3).flat_map(|index| class.iter_ranks(class.shard(index, 3).unwrap()).unwrap());
        assert!(shards.eq(case.members.iter().cloned()), "{name}");
    });
}

#[test]
fn the_index_and_the_order_may_be_set_after_the_rule() {
    for_cases(100, |case, name| {
        let class = case.class(Method::Auto).with_exact(!case.spec.exact).with_order(Order::Lex);
        let class = class.with_exact(case.spec.exact).with_order(case.spec.order);
        assert!(
            class.with_rule(uniword::rules::regex(".*")).unwrap().iter().unwrap().eq(case.members.clone()),
            "{name}"
        );
    });
}

#[test]
fn tables_and_distributions() {
    for_cases(400, |Case { spec, rule, all, .. }, name| {
        let count = |len: usize, spec: Spec| {
            let is_counted =
                |word: &&Word| word.len() == len && spec.admits(greedy_index(word, spec.sigma)) && (rule.holds)(word);
            nat(all.iter().filter(is_counted).count())
        };
        let (alphabet, options) = (letters(spec.sigma), Options::new());
        let ks = spec.k..=spec.k + 3;
        let table = uniword::counting::count_table(
            &described(&alphabet, Some(&rule.rule), 0, spec.exact).with_lengths(spec.min..=spec.max),
            ks.clone(),
            &options,
        );
        let row = |len| ks.clone().map(|k| count(len, Spec { k, ..*spec })).collect::<Vec<_>>();
        assert_eq!(table.unwrap(), (spec.min..=spec.max).map(row).collect::<Vec<_>>(), "{name}");

        let spread = uniword::counting::distribution(
            &described(&alphabet, Some(&rule.rule), 0, false).with_lengths(spec.max),
            &options,
        )
        .unwrap();
        let exactly = (0..=(spec.max / spec.sigma) as u64).map(|k| count(spec.max, Spec { k, exact: true, ..*spec }));
        assert_eq!(spread.counts(), exactly.collect::<Vec<_>>(), "{name}");
        let Some((numerator, denominator)) = spread.probability(0).map(|share| share.lowest_terms()) else {
            assert_eq!(spread.counts().iter().sum::<Natural>(), 0u32, "{name}");
            return;
        };
        assert_eq!(numerator * spread.counts().iter().sum::<Natural>(), denominator * &spread.counts()[0], "{name}");
    });
}

#[test]
fn the_least_and_greatest_index_of_a_language() {
    let (mut bounded, mut unbounded) = (0, 0);
    for seed in 0..900 {
        let (sigma, longest) = [(1, 30), (2, 10), (3, 7)][seed as usize % 3];
        let mut dice = Dice::new(seed, sigma, 4);
        dice.allows_shares = false;
        let Checked { rule, holds } = dice.rule(2);
        let language =
            uniword::counting::language(&described(&letters(sigma), Some(&rule), 0, false), &Options::new()).unwrap();
        let short: Vec<(u64, usize)> = words_up_to(longest, sigma)
            .iter()
            .filter(|word| holds(word))
            .map(|word| (greedy_index(word, sigma), word.len()))
            .collect();

        // Each witness is real, and no short word beats it.
        let rate = |word: &Word| Some((greedy_index(word, sigma), word.len())).filter(|_| holds(word));
        let Some(least) = language.least() else {
            assert!(short.is_empty() && !language.some_universal(0) && language.all_universal(9), "{seed} {rule}");
            continue;
        };
        assert_eq!(rate(&least.word), Some((least.index, least.word.len())), "{seed} {rule}");
        assert!(short.iter().all(|&other| other >= (least.index, least.word.len())), "{seed} {rule}");
        assert!(language.all_universal(least.index) && !language.all_universal(least.index + 1), "{seed} {rule}");
        if let Some(greatest) = language.greatest() {
            bounded += 1;
            assert_eq!(rate(&greatest.word), Some((greatest.index, greatest.word.len())), "{seed} {rule}");
            let beats = |&(index, len): &(u64, usize)| {
                index > greatest.index || (index == greatest.index && len < greatest.word.len())
            };
            assert!(!short.iter().any(beats), "{seed} {rule}");
        } else {
            unbounded += 1;
        }
        for k in [0, 1, 2, 3, 40] {
            let word = language.shortest_universal(k).unwrap();
            assert_eq!(
                word.is_some(),
                language.greatest().is_none_or(|greatest| greatest.index >= k),
                "{seed} {rule} {k}"
            );
            let Some((index, len)) = word.map(|word| rate(&word).unwrap()) else { continue };
            assert!(index >= k && short.iter().all(|other| other.0 < k || other.1 >= len), "{seed} {rule} {k}");
        }
    }
    assert!(bounded > 200 && unbounded > 200, "{bounded} {unbounded}");
}
