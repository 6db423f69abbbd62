//! The exact chance of every member, on rows so coarse that tries often fail and exact numbers often decide.

use std::sync::Arc;

use super::drawer::{DrawRequest, RuleDrawer};
use super::weighted::{Grain, Leaping};
use crate::family::IndexBound;
use crate::family::TimeBudget;
use crate::job::{Meter, Options};
use crate::letters::Alphabet;
use crate::numbers::chance::Shares;
use crate::numbers::chance::every_way::{EveryWay, check_uniform, index_of};
use crate::rules::{self, Amount, Rule, StagedRule};
use crate::sizes::Letter;

const TWO_BITS: Shares = Shares { bits: 2, accurate_bits: 25 };
const COARSE: Grain = Grain {
    cell_bits: 4,
    shares: TWO_BITS,
    leap_shares: TWO_BITS,
    leaping: Leaping::Never,
    loss: 3.0,
    kept_rows: 99,
    kept_parts: 1 << 20,
};
const CHECKPOINTS: Grain = Grain { kept_rows: 0, ..COARSE };
const NEVER_REPEATING: Grain = Grain { loss: 0.0, cell_bits: 5, ..COARSE };

struct Case {
    letters: &'static str,
    rule: Rule,
    /// The rule, from its definition.
    obeys: fn(&str) -> bool,
    longest: usize,
    k: u64,
    exact: bool,
}

fn times(word: &str, letters: &str) -> usize {
    word.chars().filter(|&letter| letters.contains(letter)).count()
}

fn cases() -> Vec<Case> {
    let case = |letters, longest, rule, obeys| Case { letters, rule, obeys, longest, k: 0, exact: false };
    let share = |letters: &str, low, high| rules::content(letters, Amount::percent(low), Amount::percent(high));
    vec![
        case("ab", 5, rules::regex("a*b*"), |word| !word.contains("ba")),
        case("abc", 4, rules::regex("(a[bc])*"), |word| {
            word.replace("ab", "x").replace("ac", "x").chars().all(|c| c == 'x')
        }),
        case("ab", 5, rules::avoid(["bb"]) & share("b", 30, 50), |word| {
            !word.contains("bb") && (3 * word.len()..=5 * word.len()).contains(&(10 * times(word, "b")))
        }),
        case("abc", 3, rules::content("ab", 2, 3) & rules::content("bc", 0, 1), |word| {
            times(word, "ab") >= 2 && times(word, "bc") <= 1
        }),
        case("ab", 4, rules::content("a", 0, 0) | !rules::content("b", 2, 9), |word| {
            times(word, "a") == 0 || times(word, "b") < 2
        }),
        case("abc", 3, rules::no_repeats(), |word| ["a", "b", "c"].iter().all(|letter| times(word, letter) < 2)),
        case("abcde", 2, rules::max_run(1), |word| word.len() < 2 || word[..1] != word[1..]),
        Case { k: 2, ..case("ab", 5, rules::avoid(["bbb"]), |word| !word.contains("bbb")) },
        Case { k: 1, exact: true, ..case("abc", 4, rules::regex("[ab]*c?[ab]*"), |word| times(word, "c") < 2) },
        Case { exact: true, ..case("ab", 4, rules::content("a", 1, 9), |word| word.contains('a')) },
    ]
}

impl Case {
    fn request(&self, shortest: usize) -> DrawRequest {
        let lengths = shortest..=self.longest;
        let alphabet = Alphabet::chars(self.letters).unwrap();
        let rule = StagedRule::new(&self.rule, &alphabet, lengths.clone().into(), &Options::new()).unwrap();
        DrawRequest { rule: Arc::clone(&rule.parts), lengths, index: IndexBound { k: self.k, exact: self.exact } }
    }

    /// The drawer whose tilts have these logarithms, or none with `None`.
    fn drawer(&self, shortest: usize, doublings: Option<[f64; 2]>, grain: Grain) -> RuleDrawer {
        let (options, request) = (&Options::new(), self.request(shortest));
        let (choices, mut tilts) = request.automaton(doublings.is_some(), options).unwrap();
        for (tilt, doublings) in tilts.iter_mut().zip(doublings.unwrap_or_default()) {
            tilt.set(doublings);
        }
        RuleDrawer::with_tilts(request, (choices, tilts), grain, &mut TimeBudget::endless(), options, Meter::SILENT)
            .unwrap()
            .unwrap()
    }

    fn check(&self, shortest: usize, drawer: &RuleDrawer) -> Result<(), &'static str> {
        let alphabet = Alphabet::chars(self.letters).unwrap();
        let is_member = |word: &[Letter]| {
            let index = index_of(word, alphabet.size()) as u64;
            (self.obeys)(&alphabet.format(word).unwrap()) && (index == self.k || (index > self.k && !self.exact))
        };
        let try_once = |dice: &mut EveryWay, word: &mut _| drawer.try_once(dice, word, Meter::SILENT).unwrap();
        check_uniform(shortest..=self.longest, alphabet.size(), is_member, try_once)
    }
}

#[test]
fn every_member_has_the_same_chance() {
    for case in cases() {
        for (shortest, grain) in [(case.longest, COARSE), (0, COARSE), (1, CHECKPOINTS), (2, NEVER_REPEATING)] {
            for doublings in [None, Some([0.6, -1.3]), Some([-0.8, 0.4])] {
                let drawer = case.drawer(shortest, doublings, grain);
                assert_eq!(case.check(shortest, &drawer), Ok(()), "{} from {shortest}, {doublings:?}", case.rule);
            }
        }
    }
}

#[test]
fn also_where_a_limit_on_runs_keeps_the_letters_alike() {
    let obeys = |word: &str| !word.as_bytes().windows(3).any(|run| run[0] == run[1] && run[1] == run[2]);
    let free = Case { letters: "abcde", rule: rules::max_run(2), obeys, longest: 3, k: 0, exact: true };
    // Here a letter can close an arch, and then start the next one.
    let obeys = |word: &str| word.starts_with("abc") && times(word, "de") == 3;
    let closing =
        Case { rule: rules::max_run(2) & rules::regex("abc[de]{3}"), obeys, longest: 6, k: 1, exact: false, ..free };
    for (case, doublings) in [(&free, None), (&free, Some([0.0; 2])), (&closing, Some([0.0; 2]))] {
        let drawer = case.drawer(case.longest, doublings, COARSE);
        assert_eq!(case.check(case.longest, &drawer), Ok(()), "{}, {doublings:?}", case.rule);
    }
}

#[test]
fn coarse_rows_repeat_and_make_many_tries_fail() {
    let case = &cases()[0];
    let drawer = case.drawer(case.longest, None, COARSE);
    let chances = EveryWay::chances(|dice| drawer.try_once(dice, &mut Vec::new(), Meter::SILENT).unwrap());
    let (failures, all) = &chances[&false];
    assert!(failures << 2u32 > *all);
    // Only rows that are taken to repeat are so loose.
    let exact_rows = case.drawer(case.longest, None, NEVER_REPEATING);
    let chances = EveryWay::chances(|dice| exact_rows.try_once(dice, &mut Vec::new(), Meter::SILENT).unwrap());
    assert!(!chances.contains_key(&false));
}

#[test]
fn also_with_leaps() {
    let mut leaping = 0;
    for case in cases() {
        for (shortest, periods, bits) in [(case.longest, 1, 3), (2, 2, 2), (case.longest, 3, 2)] {
            let grain = Grain { leaping: Leaping::Always(periods), leap_shares: Shares { bits, ..TWO_BITS }, ..COARSE };
            for doublings in [[0.6, -1.3], [-0.8, 0.4]] {
                let drawer = case.drawer(shortest, Some(doublings), grain);
                if drawer.has_leaps() {
                    leaping += 1;
                    assert_eq!(case.check(shortest, &drawer), Ok(()), "{} by {periods}, {doublings:?}", case.rule);
                }
            }
        }
    }
    assert!(leaping >= 12, "{leaping}");
}

#[test]
fn also_with_leaps_where_a_state_has_more_choices_than_a_narrow_row() {
    // The second rule tells all five letters apart.
    let rule = rules::content("ab", 2, 3) & rules::avoid(["ac", "db", "ee"]);
    let obeys = |word: &str| times(word, "ab") >= 2 && ["ac", "db", "ee"].iter().all(|motif| !word.contains(motif));
    let case = Case { letters: "abcde", rule, obeys, longest: 3, k: 0, exact: false };
    let drawer = case.drawer(3, Some([0.6, -1.3]), Grain { leaping: Leaping::Always(1), ..COARSE });
    assert!(drawer.has_leaps());
    assert_eq!(case.check(3, &drawer), Ok(()));
}

#[test]
fn also_where_some_rules_are_only_tested_afterwards() {
    let rule = rules::avoid(["aa"]) & rules::avoid(["bca"]) & rules::content("b", 0, 1);
    let obeys = |word: &str| !word.contains("aa") && !word.contains("bca") && times(word, "b") < 2;
    let case = Case { letters: "abc", rule, obeys, longest: 4, k: 1, exact: false };
    let mut sizes = Vec::new();
    for most_choices in [100.0, 300.0, 1e4] {
        let (options, request) = (&Options::new(), case.request(3));
        let (choices, mut tilts) = request.relaxed_automaton(most_choices, options).unwrap().unwrap();
        sizes.push(choices.states());
        tilts[0].set(-0.7);
        tilts[1].set(0.6);
        let budget = &mut TimeBudget::endless();
        let drawer = RuleDrawer::with_tilts(request, (choices, tilts), COARSE, budget, options, Meter::SILENT);
        assert_eq!(case.check(3, &drawer.unwrap().unwrap()), Ok(()), "{most_choices}");
    }
    assert!(sizes[0] < sizes[1] && sizes[1] < sizes[2], "{sizes:?}");
}
