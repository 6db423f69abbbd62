//! Text that was given as a word, but may be meant as the name of a file.

use std::path::Path;

/// The endings of the files that words and rules come in.
const DATA_ENDINGS: &str = "txt csv tsv tab xlsx xls json jsonl ndjson xes log fst dat list seq \
                            fa fas fasta fna faa ffn fq fastq gb gz bz2 xz zst zip";

/// The most characters in any other ending.
const ENDING_CHARACTERS: usize = 9;

fn ending(text: &str) -> Option<&str> {
    Path::new(text).extension()?.to_str()
}

/// Whether `text` ends as a file of data does, as `reads.fa` does. Few words do, whatever their alphabet.
pub fn has_data_ending(text: &str) -> bool {
    ending(text).is_some_and(|own| DATA_ENDINGS.split_whitespace().any(|usual| usual.eq_ignore_ascii_case(own)))
}

/// Whether `text` has a folder in it or any ending, or names a folder.
pub fn is_like_path(text: &str) -> bool {
    let is_ending = |own: &str| {
        own.len() <= ENDING_CHARACTERS && own.starts_with(char::is_alphabetic) && own.chars().all(char::is_alphanumeric)
    };
    ending(text).is_some_and(is_ending) || text.contains(['/', '\\']) || Path::new(text).is_dir()
}
