//! The options for rules, and the files that they name.

use serde_json::json;

use crate::run::{piped, run};

/// All words of four bases.
fn words() -> Vec<String> {
    (0..256).map(|number| [6, 4, 2, 0].map(|shift| char::from(b"ACGT"[number >> shift & 3])).iter().collect()).collect()
}

fn count_of(letters: &str, word: &str) -> usize {
    word.chars().filter(|&base| letters.contains(base)).count()
}

fn is_within(word: &str, whole: &str) -> bool {
    let mut rest = whole.chars();
    word.chars().all(|base| rest.any(|other| other == base))
}

#[test]
fn each_option_keeps_the_words_that_it_says() {
    type Test = fn(&str) -> bool;
    let cases: [(&str, Test); 16] = [
        ("--regex a.* --regex .*[CG]", |word| word.starts_with('A') && word.ends_with(['C', 'G'])),
        ("--not-regex .*A --not-regex C.*", |word| !word.ends_with('A') && !word.starts_with('C')),
        ("--avoid gR --avoid TT", |word| !["GA", "GG", "TT"].iter().any(|part| word.contains(part))),
        ("--avoid AAC --both-strands", |word| !word.contains("AAC") && !word.contains("GTT")),
        ("--max-run 3 --max-run 1", |word| word.as_bytes().windows(2).all(|pair| pair[0] != pair[1])),
        ("--content AT=1..2", |word| (1..=2).contains(&count_of("AT", word))),
        ("--content A=3.. --content C=..0", |word| count_of("A", word) >= 3 && !word.contains('C')),
        ("--content S=2 --content G=0..=25%", |word| count_of("GC", word) == 2 && count_of("G", word) <= 1),
        ("--content GC=25.1%..75%", |word| (2..=3).contains(&count_of("GC", word))),
        ("--gc 25..74.9", |word| (1..=2).contains(&count_of("GC", word))),
        ("--gc 50%.. --gc ..50", |word| count_of("GC", word) == 2),
        ("--no-repeats --no-repeats", |word| "ACGT".chars().all(|base| word.contains(base))),
        ("--subsequence-of GATTACA", |word| is_within(word, "GATTACA")),
        ("--absent-from GATTACA", |word| !is_within(word, "GATTACA")),
        ("--avoid N", |_| false),
        ("-k 0 --exact --max-run 4", |word| !"ACGT".chars().all(|base| word.contains(base))),
    ];
    for (rule, holds) in cases {
        let members: Vec<String> = words().into_iter().filter(|word| holds(word)).collect();
        assert_eq!(run(&format!("list -n 4 --dna {rule}")).ok().lines().collect::<Vec<_>>(), members, "{rule}");
        assert_eq!(run(&format!("count -n 4 --dna {rule}")).ok(), format!("{}\n", members.len()), "{rule}");
        assert_eq!(run(&format!("table -n 4 --bfile --dna {rule}")).ok(), format!("4 {}\n", members.len()), "{rule}");
    }
}

#[test]
fn files_of_motifs_and_automata() {
    let expected = words().iter().filter(|word| !["GA", "GG", "TTC"].iter().any(|part| word.contains(part))).count();
    for text in ["GR\nTTC\n", "\u{feff} gr \r\n\r\n; sites\r\nttc", ">one site\nGR\n>two\nTT\nc\n"] {
        for path in ["input.txt", "-"] {
            assert_eq!(piped(&format!("count -n 4 --dna --avoid-file {path}"), text).ok(), format!("{expected}\n"));
        }
    }
    let tokens = "list -n 2 -a open,close --sep ,";
    assert_eq!(
        piped(&format!("{tokens} --avoid-file -"), "open, open\nclose,\"close\"\n").ok(),
        "open,close\nclose,open\n"
    );
    assert_eq!(piped(&format!("{tokens} --automaton input.txt"), "0 1 open\r1 0 close\r0").ok(), "open,close\n");
    piped("count -n 1 --dna --avoid-file -", "").refused("no words");
    piped("count -n 1 --dna --automaton -", "\n").refused("no lines");
}

#[test]
fn patterns_bring_an_alphabet() {
    assert_eq!(run("count -n 1 --regex .").ok(), "95\n");
    assert_eq!(run("list -n 1 --regex [β-γ]|é|~|[^\\n␣-\\u{ff}]|␣").ok(), " \n~\né\nβ\nγ\n");
    assert_eq!(piped("rank --regex [␣;>]a", ">a\n a\n;a\n").ok(), "2\n0\n1\n");
}

#[test]
fn words_of_many_lengths_are_each_ranked_in_their_own_class() {
    assert_eq!(piped("rank -a ab --max-run 1", "bab\nab\n".repeat(2) + &"ba".repeat(100)).ok(), "1\n0\n1\n0\n1\n");
}

#[test]
fn the_questions_about_a_language() {
    let ask = |arguments: &str| run(&format!("language --json -a ab {arguments}")).json().remove(0);
    let bounded = json!({"empty": false, "least": 1, "least_word": "ab", "greatest": 2, "greatest_word": "abab"});
    assert_eq!(ask("--regex (ab){1,2}b*"), bounded);
    assert_eq!(
        ask("-k 2 --regex (aab)*"),
        json!({"empty": false, "least": 0, "least_word": "", "greatest": null, "greatest_word": null, "some": true, "all": false, "word": "aabaab"})
    );
    assert_eq!(
        ask("-k 1 --regex a --regex b"),
        json!({"empty": true, "least": null, "least_word": null, "greatest": null, "greatest_word": null, "some": false, "all": true, "word": null})
    );
    // A protocol of many events is answered without the sets of them.
    assert!(run("language -s 200 --max-run 1").ok().ends_with("no\t0\t\tinf\t\n"));
}

#[test]
fn faults_in_rules() {
    for (arguments, input, message) in [
        (
            "rank --dna --strict --max-run 2 --gc 0..50",
            "ACGT\nAGGG",
            "line 2: the word is no member: a run of 3 G at 2",
        ),
        ("rank --dna --strict --max-run 2 --gc 0..50", "AGCG", "GC is 75%, above 50%"),
        ("rank --dna --strict --max-run 2 -k 1", "AGCG", "the index is 0, below 1"),
        ("rank --max-run 2", "ab", "name the alphabet"),
        ("rank --dna --avoid-file -", "AC", "standard input has been read for a rule"),
        ("count -n 3 -k 1 --regex a*", "", "name the alphabet"),
        ("count -n 3 --dna", "", "-k <K>"),
        ("count -n 3 --dna --regex --max-run 2", "", "the flag --max-run follows"),
        ("count -n 3 --dna --avoid AXC", "", "--avoid 'AXC': 'X' at position 2"),
        ("count -n 3 --dna --avoid-file -", "AC\nA-C\n", "line 2, column 2: '-' is not a letter"),
        ("count -n 3 --dna --avoid-file -", ">a\nAC\n>b\n>c\nG\n", "line 3: the record has no letters"),
        ("count -n 3 --dna --avoid-file missing", "", "cannot read missing"),
        (
            "count -n 3 --dna --automaton input.txt",
            "0 1 A\n1 0 X\n",
            "--automaton input.txt: line 2: 'X' is not a letter",
        ),
        ("count -n 3 --dna --automaton input.txt", "0 1 A\nend\n", "input.txt: line 2: 'end' is no state"),
        #[cfg(unix)]
        ("count -n 3 --dna --automaton /dev/zero", "", "longer than the limit"),
        ("count -n 3 --dna --max-run 1 --both-strands", "", "needs words to avoid"),
        ("count -n 3 -a ab --avoid a --both-strands", "", "only ACGT and ACGU have two strands"),
        ("count -n 3 -a ab --gc 40..60", "", "--gc 40..60: 'G' at position 1 is not a letter"),
        ("count -n 3 --dna --gc 60..40", "", "60%..40% runs backwards"),
        ("count -n 3 --dna --content GC=40..60%", "", "put % on both ends"),
        ("count -n 3 --dna --content GC", "", "LETTERS=A..B"),
        ("count -n 3 --dna --max-run 1 --arches", "", "--arches has no meaning under a rule"),
        ("formula -k 1 --dna --max-run 1", "", "under one, series gives"),
        ("sample -n 3 --dna --max-run 1 --method walk", "", "walk has no meaning under a rule"),
        ("language --dna --gc 40..60", "", "--gc 40..60: a share of the length is no regular language"),
        ("count -n 99 --regex .*a.{60} --max-memory 40M", "", "--regex '.*a.{60}': its automaton needs more than"),
        ("count --regex a{1000}{1000}{1000}", "", "for --regex 'a{1000}{1000}{1000}' needs more than the limit of"),
    ] {
        let outcome = piped(arguments, input);
        outcome.refused(message);
        assert!(!outcome.err.contains("--skip-foreign"), "{outcome:?}");
    }
}

#[test]
fn likely_slips_are_named() {
    run("count -n 4 --dna --gc 40-60").refused("a range is written 40..60");
    run("count -n 4 --dna --content GC=1:3").refused("a range is written 1..3");
    run("count -n 2 --charset a-z. --avoid input.txt").refused("--avoid-file input.txt reads that");
}

#[test]
fn options_that_may_be_meant_otherwise_are_refused() {
    for (rule, cause) in [
        ("--gc 0.4..", "may be a percentage or a fraction"),
        ("--gc .4...6", "may be a percentage or a fraction"),
        ("--gc ..0.6", "may be a percentage or a fraction"),
        ("--content GC=40..60", "--content 'GC=40..60': this counts letters, of which a word has at most 20"),
        ("--avoid GGTCTC --both-strands --not-regex .*AAC.*", "strand"),
        ("--not-regex .*GA[N]TC.*", "IUPAC"),
    ] {
        run(&format!("count -n 20 --dna {rule}")).refused(cause);
    }
    for rule in [
        "--gc 0.5%..60",
        "--gc 0.4%..",
        "--gc ..1%",
        "--content GC=8..12",
        "--content GC=10..60",
        "--content A=5..",
        "--avoid AAC --both-strands --regex ATG.*",
    ] {
        run(&format!("count -n 20 --dna {rule}")).quiet();
    }
}

#[test]
fn sites_as_biologists_list_them() {
    let expected = words().iter().filter(|word| !["GATC", "GGC"].iter().any(|site| word.contains(site))).count();
    assert_eq!(run("count -n 4 --dna --avoid ^GATC --avoid GGC(1/5) --one-strand").ok(), format!("{expected}\n"));
    for text in [
        &b"# enzymes, caf\xe9\n^GATC # MboI\nGGC(1/5) ; made up\n"[..],
        b"Enzyme,Site\r\nMboI,\"^GATC\"\r\nXyz I,ggc\r\n",
        b"MboI\t5'-GATC-3'\nXyzI: GG^C\n",
        b"MboI;GATC\nXyzI = GGC",
    ] {
        piped("count -n 4 --dna --avoid-file -", text).refused("--both-strands");
        assert_eq!(piped("count -n 4 --dna --one-strand --avoid-file -", text).quiet().out, format!("{expected}\n"));
    }
    for (text, message) in [
        ("GATC GGC\n", "line 1, column 1: 'GATC' may be a name or a site"),
        ("GATC MboI\n", "may be a name or a site"),
        ("GGC\nMboI GAXC\n", "line 2, column 8: 'X' is not a letter"),
        ("EcoRI G/AATTC\n", "write a cut as ^"),
    ] {
        piped("count -n 4 --dna --avoid-file -", text).refused(message);
    }
}

#[test]
fn a_choice_between_two_ends_is_about_no_factor() {
    // 15 starts are not CC, and 15 ends are not AA.
    assert_eq!(run("count -n 4 --dna --avoid GGTCTC --both-strands --not-regex .*(AA)|(CC).*").ok(), "225\n");
}
