//! Rules that can be read in two ways: what they mean, and when they are refused.

use std::sync::{Arc, Mutex};

use uniword::rules::pattern_alphabet;
use uniword::rules::{self, automaton_from_text};
use uniword::{Alphabet, Options, Rule, UniversalWords};

use crate::rule_oracle::{Dice, letters};

/// Options whose notes end up in the list.
pub fn listening(options: Options) -> (Options, Arc<Mutex<Vec<String>>>) {
    let notes: Arc<Mutex<Vec<String>>> = Arc::default();
    let heard = Arc::clone(&notes);
    (options.on_note(move |note| heard.lock().unwrap().push(note.text.clone())), notes)
}

/// The members of up to `n` letters with a space between them, and else the refusal.
fn read(rule: Rule, n: usize, alphabet: &Alphabet) -> (String, String) {
    let class = match UniversalWords::new(..=n, 0, alphabet.clone()).unwrap().with_rule(rule) {
        Ok(class) => class,
        Err(refusal) => return (String::new(), refusal.to_string()),
    };
    let members: Vec<String> = class.iter().unwrap().map(|word| alphabet.format(&word).unwrap()).collect();
    (members.join(" "), String::new())
}

#[track_caller]
fn assert_refusal(refusal: &str, expected: &str) {
    assert!(refusal.contains(expected) && refusal.is_empty() == expected.is_empty(), "{expected:?} in {refusal:?}");
}

fn regex(pattern: &str) -> Rule {
    rules::regex_in(pattern, rules::Dialect::Rust)
}

#[test]
fn classes_see_letters_and_not_their_stand_ins() {
    let numbers = Alphabet::numbers(12).unwrap();
    let hindi = Alphabet::chars("किखीग.").unwrap();
    let tokens = Alphabet::tokens(["open", "42", "log in", "ÉTÉ"], ",").unwrap();
    let bytes = Alphabet::bytes(&[b'\n', b'a', 0xe9, 0xff]).unwrap();
    let signs = Alphabet::chars("$€\\").unwrap();
    for (pattern, alphabet, expected) in [
        (r"\D", &numbers, ""),
        (r"[\d&&[^1-9]]", &numbers, "10 11 12"),
        (r"[1-2]", &numbers, "1 2"),
        (r"\w", &hindi, "कि खी ग"),
        (r"\P{sc!=Devanagari}", &hindi, "कि खी ग"),
        (r"\pL", &hindi, "कि खी ग"),
        (r"[\u0900-\u097F]", &hindi, "कि खी ग"),
        (r"\W|\p{Co}", &hindi, "."),
        (r"\b.\b", &hindi, "कि खी ग"),
        (r"\w", &tokens, "open 42 ÉTÉ"),
        (r"[[:alpha:]]", &tokens, "open"),
        (r"(?i)\p{Ll}", &tokens, "open ÉTÉ"),
        (r"(?-u:\b).", &tokens, "open 42"),
        (r"[^\x00-\x{10FFFF}]|[\x80-\x{10FFFF}]", &tokens, ""),
        (r"(?-u:\W)", &bytes, "0a e9 ff"),
        (r"(?-u:[^a\xff])", &bytes, "0a e9"),
        (r"(?-u:\xFF|é)", &bytes, "e9 ff"),
        (r"(?-us).", &bytes, "61 e9 ff"),
        (r"[\$\€]", &signs, "$ €"),
        (r"\€|[\\€&&[^€]]", &signs, "€ \\"),
    ] {
        assert_eq!(read(regex(pattern), 1, alphabet).0, expected, "{pattern}");
    }
    assert!(pattern_alphabet(&regex(r"[\$\€]")).unwrap().unwrap().letter("€").is_some());
}

/// A letter with a stand-in makes the library work out classes itself. Without one, regex-syntax does.
#[test]
fn a_stand_in_changes_nothing_for_the_other_letters() {
    let plain = letters(4);
    let wider = Alphabet::chars(&format!("{}q\u{303}", plain.letters().concat())).unwrap();
    let classes =
        [r"[\w--a]", r"(?i)[^A]", r"[[:^alpha:]~~[a-b]]", r"(?i:[\p{Lu}&&[^B]])", r"\PL", r"[^\W\d]", r"(?i-u:[A-B])"];
    for seed in 0..300 {
        let mut dice = Dice::new(seed, 4, 3);
        let pattern = format!("{}{}", dice.pattern(2), classes[dice.below(classes.len())]);
        let without_it = regex(&pattern) & rules::avoid(["q\u{303}"]);
        assert_eq!(read(without_it, 3, &wider).0, read(regex(&pattern), 3, &plain).0, "{pattern}");
    }
}

#[test]
fn a_class_that_drops_a_character_is_refused_if_that_matters() {
    let dna = Alphabet::dna();
    let abc = Alphabet::chars("abc").unwrap();
    let numbers = Alphabet::numbers(12).unwrap();
    for (pattern, alphabet, note) in [
        (".*GA[N]TC.*", &dna, "patterns read no IUPAC codes; write ACGT"),
        ("[Ar]", &dna, "write AG"),
        ("[^Y]", &dna, "write CT"),
        ("[x-z]|a", &abc, ""),
        ("[10]", &numbers, "a token is written <name>"),
        ("[ACGTN][^N][AGR][A-Z][TU]", &dna, ""),
        (r"[a-z][^x][abx]\s*[^abc]?", &abc, ""),
        ("[1-9<10>]", &numbers, ""),
    ] {
        assert_refusal(&read(regex(pattern), 1, alphabet).1, note);
    }
}

#[test]
fn a_space_is_a_label_between_tabs() {
    let alphabet = Alphabet::chars("a ").unwrap();
    for space in [" \t ", " ", " \t \t0.5", " \t2", "<space>\t<space>"] {
        let text = format!("0\t1\ta\ta\n1\t2\t{space}\n2\t3\ta\ta \t\n3 \t\n");
        assert_eq!(read(automaton_from_text(&text).unwrap(), 4, &alphabet), ("a a".into(), String::new()), "{text}");
    }
    for label in ["", "\t", "\t\t\t"] {
        let refusal = automaton_from_text(&format!("0\t1\ta\n1\t2\t{label}\n2\n")).unwrap_err();
        assert!(refusal.to_string().contains("line 2: the label is empty"));
    }
}

#[test]
fn one_tab_among_spaces_is_a_space() {
    let rule = automaton_from_text("0\t1 a\n1 2\tb\n2\t0.5\n1\t3\n").unwrap();
    assert_eq!(read(rule, 2, &Alphabet::chars("ab").unwrap()).0, "a ab");
}

#[test]
fn lines_of_an_automaton_with_two_meanings_are_refused() {
    let bits = Alphabet::chars("01").unwrap();
    for (text, members, note) in [
        ("0\t1\t0\t0\n1\t2\t1\t1\n2\n", "01", "line 1"),
        ("0\t1\t1\n1\t2\t0\n2\n", "10", "line 2"),
        ("0 1 1 1\n1 2 1 0\n2\n", "11", "line 2"),
        ("0 1 1\n1 2\n2 3 1\n3\n", "1", "line 2"),
        ("0 1 0\n1 2 1\n2\n", "01", ""),
        ("0\t1\t0\n0\t2\t1\n1\t2\t0\n1\t2\t1\n2\t2\t0\n2\t2\t1\n1\n", "0", ""),
        ("0\t1\t0\n1\t2\t<eps>\n2\n", "0", ""),
        ("0 1 1\n1 2 1 3\n2 1\n1\n", "1 11", ""),
    ] {
        let rule = automaton_from_text(text).unwrap();
        assert_refusal(&read(rule.clone(), 2, &bits).1, note);
        assert_eq!(read(rule.stored(), 2, &bits).0, members, "{text}");
    }
    let codes = automaton_from_text("0\t1\t48\t48\n1\n").unwrap();
    assert!(UniversalWords::new(1, 0, bits).unwrap().with_rule(codes).unwrap_err().to_string().contains("--isymbols"));
}

#[test]
fn sites_lose_the_marks_of_their_cuts() {
    let count =
        |site: &str| UniversalWords::new(7, 0, Alphabet::dna())?.with_rule(rules::avoid_on_one_strand([site]))?.count();
    // The site has two places in seven letters, and cannot have both.
    let expected = 4u32.pow(7) - 2 * 4;
    for site in ["G^AATTC", "G^AATT_C", "5'-G↓AATTC-3'", "GGTCTC(1/5)", "(8/13)GGTCTC(-2/7)", "GGTCTCN^NNNN_"] {
        assert_eq!(count(site).unwrap(), expected, "{site}");
    }
    assert_eq!(count("_NN^NGGTCTCN_NN^").unwrap(), expected, "both strands are cut on both sides");
    assert!(["G/AATTC", "GA(A/T)TC", "^", "GA(2)"].iter().all(|site| count(site).is_err()));
}

#[test]
fn the_marks_of_cuts_are_letters_outside_dna() {
    let alphabet = Alphabet::chars("a^").unwrap();
    assert_eq!(read(rules::avoid(["a^"]), 2, &alphabet).0, " a ^ aa ^a ^^");
}

#[test]
fn a_cut_site_needs_its_strands_unless_it_is_a_palindrome() {
    let refusal = |rule: Rule| read(rule, 1, &Alphabet::dna()).1;
    assert_refusal(&refusal(rules::avoid(["GGTCTC(1/5)"])), "avoid_on_one_strand");
    for rule in [rules::avoid(["G^ANTC", "GGTCTC"]), rules::avoid_on_both_strands(["GGTCTC(1/5)"])] {
        assert_refusal(&refusal(rule), "");
    }
}
