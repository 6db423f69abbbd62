//! The commands on given words.

use serde_json::json;

use crate::run::{piped, run};

#[test]
fn json_has_its_fields() {
    for (arguments, own) in [
        ("index -k 1 aabba", json!({"length": 5, "index": 2, "prefix": 3})),
        ("index -k 3 aabba", json!({"length": 5, "index": 2, "prefix": null})),
        ("index --circular aabb", json!({"length": 4, "index": 2})),
        ("arches aabbaa", json!({"index": 2, "arches": ["aab", "ba"], "rest": "a", "ends": [3, 5]})),
        ("check -k 2 bba", json!({"universal": false, "index": 1, "absent": "ab"})),
        ("check -k 1 ba", json!({"universal": true, "index": 1, "absent": null})),
        ("absent abba", json!({"absent": "aaa"})),
        ("edit -k 0 --by delete aaba", json!({"distance": 1, "word": "aaa"})),
        ("power -k 1e18 abba", json!({"power": "500000000000000000"})),
        ("normalize -k 1 bba", json!({"word": "ab"})),
    ] {
        let mut expected = json!({"id": "1", "skipped": 0, "alphabet": "ab"});
        expected.as_object_mut().unwrap().extend(own.as_object().unwrap().clone());
        assert_eq!(run(&format!("{arguments} --json")).json(), [expected]);
    }
    assert_eq!(run("concat -k 2 b a --json").json(), [json!({"count": "4", "skipped": 0, "alphabet": "ab"})]);
    assert_eq!(run("simon b ab --json").json(), [json!({"k": 0, "word": "a", "skipped": 0, "alphabet": "ab"})]);
    assert_eq!(
        [2, 3].map(|k| run(&format!("simon -k {k} abab abba --json")).json()[0]["congruent"] == true),
        [true, false]
    );
    assert_eq!(run("simon a a --json").json(), [json!({"k": null, "word": null, "skipped": 0, "alphabet": "a"})]);
}

#[test]
fn check_exits_with_1_after_answering_every_word() {
    let outcome = run("check -k 2 -a ab aab abba");
    assert_eq!((outcome.status, outcome.out.lines().count()), (1, 3));
    assert_eq!(run("check -k 2 -a ab abba").status, 0);
}

#[test]
fn positions_refer_to_the_record_as_written() {
    let record = ">r\nNNAC\nG-TN\nACGT\nNA\n";
    let expected = json!({"id": "r", "length": 14, "index": 2, "skipped": 5, "alphabet": "ACGT", "prefix": 12});
    assert_eq!(piped("index -k 2 --json", record).json(), [expected]);
    assert_eq!(piped("arches --bed", record).ok(), "r\t0\t7\tarch1\nr\t7\t12\tarch2\nr\t12\t14\trest\n");
}

#[test]
fn bare_answers_tell_what_was_assumed_and_skipped() {
    let outcome = piped("absent", "A title\n>r\nACNGT\n");
    assert_eq!(outcome.out, "AA\n");
    for part in ["'ACGT' was used", "hold no letter: 1"] {
        assert!(outcome.err.contains(part), "{outcome:?}");
    }
}

#[test]
fn rank_never_skips_silently() {
    piped("rank -k 1", ">r\nAC\nGNT\n").refused("line 3, column 2: 'N' is not a letter");
    let outcome = piped("rank -k 1 --dna --skip-foreign -i input.txt", ">r\nAC\nTNG\n");
    assert_eq!((&*outcome.out, &*outcome.err), ("1\n", "note: positions skipped because they hold no letter: 1\n"));
}

#[test]
fn names_stay_text() {
    let name = "=cmd()\u{1b}[2J\u{9b}\u{202e}\"\\";
    let record = format!(">{name} description\nACGT\n");
    assert_eq!(piped("index --json", &*record).json()[0]["id"], name);
    for command in ["index", "index --json", "check -k 1", "arches --bed"] {
        let out = piped(command, &*record).ok();
        assert!(!out.contains(['\u{1b}', '\u{9b}', '\u{202e}']), "{out}");
        assert_eq!(out.lines().any(|line| line.starts_with('=')), command.ends_with("--bed"), "{out}");
    }
    let message = piped("index", format!("@{name}\nACGT\n")).err;
    assert!(message.contains("cmd") && !message.contains('\u{1b}'));
}
