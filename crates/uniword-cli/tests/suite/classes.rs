//! The commands on a class of words.

use serde_json::json;

use crate::run::{arch_count, piped, random_text, run};

/// The binary words of lengths 4 to 6 whose index `keep` accepts, in shortlex order.
fn binary(keep: impl Fn(usize) -> bool) -> Vec<String> {
    let all = (4..=6).flat_map(|n| (0..1 << n).map(move |bits| format!("{bits:0n$b}")));
    all.filter(|word| keep(arch_count(word.chars(), 2))).collect()
}

fn lines<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    items.into_iter().map(|item| item.to_string() + "\n").collect()
}

#[test]
fn list_rank_and_unrank_agree_with_brute_force() {
    for (flags, exact, sorted) in
        [("", false, false), (" --order lex", false, true), (" --exact --order lex", true, true)]
    {
        let mut members = binary(|index| index == 2 || (index > 2 && !exact));
        if sorted {
            members.sort();
        }
        let class = format!("-n 4..6 -k 2 -a 01{flags}");
        assert_eq!(run(&format!("count {class}")).ok(), lines([members.len()]));
        assert_eq!(run(&format!("enumerate {class}")).ok(), lines(&members));
        for method in ["auto", "table", "walk", "blocks"] {
            assert_eq!(
                piped(&format!("rank {class} --method {method}"), lines(&members)).ok(),
                lines(0..members.len())
            );
            assert_eq!(
                piped(&format!("unrank {class} --method {method}"), lines(0..members.len())).ok(),
                lines(&members)
            );
        }
    }
}

#[test]
fn the_options_of_list_combine() {
    let all = binary(|index| index >= 2);
    let (third, from) = (all.len() / 3, &all[all.len() / 2]);
    let list = |flags: &str| run(&format!("list -n 4..6 -k 2 -a 01 {flags}")).ok();
    assert_eq!(list("--reverse --skip 2 --limit 3"), lines(all.iter().rev().skip(2).take(3)));
    assert_eq!(list(&format!("--from {from} --skip 1")), lines(&all[all.len() / 2 + 1..]));
    assert_eq!(list("--from 00000 --reverse"), lines(all[..4].iter().rev()));
    assert_eq!(list("--shard 0/3") + &list("--shard 1/3") + &list("--shard 2/3"), lines(&all));
    assert_eq!(list(&format!("--shard 1/3 --from {from} --reverse")), lines(all[third..=all.len() / 2].iter().rev()));
    assert_eq!(list(&format!("--shard 1/3 --from {from}")), lines(&all[all.len() / 2..2 * all.len() / 3]));
    assert_eq!(list("--skip 1e30") + &list("--limit 0"), "");
    assert_eq!(list("--limit 1e50"), lines(&all));
    assert_eq!(run("list -n 100 -k 0 -a 01 --skip 2^99 --limit 1").ok(), format!("1{}\n", "0".repeat(99)));
}

#[test]
fn edge_classes_are_valid() {
    for (arguments, expected) in [
        ("count -n 10 -k 1e18 -s 60000", "0\n"),
        ("count -n 0 -k 0 -s 3", "1\n"),
        ("count -n 3..5 --arches -s 2", "6\n"),
        ("count -n 3 -k 1 -s 2 --prefix 11", "1\n"),
        ("count -n 3 -k 1 -s 2 --probability", "0.75\n"),
        ("list -n 0 -k 0 -s 3", "\n"),
        ("list -n ..3 -k 2 -s 1", "11\n111\n"),
        ("list -n 3 -k 2 -s 2", ""),
        ("sample -n 3 -k 2 -s 2 -c 0", ""),
        ("rank -k 0 -s 2 ∅", "0\n"),
        ("rank -k 1 -s 10 1␣2␣3␣4␣5␣6␣7␣8␣10␣9", "1\n"),
        ("unrank -n 3 -k 1 -a open,read,close --sep , 5", "close,read,open\n"),
        ("table -n 3 -k 0..2 -s 2 --bfile", "0 8\n1 6\n2 0\n"),
        ("table -n 3..4 -k 1..2 -s 2 --bfile", "1 6\n2 0\n3 14\n4 4\n"),
    ] {
        assert_eq!(run(arguments).ok(), expected, "{arguments}");
    }
}

#[test]
fn large_alphabets_work_below_the_limits() {
    for class in ["-n 3000 -k 2 -s 256", "-n 1200 -k 1 -s 1000"] {
        let word = run(&format!("sample {class} --seed 1")).ok();
        let rank = piped(&format!("rank {class} --strict"), &*word).ok();
        assert_eq!(piped(&format!("unrank {class}"), rank).ok(), word);
    }
    assert!(run("list -n 65536 -k 1 -s 65536 --limit 2").ok().ends_with(" 65534 65536 65535\n"));
}

#[test]
fn a_long_word_comes_back_from_its_rank() {
    let word = random_text(20_000, &["A", "C", "G", "T"]);
    let k = arch_count(word.chars(), 4);
    let ranked = piped(&format!("rank -v -k {k} --dna"), word.to_lowercase());
    assert!(ranked.err.starts_with("note: blocks: "), "{}", ranked.err);
    assert_eq!(piped(&format!("unrank -n 2e4 -k {k} --dna"), ranked.ok()).ok(), word + "\n");
}

#[test]
fn words_that_are_no_members_have_a_rank_only_on_request() {
    let words = "abab\naaaa\nbbbb\naabab\n";
    for flags in ["", " --no-strict --strict"] {
        piped(&format!("rank -k 2 -a ab{flags}"), words).refused("line 2: the word is no member");
    }
    assert_eq!(piped("rank -k 2 -a ab --strict --no-strict", words).quiet().out, "0\n0\n4\n0\n");
}

#[test]
fn threads_do_not_change_the_output() {
    let sample = |threads| run(&format!("sample -n 200 -k 20 --dna -c 20000 --seed 5 -j {threads}")).ok();
    assert_eq!(sample(1), sample(3));
    assert_ne!(run("sample -n 200 -k 20 --dna").ok(), run("sample -n 200 -k 20 --dna").ok());
}

#[test]
fn json_has_its_fields() {
    for (arguments, expected) in [
        ("count -n 4 -k 2 -a ab", json!({"count": "4"})),
        ("count -n 4 -k 2 -a ab --probability", json!({"probability": "0.25"})),
        (
            "rank -k 2 -a ab --no-strict bbbb",
            json!({"id": "1", "rank": "4", "member": false, "skipped": 0, "alphabet": "ab"}),
        ),
        ("unrank -n 4 -k 2 -a ab 1", json!({"rank": "1", "word": "abba"})),
        ("list -n 4 -k 2 -a ab --limit 1", json!({"word": "abab"})),
        ("sample -n 1 -k 1 -a \"", json!({"word": "\""})),
        ("table -n 4 -k 2 -a ab", json!({"n": 4, "k": 2, "count": "4"})),
        ("formula -k 0 -a ab", json!({"formula": "2^n"})),
        ("distribution -n 1 -a ab", json!({"index": 0, "count": "2", "probability": "1", "mean": "0"})),
    ] {
        assert_eq!(run(&format!("{arguments} --json")).json(), [expected]);
    }
}

#[test]
fn every_command_has_an_example_that_runs_and_a_part_in_the_manuals() {
    let help = run("--help").ok();
    let man = run("man").ok();
    let bash = run("completions bash").ok();
    let (_, after_usage) = help.split_once("Usage:").unwrap();
    let listed = after_usage.lines().take_while(|line| *line != "Options:").filter_map(|line| line.strip_prefix("  "));
    let names: Vec<&str> = listed.filter_map(|line| line.split(' ').next()).collect();
    assert_eq!(names.len(), 24);
    for name in names {
        let help = run(&format!("{name} --help")).ok();
        let second_paragraph = help.split("\n\n").nth(1).unwrap();
        let example = second_paragraph.strip_prefix("Example:\n  uniword ").unwrap();
        assert!(example.starts_with(name) && !run(example).ok().is_empty());
        assert!(man.contains(&format!("UNIWORD {}", name.to_uppercase())) && bash.contains(name));
    }
}

#[test]
fn jobs_whose_sizes_pass_32_bits_get_the_usual_refusal() {
    run("count -n 9 -s 65536 --normal-form 1").refused("more than the limit");
    run("unrank -n 260813297..521626595 -k 1018801 -s 256 1e30").refused("above the budget");
    run("unrank -n 175009 -k 21876 --dna --gc 40..60 --exact 1e30").refused("above the budget");
}

#[test]
fn verbose_names_no_engine_for_ranks_that_are_listed() {
    run("unrank -v -n 300 -k 2 -a ab 5").noted("listing");
    run("unrank -v -n 300 -k 2 -a ab 5000").noted("expected to be fastest");
}

#[test]
fn a_table_has_one_format() {
    run("table -n 3 -s 2 --format latex --json").refused("--format latex and --json are two formats");
    run("table -n 3 -s 2 --format latex --bfile").refused("--bfile and --format latex are two formats");
}

#[test]
fn a_command_lists_only_options_that_can_matter_to_it() {
    for (option, listing, silent) in [
        ("--method", "rank", "index"),
        ("--order", "sample", "count"),
        ("--gc <", "table", "series"),
        ("--id", "index", "simon"),
        ("--event", "check", "barcodes"),
        ("--json", "formula", "man"),
    ] {
        let lists = |command: &str| run(&format!("{command} --help")).ok().contains(option);
        assert!(lists(listing) && !lists(silent), "{option}");
    }
    assert_eq!(run("count -n 1..2 -k 0 -s 2 --order lex").ok(), "6\n");
}
