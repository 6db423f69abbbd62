//! Words as barcodes: each in a pool, and with one or several parts.

use std::rc::Rc;

use anyhow::{Context, Result, bail};
use foldhash::{HashMap, HashSet};
use uniword::{Alphabet, Letter, Metric};

use crate::file::Sources;
use crate::place::{Header, Place};
use crate::quoting::quoted;
use crate::reading::Reading;
use crate::remarks::Remarks;
use crate::word::Word;
use crate::words::Words;

/// The place of N after the four bases. The marks between parts follow it.
const UNKNOWN_BASE: Letter = 4;

/// A stretch of this many bases within other text is taken for a barcode in the wrong place.
const TELLING_BASES: usize = 4;

pub struct Barcode {
    /// Its first word, without the letters.
    pub label: Word,
    pub pool: u64,
    /// `None` for an empty cell.
    pub parts: Vec<Option<Vec<Letter>>>,
}

/// All barcodes of the input.
pub struct Barcodes {
    pub list: Vec<Barcode>,
    pub alphabet: Alphabet,
    /// Among bases, N. It is the letter after the alphabet's last.
    pub wildcard: Option<Letter>,
    pub are_from_sheet: bool,
}

fn is_base(c: char) -> bool {
    "ACGTN".contains(c.to_ascii_uppercase())
}

/// Whether a word over its own letters is bases, or a row of a table that has some.
fn shows_bases(text: &str) -> bool {
    let is_sequence = |cell: &str| cell.len() >= TELLING_BASES && cell.chars().all(is_base);
    text.chars().all(|c| is_base(c) || "+-".contains(c)) || text.split(|c: char| !c.is_alphanumeric()).any(is_sequence)
}

/// Gives words over their own letters the alphabet `marked` of barcodes in DNA, if most of them show bases.
fn as_bases(words: &mut [Word], marked: &Alphabet) -> Result<()> {
    let texts = words.iter().map(|word| word.alphabet.format(&word.letters)).collect::<Result<Vec<_>, _>>()?;
    if 2 * texts.iter().filter(|text| shows_bases(text)).count() < texts.len() {
        return Ok(());
    }
    for (word, text) in words.iter_mut().zip(texts) {
        let advice = "name a table's column with --column, or other letters with -a";
        word.letters = marked
            .parse(&text)
            .ok()
            .with_context(|| format!("{}: {} is no barcode of bases and N; {advice}", word.place(), quoted(&text)))?;
        word.alphabet = marked.clone();
    }
    Ok(())
}

/// The bases among the letters of barcodes, if they are bases and their marks.
fn bases_of(alphabet: &Alphabet) -> Option<Alphabet> {
    [Alphabet::dna(), Alphabet::rna()].into_iter().find(|bases| bases.with_barcode_marks().as_ref() == Some(alphabet))
}

/// Cuts a word at the marks between its parts.
fn parts_of(word: &Word, has_marks: bool) -> Result<Vec<Option<Vec<Letter>>>> {
    if word.letters.is_empty() && word.header.cell.is_some() {
        return Ok(vec![None]);
    }
    if !has_marks {
        return Ok(vec![Some(word.letters.clone())]);
    }
    let parts: Vec<&[Letter]> = word.letters.split(|&letter| letter > UNKNOWN_BASE).collect();
    if parts.len() > 1 && parts.iter().any(|part| part.is_empty()) {
        bail!(
            "{}: {} has a + or - that does not stand between bases",
            word.place(),
            quoted(&word.alphabet.format(&word.letters)?)
        );
    }
    Ok(parts.into_iter().map(|part| Some(part.to_vec())).collect())
}

impl Barcodes {
    /// Reads them all, and notes what a `metric` has to assume about them. `None` if there are none.
    pub fn read(sources: Sources, reading: Reading, metric: Metric, budget: u64) -> Result<Option<Self>> {
        let (given, remarks) = (reading.alphabet.clone(), sources.remarks.clone());
        let marked = given.as_ref().and_then(Alphabet::with_barcode_marks);
        // Among bases, a skipped letter would move all later ones.
        let skip_foreign = reading.skip_foreign && given.is_some() && marked.is_none();
        let alphabet = marked.clone().or(given.clone());
        let reading =
            Reading { alphabet, are_barcodes: true, refuses_rows: true, skip_codes: false, skip_foreign, ..reading };
        let mut words = Words::new(sources, reading, budget).all(usize::MAX)?;
        let Some(first) = words.first() else { return Ok(None) };
        if given.is_none() && first.alphabet.separator().is_empty() && bases_of(&first.alphabet).is_none() {
            as_bases(&mut words, &Alphabet::dna().with_barcode_marks().context("DNA is bases")?)?;
        }

        let bases = match (&given, marked) {
            (None, _) => bases_of(&words[0].alphabet),
            (Some(given), Some(_)) => Some(given.clone()),
            (Some(_), None) => None,
        };
        let mut list = gather(&words, bases.is_some())?;
        tell_files_apart(&mut list);
        let barcodes = Self {
            list,
            wildcard: bases.is_some().then_some(UNKNOWN_BASE),
            alphabet: bases.unwrap_or_else(|| words[0].alphabet.clone()),
            are_from_sheet: words.iter().any(|word| word.header.cell.as_ref().is_some_and(|cell| cell.is_of_sheet)),
        };
        barcodes.refuse_empty_rows()?;
        note_empty_cells(&words, &remarks);
        barcodes.doubt_parts(metric, &remarks);
        Ok(Some(barcodes))
    }

    /// Refuses a row without any barcode in a pool with others.
    fn refuse_empty_rows(&self) -> Result<()> {
        let mut sizes: HashMap<u64, usize> = HashMap::default();
        for barcode in &self.list {
            *sizes.entry(barcode.pool).or_default() += 1;
        }
        for Barcode { label, pool, parts } in &self.list {
            if sizes[pool] > 1 && parts.iter().all(Option::is_none) {
                let (place, id) = (label.place(), label.id());
                bail!("{place}: the barcode of {id} is empty, so nothing tells it from the others of its pool");
            }
        }
        Ok(())
    }

    /// Notes N, and barcodes whose parts are not like those of the first in their pool.
    fn doubt_parts(&self, metric: Metric, remarks: &Remarks) {
        let mut firsts: HashMap<u64, &Barcode> = HashMap::default();
        for barcode in &self.list {
            let (first, place) = (*firsts.entry(barcode.pool).or_insert(barcode), barcode.label.place());
            let both = || format!("{place}: {} and {}", first.label.id(), barcode.label.id());
            if barcode.parts.len() != first.parts.len() {
                remarks.add("parts", || {
                    format!("{} have different numbers of parts; only those that both have are compared", both())
                });
            }
            let mut shared_parts =
                barcode.parts.iter().zip(&first.parts).filter_map(|(own, other)| own.as_ref().zip(other.as_ref()));
            if metric == Metric::Hamming && shared_parts.any(|(own, other)| own.len() != other.len()) {
                remarks.add("lengths", || {
                    format!(
                        "{} have different lengths; they are compared where both have letters, from their start",
                        both()
                    )
                });
            }
            if self.wildcard.is_some_and(|unknown| barcode.parts.iter().flatten().any(|part| part.contains(&unknown))) {
                let meaning = if metric == Metric::Hamming {
                    "to differ from nothing"
                } else {
                    "as a fifth letter; only under hamming does it differ from nothing"
                };
                remarks.add("N", || format!("{place}: the N in {} was taken {meaning}", barcode.label.id()));
            }
        }
    }
}

/// Notes empty cells. A later column that is empty in every row is just not in use.
fn note_empty_cells(words: &[Word], remarks: &Remarks) {
    let mut used_parts = HashSet::from_iter([0]);
    let mut empty_cells = Vec::new();
    for word in words {
        let Some(cell) = &word.header.cell else { continue };
        if word.letters.is_empty() {
            empty_cells.push((word.place(), cell));
        } else {
            used_parts.insert(cell.part);
        }
    }
    for (place, cell) in empty_cells {
        if used_parts.contains(&cell.part) {
            remarks.add("empty cell", || {
                format!("{place}: the cell under {} is empty, so it is compared with none", quoted(&cell.column))
            });
        }
    }
}

/// Whether two files give a barcode the same name, as two plates do that are both numbered from 1.
fn files_share_a_name(list: &[Barcode]) -> bool {
    let mut first_files: HashMap<&str, &str> = HashMap::default();
    for Barcode { label, .. } in list {
        if let (Some(name), Place::Line(file, _)) = (&label.header.name, label.place())
            && *first_files.entry(name).or_insert(file) != &**file
        {
            return true;
        }
    }
    false
}

/// Puts its file before each name, if the name alone might mean a barcode of another file.
fn tell_files_apart(list: &mut [Barcode]) {
    let are_among_files = list.iter().any(|barcode| barcode.label.among_files);
    if !are_among_files || !files_share_a_name(list) {
        return;
    }
    for barcode in list {
        if let Header { name: Some(name), place: Place::Line(file, _), .. } = &mut barcode.label.header {
            let prefix = format!("{file}:");
            // A row of a table that has no name goes by its file already.
            if !name.starts_with(&prefix) {
                name.insert_str(0, &prefix);
            }
        }
    }
}

/// Joins the words of each row, and numbers the pools.
fn gather(words: &[Word], has_marks: bool) -> Result<Vec<Barcode>> {
    let mut list: Vec<Barcode> = Vec::new();
    let mut pools: HashMap<Rc<str>, u64> = HashMap::default();
    let mut without_pool = None;
    for word in words {
        let (parts, cell) = (parts_of(word, has_marks)?, word.header.cell.as_ref());
        if cell.is_some_and(|cell| cell.part > 0)
            && let Some(barcode) = list.last_mut()
        {
            barcode.parts.extend(parts);
            continue;
        }
        let name = cell.and_then(|cell| cell.pool.clone()).unwrap_or_default();
        if name.is_empty() {
            without_pool.get_or_insert(word);
        }
        let unused = pools.len() as u64;
        list.push(Barcode { label: word.label(), pool: *pools.entry(name).or_insert(unused), parts });
    }
    if let Some(word) = without_pool
        && pools.len() > 1
    {
        bail!(
            "{}: {} has no lane or pool, though others have one, so it is not clear what it must differ from",
            word.place(),
            word.id()
        );
    }
    Ok(list)
}
