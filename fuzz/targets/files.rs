//! Any file gives words or an error. Scanning and collecting agree, and so do CRLF and LF.
#![no_main]
#![allow(dead_code, unused_imports, reason = "only part of the command is used here")]

#[path = "../../crates/uniword-cli/src/escape.rs"]
mod escape;
#[path = "../../crates/uniword-cli/src/input/mod.rs"]
mod input;
#[path = "../../crates/uniword-cli/src/number.rs"]
mod number;

use std::sync::Arc;

use input::{Ranks, Reading, Sources, Words};
use uniword::{Alphabet, Options};

/// The id, alphabet, length, skipped positions and index of each word.
type Summary = Vec<(String, Alphabet, u64, u64, u64)>;

fn open<T>(bytes: &[u8], read: impl FnOnce(Sources) -> T) -> T {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    read(Sources::new(&[], &[file.path().into()], None, Arc::new(|_| ())).unwrap())
}

fn summarise(bytes: &[u8], reading: &Reading, scan: bool) -> Option<Summary> {
    open(bytes, |sources| {
        let (mut words, mut summary) = (Words::new(sources, reading.clone(), 1 << 30), Summary::new());
        loop {
            let next = if scan {
                let next = words.next_scanned(|scanner| scanner.with_witness(3), &Options::new()).ok()?;
                next.map(|(word, scanner)| (scanner.length(), scanner.index(), word))
            } else {
                let index = |word: &input::Word| uniword::universality_index(&word.letters, &word.alphabet).unwrap();
                words.next().ok()?.map(|word| (word.length(), index(&word), word))
            };
            let Some((length, index, word)) = next else { return Some(summary) };
            let id = if reading.whole { String::new() } else { word.id().into_owned() };
            summary.push((id, word.alphabet, length, word.skipped, index));
        }
    })
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&mode, bytes)) = data.split_first() else { return };
    let (alphabet, separator) = match mode % 8 {
        0 | 1 => (None, ""),
        2 => (None, ","),
        3 => (None, "::"),
        4 => (Some(Alphabet::dna()), ""),
        5 => (Alphabet::numbers(12).ok(), ""),
        6 => (Alphabet::chars("aé >").ok(), ""),
        _ => {
            return open(bytes, |sources| {
                let mut ranks = Ranks::new(sources, 50);
                while ranks.refill(3).unwrap_or(false) {}
            });
        }
    };
    let [whole, plain, skip_foreign] = [8, 16, 32].map(|bit| mode & bit != 0);
    let reading = Reading {
        alphabet,
        separator: separator.to_owned(),
        whole,
        plain,
        skip_foreign,
        skip_codes: true,
        is_rule: false,
    };
    let collected = summarise(bytes, &reading, false);
    assert_eq!(collected, summarise(bytes, &reading, true));
    let Some(text) = str::from_utf8(bytes).ok().filter(|text| !text.contains(['\r', '\0', '\u{feff}'])) else { return };
    // CRLF moves the borders of the reads. Past the limits on one letter or on the lines that
    // decide the layout, which are tiny here, the outcome may depend on them.
    if let (Some(collected), Some(other)) =
        (collected, summarise(text.replace('\n', "\r\n").as_bytes(), &reading, true))
    {
        assert_eq!(collected, other);
    }
});
