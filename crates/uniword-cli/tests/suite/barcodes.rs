//! `barcodes`

use crate::run::{piped, run, with_file};

const PLATE: &str = "barcodes -n 8 --dna --gc 40..60 --max-run 2 --distance 3";

#[test]
fn each_format_has_the_same_words() {
    // The binary lexicode of length 5 and distance 3.
    let job = "barcodes -n 5 -a 01 --distance 3 --metric hamming --effort 0";
    assert_eq!(run(job).ok(), "00000\n00111\n11001\n11110\n");
    assert_eq!(run(&format!("{job} --json")).fields(&["word"]), ["00000", "00111", "11001", "11110"]);
    assert_eq!(run(&format!("{job} --fasta")).ok(), ">1\n00000\n>2\n00111\n>3\n11001\n>4\n11110\n");
    assert_eq!(run("barcodes --regex [ab]{2} --distance 2 --effort 0").ok(), "aa\nbb\n");
    assert_eq!(run("barcodes -n 2 -k 1 -a x,y --sep , --distance 2").ok(), "x,y\ny,x\n");
}

#[test]
fn a_second_plate_keeps_away_from_the_first() {
    let first = run(&format!("{PLATE} -c 96 --fasta")).ok();
    assert_eq!(piped(&format!("{PLATE} -c 96 --fasta --seed 0 -j 1"), "not read").ok(), first);
    let second = with_file(&format!("{PLATE} -c 96 --fasta -i plate.fa"), "plate.fa", first.clone()).ok();
    assert_eq!(second.lines().count(), 192);
    piped(&format!("{PLATE} -c 0 -i -"), first + &second).quiet();
}

#[test]
fn given_words_that_are_too_close_are_named() {
    let kit = ">one\nACGTACGT\n>two\nTTGGCCAA\n>three\nacgtacga\n";
    piped(&format!("{PLATE} -c 1 -i -"), kit).noted("line 5: the given words one and three are only 1 apart");
    piped(&format!("{PLATE} -c 1 -i -"), "ACGTACGT\n".repeat(13)).noted("1 and 11 are only 0").noted("2 more");
}

#[test]
fn an_empty_file_is_refused_and_an_empty_answer_is_explained() {
    with_file(&format!("{PLATE} -c 1 -i kit.fa"), "kit.fa", "").refused("no barcodes");
    assert_eq!(run("barcodes -n 6 --dna --distance 7 ACGTAC").noted("from the given words").out, "");
}

#[test]
fn bad_jobs() {
    run("barcodes -n 20 --dna --distance 3").refused("-c 96");
    run("barcodes -n 5 -a 01 --distance 3 --metric hamming -c 5").refused("only 4 of the 5");
    run("barcodes -n 4..5 --dna --distance 3").refused("one length");
    run("barcodes -n 4 --dna --distance 0").refused("at least 1");
    run("barcodes -n 4 --dna --distance 2 --metric lee").refused("edit, hamming, sequence");
    run("barcodes -n 4 --dna --distance 2 ACG").refused("--metric is missing");
    piped("barcodes -n 4 --dna --distance 2 -i -", ">a\nACNT\n").refused("'N'");
    run("barcodes -n 3 -k 1 --dna --distance 2 -c 1").noted("at least 4 letters").refused("only 0");
}

#[test]
fn the_cells_of_a_table_are_never_glued() {
    for table in ["name,first,second\ns1,ACGTACGT,TTGGCCAA\n", "cat\tACGTACGT\n"] {
        piped(&format!("{PLATE} -c 1 -i - --skip-foreign"), table).refused("--column");
        piped(&format!("{PLATE} -c 1 -i -"), table).refused("--column");
    }
    piped("index --dna --skip-foreign", "s1,ACGT,TTGA\ns2,ACGA,TTCA\n").refused("--column");
}

#[test]
fn given_words_of_other_lengths_need_a_metric() {
    let job = "barcodes -n 6 --dna --distance 3 -c 1 --regex ACGGTA";
    for given in ["ACG", "ACGGTATTT"] {
        run(&format!("{job} {given}")).refused("--metric is missing");
        run(&format!("check --distance 3 ACGGTA {given}")).refused("--metric is missing");
        run(&format!("{job} {given} --metric hamming")).refused("only 0 of the 1");
        run(&format!("{job} {given} --metric sequence")).refused("only 0 of the 1");
        assert_eq!(run(&format!("{job} {given} --metric edit")).ok(), "ACGGTA\n");
    }
}

#[test]
fn what_barcodes_writes_passes_check() {
    let bases = crate::run::random_text(4000, &["A", "C", "G", "T"]);
    let mut pieces = (0..).map(|place| &bases[12 * place..][..12]);
    for (round, metric) in
        ["--metric edit", "--metric hamming", "--metric sequence", ""].repeat(6).into_iter().enumerate()
    {
        let options = format!("--distance {} {metric} -i kit.csv", 2 + round % 2);
        let mut kit = "[Data]\nLane,Sample_ID,index,OverrideCycles\n".to_owned();
        // Each sample has a lane of its own, so that only new words can fail.
        for lane in 1..=12 {
            let cycles = ["", "Y9;N2I8;Y9", "Y9;I6N4;Y9"][(round + lane) % 3];
            kit += &format!("{lane},s{lane},{},{cycles}\n", &pieces.next().unwrap()[..6 + (round * lane) % 5]);
        }
        let options = options.replace("  ", " ");
        let new =
            with_file(&format!("barcodes -n {} --dna -c 25 --seed {round} {options}", 7 + round % 4), "kit.csv", &*kit)
                .ok();
        assert_eq!(new.lines().count(), 25);
        crate::run::with_files(&format!("check {options} -i new.txt"), &[("kit.csv", &kit), ("new.txt", &new)]).ok();
    }
}
