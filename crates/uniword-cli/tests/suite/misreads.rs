//! Inputs that could pass for something that they are not.

use crate::files::fields;
use crate::run::{arch_count, in_two_pieces, piped, random_text, run, with_file};

const SIZES: &[&str] = &["length", "index"];

#[test]
fn a_semicolon_can_be_a_token_or_the_separator() {
    assert_eq!(piped("index --json --whole --sep ,", "if\n;\nif\nif\n").quiet().fields(SIZES), ["4 1"]);
    assert_eq!(fields("index --sep ,", ";,if,;\n; , x\n", SIZES), ["3 1", "2 1"]);
    piped("index --sep ;", "a;b\n;a;b\n").refused("line 2, column 1");
    assert_eq!(fields("index --sep ; --skip-foreign", "a;b\n;a;b\n;;\n", SIZES), ["2 1", "3 1"]);
    // A token that has been met within a line is still a comment at the start of one.
    let commented = piped("index --json --whole --sep ,", "a,; b\na\n; b\n;\na\n");
    assert_eq!(commented.fields(SIZES), ["4 1"]);
}

#[test]
fn tokens_of_any_length_are_told_apart() {
    let tokens: Vec<String> = (1..70).flat_map(|length| ["x".repeat(length), format!("{:é>length$}", "y")]).collect();
    let lines: Vec<String> = tokens.iter().map(|token| format!("{token}\n")).collect();
    let text = random_text(20_000, &lines.iter().map(String::as_str).collect::<Vec<_>>());
    let expected = [format!("20000 {}", arch_count(text.lines(), tokens.len()))];
    for command in ["index --whole --sep ,".to_owned(), format!("index --whole --sep , -a {}", tokens.join(","))] {
        for text in [text.clone(), text.replace('\n', ","), text.replace('\n', ", ")] {
            assert_eq!(fields(&command, text, SIZES), expected);
        }
    }
    piped("index --whole --sep , -a a,b", "a\nb\na\nb\na\0\n").refused("line 5, column 1");
}

#[test]
fn each_word_has_its_own_letters() {
    let long = format!("{}c{}", "ab".repeat(100_000), "cab".repeat(100_000));
    let found = fields("index", format!("ba\n{long}\ncc\n{}\n", "cb".repeat(1000)), &["index", "alphabet"]);
    assert_eq!(found, ["1 ab", "100001 abc", "2 c", "1000 bc"]);
    assert_eq!(piped("absent", "cba\nbab\nbbc\n").ok(), "aa\naa\ncb\n");
}

#[test]
fn a_dash_is_standard_input_unless_it_is_a_letter() {
    assert_eq!(fields("index abab -", "aab\n", &["id", "length"]), ["1 4", "standard input:1 3"]);
    assert_eq!(piped("check -k 1 -a ab -", "aa\n").status, 1);
    assert_eq!(fields("index -a a- -", "aa\n", SIZES), ["1 0"]);
    assert_eq!(piped("unrank -n 2 -k 1 -a ab -", "1\n").ok(), "ba\n");
}

#[test]
fn an_argument_like_a_path_is_refused() {
    for path in ["missing.fa", "reads.fastq.gz", "data/reads", ".."] {
        run(&format!("check -k 1 {path}")).refused("no such file");
    }
    for word in ["abba", "3.14", "-a ab. a.b", "--sep . open.close"] {
        run(&format!("check -k 1 {word}")).quiet();
    }
}

#[test]
fn other_formats_are_refused_by_name() {
    let tar = [b"x.fa".to_vec(), vec![0; 253], b"ustar\x0000".to_vec(), vec![0; 247], b">a\nACGT\n".to_vec()].concat();
    piped("index", tar).refused("a tar archive");
    for (name, text) in [
        ("GenBank", "LOCUS       X1   8 bp    DNA\nDEFINITION  x.\nORIGIN\n        1 acgtacgt\n//\n"),
        ("EMBL", "ID   X1; SV 1; linear; DNA; 8 BP.\nXX\nSQ   Sequence 8 BP;\n     acgtacgt  8\n//\n"),
        ("Clustal", "CLUSTAL W (1.83) multiple sequence alignment\n\na   ACGT\nb   AC-T\n"),
        ("Stockholm", "# STOCKHOLM 1.0\na ACGT\n//\n"),
        ("NEXUS", "#nexus\nbegin data;\nmatrix\na ACGT\n;\nend;\n"),
        ("PHYLIP", " 2 4\na         ACGT\nb         AC-T\n"),
        ("MSF", "PileUp\n\n  MSF: 4  Type: N  Check: 1 ..\n Name: a\n//\na ACGT\n"),
        ("MAF", "##maf version=1\na score=1\ns a 0 4 + 4 ACGT\n"),
        ("PIR", ">P1;CRAB\nA crystallin, from a duck\nMDITIHNPL*\n"),
        ("SAM", "@HD\tVN:1.6\nr\t4\t*\t0\t0\t*\t*\t0\t0\tACGT\tIIII\n"),
        ("SAM", "r\t4\t*\t0\t0\t*\t*\t0\t0\tACGT\tIIII\n"),
        ("BAM", "BAM\x01\0\0\0\0"),
        ("VCF", "##fileformat=VCFv4.2\n#CHROM\tPOS\n"),
        ("XML", "<?xml version='1.0'?>\n<uniprot></uniprot>\n"),
        ("XML", "<testsuite name='a'>\n<testcase/>\n</testsuite>\n"),
        ("HTML", "\n<!DOCTYPE html>\n<title>Not found</title>\n"),
        ("HTML", "<!-- saved -->\n<HTML lang=en\n><p>ACGT\n"),
        ("JSON", "[\n  \"abc\",\n  \"cab\"\n]\n"),
        ("JSON", "{\n  \"events\": [1, 2]\n}\n"),
        ("JSON", "[1,2]\n[2,1]\n"),
        ("JSON", "[{\"e\":\"cut"),
        ("YAML", "---\nevents:\n  - a\n"),
        ("PDF", "%PDF-1.7\n1 0 obj\n"),
        ("RTF", "{\\rtf1\\ansi ACGT}"),
        ("Git LFS", "version https://git-lfs.github.com/spec/v1\nsize 12\n"),
        ("SQLite", "SQLite format 3\0\x10"),
    ] {
        for command in ["index", "index --dna --skip-foreign -i input.txt"] {
            piped(command, text).refused(name);
        }
        assert_eq!(fields("index --plain --skip-foreign", text, &["id"])[0], "1");
    }
    assert_eq!(fields("index", ">P1;size=3\nMKVL*\n", SIZES), ["5 0"]);
    for words in ["LOCUS\nID\n", "12 34\nhello\n", "#megaphone\nab\n", "<a\n<b\n", "---\nab\n"] {
        assert_eq!(fields("index", words, &["id"]), ["1", "2"]);
    }
    piped("index", format!("{}>r\nACGTACGTACGT\n", "a title\n".repeat(20))).refused("holds a FASTA record");
}

#[test]
fn marks_and_digits_within_a_sequence_are_foreign() {
    assert_eq!(fields("index", ">a\nACGT\n# a cat\n", SIZES), ["4 1"]);
    piped("index", ">a\nAC#GT\n").refused("line 2, column 3: '#'");
    piped("index", ">scores\n40 40 38\n").refused("line 2, column 1: '4'");
    assert_eq!(fields("index -a 01#;", ">a\n0 1\n#;\n", SIZES), ["4 1"]);
}

#[test]
fn a_doubt_about_the_kind_of_sequence_is_named() {
    piped("index", ">d\nACGTACGTACGT\n>p\nMKVLAAGIEPQF\n").refused("line 1: the record 'd' may be DNA");
    piped("index", ">p\nKCSCAGSCKCKDCRCTSC\n").refused("may be protein");
    piped("index --protein", ">p\nKCSCAGSCKCKDCRCTSC\n>q\nGAGA\n").quiet();
    piped("index", ">p\nMKVLAAGIEPQF\n>q\nMKVW\n").quiet();
    piped("index", ">d\nNNNNNNNNACGTACGTACGTRACGT\n").quiet();
    let mixed = format!(">d\n{}\n>p\nMKVLAAGIEPQF\n", "ACGT".repeat(100));
    for (command, text, cause) in [
        ("index", ">t\nACGTACGT\n>u\nACGU\n", "both T and U"),
        ("index", &mixed, "mixes kinds of sequence"),
        ("index --dna", "ACGU\n", "--rna"),
        ("index -a ACGTN", ">u\nACGU\n", "--rna"),
        ("index -a ACGT", "acgt\n", "the same case"),
    ] {
        let outcome = piped(command, text);
        outcome.refused(cause);
        assert!(!outcome.err.contains("--skip-foreign"), "{outcome:?}");
    }
    piped("index --skip-foreign", mixed).refused("the record 'p' may be protein");
    assert_eq!(fields("index -a ACGTN", ">r\nACRGTN-\n", &["length", "index", "skipped"]), ["7 1 2"]);
}

#[test]
fn utf_16_without_a_mark_needs_its_order() {
    for (name, order) in [("utf-16be", u16::to_be_bytes as fn(u16) -> [u8; 2]), ("utf-16le", u16::to_le_bytes)] {
        let bytes: Vec<u8> = "abba\n".encode_utf16().flat_map(order).collect();
        piped("index", bytes.clone()).refused("--encoding utf-16le or utf-16be");
        piped("index --encoding utf-16", bytes.clone()).refused("--encoding utf-16le or utf-16be");
        assert_eq!(fields(&format!("index --encoding {name}"), bytes, &["index", "alphabet"]), ["2 ab"]);
    }
}

#[test]
fn an_invisible_character_is_named() {
    piped("index", "ab\u{200b}ba\n").refused("line 1, column 3: a zero-width space (U+200B)");
    run("index --sep , open,o\u{ad}pen").refused("a soft hyphen (U+00AD)");
    run("index aa\u{200d}").refused("a zero-width joiner");
    run("index 👩\u{200d}🔬❤\u{fe0f}").quiet();
}

#[test]
fn bed_has_the_exact_name() {
    assert_eq!(piped("arches --bed", ">-b\u{a0}x\nACGT\n").ok(), "-b\t0\t4\tarch1\n");
}

#[test]
fn letters_beyond_ascii() {
    assert_eq!(fields("index", "जगत्\n", SIZES), ["3 1"]);
    assert_eq!(fields("index -a αβ", ">r\nαββ\nΑ\n", SIZES), ["4 2"]);
    assert_eq!(fields("index -a eé", ">r\nee\u{301}e\né\n", SIZES), ["4 2"]);
    assert_eq!(fields("index -a αβ", format!(">r\n{}", "αβ".repeat(100_000)), SIZES), ["200000 100000"]);
    piped("index -a αβ", ">r\nαβγ\n").refused("line 2, column 3: 'γ'");
    // A word that is written with such a letter in front reads back as the same word.
    let words = run("list -n 2 -k 1 -a गत्").ok();
    assert_eq!(piped("rank -k 1 -a गत्", words).ok(), "0\n1\n");
}

#[test]
fn missing_quality_values_are_counted_without_the_next_record() {
    piped("index", "@one\nACGT\n+\nIII\n@two1\nACGT\n+\nIIII\n").refused("4 letters and 3 quality values");
    let by_chance = piped("index", "@one\nACGTACGT\n+\nIIII\n@two\nACGT\n+\nIIII\n");
    by_chance.refused("8 letters and 4 quality values");
    assert_eq!(by_chance.out, "");
    // Both are counted in characters, and not in bytes.
    piped("index -a ACé", "@one\nACé\n+\nII\n").refused("3 letters and 2 quality values");
}

#[test]
fn a_table_read_as_words_is_refused() {
    with_file("index --whole --sep , -i log.CSV", "log.CSV", "event\nopen\n").refused("--event");
    with_file("index --plain -i log.csv", "log.csv", "event\nopen\n").quiet();
}

#[test]
fn a_document_that_may_be_meant_as_text_is_refused() {
    piped("index --whole", "{\"a\": 1}\n").refused("is JSON");
    piped("index --sep ,", "[\"a\",\"b\"]\n").refused("is JSON");
    piped("index --event e", "[{\"e\":\"a\"}]\n").refused("jq");
    piped("index --json --sep ,", "<html>,<p>,</p>,</html>\n").quiet();
    piped("index --json -a [1,]", "[1,1]\n").quiet();
}

#[test]
fn zero_bytes_are_damage() {
    piped("index", ">a\nACGT\0").refused("binary data");
    piped("index", format!(">a\n{}\n\0\0", "ACGT".repeat(300_000))).refused("line 3, column 1");
}

#[test]
fn encodings_go_by_their_names_on_the_web() {
    for name in ["latin1", "ISO_8859-1", "cp1252"] {
        assert_eq!(fields(&format!("index --encoding {name}"), *b"a\xe9\n", &["alphabet"]), ["aé"]);
    }
    piped("index --encoding mac_roman", *b"a\x8e\n").refused("macintosh");
}

#[test]
fn a_document_is_refused_if_a_pipe_pauses_after_its_first_line() {
    for (name, text) in [
        ("is JSON", "[\n  \"a\",\n  \"b\"\n]\n"),
        ("is JSON", "{\n  \"events\": [1, 2]\n}\n"),
        ("is JSON", "[{\n  \"event\": 1\n}]\n"),
        ("is YAML", "---\nevents:\n  - a\n"),
    ] {
        in_two_pieces("index --sep |", text, text.find('\n').unwrap() + 1).refused(name);
    }
}

#[test]
fn words_that_only_resemble_a_heading_are_read() {
    for words in ["name,open\nname,close\n", "name,open\nx,y,z\n"] {
        assert_eq!(fields("index --sep ,", words, &["id"]), ["1", "2"]);
    }
    assert_eq!(fields("index", "2 4\n1234 5678\n", &["id"]), ["1", "2"]);
    let table = "name,open\nx,y\n";
    in_two_pieces("index --sep ,", table, table.find('\n').unwrap() + 1).refused("may be a table");
}

#[test]
fn a_hash_is_a_token_only_among_spaces() {
    assert_eq!(fields("index --sep ␣", "a b\n# c d\n", &["length"]), ["2", "3"]);
    assert_eq!(fields("index --sep ,", "a,b\n# c d\n", &["length"]), ["2"]);
    piped("index --sep ␣", "a b\n; c d\n").refused("may start a comment or a word");
}

#[test]
fn a_row_without_a_name_goes_by_its_line() {
    assert_eq!(fields("index --column seq --id name", "name,seq\n,abba\nb,ab\n", &["id"]), ["2", "b"]);
}
