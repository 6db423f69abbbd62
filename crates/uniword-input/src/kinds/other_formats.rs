//! Formats that are not read, and that must not pass for a word a line.

use anyhow::{Result, bail};
use serde_json::value::RawValue;

use crate::file::Text;
use crate::log::xml_root;

const BY_SEQRET: &str = "convert it to FASTA, as with EMBOSS's `seqret FILE out.fa` or Biopython's SeqIO.convert";
const BY_SAMTOOLS: &str = "convert it to FASTA, as with `samtools fasta FILE`";
const NO_SEQUENCES: &str = "it only describes sequences, so give their FASTA file";
const AS_TEXT: &str = "save its content as plain text, or add --plain";
const AS_CSV: &str = "save it as CSV";
const AS_LOG: &str = "convert an event log to XES, CSV or JSON Lines and sequences to FASTA, or add --plain";

/// How a format shows in the start of a file, which is in lower case.
enum Sign {
    /// It starts with one of these.
    Starts(&'static [&'static str]),
    /// It has all of these.
    Has(&'static [&'static str]),
    Test(fn(&str) -> bool),
}

use Sign::{Has, Starts, Test};

const FORMATS: [(Sign, &str, &str); 26] = [
    (Starts(&["bam\x01", "cram\x03"]), "BAM or CRAM", BY_SAMTOOLS),
    (Test(is_sam), "SAM", BY_SAMTOOLS),
    (Has(&["locus  ", "\norigin"]), "GenBank", BY_SEQRET),
    (Has(&["locus  ", "\ndefinition  "]), "GenBank", BY_SEQRET),
    (Starts(&["id   "]), "EMBL or UniProt", BY_SEQRET),
    (Starts(&["clustal ", "clustalw ", "muscle (", "probcons version"]), "a Clustal alignment", BY_SEQRET),
    (Starts(&["# stockholm"]), "a Stockholm alignment", BY_SEQRET),
    (Starts(&["#nexus", "#mega\n"]), "NEXUS or MEGA", BY_SEQRET),
    (Has(&["msf:", "check:"]), "an MSF alignment", BY_SEQRET),
    (Has(&["# program: ", "# rundate: "]), "an EMBOSS alignment", "write it with `-aformat fasta`"),
    (Starts(&["##maf"]), "a MAF alignment", BY_SEQRET),
    (Test(is_phylip), "a PHYLIP alignment", BY_SEQRET),
    (Test(is_pir), "PIR", BY_SEQRET),
    (Starts(&["!!aa_", "!!na_", "header    ", "h\tvn:z:", "abif\0", ".sff\0"]), "GCG, PDB, GFA, ABI or SFF", BY_SEQRET),
    (Starts(&["##fileformat=vcf", "##gff-version", "track name="]), "VCF, GFF or BED", NO_SEQUENCES),
    (Starts(&["sqlite format 3\0"]), "an SQLite database", AS_CSV),
    (Starts(&["par1\x15", "arrow1\0", "@relation "]), "a Parquet, Arrow or ARFF table", AS_CSV),
    (Starts(&["\u{fffd}\u{fffd}\x11"]), "an old or encrypted Office file", "save it as .xlsx or CSV"),
    (Has(&["\0ustar"]), "a tar archive", "unpack it, or pipe in `tar -xOf FILE`"),
    (Starts(&["version https://git-lfs"]), "a Git LFS pointer", "fetch the file itself with `git lfs pull`"),
    (Starts(&["%pdf-", "%!ps-", "{\\rtf"]), "PDF, PostScript or RTF", AS_TEXT),
    (Test(is_html), "HTML", "if it is a page about the file that you wanted, fetch the file itself"),
    (Test(is_xml), "XML, but no event log in XES", AS_LOG),
    (Test(is_json), "JSON", "write a word or an event on each line, as with `jq -rc '.[]'`, or add --plain"),
    (Test(is_yaml), "YAML", AS_LOG),
    (
        Has(&["\0"]),
        "binary data, or UTF-16 without a byte-order mark",
        "name that with --encoding utf-16le or utf-16be",
    ),
];

fn is_number(text: &str) -> bool {
    text.parse::<u64>().is_ok()
}

/// Two numbers, and then a name with residues: after a space, or after the name's ten columns.
fn is_phylip(head: &str) -> bool {
    let mut lines = head.lines().map(str::trim).filter(|line| !line.is_empty());
    let (Some(counts), Some(first)) = (lines.next(), lines.next()) else { return false };
    let counts: Vec<&str> = counts.split_whitespace().collect();
    let has_residues = first.chars().filter(|&c| c.is_ascii_alphabetic() || c == '-').count() >= 4
        && (first.contains(char::is_whitespace) || first.len() > 10);
    matches!(counts[..], [a, b] | [a, b, "i" | "s"] if is_number(a) && is_number(b)) && has_residues
}

fn is_sam(head: &str) -> bool {
    match head.lines().next().unwrap_or("").split('\t').collect::<Vec<_>>()[..] {
        ["@hd" | "@sq" | "@rg" | "@pg", field, ..] => field.as_bytes().get(2) == Some(&b':'),
        [_, flag, _, position, quality, _, _, _, _, _, _, ..] => [flag, position, quality].into_iter().all(is_number),
        _ => false,
    }
}

/// It looks like FASTA, but has a description below a header such as `>P1;`, and a star after its sequence.
fn is_pir(head: &str) -> bool {
    let mut lines = head.lines();
    lines.next().is_some_and(|header| matches!(header.as_bytes(), [b'>', _, _, b';', ..]))
        && lines.next().is_some_and(|description| !description.ends_with('*'))
        && lines.take_while(|line| !line.starts_with('>')).any(|line| line.trim_end().ends_with('*'))
}

fn is_html(head: &str) -> bool {
    head.starts_with("<!doctype html")
        || (is_xml(head) || head.starts_with("<!--")) && xml_root(head).is_some_and(|root| root == "html")
}

/// Tags between commas are tokens.
fn is_xml(head: &str) -> bool {
    let is_element = |name: String| head.contains(&format!("</{name}>")) || head.contains(&format!("{name} xmlns"));
    head.starts_with("<?xml") || (!head.contains(">,<") && xml_root(head).is_some_and(is_element))
}

/// Words over brackets, such as `[[],[]]`, are JSON too, but have no text or numbers.
fn is_json(head: &str) -> bool {
    let has_data = |json: &str| json.contains(['"', ',']) && json.contains(char::is_alphanumeric);
    match serde_json::Deserializer::from_str(head).into_iter::<&RawValue>().next() {
        _ if !head.starts_with(['{', '[']) => false,
        Some(Ok(first)) => has_data(first.get()),
        Some(Err(error)) => error.is_eof() && has_data(head),
        None => false,
    }
}

fn is_yaml(head: &str) -> bool {
    let mut lines = head.lines().map(str::trim_end);
    let opens = lines.next().is_some_and(|line| line == "---" || line.starts_with("%yaml "));
    opens && lines.next().is_some_and(|line| line == "---" || line.contains(": ") || line.ends_with(':'))
}

/// Whether `line` is how JSON with indents or YAML starts. Only the lines after it show whether it is that.
pub fn may_open_document(line: &str) -> bool {
    ["{", "[", "[{", "---"].contains(&line)
}

pub fn refuse_other_format(text: &Text) -> Result<()> {
    let head = String::from_utf8_lossy(text.head()).to_ascii_lowercase();
    let head = head.trim_start();
    for (sign, name, way_out) in FORMATS {
        let is_shown = match sign {
            Starts(starts) => starts.iter().any(|start| head.starts_with(start)),
            Has(parts) => parts.iter().all(|part| head.contains(part)),
            Test(test) => test(head),
        };
        if is_shown {
            bail!("{} is {name}, which is not read; {way_out}", text.name);
        }
    }
    Ok(())
}
