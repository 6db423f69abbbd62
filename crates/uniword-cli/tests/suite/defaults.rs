//! The obvious command gives the answer that its user meant, or a refusal with a way out that works.

use crate::run::{piped, run, with_file, with_files};

#[test]
fn a_pattern_does_not_turn_sequences_into_lines() {
    let done = piped("check --avoid GAATTC --not-search AAAAA --json", ">gene\nCCCCGAA\nTTCCCC\n");
    assert_eq!(done.fields(&["id", "fault"]), ["gene GAATTC at 5"]);
    let drawn = run("sample -n 12 -c 20 --gc 40..60 --not-search GAATTC").ok();
    assert!(drawn.lines().count() == 20 && drawn.chars().all(|c| "ACGT\n".contains(c)), "{drawn}");
}

#[test]
fn a_second_value_of_an_option_is_no_word() {
    with_file("check --avoid GAATTC GGATCC -i p.fa", "p.fa", ">a\nGGATCC\n").refused("'GGATCC' stands beside -i");
}

#[test]
fn rank_and_unrank_take_the_same_class() {
    // The 26² words of two letters come first, and then abc follows 26 + 2 others.
    assert_eq!(run("rank --regex [a-z]{2,4} abc").ok(), "704\n");
    assert_eq!(run("unrank --regex [a-z]{2,4} 704").ok(), "abc\n");
}

#[test]
fn words_with_different_letters_need_one_alphabet() {
    for command in ["check -k 2", "rank -k 2"] {
        piped(command, "ACGTACGT\nAAAAAAAA\n").refused("-a ACGT");
    }
    assert_eq!(piped("check -k 2 -a ACGT --json", "ACGTACGT\nAAAAAAAA\n").fields(&["universal"]), ["true", "false"]);
}

#[test]
fn a_gate_needs_its_unit_and_its_alphabet() {
    run("coverage -k 1 -a ab a --fail-under 0.9").refused("0.9% or 90%");
    assert_eq!(run("coverage -k 1 -a ab a --fail-under 0.9%").status, 0);
    assert_eq!(run("coverage -k 1 -a ab a --fail-under 90%").status, 1);
    let (gate, log) = ("coverage -k 2 --case run --event step --fail-under 90", "run,step\n1,open\n1,open\n");
    piped(gate, log).refused("-a open --sep ','");
    assert_eq!(piped(&format!("{gate} -a open,close --sep ,"), log).status, 1);
}

#[test]
fn an_unknown_base_is_a_fault_and_joins_nothing() {
    let faults =
        |flags: &str, text: &str| piped(&format!("check --json {flags}"), text).fields(&["member", "position"]);
    for flags in ["--max-run 3", "-n ..9", "--max-run 3 --distance 1"] {
        assert_eq!(faults(flags, ">a\nAANAAC\n"), ["false 3"], "{flags}");
        assert_eq!(faults(&format!("{flags} --skip-foreign"), ">a\nAANAAC\n"), ["true null"], "{flags}");
    }
    assert_eq!(faults("--avoid GAATTC --skip-foreign", ">a\nGAANTTC\n"), ["true null"]);
    for flags in ["-n 4", "--dna --max-run 3"] {
        assert_eq!(faults(&format!("{flags} --column seq"), "name,seq\na,ACGT\nb,\n"), ["true null", "false null"]);
    }
    piped("edit -k 1 --by insert", ">a\nACNT\n").refused("'N'");
}

#[test]
fn a_site_is_on_both_strands() {
    let check =
        |flags: &str| with_file(&format!("check --dna --avoid-file f{flags} AAGAGACCAA"), "f", "BsaI GGTCTC(1/5)\n");
    check("").refused("--one-strand");
    assert_eq!([check(" --both-strands").status, check(" --one-strand").status], [1, 0]);
}

#[test]
fn a_pattern_of_events_needs_no_separator() {
    let log = "case,act\n1,order\n1,check\n1,pay\n2,pay\n2,order\n";
    let done = piped("check --search <order>.*<pay> --case case --event act --json", log);
    assert_eq!(done.fields(&["member"]), ["true", "false"]);
}

#[test]
fn nothing_has_no_mean_and_no_share() {
    assert_eq!(run("distribution -n 2 -a ab --regex a --summary --json").fields(&["mean", "variance"]), ["null null"]);
    assert_eq!(run("coverage -k 3 --no-repeats --json ab").fields(&["share"]), ["null"]);
}

#[test]
fn a_class_without_a_letter_of_the_default_alphabet_is_refused() {
    for pattern in [
        r"\p{Greek}+",
        r"[a-c]|\p{Greek}",
        r"[\p{Han}\d]",
        r"(?i)[a\p{sc:Cyrillic}]",
        r"a|b\p{Sc}?\p{Lt}?",
        r"(?=\p{Greek}).",
        r"/[a-c\p{Script=Greek}]/u --dialect javascript",
        r"[[\p{Greek}]0-9] --dialect rust",
        r"[\p{Greek}0-9--5] --dialect rust",
        r"[\p{Greek}a-c&&\p{Ll}] --dialect rust",
        r"[\p{Greek}~~0-9] --dialect rust",
        r"[[^\P{Greek}]0-9] --dialect rust",
        r"[^\p{sc!=Greek}]|[0-9] --dialect rust",
        r"[[\p{Latin}--a-zA-Z]0-9] --dialect rust",
    ] {
        run(&format!("count -n 1 --regex {pattern}")).refused("--charset");
    }
    for (pattern, count) in [
        (r"(?![\p{Greek}a])[a-c]", 2),
        (r"(?=[ab])[a-c]", 2),
        (r"[^\p{Greek}a]", 94),
        (r"[\p{Latin}0-9]", 62),
        (r"[\p{Lu}\p{Lt}]", 26),
        (r"[a-c\p{Greek}] -a abλ1", 3),
        (r"[aλ\p{Greek}]", 2),
        (r"a\p{Zl}?\p{Zp}?", 1),
        (r"a[\p{Cc}--\t]? --dialect rust", 1),
        (r"[\w--\p{Greek}] --dialect rust", 63),
        (r"[[^\p{Greek}]&&[0-9]] --dialect rust", 10),
        (r"[\p{Greek}0-9&&\d] --dialect rust", 10),
        (r"\P{Greek}", 95),
        (r"/[\P{Script=Greek}a]/u --dialect javascript", 95),
        (r"/[^a\p{Script=Greek}]/u --dialect javascript", 94),
    ] {
        assert_eq!(run(&format!("count -n 1 --regex {pattern}")).ok(), format!("{count}\n"), "{pattern}");
    }
}

#[test]
fn only_the_name_of_an_enzyme_makes_a_word_a_site() {
    let count = |name: &str| piped("count -n 6 --dna --avoid-file -", format!(">{name}\nGGTCTC\n"));
    count("BsaI").refused("--both-strands");
    for name in ["Motif", "motifI", "MOTIFI"] {
        assert_eq!(count(name).ok(), "4095\n", "{name}");
    }
}

#[test]
fn a_pattern_of_bases_finds_them_in_lower_case_if_the_first_word_is_bases() {
    let check = |flags: &str, input: &str| piped(&format!("check --json --not-search GAATTC{flags}"), input);
    assert_eq!(check("", "aagaattcaa\nACGT\n").fields(&["member"]), ["false", "true"]);
    assert_eq!(check(" --column seq", "name,seq\na,aagaattcaa\n").fields(&["member"]), ["false"]);
    for word in ["hello", "vanity"] {
        check("", word).refused("name the alphabet");
    }
}

#[test]
fn a_log_is_read_over_the_labels_of_an_automaton() {
    let check = |flags: &str, log: &str| {
        let files = [("log.csv", log), ("protocol", "0 1 read\n1 2 open\n2\n")];
        with_files(&format!("check --json -i log.csv --case c --event e --automaton protocol{flags}"), &files)
    };
    assert_eq!(check("", "c,e\n1,read\n1,open\n2,open\n2,read\n").fields(&["member"]), ["true", "false"]);
    let foreign = "c,e\n1,read\n1,close\n1,open\n";
    check("", foreign).refused("the event 'close'");
    assert_eq!(check(" --skip-foreign", foreign).fields(&["member", "skipped"]), ["true 1"]);
}

#[test]
fn output_never_replaces_what_is_read() {
    for command in
        ["barcodes -n 4 --dna --distance 2 -i p.txt -o ./p.txt", "count -n 4 --dna --avoid-file p.txt -o p.txt"]
    {
        with_files(command, &[("p.txt", "ACGT\n")]).refused("which is also read");
    }
    for name in ["zip", "xlsx", "json"] {
        run(&format!("count -n 4 -k 1 --dna -o x.{name}")).refused(&format!(".{name}"));
    }
}

#[test]
fn a_sequence_above_the_first_header_is_not_lost() {
    piped("index", "ACGT\n>r\nACGT\n").refused("above the first header");
}

#[test]
fn durations_are_times() {
    for [first, second] in [["0 days 00:00:20", "1 days 00:00:03"], ["00:20.0", "01:03.5"], ["9:00:00", "36:00:00"]] {
        let table = format!("e,t\nb,{second}\na,{first}\n");
        assert_eq!(crate::logs::traces("--event e --time t", table), ["standard input a,b"], "{first}");
    }
}
