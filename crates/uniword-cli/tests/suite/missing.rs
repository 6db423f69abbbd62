//! What a word or a log lacks: `absent` with its lists, and `coverage`.

use serde_json::json;

use crate::run::{piped, run};

const ARRAY: &str = "adbc bacd bdca cabd cdba dacb";

#[test]
fn absent_words_are_listed_counted_ranked_and_drawn() {
    for (flags, expected) in [
        ("--all", "aaa\naab\nbaa\nbab\nbbb\n"),
        ("--all --limit 2", "aaa\naab\n"),
        ("--all --count --verify", "5\n"),
        ("--rank bab", "3\n"),
        ("--unrank 4 --verify", "bbb\n"),
    ] {
        assert_eq!(run(&format!("absent -a ab abba {flags}")).quiet().out, expected);
    }
    assert_eq!(run("absent --minimal -a abc aab").ok(), "aaa\nba\nbb\nc\n");
    let mut drawn = run("absent --minimal --sample 3 --distinct --seed 1 --json aab").fields(&["word"]);
    drawn.sort();
    assert_eq!(drawn, ["aaa", "ba", "bb"]);
    let counted = run("absent --minimal --count --json aab").json();
    assert_eq!(counted, [json!({"id": "1", "count": "3", "skipped": 0, "alphabet": "ab"})]);
    assert_eq!(run("absent --all --limit 1 --json ab ba").fields(&["id", "word"]), ["1 aa", "2 aa"]);
    assert_eq!(
        run("absent --rank bab --no-strict --json abba abab").fields(&["rank", "member"]),
        ["3 true", "2 false"]
    );
    assert_eq!(run("absent --unrank 4 --json abba").fields(&["rank", "word"]), ["4 bbb"]);
    run("absent --rank aba abba").refused("no member");
    run("absent --unrank 5 abba").refused("rank 5 is past the end");
}

#[test]
fn coverage_counts_lists_and_gates() {
    let expected = json!({"k": 3, "total": "24", "covered": "24", "share": "1", "skipped": 0, "alphabet": "abcd"});
    assert_eq!(run(&format!("coverage -k 3 --no-repeats --json {ARRAY}")).json(), [expected]);
    assert_eq!(run(&format!("coverage -k 3 --no-repeats --missing {}", &ARRAY[5..])).ok(), "abc\nadb\nadc\ndbc\n");
    // Three of eight.
    for (percent, status) in [("37.5", 0), ("37.5%", 0), ("37.500001", 1), ("100", 1), ("0", 0)] {
        for flags in ["", " --missing"] {
            assert_eq!(run(&format!("coverage -k 3 -a ab abba --fail-under {percent}{flags}")).status, status);
        }
    }
    run("coverage -k 1 ab --fail-under 101").refused("above 100%");
    run("coverage -k 3 --no-repeats ab").noted("no order of 3 different letters");
    piped("coverage -k 1 -a ab", "\n").refused("there are no words");
}

#[test]
fn coverage_takes_the_letters_of_all_sources() {
    let log = "case:concept:name,concept:name\n1,read\n2,open\n1,read\n2,read\n";
    assert_eq!(piped("coverage -k 2 --missing", log).ok(), "open,open\nread,open\n");
    let mixed = piped("coverage -k 2 --json --sep , read,close read -", log);
    assert_eq!(mixed.fields(&["covered", "alphabet"]), ["3 close,open,read"]);
    assert_eq!(piped("coverage -k 2 --json", "cb\nba\n").fields(&["covered", "total"]), ["2 9"]);
}

#[test]
fn verified_answers_are_the_same() {
    for class in ["-n 5..6 -k 2 -a ab", "-n 6 -a ab --max-run 2"] {
        for command in ["count", "rank abbaab", "unrank 7", "sample -c 3 --seed 1"] {
            assert_eq!(run(&format!("{command} {class} --verify")).ok(), run(&format!("{command} {class}")).ok());
        }
    }
    // The refusal comes before any work: the budget would not do for that either.
    for command in ["count", "unrank 0", "sample"] {
        run(&format!("{command} -n 1e9 -k 1 --dna --max-memory 30M --verify")).refused("the double check needs about");
    }
}

#[test]
fn verify_checks_absent_words_or_says_that_it_cannot() {
    let word = crate::run::random_text(300, &["a", "b", "c"]);
    for question in ["absent", "absent --all --limit 500", "absent --minimal --limit 70", "absent --all --limit 0"] {
        let question = format!("{question} -a abc {word}");
        assert_eq!(run(&format!("{question} --verify")).quiet().out, run(&question).ok());
    }
    assert_eq!(run("absent --minimal --verify -a ab aab").quiet().out, "aaa\nba\nbb\n");
    let long = crate::run::piped("absent -a ab --verify --max-memory 20M", "ab".repeat(500_000));
    long.refused("--max-memory");
}
