//! Quick samples, samples by length, and FASTA output.

use crate::run::{arch_count, piped, run};

const GENE: &str = "-n 20000 --dna --gc 65..70 --max-run 4 --avoid GGTCTC --both-strands";

#[test]
fn a_quick_gene_obeys_its_rules_with_any_number_of_threads() {
    let genes = run(&format!("sample {GENE} -c 3 --quick --seed 1 --verify")).ok();
    assert_eq!(run(&format!("sample {GENE} -c 3 --quick --seed 1 -j 1")).ok(), genes);
    assert_eq!(genes.lines().count(), 3);
    for gene in genes.lines() {
        assert!(gene.len() == 20_000 && (13_000..=14_000).contains(&gene.matches(['G', 'C']).count()));
        assert!(!["GGTCTC", "GAGACC", "AAAAA", "CCCCC", "GGGGG", "TTTTT"].iter().any(|site| gene.contains(site)));
    }
}

#[test]
fn verbose_says_which_options_repeat_a_sample() {
    for class in ["-n 3000 -k 500 -a ab,c,d --sep ,", "-n 60 --dna --method table --gc 90.."] {
        let first = run(&format!("sample {class} -c 2 -v"));
        let seed = first.err.split_once("seed ").unwrap().1.split(';').next().unwrap();
        let quick = if first.err.contains("--quick") { " --quick" } else { "" };
        assert_eq!(quick.is_empty(), class.contains("--method"));
        assert_eq!(run(&format!("sample {class} -c 2 --seed {seed}{quick}")).ok(), first.out);
    }
    let tokens = run("sample -n 3000 -k 900 -a ab,c,d --sep , --exact --quick").ok();
    assert_eq!(arch_count(tokens.trim().split(','), 3), 900);
}

#[test]
fn a_refused_sample_points_to_quick_only_if_that_was_not_tried() {
    run(&format!("sample {GENE} --seed 1")).noted("--quick").refused("budget");
    let too_long = run("sample -n 1e9 -k 5 --dna --quick --max-memory 100M");
    too_long.refused("a quick sample");
    assert!(!too_long.err.contains("--quick"));
    run("sample -n 100001 --dna --regex (..)* --quick").refused("has 0 members");
}

#[test]
fn by_length_gives_short_words_their_turn() {
    let mut words: Vec<_> =
        run("sample -n 1..40 -k 0 -a ab --by-length -c 4000 --seed 1").ok().lines().map(str::len).collect();
    words.sort_unstable();
    let times: Vec<usize> = words.chunk_by(|a, b| a == b).map(<[usize]>::len).collect();
    assert!(times.len() == 40 && times.iter().all(|times| (50..150).contains(times)), "{times:?}");
}

#[test]
fn fasta_records_are_numbered_from_one_and_can_be_read_back() {
    assert_eq!(run("list -n 2 -k 1 -a ab --fasta").ok(), ">1\nab\n>2\nba\n");
    assert_eq!(run("unrank -n 3 -k 0 -a A,C --sep , --fasta 7 0").ok(), ">1\nCCC\n>2\nAAA\n");
    let sample = "sample -n 30 -k 2 --dna -c 20000 --seed 3";
    let records = run(&format!("{sample} --fasta")).ok();
    assert!(records.lines().step_by(2).eq((1..=20_000).map(|number| format!(">{number}"))));
    assert_eq!(piped("rank -k 2 --dna", records).ok(), piped("rank -k 2 --dna", run(sample).ok()).ok());
}

#[test]
fn fasta_refuses_letters_that_it_cannot_hold() {
    run("list -n 2 -k 0 -s 12 --fasta").refused("10");
    run("sample -n 2 -k 0 -a a> --fasta").refused(">");
    run("list -n 2 -k 0 --dna --fasta --json").refused("--json");
}
