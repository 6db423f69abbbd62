//! Any sample sheet or table gives barcodes or an error. Its line ends and a byte-order mark change nothing, and its audit ends.
#![no_main]

use std::sync::Arc;

use uniword::Options;
use uniword::barcodes::{Metric, Spacing};
use uniword_input::{Barcodes, Reading, Request, Sources, WordColumns};

/// Starts that lead the fuzzer into the readers of sheets and tables.
const STARTS: [&str; 4] = [
    "[Header]\nDate,1\n[Data]\nSample_ID,index,index2\n",
    "[BCLConvert_Data]\nLane;Sample_ID;Index\n1;a;ACGT\n1+2;b;ACGA\n[Settings]\nOverrideCycles,Y9;",
    "Sample_ID\tindex\n",
    "",
];

/// The pool and the text of each barcode, and the pairs that collide.
type Summary = (Vec<(Option<String>, String)>, Vec<uniword::barcodes::ClosePair>);

fn read(text: &str, reading: &Reading, metric: Metric) -> Option<Summary> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    let request = Request { files: &[file.path().into()], ..Request::default() };
    let sources = Sources::new(&request, Arc::new(|_| ()), 1 << 30).unwrap();
    let found = Barcodes::read(sources, reading.clone(), |_| Ok(None)).ok()??;
    let audit = found.kit(Some(1)).audit(Spacing::new(2, metric).unwrap(), &Options::new().threads(1)).unwrap();
    let rows = found.list.iter().map(|barcode| (barcode.pool().map(str::to_owned), found.text(barcode).unwrap()));
    Some((rows.collect(), audit.pairs))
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

    if !text.contains(['\r', '\0', '\u{feff}']) {
        for other in [text.replace('\n', "\r\n"), format!("\u{feff}{text}")] {
            assert!(read(&other, &reading, metric).is_none_or(|other| other == barcodes));
        }
    }
});
