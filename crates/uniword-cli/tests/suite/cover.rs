//! `cover`, and `coverage` under rules.

use crate::run::{piped, run, with_file};

const PROTOCOL: &str = "--sep , -a open,read,close --regex (<open><read>*<close>)*";

#[test]
fn the_tests_pass_the_gate_with_the_same_options() {
    for options in [
        "-k 3 -a abcd --no-repeats",
        "-k 2 -a abcd --no-repeats --regex .{3}",
        "-k 2 -a abcdefg -n ..3",
        "-k 3 -a abcde --no-repeats --not-regex .*b.*a.*",
        "-k 2 --dna -n 4..5 --gc 50..",
    ] {
        let tests = run(&format!("cover {options} --effort 0.05"));
        assert_eq!(run(&format!("cover {options} --effort 0.05 -j 1 --seed 0")), tests);
        piped(&format!("coverage {options} --fail-under 100"), tests.ok()).quiet().out.find("\t1\t").unwrap();
    }
}

#[test]
fn only_new_tests_are_printed_and_standard_input_is_read_only_if_named() {
    let earlier = "open,read,read,close\n";
    let all = piped(&format!("cover -k 2 {PROTOCOL} --json"), "no,such,events").fields(&["word"]);
    assert_eq!(all, ["open,read,close,open,read,close"]);
    let new = piped(&format!("cover -k 2 {PROTOCOL} -i -"), earlier).ok();
    assert_eq!(new.matches(',').count(), 5);
    assert_eq!(piped(&format!("cover -k 2 {PROTOCOL} -i -"), new + earlier).noted("no test is needed").out, "");
}

#[test]
fn a_word_that_breaks_the_rules_covers_nothing() {
    let log = "run,step\nx,a\nx,b\ny,b\ny,a\ny,a\n";
    let options = "-k 2 --regex a*b* --case run --event step -i -";
    let counted = piped(&format!("coverage {options} --json"), log);
    counted.noted("the word y covers nothing: a at 2 breaks --regex 'a*b*'");
    assert_eq!(counted.fields(&["total", "covered", "broken"]), ["3 1 1"]);
    assert_eq!(piped(&format!("coverage {options} --missing"), log).ok(), "a,a\nb,b\n");
    piped("coverage -k 2 -n ..2", "aba\nab\nbbb").noted("3 letters");
    piped("coverage -k 2 --regex a", "a").noted("no order of 2 letters is possible");
}

#[test]
fn bad_jobs() {
    run("cover -k 2").refused("name the alphabet");
    run("cover -k 2 -a ab --effort -1").refused("the effort is -1");
    run("cover -k 7 -s 100 --no-repeats").refused("the table of orders");
    run("cover -k 2 --dna --gc 40..60").refused("share");
}

#[test]
fn a_gate_on_nothing_does_not_pass() {
    with_file("coverage -k 2 -a ab --automaton no-final.txt --fail-under 100 ab", "no-final.txt", "0 0 a\n0 0 b\n")
        .refused("nothing to check");
    run("coverage -k 3 -a ab --no-repeats --fail-under 0 ab").refused("nothing to check");
    run("coverage -k 3 -a ab -n 2 --fail-under 50 --missing ab").refused("nothing to check");
    piped("rank -k 1 -a ab --strict", "").refused("nothing to check");
}
