//! Ranks and seeded samples that users may have stored. These values never change.

use serde_json::Value;

use crate::run::{piped, run};

fn cases(file: &str, at_least: usize) -> Vec<Value> {
    let cases: Vec<Value> = file.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert!(cases.len() >= at_least);
    cases
}

fn list(items: &Value) -> Vec<&str> {
    items.as_array().unwrap().iter().map(|item| item.as_str().unwrap()).collect()
}

#[test]
fn ranks_and_seeds_name_the_same_words_for_good() {
    for case in cases(include_str!("../frozen.jsonl"), 12) {
        let text = |name: &str| case[name].as_str().unwrap();
        let flag = |name: &str| if case[name] == true { format!(" --{name}") } else { String::new() };
        let class = format!(
            "-n {}..{} -k {} -a {} --order {}{}",
            case["min"],
            case["max"],
            case["k"],
            text("alphabet"),
            text("order"),
            flag("exact")
        );
        let (words, ranks) = (list(&case["words"]), list(&case["ranks"]));
        for method in ["table", "walk", "blocks"] {
            let ask = |command: &str, rest: String| run(&format!("{command} {class} --method {method} {rest}")).ok();
            assert_eq!(
                ask("sample", format!("-c {} --seed {}{}", words.len(), case["seed"], flag("distinct"))),
                words.join("\n") + "\n"
            );
            assert_eq!(ask("unrank", ranks.join(" ")), words.join("\n") + "\n");
            assert_eq!(ask("rank", words.join(" ")), ranks.join("\n") + "\n");
        }
    }
}

#[test]
fn under_rules_too() {
    let under_simons_rules = cases(include_str!("../frozen-simon.jsonl"), 5);
    for case in cases(include_str!("../frozen-rules.jsonl"), 8).into_iter().chain(under_simons_rules) {
        let lines = |name: &str| list(&case[name]).join("\n") + "\n";
        let draw = format!(
            "-c {} --seed {}{}",
            lines("words").lines().count(),
            case["seed"],
            if case["distinct"] == true { " --distinct" } else { "" }
        );
        for method in ["table", "sweep"] {
            let class = format!("{} --method {method}", case["class"].as_str().unwrap());
            assert_eq!(run(&format!("sample {class} {draw}")).ok(), lines("words"));
            assert_eq!(piped(&format!("unrank {class}"), lines("ranks")).ok(), lines("words"));
            assert_eq!(piped(&format!("rank {class} --strict"), lines("words")).ok(), lines("ranks"));
        }
    }
}

#[test]
fn among_absent_words_too() {
    for case in cases(include_str!("../frozen-absent.jsonl"), 6) {
        let text = |name: &str| case[name].as_str().unwrap();
        let kind = if case["minimal"] == true { "--minimal" } else { "--all" };
        let ask = |rest: String| run(&format!("absent {kind} -a {} {} {rest}", text("alphabet"), text("word"))).ok();
        let distinct = if case["distinct"] == true { " --distinct" } else { "" };
        let words = list(&case["words"]);
        assert_eq!(ask(format!("--sample {} --seed {}{distinct}", words.len(), case["seed"])), words.join("\n") + "\n");
        for (word, rank) in words.iter().zip(list(&case["ranks"])) {
            assert_eq!(ask(format!("--rank {word}")).trim(), rank);
            assert_eq!(ask(format!("--unrank {rank}")).trim(), *word);
        }
    }
}

#[test]
fn and_samples_by_length() {
    for case in cases(include_str!("../frozen-by-length.jsonl"), 5) {
        let words = list(&case["words"]);
        let job = format!(
            "sample --by-length {} -c {} --seed {}",
            case["class"].as_str().unwrap(),
            words.len(),
            case["seed"]
        );
        assert_eq!(run(&job).ok(), words.join("\n") + "\n");
    }
}
