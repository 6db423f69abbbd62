//! What a given word breaks, and where.

use uniword::rules::{self, Amount};
use uniword::words::{Inspector, normal_form};
use uniword::{Alphabet, Letter, Options, Rule, UniversalWords};

use crate::oracle::{Spec, described, greedy_index, numbers, random_word, words_up_to};
use crate::rule_oracle::{Dice, letters};

fn inspector(rule: &Rule, alphabet: &Alphabet) -> Inspector {
    Inspector::new(&described(alphabet, Some(rule), 0, false), &Options::new()).unwrap()
}

/// For a text in which N is skipped.
fn fault_in(rule: &Rule, text: &str) -> Option<(String, Option<u64>)> {
    let inspector = inspector(rule, &Alphabet::dna());
    let mut inspection = inspector.inspection();
    for base in text.chars() {
        match "ACGT".find(base) {
            Some(letter) => inspection.push(letter as Letter),
            None => inspection.skip_unknown(),
        }
    }
    inspection.finish(0).map(|fault| (fault.reason, fault.position))
}

#[test]
fn just_the_members_have_no_fault() {
    for seed in 0..500 {
        let (sigma, longest) = [(1, 7), (2, 8), (3, 5), (5, 4)][seed as usize % 4];
        let mut dice = Dice::new(seed, sigma, longest);
        let (one, other) = (dice.rule(2), dice.rule(0));
        let spec = Spec { min: 2, exact: dice.below(3) == 0, ..Spec::plain(longest - 1, dice.below(2) as u64, sigma) };
        let class = UniversalWords::new(spec.min..=spec.max, spec.k, letters(sigma)).unwrap().with_exact(spec.exact);
        let class = class.with_rule(one.rule.clone() & other.rule.clone()).unwrap();
        let of_any_length = inspector(class.rule().unwrap(), &letters(sigma));
        for word in words_up_to(longest, sigma) {
            let obeys = (one.holds)(&word) && (other.holds)(&word);
            let is_member =
                obeys && (spec.min..=spec.max).contains(&word.len()) && spec.admits(greedy_index(&word, sigma));
            assert_eq!(class.fault(&word).unwrap().is_none(), is_member, "seed {seed}: {word:?}");
            assert_eq!(of_any_length.fault(&word).is_none(), obeys, "seed {seed}: {word:?}");
        }
    }
}

#[test]
fn faults_are_told_in_the_users_terms() {
    let gc = |low, high| rules::content("GC", Amount::percent(low), Amount::percent(high));
    for (rule, word, reason, position) in [
        (rules::avoid(["GAATTC"]), "CCGAATTC", "GAATTC at 3", Some(3)),
        (rules::avoid(["RGATCY"]), "TAGATCC", "AGATCC (RGATCY) at 2", Some(2)),
        (rules::avoid_on_both_strands(["GGTCTC"]), "GAGACC", "GAGACC (GGTCTC on the other strand) at 1", Some(1)),
        (rules::avoid_on_both_strands(["GANTC"]), "AAGAATCCAA", "GAATC (GANTC) at 3", Some(3)),
        (rules::avoid_on_both_strands(["AAC", "GTT"]), "GTT", "GTT at 1", Some(1)),
        (rules::avoid(["GAATTC"]), "GAANTTCGAATTC", "GAATTC at 8", Some(8)),
        (rules::max_run(3) & rules::avoid(["AAAAAC"]), "CNGAAAAAC", "a run of 5 A at 4", Some(4)),
        (rules::max_run(3) & rules::avoid(["CG"]), "CGAAAAAC", "CG at 1", Some(1)),
        (gc(40, 60), "GCGCGCGCGCGCAATTAAT", "GC is 63%, above 60%", None),
        (gc(40, 60), "GCGCG", "GC is 100%, above 60%", None),
        (gc(40, 60), "AAAA", "GC is 0%, below 40%", None),
        (gc(0, 33), "GAA", "GC is 33.3%, above 33%", None),
        (rules::content("AT", 2, 3), "AC", "AT is 1 letter, below 2", None),
        (rules::no_repeats(), "ACGC", "C at 4 has come before", Some(4)),
        (rules::regex("A*C"), "AAGC", "G at 3 breaks regex('A*C')", Some(3)),
        (rules::regex("A*C"), "AA", "breaks regex('A*C')", None),
    ] {
        assert_eq!(fault_in(&rule, word), Some((reason.to_owned(), position)));
    }
}

#[test]
fn a_fault_is_found_wherever_the_pieces_of_a_long_word_fall() {
    let rule = rules::max_run(4) & rules::avoid(["GAATTC"]) & rules::avoid(["GGATCC"]);
    for before in (8170..8200).chain([16_380, 40_000]) {
        let start: String = "AC".chars().cycle().take(before).collect();
        let start = start.replace("CA", "CNA");
        let position = Some(start.len() as u64 + 1);
        let found = |end: &str| fault_in(&rule, &format!("{start}{end}")).unwrap();
        assert_eq!(found("GGATCCTTTTT"), (format!("GGATCC at {}", start.len() + 1), position));
        assert_eq!(
            found(&("T".repeat(20_000) + "GTT")),
            (format!("a run of 20000 T at {}", start.len() + 1), position)
        );
    }
}

#[test]
fn rules_whose_automata_would_be_too_large_are_checked() {
    let rule =
        Rule::all([2, 3, 5, 7, 11, 13, 17, 19, 23, 29].map(|period| !rules::regex(&format!("(.{{{period}}})+"))));
    assert_eq!(fault_in(&rule, &"A".repeat(31)), None);
    assert!(fault_in(&rule, &"A".repeat(29)).is_some());

    let (word, alphabet) = (random_word(3000, 4, 1), numbers(4));
    let form = normal_form(&word, 200, &alphabet, &Options::new()).unwrap();
    let inspector = inspector(&rules::normal_form(200), &alphabet);
    assert!(inspector.fault(&form).is_none() && inspector.fault(&word).is_some());
}

#[test]
fn normal_forms_are_followed_without_their_automaton() {
    for k in 0..4 {
        let inspector = inspector(&rules::normal_form(k), &numbers(3));
        for word in words_up_to(7, 3) {
            let is_normal = normal_form(&word, k, &numbers(3), &Options::new()).unwrap() == word;
            assert_eq!(inspector.fault(&word).is_none(), is_normal, "{word:?} {k}");
        }
    }
}
