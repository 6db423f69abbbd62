//! Formats that are not read, and that must not pass for a word a line.

use anyhow::{Result, bail};

const BY_SEQRET: &str = "convert it to FASTA, as with EMBOSS's `seqret FILE out.fa` or Biopython's SeqIO.convert";
const BY_SAMTOOLS: &str = "convert it to FASTA, as with `samtools fasta FILE`";
const NO_WORDS: &str = "give words as text";
const NO_SEQUENCES: &str = "it only describes sequences, so give their FASTA file";

/// The offset of a mark, the mark, what it stands for, and the way out.
const BINARY: [(usize, &[u8], &str, &str); 11] = [
    (0, b"SQLite format 3\0", "an SQLite database", "export a table as CSV, as with `sqlite3 -csv -header`"),
    (0, b"ARROW1\0", "an Arrow table", "save it as CSV"),
    (0, b"\x89PNG", "a PNG image", NO_WORDS),
    (0, b"\xff\xd8\xff", "a JPEG image", NO_WORDS),
    (257, b"ustar\0", "a tar archive", "unpack it, or pipe in `tar -xOf FILE`"),
    (257, b"ustar  \0", "a tar archive", "unpack it, or pipe in `tar -xOf FILE`"),
    (0, b"BAM\x01", "BAM", BY_SAMTOOLS),
    (0, b"CRAM\x03", "CRAM", BY_SAMTOOLS),
    (0, b"ABIF\0", "an ABI trace", BY_SEQRET),
    (0, b".sff\0", "SFF", BY_SEQRET),
    (0, b"\x43\x27\x41\x1a", "2bit", "convert it to FASTA, as with `twoBitToFa FILE out.fa`"),
];

/// How the first line starts, in upper case; what that stands for; and the way out.
const FIRST_LINES: [(&str, &str, &str); 14] = [
    ("CLUSTAL ", "a Clustal alignment", BY_SEQRET),
    ("CLUSTALW ", "a Clustal alignment", BY_SEQRET),
    ("MUSCLE (", "a Clustal alignment", BY_SEQRET),
    ("PROBCONS VERSION", "a Clustal alignment", BY_SEQRET),
    ("# STOCKHOLM", "a Stockholm alignment", BY_SEQRET),
    ("#NEXUS", "NEXUS", BY_SEQRET),
    ("!!AA_", "GCG or MSF", BY_SEQRET),
    ("!!NA_", "GCG or MSF", BY_SEQRET),
    ("##MAF", "a MAF alignment", "convert it to FASTA, as with Biopython's AlignIO.convert"),
    ("TRACK NAME=", "a genome browser's track", NO_SEQUENCES),
    ("##FILEFORMAT=VCF", "VCF", NO_SEQUENCES),
    ("##GFF-VERSION", "GFF", NO_SEQUENCES),
    ("H\tVN:Z:", "GFA", "convert it to FASTA, as with `gfatools gfa2fa FILE`"),
    ("HEADER    ", "a PDB structure", BY_SEQRET),
];

/// The kinds of sequence that a PIR header names.
const PIR_HEADERS: [&str; 9] = [">P1;", ">F1;", ">DL;", ">DC;", ">RL;", ">RC;", ">N1;", ">N3;", ">XX;"];

/// The most lines that a preface has.
const LINES_SEARCHED: usize = 32;

fn is_number(text: &str) -> bool {
    text.parse::<u64>().is_ok()
}

/// Two numbers, and then a name with residues: after a space, or after the name's ten columns.
fn is_phylip(lines: &[&str]) -> bool {
    let [counts, first, ..] = lines else { return false };
    let counts: Vec<&str> = counts.split_whitespace().collect();
    let has_residues = first.chars().filter(|&c| c.is_ascii_alphabetic() || c == '-').count() >= 4
        && (first.contains(char::is_whitespace) || first.len() > 10);
    matches!(counts[..], [a, b] | [a, b, "I" | "S" | "i" | "s"] if is_number(a) && is_number(b)) && has_residues
}

fn is_sam(line: &str) -> bool {
    let cells: Vec<&str> = line.split('\t').collect();
    match cells[..] {
        ["@HD" | "@SQ" | "@RG" | "@PG", field, ..] => field.as_bytes().get(2) == Some(&b':'),
        [_, flag, _, position, quality, _, _, _, _, _, _, ..] => [flag, position, quality].into_iter().all(is_number),
        _ => false,
    }
}

/// What a text without a FASTA or FASTQ header is, and the way out.
fn text_format(lines: &[&str]) -> Option<(&'static str, &'static str)> {
    let first = lines.first()?.to_ascii_uppercase();
    if let Some(&(_, name, way_out)) = FIRST_LINES.iter().find(|(start, ..)| first.starts_with(start)) {
        return Some((name, way_out));
    }
    let starts = |start: &str| lines.iter().any(|line| line.starts_with(start));
    let has = |part: &str| lines.iter().any(|line| line.contains(part));
    let signs = [
        (starts("LOCUS  ") && (has(" bp") || has(" aa") || starts("ORIGIN")), "GenBank", BY_SEQRET),
        (starts("ID   ") && ["XX", "AC   ", "DE   ", "SQ   "].into_iter().any(starts), "EMBL or UniProt", BY_SEQRET),
        (first == "#MEGA", "a MEGA alignment", BY_SEQRET),
        (has("MSF:") && has("Check:"), "an MSF alignment", BY_SEQRET),
        (first.ends_with("MULTIPLE SEQUENCE ALIGNMENT"), "a Clustal alignment", BY_SEQRET),
        (starts("# Program: ") && starts("# Rundate: "), "an EMBOSS alignment", "write it with `-aformat fasta`"),
        (first.starts_with("AS ") && starts("CO "), "an ACE assembly", BY_SEQRET),
        (is_phylip(lines), "a PHYLIP alignment", BY_SEQRET),
        (is_sam(lines[0]), "SAM", BY_SAMTOOLS),
    ];
    signs.into_iter().find(|&(is_shown, ..)| is_shown).map(|(_, name, way_out)| (name, way_out))
}

/// What only looks like FASTA or FASTQ. PIR has a description below its header, and a star after its sequence.
fn look_alike(head: &str) -> Option<(&'static str, &'static str)> {
    let mut lines = head.trim_start().lines();
    let first = lines.next()?;
    let is_description =
        |line: &str| line.is_empty() || !line.chars().all(|c| c.is_ascii_uppercase() || "*-".contains(c));
    let is_pir = PIR_HEADERS.iter().any(|start| first.starts_with(start))
        && lines.next().is_some_and(is_description)
        && lines.take_while(|line| !line.starts_with('>')).any(|line| line.trim_end().ends_with('*'));
    if is_pir { Some(("PIR", BY_SEQRET)) } else { is_sam(first).then_some(("SAM", BY_SAMTOOLS)) }
}

pub fn refuse_binary(head: &[u8], file: &str) -> Result<()> {
    match BINARY.iter().find(|&&(offset, mark, ..)| head.get(offset..).is_some_and(|rest| rest.starts_with(mark))) {
        Some((_, _, name, way_out)) => bail!("{file} is {name}, which is not read; {way_out}"),
        None => Ok(()),
    }
}

/// `has_header` tells that a FASTA or FASTQ header was found.
pub fn refuse_text(head: &[u8], has_header: bool, file: &str) -> Result<()> {
    let head = String::from_utf8_lossy(head);
    let lines: Vec<&str> = head.lines().map(str::trim).filter(|line| !line.is_empty()).take(LINES_SEARCHED).collect();
    match if has_header { look_alike(&head) } else { text_format(&lines) } {
        Some((name, way_out)) => bail!("{file} is {name}, which is not read; {way_out}"),
        None => Ok(()),
    }
}
