//! Files as people save them.

use std::io::Write;

use flate2::write::GzEncoder;
use flate2::{Compression, GzBuilder};

use crate::run::{arch_count, piped, random_text};

const FASTA: &str = ">one first\nACGTTGCANN\nACG-T\n>two\nGGGTACR\n>empty\n";
const FASTQ: &str = "@one first\nACGTTGCANNACG-T\n+\n@IIIIIIIII>III;\n@two\nGGGTACR\n+two\n+IIIIII\n@empty\n\n+\n\n";

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn bzip2(bytes: &[u8]) -> Vec<u8> {
    let mut packed = Vec::new();
    let mut writer = niffler::get_writer(Box::new(&mut packed), niffler::Format::Bzip, niffler::Level::One).unwrap();
    writer.write_all(bytes).unwrap();
    drop(writer);
    packed
}

/// The same text in the ways that editors and tools save it.
pub fn saved(text: &str) -> Vec<Vec<u8>> {
    let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<u8>>();
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let (front, back) = text.as_bytes().split_at(text.len() / 2);
    vec![
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.trim_end().into(),
        text.replace('\n', " \t\n").into(),
        format!("\n\n; a comment\n{}", text.replace('\n', "\n\n")).into(),
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        [gzip(front), gzip(b""), gzip(back)].concat(),
        gzip(&utf16(&marked, u16::to_le_bytes)),
        [bzip2(front), bzip2(back)].concat(),
    ]
}

/// The given fields of each result, joined by spaces.
pub fn fields(arguments: &str, input: impl Into<Vec<u8>>, names: &[&str]) -> Vec<String> {
    piped(&format!("{arguments} --json"), input).fields(names)
}

#[test]
fn sequence_files_in_every_form() {
    let special = [
        ">one\nacgttgca ; soft-masked\n;>no header\nnn\nAC G-T\n> two\nG\nG\nG\nTACR\n>empty".as_bytes().to_vec(),
        format!("Sequences, as of May\n\n{FASTA}").into(),
        format!("Reads\n{FASTQ}").into(),
        "@one\nACGTTGCA\nNNACG-T\n+\nIIIIIIII\n@IIIIII\n@two\nGGGTACR\n+\nIIIIIII\n@empty\n+".into(),
        format!("{}{FASTA}", "# a licence\n".repeat(200)).into(),
        format!("\u{feff}{}", FASTA.replace(">two", "\u{feff}>two").replace("\n>empty", "\u{feff}>empty")).into(),
        FASTQ.replace("@two", "\u{feff}# joined\n@two").into(),
        ">one\u{a0}first\n# a cat\nACGTTGCA # a tag\nNN\u{a0}ACG-T\n>\u{2003}two\tsecond\nGGGTACR\n>empty\n".into(),
        ">one\n    1 acgttgca nn\n11acg-t\n>two\nGGGT 4\nACR     7\n>empty\n".into(),
        [b">one caf\xe9", &FASTA.as_bytes()[4..]].concat(),
    ];
    for file in saved(FASTA).into_iter().chain(saved(FASTQ)).chain(special) {
        for command in ["index", "index -i input.txt --dna", "index -a ACGT"] {
            let found = fields(command, file.clone(), &["id", "length", "index", "skipped", "alphabet"]);
            assert_eq!(found, ["one 15 3 3 ACGT", "two 7 1 1 ACGT", "empty 0 0 0 ACGT"], "{}", file.escape_ascii());
        }
    }
}

#[test]
fn plain_files_in_every_form() {
    for (command, text, expected) in [
        ("index", "abéba\nbe\u{301}aébab\n", ["5 1 abé", "7 2 abé"]),
        ("index -a ée\u{300}b", "bèé\ne\u{301}b\n", ["3 1 ée\u{300}b", "2 0 ée\u{300}b"]),
        ("index --sep ,", "open, \"close\",open\n,,\nread,read,,\n", ["3 1 close,open", "2 2 read"]),
        ("index -s 10", "10 9\n1  2 3 4 5 6 7 8 9 10\n", ["2 0 1 2 3 4 5 6 7 8 9 10", "10 1 1 2 3 4 5 6 7 8 9 10"]),
        ("index", "><\n<>><\n", ["2 1 <>", "4 2 <>"]),
    ] {
        for file in saved(text) {
            assert_eq!(
                fields(command, file.clone(), &["length", "index", "alphabet"]),
                expected,
                "{}",
                file.escape_ascii()
            );
        }
    }
    for file in saved("ab\nba\n") {
        assert_eq!(fields("index", file, &["id"]), ["1", "2"]);
    }
    for file in saved("1234\n1,234\n1 234\n\"1,234\"\n") {
        assert_eq!(piped("unrank -n 4 -k 0 -a 0123456789", file).ok(), "1234\n".repeat(4));
    }
    for file in saved("open\nread,close\nopen\n") {
        assert_eq!(fields("index --whole --sep ,", file, &["length", "index"]), ["4 1"]);
    }
}

#[test]
fn marks_and_spaces_that_are_letters_stay_letters() {
    assert_eq!(fields("index -a >a;␣", ">a; \n; a>\n", &["length", "index"]), ["4 1", "4 1"]);
    assert_eq!(fields("index --plain", ">a\n;b\n@c\n", &["alphabet"]), [">a", ";b", "@c"]);
}

#[test]
fn the_kind_of_sequence_is_recognised() {
    let protein = "ACDEFGHIKLMNPQRSTVWY";
    for (sequence, alphabet) in
        [("NNNN", "ACGT"), ("ACGTRYKM", "ACGT"), ("acgun", "ACGU"), ("MKVLAAGX*", protein), ("MKV", protein)]
    {
        assert_eq!(fields("index", format!(">r\n{sequence}\n"), &["alphabet"]), [alphabet]);
    }
    assert_eq!(fields("index", "@r\nACGT\n+\nFFIE\n", &["alphabet"]), ["ACGT"]);
    piped("index", ">r\nACGTACGTACGT\nACEGT\n").refused("line 3, column 3: 'E' is not a letter of the alphabet 'ACGT'");
}

#[test]
fn lines_longer_than_the_buffer() {
    // Letters of several widths meet the borders of the buffer at every offset.
    let text = random_text(300_000, &["a", "e\u{301}", "é", "👍🏽", "e"]);
    let letters = text.replace("e\u{301}", "é").replace("👍🏽", "T");
    let expected = format!("300000 {}", arch_count(letters.chars(), 4));
    for command in ["index", "index -a aeé👍🏽"] {
        assert_eq!(fields(command, format!("{text}  \r\n"), &["length", "index"]), [&*expected]);
    }
    for (separator, flag) in [(" , ", ","), ("::", "::"), ("  ", "␣")] {
        let tokens = letters.chars().map(|c| c.to_string().repeat(3)).collect::<Vec<_>>().join(separator);
        assert_eq!(fields(&format!("index --sep {flag}"), tokens, &["length", "index"]), [&*expected]);
    }
    piped("index -a aeé", format!("a\n{}x", "é".repeat(200_000))).refused("line 2, column 200001: 'x'");
    let dna = random_text(400_000, &["A", "c", "G", "t"]);
    let wrapped: Vec<&str> = dna.as_bytes().chunks(61).map(|line| str::from_utf8(line).unwrap()).collect();
    let expected = [format!("400000 {}", arch_count(dna.chars(), 4))];
    assert_eq!(fields("index", format!(">r\r\n{}", wrapped.join("\r\n")), &["length", "index"]), expected);
    assert_eq!(fields("index", format!("@r\n{dna}\n+\n{dna}\n"), &["length", "index"]), expected);
    piped("index", format!(">r\r\n{}\r\nA1", wrapped.join("\r\n"))).refused("line 6560, column 2: '1'");
}

#[test]
fn a_cut_off_file_is_never_a_shorter_answer() {
    let packed = gzip(FASTA.as_bytes());
    for packed in [&packed, &bzip2(FASTA.as_bytes())] {
        for length in 10..packed.len() {
            piped("index", &packed[..length]).refused("is cut off or damaged");
        }
    }
    let fastq = "@one\nACGT\n+\nIIII\n";
    for length in 2..fastq.len() - 1 {
        let outcome = piped("index", &fastq[..length]);
        outcome.refused("is cut off or damaged");
        assert_eq!(outcome.out, "");
    }
    let mut block = GzBuilder::new().extra(*b"BC\x02\0\0\0").write(Vec::new(), Compression::fast());
    block.write_all(FASTA.as_bytes()).unwrap();
    let block = block.finish().unwrap();
    piped("index --json", block.clone()).refused("BGZF without its end block");
    piped("index", &block[..block.len() - 1]).refused("is cut off or damaged");
    piped("index", [&packed[..], b"\0\0more"].concat()).refused("is cut off or damaged");
    let end = b"\x1f\x8b\x08\x04\0\0\0\0\0\xff\x06\0\x42\x43\x02\0\x1b\0\x03\0\0\0\0\0\0\0\0\0";
    assert_eq!(
        piped("index --json --dna", [&block[..], end].concat()).quiet().fields(&["id"]),
        ["one", "two", "empty"]
    );
}

#[test]
fn ambiguous_files_name_the_cause_and_the_way_out() {
    piped("index", *b"ab\ncaf\xe9\n")
        .refused("line 2, column 4: the byte 0xe9 is not UTF-8, so the file may be in a legacy code page");
    assert_eq!(fields("index --encoding windows-1252", *b"caf\xe9\n", &["alphabet"]), ["acfé"]);
    piped("index", *b"\xff\xfea\0\x00\xd8b\0").refused("lost in a change of encoding");
    piped("index", *b"\x28\xb5\x2f\xfd\x04").refused("zstd");
    piped("index", "ACGTACGTACGT\n>r\nACGT\n").refused("line 1, column 1: a sequence stands above the first header");
    piped("index", ">a\nACGT>b\nACGT\n").refused("line 2, column 5: '>' stands inside a sequence");
    piped("unrank -n 40 -k 1 --dna", "5\n1.23457E+19\n")
        .refused("line 2: the rank '1.23457E+19' looks rounded by a spreadsheet");
}
