//! Any sample sheet or table gives barcodes or an error. Its line ends and a byte-order mark change nothing, and its audit ends.
#![no_main]

use std::sync::Arc;

use uniword::{Kit, Letter, Metric, Options, Spacing};
use uniword_input::{Barcodes, Reading, Remarks, Request, Sources, WordColumns};

/// Starts that lead the fuzzer into the readers of sheets and tables.
const STARTS: [&str; 4] = [
    "[Header]\nDate,1\n[Data]\nSample_ID,index,index2\n",
    "[BCLConvert_Data]\nLane;Sample_ID;Index\n1;a;ACGT\n",
    "Sample_ID\tindex\n",
    "",
];

/// The pool and the parts of each barcode.
type Summary = Vec<(u64, Vec<Option<Vec<Letter>>>)>;

fn read(text: &str, reading: &Reading, metric: Metric) -> Option<Summary> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    let request = Request { files: &[file.path().into()], ..Request::default() };
    let sources = Sources::new(&request, Arc::new(|_| ()), Remarks::default()).unwrap();
    let found = Barcodes::read(sources, reading.clone(), metric, 1 << 30).ok()??;
    Some(found.list.into_iter().map(|barcode| (barcode.pool, barcode.parts)).collect())
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&mode, rest)) = data.split_first() else { return };
    let text = STARTS[usize::from(mode % 4)].to_owned() + &String::from_utf8_lossy(rest);
    let metric = [Metric::Hamming, Metric::Edit, Metric::Sequence, Metric::Hamming][usize::from(mode >> 2 & 3)];
    let column = |bit: u8, name: &str| (mode & bit != 0).then(|| name.to_owned());
    let words = column(16, "index").into_iter().chain(column(32, "2")).collect();
    let word_columns = WordColumns { words, id: None, pool: column(64, "Lane") };
    let reading = Reading { word_columns, ..Reading::default() };

    let Some(barcodes) = read(&text, &reading, metric) else { return };
    let mut kit = Kit::new();
    for (pool, parts) in &barcodes {
        kit.push(*pool, &parts.iter().map(Option::as_deref).collect::<Vec<_>>());
    }
    kit.audit(Spacing::new(3, metric).unwrap(), &Options::new().threads(1)).unwrap();

    if !text.contains(['\r', '\0', '\u{feff}']) {
        for other in [text.replace('\n', "\r\n"), format!("\u{feff}{text}")] {
            assert!(read(&other, &reading, metric).is_none_or(|other| other == barcodes));
        }
    }
});
