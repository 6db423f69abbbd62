//! Dialects, look-around, searches and the default alphabet. Python's tests hold random patterns to `re`.

use crate::run::run;

fn members(arguments: &str) -> String {
    run(&format!("list {arguments}")).ok().lines().collect::<Vec<_>>().join(" ")
}

/// The words are those that node 20 accepts.
#[test]
fn javascript_has_its_own_meanings() {
    for (letters, pattern, expected) in [
        ("a-.!", r"[\w-.]", "a - ."),
        ("a]", r"[^]|[]a", "a ]"),
        ("a{,3}", "a{,3}", "a{,3}"),
        ("1٣é", r"\d|\w\w", "1 11"),
        ("a\u{2028}", ".", "a"),
        ("aé", r".\b.", "aé éa"),
        ("AZ", r"\A\Z", "AZ"),
        (r"\c1", r"\c1", r"\c1"),
        ("c!\\", r"[\c!]", r"c ! \"),
        ("c_", r"[^\c_]", "c _"),
        ("ab", r"[^\b]", "a b"),
        ("a", "(?<$a>a)", "a"),
        ("a8x", r"\141\8\x", "a8x"),
        ("sSſ", "/s/i", "s S"),
        ("sSſ", "/s/iu", "s S ſ"),
        ("aé1", r"\p{L}", "a é"),
        ("p{L}", r"/\p{L}/g", "p{L}"),
        ("a😀", r"\ud83d\ude00|\u{61}", "a 😀"),
        ("ab", "..(?<=^a*)|(?<x>b)", "b aa"),
    ] {
        assert_eq!(members(&format!("--dialect javascript -a={letters} --regex {pattern}")), expected, "{pattern}");
    }
    assert_eq!(members("--dialect javascript -n 2 -a ab --search /b/y"), "ba bb");
}

#[test]
fn what_cannot_be_read_is_shown_as_typed_with_a_mark() {
    for dialect in ["rust", "python", "javascript"] {
        let refusal = run(&format!(r"count -n 3 --dialect {dialect} --regex (?=\d)(語)\1"));
        refusal.refused("position 10 of the pattern: backreferences");
        assert!(refusal.err.ends_with("\n  (?=\\d)(語)\\1\n            ^\n"), "{refusal:?}");
    }
    for (arguments, part) in [
        (r"javascript --regex \k<a>(?<a>.)", "position 1 of the pattern: backreferences"),
        ("javascript --regex (?i)a", "/ab/i"),
        ("javascript --regex /a/v", "flag v"),
        ("javascript --regex /user/id", "position 7 of the pattern: these may be flags or letters"),
        ("javascript -a a😀 --regex /./s", "flag u"),
        ("python --regex (ab|a)++", "position 7 of the pattern: a possessive"),
        ("python --regex (?P<>a)", "no valid name"),
        ("python --regex (?P<1a>a)", "no valid name"),
        ("javascript --regex (?<1a>a)", "no valid name"),
        ("python --regex (?P<$a>a)", "no valid name"),
        (r"javascript --regex (?<a>.)\1", "position 8 of the pattern: backreferences"),
        ("javascript --regex [b-a]", "runs backwards"),
        ("python --regex (?>a+?)", "atomic"),
        ("python --regex a(?<=a+)", "one length"),
        ("python -a ab,c --sep , --regex c", "letters of one character"),
        ("perl --regex a", "choose from rust, python, javascript"),
    ] {
        run(&format!("count -n 3 --dialect {arguments}")).refused(part);
    }
    run(r"count -n 3 --regex [\w-.]").refused("valid in the dialect javascript");
    // JavaScript has a meaning for the first escape, and merely drops the backslash of the second.
    run(r"count -n 3 --regex \cA").refused("valid in the dialect javascript");
    assert!(!run(r"count -n 3 --regex \y").err.contains("valid in the dialect"));
    assert!(!run("count -n 3 --regex \u{1b}[2J(\n").err.contains('\u{1b}'));
}

#[test]
fn syntax_that_the_dialects_read_differently_needs_one() {
    for (pattern, count) in [
        ("[0-9]{3}+", "1001000"),
        (r"\<b\>", "1"),
        ("[+--/]", "1"),
        ("/^a$/i", "0"),
        ("/^a$/", "0"),
        ("/a$/", "0"),
        ("[a[bc]]", "3"),
    ] {
        run(&format!("count -n ..6 --regex {pattern}")).refused("--dialect");
        assert_eq!(run(&format!("count -n ..6 --dialect rust --regex {pattern}")).out.trim(), count);
    }
    assert_eq!(run("count -n ..6 --dialect python --regex [0-9]{3}+").quiet().out, "1000\n");
    assert_eq!(run("count -n ..6 --dialect rust --regex [0-9]{3}+").quiet().out, "1001000\n");
    for plain in
        ["([0-9]{3})+", "[a-z&&[^b]]", "[[:alpha:]_]+?", "/a/b", "/[a-z]/", r"/a\$/", r"\bb\b", "[^]]", "a{2}{3}"]
    {
        run(&format!("count -n ..6 --regex {plain}")).quiet();
    }
}

#[test]
fn the_default_alphabet_leaves_out_what_cannot_be_a_letter() {
    // Printable ASCII and the tab; Cyrillic without its seven marks; the Kelvin sign is a spelling of K.
    for (pattern, count, part) in [
        (r"[\x00-\x7F]+", 96, "U+0000"),
        (r"(.|\n)+", 95, "U+000A"),
        (r"[\u0400-\u04FF]+", 249, "U+0483"),
        (r"[K\u212A]", 1, "U+212A"),
        (r"[\x{20000}-\x{10FFFF}]", 4096, "first 4096"),
    ] {
        assert_eq!(run(&format!("count -n 1 --regex {pattern}")).noted(part).out, format!("{count}\n"));
    }
    assert_eq!(run(r"count -n 1 --regex [^\x00-\x1f\u0300]").quiet().out, "95\n");
}

#[test]
fn repeats_are_cut_to_the_lengths() {
    let count = |pattern: &str| run(&format!("count -n ..20 --regex {pattern}")).ok();
    assert_eq!(count("([a-z]+/?){3,1000}"), count("[a-z]/?[a-z]/?([a-z]/?)+"));
    assert_eq!(count("((a?){1000}){1000}"), "21\n");
    // Only the earliest start of a long run, and the latest of a short gap, can matter.
    assert_eq!(run("count -n 61 -a ab --search a.{60}").ok(), format!("{}\n", 1u64 << 60));
    assert_eq!(run("count -n 63 -a ab --search a.{0,60}b").ok(), format!("{}\n", (1u64 << 63) - 64));
}

#[test]
fn a_finite_language_needs_no_lengths() {
    assert_eq!(run("list --regex hi␣(there|you)").quiet().out, "hi you\nhi there\n");
    assert_eq!(run(r"count -n 3 -a aB1 --regex (?=.*\d)(?=.*[a-z]).{3,}").ok(), "12\n");
    assert_eq!(run("count -k 1 -s 20 --no-repeats").ok(), format!("{}\n", (1..=20u64).product::<u64>()));
    assert_eq!(members("-a ab,c --sep , --regex (?!<ab><ab>)(?<!c)..(?<=<ab>)"), "c,ab");
    run("count --regex abc+").refused("-n ..23");
    run("count -k 1 -a ab").refused("-n <N>");
}

#[test]
fn an_empty_class_says_why() {
    assert_eq!(run(r"count -n ..5 --regex \d{8,}").noted("has 8 letters").out, "0\n");
    run("list -n 9 --regex ^abc").noted("more than 3 letters").noted("--search");
    run("sample -n 9 --regex a(?=b)c").noted("no word of any length").refused("0 members");
    run("unrank -n 3 -k 2 -a ab --max-run 1 0").noted("at least 4 letters").refused("rank");
    run("count -n 3 --regex (aa)* -a a --max-run 2").noted("more than 2 letters");
    run("count -n 3 --regex ^(aa)*$ -a a").quiet();
}

#[test]
fn a_pattern_that_ignores_case_brings_both_cases() {
    for (pattern, expected) in [
        ("(?i)é", "É é"),
        ("(?i)[а-в]", "А Б В а б в"),
        ("(?i:Σ)é", "Σé σé"),
        ("(?i)[ksß]", "K S k s ß"),
        ("(?i-u)é", "é"),
        ("(?i)[а-в] --dialect python", "А Б В а б в"),
        ("(?ai)é --dialect python", "é"),
        ("/[а-в]/i --dialect javascript", "А Б В а б в"),
        ("/𐐀/iu --dialect javascript", "𐐀 𐐨"),
    ] {
        assert_eq!(members(&format!("--regex {pattern}")), expected, "{pattern}");
    }
    assert_eq!(run("count --regex (?i)café").ok(), "16\n");
}

#[test]
fn python_has_both_names_for_the_end() {
    assert_eq!(members(r"-n 2 -a ab --dialect python --search a\z"), "aa ba");
    assert_eq!(run(r"count -n 0 -a ab --dialect python --regex \B").ok(), "0\n");
}

/// Node 20 takes and refuses the same patterns.
#[test]
fn javascript_is_strict_under_the_flag_u() {
    let count = |pattern: &str| run(&format!("count -n 1 --charset !-~ --dialect javascript --regex {pattern}"));
    for lenient in r"\- \_ \a \k \x1 \u12 \c1 [\c_] [\B] \01 [\1] a{ a{,3} } ] [\w-.] [a-\d] (?=a)*a".split(' ') {
        count(&format!("/{lenient}/g")).ok();
        count(&format!("/{lenient}/u")).refused("under the flag u, JavaScript refuses");
        count(&format!(r"\p{{L}}|{lenient}")).refused("under the flag u, JavaScript refuses");
    }
    for name in ["Greek", "letter", "lu", "IsL", "sc=greek", "script=Greek", "Age=V6_0", "Hyphen"] {
        count(&format!(r"/\p{{{name}}}/u")).refused("no property of just this name");
    }
    count(r"/\8/u").refused("backreferences");
    for strict in r"[\-] \/ \{ [{}] [\w-] \0 \cA (?:(?=a))*a \p{Lu} \p{gc=L} \P{scx=Old_Italic} \p{Alpha}".split(' ') {
        count(&format!("/{strict}/u")).ok();
    }
    assert_eq!(run(r"list -a=-😀 --dialect javascript --regex \-.").out, "--\n-😀\n");
}

#[test]
fn a_class_that_is_empty_by_parity_suggests_no_search() {
    assert_eq!(run("count -n 7 --regex (aa|bb)* -a ab").quiet().out, "0\n");
    run("count -n 7 --regex aa|bb -a ab").noted("--search");
}
