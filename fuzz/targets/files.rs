//! Any file gives words or an error. Scanning and collecting agree, and so do CRLF and LF.
#![no_main]

use std::sync::Arc;

use uniword::words::Scanner;
use uniword::{Alphabet, Options};
use uniword_input::{Codes, Columns, Condition, Ranks, Reading, Request, Sources, TimeFormat, Word, Words};

/// Starts that lead the fuzzer into the readers of logs.
const TABLE: &[u8] = b"c,e,t\n";
const JSON_LINES: &[u8] = br#"{"c":1,"e":"a","t":"#;
const XES: &[u8] = br#"<log><trace><event><string key="e" value="a"/><int key="t" value="1"/>"#;

/// The id, alphabet, length, skipped positions and index of each word.
type Summary = Vec<(String, Alphabet, u64, u64, u64)>;

fn open<T>(bytes: &[u8], read: impl FnOnce(Sources) -> T) -> T {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    let request = Request { files: &[file.path().into()], ..Request::default() };
    read(Sources::new(&request, Arc::new(|_| ()), 1 << 30).unwrap())
}

fn summarise(bytes: &[u8], reading: &Reading, scan: bool) -> Option<Summary> {
    open(bytes, |sources| {
        let (mut words, mut summary) = (Words::new(sources, reading.clone()), Summary::new());
        let (mut word, mut scanner) = (Word::default(), Scanner::new(0).unwrap());
        loop {
            let aim = |scanner: Scanner| scanner.with_witness(3);
            let next = if scan {
                words.scan_next(&mut word, &mut scanner, aim, &Options::new())
            } else {
                words.next(&mut word)
            };
            if !next.ok()? {
                return Some(summary);
            }
            let collected = || (word.length(), uniword::universality_index(&word.letters, &word.alphabet).unwrap());
            let (length, index) = if scan { (scanner.length(), scanner.index()) } else { collected() };
            // A word may go by the name of its file, which is new each time.
            let id = Some(word.id().into_owned()).filter(|id| !id.contains(".tmp")).unwrap_or_default();
            summary.push((id, word.alphabet.clone(), length, word.skipped, index));
        }
    })
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&[mode, log], bytes)) = data.split_first_chunk() else { return };
    let column = |bit: u8, name: &str| (mode >> 6 == 3 && log & bit != 0).then(|| name.to_owned());
    let columns = Columns {
        event: column(1, "e").into_iter().chain(column(8, "t")).collect(),
        case: column(2, "c"),
        time: column(4, "t").into_iter().collect(),
        time_format: column(32, "%d/%m/%y %I:%M %p %z").map(|format| TimeFormat::new(&format).unwrap()),
        conditions: column(16, "c")
            .map(|column| Condition { column, value: "1".to_owned(), is_negated: false })
            .into_iter()
            .collect(),
        ..Columns::default()
    };
    let start = if mode >> 6 == 3 { [&[][..], TABLE, JSON_LINES, XES][usize::from(log >> 6)] } else { &[] };
    let bytes = &[start, bytes].concat()[..];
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
        codes: Codes::Skipped,
        columns,
        ..Reading::default()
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
