//! Words as barcodes: each with one or several parts, and in one or several `pools`.

mod bases;
mod names;
mod pools;

use anyhow::{Context, Result, bail, ensure};
use uniword::barcodes::{Kit, Metric};
use uniword::{Alphabet, Batch, Letter};
use uniword_args::quoting::quoted;

use self::bases::{Marks, as_bases, bases_of};
use self::pools::Entry;
use crate::file::Sources;
use crate::reading::{Codes, Reading};
use crate::record::Sample;
use crate::word::Word;
use crate::words::Words;

/// The most words that stand for one index, whose skipped cycles may hold any bases.
const MOST_SPELLINGS: usize = 1 << 12;

pub struct Part {
    /// As written. `None` for an empty cell.
    pub letters: Option<Vec<Letter>>,
    /// Which index of its sample it is, from 0.
    index: usize,
}

pub struct Barcode {
    /// Its first word, without the letters.
    pub label: Word,
    pub parts: Vec<Part>,
}

impl Barcode {
    fn sample(&self) -> Option<&Sample> {
        self.label.header.cell.as_ref().map(|cell| &*cell.sample)
    }

    /// Its lanes or its pool, as written.
    pub fn pool(&self) -> Option<&str> {
        self.sample().map(|sample| sample.written_pool.as_str()).filter(|pool| !pool.is_empty())
    }
}

/// All barcodes of the input.
pub struct Barcodes {
    pub list: Vec<Barcode>,
    pub alphabet: Alphabet,
    /// The alphabet of the parts. After four bases, it has IUPAC's codes.
    pub with_codes: Alphabet,
    entries: Vec<Entry>,
    /// A barcode that is bound to the end of its read.
    at_end: Option<Word>,
}

/// Joins the words of each row.
fn gather(words: &[Word], marks: Option<Marks>) -> Result<Vec<Barcode>> {
    let mut list: Vec<Barcode> = Vec::new();
    for word in words {
        let cell = word.header.cell.as_ref();
        if cell.is_none_or(|cell| cell.part == 0) {
            list.push(Barcode { label: word.label(), parts: Vec::new() });
        }
        let parts = &mut list.last_mut().expect("a row starts with its first word").parts;
        let first_index = cell.and_then(|cell| cell.index).unwrap_or(parts.len());
        let pieces = marks.map_or(Ok(vec![&word.letters[..]]), |marks| marks.parts(word))?;
        // A cell with both indexes leaves the column of the second one empty.
        if word.letters.is_empty() && parts.iter().any(|part| part.index == first_index) {
            continue;
        }
        for (letters, index) in pieces.into_iter().zip(first_index..) {
            let is_missing = letters.is_empty() && cell.is_some();
            parts.push(Part { letters: (!is_missing).then(|| letters.to_vec()), index });
        }
    }
    Ok(list)
}

impl Barcodes {
    /// Reads them all. If they are over their own letters, `widen` may give them another alphabet. `None` if there are none.
    pub fn read(
        sources: Sources,
        reading: Reading,
        widen: impl FnOnce(&Word) -> Result<Option<Alphabet>>,
    ) -> Result<Option<Self>> {
        let given = reading.alphabet.clone();
        let marked = given.as_ref().and_then(Alphabet::with_barcode_marks);
        // Among bases, a skipped letter would move all later ones.
        let skip_foreign = reading.skip_foreign && given.is_some() && marked.is_none();
        let alphabet = marked.clone().or(given.clone());
        let reading = Reading { alphabet, are_barcodes: true, codes: Codes::Refused, skip_foreign, ..reading };
        let mut words = Words::new(sources, reading).all(usize::MAX)?;
        let Some(first) = words.first() else { return Ok(None) };
        if given.is_none() && first.alphabet.separator().is_empty() && bases_of(&first.alphabet).is_none() {
            as_bases(&mut words, &Alphabet::dna().with_barcode_marks().context("DNA is bases")?)?;
        }
        let bases = if given.is_some() { marked.and(given.clone()) } else { bases_of(&words[0].alphabet) };
        if given.is_none()
            && bases.is_none()
            && let Some(wider) = widen(&words[0])?
        {
            Word::move_to(&mut words, &wider)?;
        }

        names::tell_files_apart(&mut words);
        let with_codes = words[0].alphabet.clone();
        let marks = bases.is_some().then(|| Marks::of(&with_codes));
        let list = gather(&words, marks)?;
        let entries = pools::entries(&list, marks.map(|marks| marks.unknown))?;
        let at_end = words.into_iter().find(|word| marks.is_some_and(|marks| marks.is_at_end(word)));
        Ok(Some(Self { list, alphabet: bases.unwrap_or(with_codes.clone()), with_codes, entries, at_end }))
    }

    /// Whether some of them are from a table that is meant for a converter.
    pub fn are_from_sheet(&self) -> bool {
        self.list.iter().filter_map(Barcode::sample).any(|sample| sample.is_in_sheet)
    }

    pub fn are_from_tables(&self) -> bool {
        self.list.iter().any(|barcode| barcode.sample().is_some())
    }

    pub fn judge_parts_alone(&self) -> bool {
        self.entries.iter().any(|entry| entry.judges_parts_alone)
    }

    /// The most mismatches that any part is stated to allow.
    pub fn most_mismatches(&self) -> Option<u8> {
        self.entries.iter().flat_map(|entry| &entry.mismatches).flatten().copied().max()
    }

    /// The metric, which is the `named` one if there is one. New words of `new_length` letters may join the barcodes.
    pub fn metric(&self, named: Option<Metric>, new_length: Option<usize>) -> Result<Metric> {
        let mut by_lengths = Ok(Metric::default());
        for part in 0..self.entries.iter().map(|entry| entry.parts.len()).max().unwrap_or(0) {
            let lengths = self.entries.iter().filter_map(|entry| Some(entry.parts.get(part)?.as_ref()?.len()));
            by_lengths = by_lengths.and(Metric::by_default(lengths.chain(new_length)));
        }
        let metric = named.or(self.are_from_sheet().then_some(Metric::Hamming));
        if let Some(word) = &self.at_end
            && by_lengths.is_err()
            && metric != Some(Metric::Edit)
        {
            bail!(
                "{}: {} is bound to the end of its read, but barcodes of different lengths are compared from their start; \
                 reverse them all, or use --metric edit",
                word.place(),
                quoted(&word.alphabet.format(&word.letters)?)
            );
        }
        match metric {
            Some(metric) => Ok(metric),
            None => by_lengths.context("--metric is missing"),
        }
    }

    /// All barcodes as they are compared, each once for each of its pools. A part whose mismatches are not stated allows
    /// the `usual` ones.
    pub fn kit(&self, usual: Option<u8>) -> Kit {
        let mut letters = self.entries.iter().flat_map(|entry| &entry.parts).flatten().flatten();
        let has_codes = letters.any(|&letter| usize::from(letter) >= self.alphabet.size());
        let mut kit = if has_codes { Kit::new().with_base_codes(&self.with_codes) } else { Kit::new() };
        for entry in &self.entries {
            let parts: Vec<_> = entry.parts.iter().map(Option::as_deref).collect();
            let mismatches: Vec<_> = entry.mismatches.iter().map(|stated| stated.or(usual)).collect();
            kit.push_allowing(entry.pool, &parts, &mismatches);
            if entry.judges_parts_alone {
                kit.judge_parts_alone(entry.pool);
            }
        }
        kit
    }

    /// The place in the list of the barcode at some place of the [`kit`](Self::kit).
    pub fn place_of(&self, in_kit: usize) -> usize {
        self.entries[in_kit].barcode
    }

    /// The parts of a barcode as written, joined by `+`.
    pub fn text(&self, barcode: &Barcode) -> Result<String> {
        let mut parts = Vec::new();
        for part in &barcode.parts {
            parts.push(self.with_codes.format(part.letters.as_deref().unwrap_or_default())?);
        }
        while parts.last().is_some_and(String::is_empty) {
            parts.pop();
        }
        Ok(parts.join("+"))
    }

    /// All parts as words over the alphabet. An index that skips cycles is there with every choice of bases in those.
    pub fn words(&self) -> Result<Batch> {
        let sigma = self.alphabet.size();
        let mut words = Batch::new();
        for entry in &self.entries {
            let Barcode { label, parts } = &self.list[entry.barcode];
            let mut written = parts.iter().filter_map(|part| part.letters.as_ref()).flatten();
            if let Some(&code) = written.find(|&&letter| usize::from(letter) >= sigma) {
                let code = quoted(&self.with_codes.format(&[code])?);
                bail!("{}: {code} stands for several bases; give each word that it stands for", label.place());
            }
            for part in entry.parts.iter().flatten() {
                let skipped: Vec<usize> = (0..part.len()).filter(|&cycle| usize::from(part[cycle]) >= sigma).collect();
                let spellings = sigma.saturating_pow(skipped.len() as u32);
                ensure!(
                    spellings <= MOST_SPELLINGS,
                    "{}: an index skips more than the limit of 6 cycles",
                    label.place()
                );
                let mut word = part.clone();
                for spelling in 0..spellings {
                    for (digit, &cycle) in (0..).zip(&skipped) {
                        word[cycle] = (spelling / sigma.pow(digit) % sigma) as Letter;
                    }
                    words.push(&word);
                }
            }
        }
        Ok(words)
    }
}
