//! How rules are spelled, and how their faults and limits are reported.

use std::ops::ControlFlow;

use uniword::rules::{self, Amount, automaton_from_text};
use uniword::running::Method;
use uniword::{Alphabet, Error, Options, Result, Rule, UniversalWords};

use crate::oracle::{described, numbers};

fn members(rule: Rule, n: usize, alphabet: &Alphabet) -> Result<Vec<String>> {
    UniversalWords::new(..=n, 0, alphabet.clone())?
        .with_rule(rule)?
        .iter()?
        .map(|word| alphabet.format(&word))
        .collect()
}

fn events() -> Alphabet {
    Alphabet::tokens(["open", "x", "a>b", "<", "log in"], ",").unwrap()
}

#[test]
fn patterns_over_every_kind_of_alphabet() {
    let text = Alphabet::chars("<e\u{301}🇩🇪e").unwrap();
    let bytes = Alphabet::bytes(&[0, b'\n', b'a', 0xff]).unwrap();
    for (pattern, alphabet, expected) in [
        ("<open>x?", &events(), &["open", "open,x"][..]),
        ("(?<name><a>b>)<<>|<log in>", &events(), &["log in", "a>b,<"]),
        ("[^<open><x><<>]", &events(), &["a>b", "log in"]),
        ("(?x) <log in> \\x3c", &events(), &["log in,<"]),
        ("<\u{e9}|🇩🇪{2}|e", &text, &["e", "<e\u{301}", "🇩🇪🇩🇪"]),
        ("\\w", &text, &["e\u{301}", "e"]),
        (".", &bytes, &["00", "0a", "61", "ff"]),
        ("\\x00ÿ|(?m)a$\\n", &bytes, &["00 ff", "61 0a"]),
        ("a[^c]", &Alphabet::dna(), &["AA", "AG", "AT"]),
    ] {
        assert_eq!(members(rules::regex(pattern), 2, alphabet).unwrap(), expected, "{pattern}");
    }
    let rule = rules::avoid([&b"\n"[..], b"\0", b"a\xff", b"\xff\xff"]) & rules::regex("..");
    assert_eq!(members(rule, 2, &bytes).unwrap(), ["61 61", "ff 61"]);
}

#[test]
fn automata_in_every_form_of_the_text() {
    let expected = ["", "open,log in"];
    for text in [
        "0\t1\topen\n1\t0\tlog in\n0\n",
        "\u{feff}# a door\r\n7 3 open open\r\n\r\n3\t7\tlog in\tlog in\t0.5\r\n7 1.5\r\n3 Infinity\r\n7 7 x Infinity",
        "5\n5 6 <eps>\n6 2 open 1\n6 4 open\n 2\t5\tlog in\t",
    ] {
        assert_eq!(members(automaton_from_text(text).unwrap(), 3, &events()).unwrap(), expected, "{text}");
    }
    assert!(members(automaton_from_text("").unwrap(), 3, &events()).is_err());
    assert_eq!(members(automaton_from_text("0 0 <eps>").unwrap(), 3, &events()).unwrap(), [""; 0]);
}

#[test]
fn faults_name_their_place() {
    let deep = (0..300).fold(rules::max_run(1), |rule, _| !(rule & rules::max_run(2)));
    let dna = Alphabet::dna();
    for (rule, alphabet, message) in [
        (Ok(rules::regex("(A)\\1")), &dna, "position 4 of the pattern: backreferences"),
        (Ok(rules::regex("AC|GU")), &dna, "position 5 of the pattern: 'U' is not a letter of the alphabet 'ACGT'"),
        (Ok(rules::regex("((?i)X)X")), &events(), "position 8 of the pattern: 'X' is not a letter"),
        (Ok(rules::regex("<open>(<close>)")), &events(), "position 8 of the pattern: 'close' is not a letter"),
        (Ok(rules::regex("<open>open")), &events(), "position 7 of the pattern: 'o' is not a letter"),
        (Ok(rules::regex("<open>(")), &events(), "position 7 of the pattern: unclosed group"),
        (Ok(rules::regex("[x-<open>]")), &events(), "position 2 of the pattern: a range runs between single"),
        (Ok(rules::regex(&"(".repeat(999))), &dna, "unclosed group"),
        (Ok(rules::regex(&("(".repeat(99_999) + &")".repeat(99_999)))), &dna, "nested"),
        (Ok(rules::avoid(["AC", "AXC"])), &dna, "avoid('AC', 'AXC'): item 1: 'X' at position 2 is not a letter"),
        (Ok(rules::avoid(["AXC"])), &dna, "avoid('AXC'): 'X' at position 2"),
        (Ok(rules::avoid_on_both_strands(["x"])), &events(), "only ACGT and ACGU have two strands"),
        (Ok(rules::subsequence_of("AN")), &dna, "subsequence_of('AN'): 'N' at position 2"),
        (Ok(rules::content("GC", 3, 2)), &dna, "content('GC', 3, 2): 3..2 runs backwards"),
        (Ok(rules::content("GC", Amount::percent(60), Amount::Share(1, 2))), &dna, "60%..1/2 runs backwards"),
        (Ok(rules::content("GC", 0, Amount::percent(101))), &dna, "101% is no share"),
        (Ok(rules::content("GC", Amount::Share(0, 0), 1)), &dna, "0/0 is no share"),
        (Ok(deep), &dna, "nested deeper than the limit of 200"),
        (automaton_from_text("0 1 A\n\n1 2 65\n2"), &dna, "line 3: '65' is not a letter"),
        (automaton_from_text("from to letter\n"), &dna, "line 1: 'from' is no state"),
        (automaton_from_text("0 1 A C"), &dna, "line 1: 'C' is no weight"),
        (automaton_from_text("0\n0 A"), &dna, "line 2: 'A' is no weight"),
        (automaton_from_text("0,1,A"), &dna, "line 1: '0,1,A' is no state"),
    ] {
        let error = rule.and_then(|rule| members(rule, 3, alphabet)).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
    let shares = uniword::counting::language(
        &described(&dna, Some(&rules::content("A", 0, Amount::percent(50))), 0, false),
        &Options::new(),
    );
    assert!(shares.unwrap_err().to_string().contains("no regular language"));
}

#[test]
fn automata_that_explode_are_refused_by_name() {
    let letters = Alphabet::charset("a-z").unwrap();
    let start_of_word = &"abcdefghijklmnopqrstuvwxyz".repeat(3)[..60];
    let of_long_word = format!("for subsequence_of('{start_of_word}…') at index 5 needs");
    for (rule, k, name) in [
        (rules::regex(".*a.{60}"), 0, "for regex('.*a.{60}') needs"),
        (rules::max_run(9) & rules::regex("(?=.*a.{60}b).*"), 0, "for regex('(?=.*a.{60}b).*') needs"),
        (rules::subsequence_of("abcdefghijklmnopqrstuvwxyz".repeat(200)), 5, &of_long_word[..]),
    ] {
        let error = UniversalWords::new(200, k, letters.clone())
            .unwrap()
            .with_rule(rule)
            .and_then(|class| class.count())
            .unwrap_err();
        assert!(matches!(error, Error::RuleTooLarge { .. }) && error.to_string().contains(name), "{error}");
    }
    let under = |options| {
        UniversalWords::new(200, 0, letters.clone()).unwrap().with_options(options).with_rule(rules::regex(".*a.{60}"))
    };
    assert!(matches!(under(Options::new().max_memory(30 << 20)).unwrap_err().cause(), Error::OverBudget { .. }));
    assert_eq!(under(Options::new().hook(|_| ControlFlow::Break(()))).unwrap_err(), Error::Cancelled);
}

#[test]
fn too_many_open_look_aheads_are_refused() {
    let pattern = |open: usize| format!("(?:(?=[ab]{{{open}}}).)*");
    let class = |open| UniversalWords::new(5000, 0, Alphabet::chars("ab")?)?.with_rule(rules::regex(&pattern(open)));
    assert!(class(20).is_ok());
    let error = class(2100).unwrap_err();
    assert!(error.to_string().contains("2000 open look-aheads"), "{error}");
}

#[test]
fn each_family_refuses_the_others_engines() {
    let class = |method| UniversalWords::new(5, 1, numbers(2)).unwrap().with_options(Options::new().method(method));
    let later =
        class(Method::Auto).with_rule(rules::max_run(2)).unwrap().with_options(Options::new().method(Method::Blocks));
    for (error, message) in [
        (
            class(Method::Walk).with_rule(rules::max_run(2)).err(),
            "walk has no meaning under a rule; choose from auto, table, sweep, halves",
        ),
        (later.unrank(0u32).err(), "blocks has no meaning under a rule"),
        (class(Method::Sweep).count().err(), "sweep has no meaning without a rule"),
    ] {
        assert!(error.unwrap().to_string().contains(message));
    }
}

#[test]
fn a_product_that_was_over_budget_is_built_under_a_larger_one() {
    let rule = rules::regex(".*a.{12}") & (rules::content("a", 0, 3) | rules::content("b", 0, 3));
    let class = UniversalWords::new(20, 0, Alphabet::chars("ab").unwrap()).unwrap().with_rule(rule).unwrap();
    let class = class.with_options(Options::new().max_memory(1 << 10));
    assert!(matches!(class.count().unwrap_err().cause(), Error::OverBudget { .. }));
    // One a is fixed. The other 19 letters have up to two a's, or up to three b's.
    assert_eq!(class.with_options(Options::new()).count().unwrap(), (1 + 19 + 171) + (1 + 19 + 171 + 969));
}

#[test]
fn a_shortest_universal_word_that_is_too_long_is_refused() {
    let all = uniword::counting::language(&described(&numbers(4), Some(&rules::max_run(1)), 0, false), &Options::new())
        .unwrap();
    let error = all.shortest_universal(250_000_001).unwrap_err();
    assert!(error.to_string().contains("the length k·σ of the word"), "{error}");
}
