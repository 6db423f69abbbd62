//! `check` with rules, lengths and a distance.

use crate::run::{piped, run, with_file};

const FAULTS: [&str; 4] = ["id", "member", "fault", "position"];
const PAIRS: [&str; 3] = ["id", "close_to", "distance"];

#[test]
fn records_are_checked_with_their_positions_as_written() {
    let genes = ">fine\nACGTAC\n>site\nNNAC\nGAAT\nTC\n>run\nacgTTTTTc\n>rich\nGGCCA\n";
    let done = piped("check --gc 30..60 --max-run 3 --avoid GAATTC --skip-foreign --json", genes);
    assert_eq!(
        done.fields(&FAULTS),
        [
            "fine true null null",
            "site false GAATTC at 5 5",
            "run false a run of 5 T at 4 4",
            "rich false GC is 80%, above 60% null"
        ]
    );
    assert_eq!(done.status, 1);
    assert_eq!(
        piped("check --dna --max-run 3", ">fine\nACGTAC\n").ok(),
        "id\tindex\tskipped\talphabet\tmember\tfault\tposition\nfine\t1\t0\tACGT\tyes\t\t\n"
    );
}

#[test]
fn lengths_and_an_exact_index_need_no_alphabet() {
    assert_eq!(
        run("check -n 3..4 -k 1 --exact --json aab abba aabbb").fields(&["fault"]),
        ["null", "the index is 2, above 1", "5 letters, not 3 to 4"]
    );
}

#[test]
fn what_cannot_be_checked_is_refused() {
    run("check abc").refused("-k");
    run("check --avoid ab abc").refused("name the alphabet");
    run("check --dna --max-run 2").refused("nothing to check");
    run("check --distance 2").refused("nothing to check");
    run("check --distance 0 ab").refused("at least 1");
    piped("check --distance 2", "s1 ACGT\ns2 ACGA\n").refused("--column");
    piped("check --distance 2 --dna --skip-foreign", "s1 ACGT\n").refused("line 1");
    piped("check --distance 2 --dna", "ACGT s1\n").refused("name the column of the barcodes");
    piped("check --distance 2 --dna", "ACGX\n").refused("only bases and IUPAC");
    run("check --distance 2 ACGT+ ACGA").refused("between bases");
    piped("check --distance 2 --max-memory 30M", "ACGT\n".repeat(100_000))
        .refused("needs more than the budget of 30.0 MiB");
}

#[test]
fn close_words_are_named_and_the_last_line_has_the_least_distance() {
    let kit = ">old\nACGTAC\n>far\nTTTTGG\n>older\nacgtcc\n";
    let done = piped("check --distance 2 --json", kit);
    assert_eq!(
        done.noted("least distance 1, between old and older").fields(&PAIRS),
        ["old null null", "far null null", "older old 1"]
    );
    assert_eq!(done.status, 1);
    assert!(
        run("check --distance 2 --metric edit kitten sitting").ok().ends_with("# least distance 3, between 1 and 2\n")
    );
    for (metric, least) in [("hamming", 4), ("edit", 2), ("sequence", 1)] {
        assert!(
            run(&format!("check --distance 1 --metric {metric} ACGT CGTA"))
                .ok()
                .contains(&format!("distance {least},"))
        );
    }
}

#[test]
fn names_that_two_files_share_get_their_files() {
    let done = with_file("check --distance 1 --json -i a.fa -i -", "a.fa", ">1\nACGT\n>2\nTTTT\n");
    assert_eq!(
        done.noted("between a.fa:1 and standard input:1").fields(&PAIRS),
        ["a.fa:1 null null", "a.fa:2 null null", "standard input:1 a.fa:1 0", "standard input:2 a.fa:2 0"]
    );
    // Within one file, the names stay as they are.
    let done = with_file("check --distance 1 --json -i a.fa", "a.fa", ">x\nACGT\n>x\nTTTT\n");
    assert_eq!(done.fields(&["id"]), ["x", "x"]);
}

#[test]
fn two_barcodes_are_as_far_apart_as_their_farthest_parts() {
    let done = run("check --distance 3 --metric hamming --json AAAA+CCCC aatt-CCGG AAAA+GGGG ANNN+GGGGTT");
    assert_eq!(done.fields(&PAIRS), ["1 null null", "2 1 2", "3 2 2", "4 2 2"]);
    done.noted("least distance 0, between 3 and 4");
    assert_eq!(
        run("check --distance 1 -n 4 --max-run 3 --json ACGT+CCCC").fields(&["fault"]),
        ["part 2: a run of 4 C at 1"]
    );
    // In a record, N keeps its place.
    assert_eq!(piped("check --distance 1 --metric hamming --json", ">a\nACGT\n>b\nANGT\n").fields(&PAIRS)[1], "b a 0");
}

#[test]
fn a_search_can_be_negated() {
    assert_eq!(run("list -n 3 -a ab --not-search ^a|bb").ok(), "baa\nbab\n");
}

#[test]
fn letters_come_from_a_file_or_from_the_labels_of_an_automaton() {
    let from = |arguments: &str, text: &str| with_file(arguments, "f", text);
    assert_eq!(from("list -n 1 -k 0 --alphabet-file f", "\u{feff}open\r\n\r\n close \r\n").ok(), "open\nclose\n");
    assert_eq!(from("list -n 2 -k 1 --alphabet-file f", "b\na\n").ok(), "ba\nab\n");
    from("list -n 1 -k 0 --alphabet-file f", "a\nb\na\n").refused("repeats the letter 'a'");

    let door = "0 1 open\n1 1 knock\n1 0 close\n0\n";
    assert_eq!(from("list -n ..3 -k 1 --automaton f", door).noted("open,knock,close").out, "open,knock,close\n");
    assert_eq!(piped("count -n 2 --automaton -", door).ok(), "1\n");
    assert_eq!(from("cover -k 1 --automaton f", door).ok(), "open,knock,close\n");
    assert_eq!(from("coverage -k 1 --automaton f --missing open,close", door).ok(), "knock\n");
    assert_eq!(from("check --automaton f --json open,open", door).fields(&["position"]), ["2"]);
}

#[test]
fn barcodes_that_resemble_bases_keep_a_named_alphabet() {
    let done = run("check --distance 2 -a ACGTZ --metric hamming --json ACGTACGT ACGTACGZ");
    assert_eq!(done.fields(&PAIRS), ["1 null null", "2 1 1"]);
}
