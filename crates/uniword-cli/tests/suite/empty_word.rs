//! The empty word is a blank line: writers say so, and `--keep-empty` reads it back.

use std::collections::BTreeSet;

use crate::run::{piped, run};

const NOTE: &str = "--keep-empty";

#[test]
fn a_pipeline_keeps_every_class() {
    let listed = run("list -n ..4 -k 0 -a ab");
    listed.noted(NOTE);
    let forms = piped("normalize -k 2 -a ab --keep-empty", listed.ok());
    forms.noted(NOTE);
    // OEIS A228950: two letters have 16 classes at k = 2.
    assert_eq!(BTreeSet::from_iter(forms.out.lines()).len(), 16);
}

#[test]
fn whatever_writes_it_as_a_blank_line_says_so() {
    for job in [
        "list -n ..2 -k 0 -a ab",
        "list -n ..2 -k 0 -a ab --reverse",
        "list -n ..14 -k 0 -a ab --reverse --order shortlex",
        "list -n 0 -k 0 -a ab",
        "unrank -n ..2 -k 0 -a ab 1 0",
        "sample -n 0 -k 0 -a ab",
        "sample -n ..1 -k 0 -a ab -c 3 --distinct",
        "cover -k 0 -a ab",
        "normalize -k 0 -a ab abba",
        "arches -a ab ∅",
    ] {
        let outcome = run(job);
        assert!(outcome.noted(NOTE).out.lines().any(str::is_empty), "{job}");
        assert!(!run(&format!("{job} --json")).err.contains(NOTE), "{job}");
    }
    for job in
        ["list -n ..2 -k 0 -a ab --skip 1", "list -n ..2 -k 0 -a ab --reverse --limit 6", "unrank -n ..2 -k 0 -a ab 1"]
    {
        run(job).quiet();
    }
}

#[test]
fn blank_lines_are_words_and_comments_are_not() {
    let ranks = |options: &str, text: &str| piped(&format!("rank -n ..1 -k 0 {options}"), text).ok();
    assert_eq!(ranks("-a ab", "\na\n\nb\n"), "1\n2\n");
    assert_eq!(ranks("-a ab --keep-empty", "\na\r\n \r\n; a comment\nb\n\n"), "0\n1\n0\n2\n0\n");
    assert_eq!(ranks("-a ab --keep-empty", "\n"), "0\n");
    assert_eq!(ranks("-a ab --keep-empty", ""), "");
    assert_eq!(ranks("-a up,down --sep , --keep-empty", "down\n\nup"), "2\n0\n1\n");
    run("index -a ab --keep-empty --whole ab").refused("--whole");
}

#[test]
fn fasta_keeps_it_without_being_asked() {
    let records = run("list -n ..1 -k 0 --dna --fasta");
    assert_eq!(piped("rank -n ..1 -k 0 --dna", records.quiet().out.as_str()).ok(), "0\n1\n2\n3\n4\n");
}
