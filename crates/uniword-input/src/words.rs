//! The words of a command's input, one after another: held in memory, or only scanned.

use std::path::Path;

use crate::table::WordTable;
use anyhow::{Context, Result, bail, ensure};
use uniword::front_end::Inspection;
use uniword::{Alphabet, Letter, MAX_LENGTH, Options, Scanner};

use super::file::{Origin, Piece, Source, Sources, Text};
use super::kinds::{Fasta, Fastq, Kind, Plain, read_sites, recognise};
use super::letters::{Collector, Inspected, Sequences, Speller, Target, shared_alphabet};
use super::log::{Log, SharedCases, read_json_lines, read_table, read_xes};
use super::place::{Header, Place};
use super::reading::Reading;
use super::word::Word;
use crate::quoting::quoted;

/// The most characters in what may be the ending of a file's name.
const ENDING_CHARACTERS: usize = 9;

/// The source in hand.
enum Open {
    Nothing,
    Plain(Text, Plain),
    Fasta(Text, Fasta, Sequences),
    Fastq(Text, Fastq, Sequences),
    Log(Log),
    Table(Box<WordTable>),
}

/// Says so if an argument that is read as a word seems to be meant as a path.
fn doubt_argument(text: &str, reading: &Reading) {
    let is_ending = |ending: &str| {
        ending.len() <= ENDING_CHARACTERS
            && ending.starts_with(char::is_alphabetic)
            && ending.chars().all(char::is_alphanumeric)
    };
    let path = Path::new(text);
    let has_ending = path.extension().and_then(|ending| ending.to_str()).is_some_and(is_ending);
    let has_separator = !reading.separator().is_empty() && text.contains(reading.separator());
    let looks_like_file = (has_ending || text.contains(['/', '\\'])) && !has_separator && !reading.is_word(text);
    let what = if path.is_dir() {
        "names a folder"
    } else if looks_like_file {
        "looks like the name of a file that does not exist"
    } else {
        return;
    };
    reading.remarks.add("path", || format!("{} {what}, and was taken as a word; -i reads files", quoted(text)));
}

/// The reader of all words.
pub struct Words {
    sources: Sources,
    reading: Reading,
    budget: u64,
    /// The memory of the words that have been kept.
    held: u64,
    /// The most letters that a word in memory may have.
    pub longest: usize,
    open: Open,
    /// The words read from the open file.
    read_from_file: u64,
    shared_cases: SharedCases,
    speller: Speller,
    /// Whether plain words without a given alphabet are numbered over the letters of all of them.
    shares_letters: bool,
}

impl Words {
    pub fn new(sources: Sources, reading: Reading, budget: u64) -> Self {
        let reading = Reading { remarks: sources.remarks.clone(), ..reading };
        let speller = Speller::new(&reading);
        Self {
            sources,
            reading,
            budget,
            held: 0,
            longest: MAX_LENGTH,
            open: Open::Nothing,
            read_from_file: 0,
            shared_cases: SharedCases::default(),
            speller,
            shares_letters: false,
        }
    }

    /// Takes the alphabet of the first file for all words, if its kind tells one, as that of a sequence file or a sample sheet does.
    pub fn fix_alphabet(&mut self) -> Result<Option<Alphabet>> {
        if self.reading.alphabet.is_none()
            && let Some(text) = self.sources.first_file()?
        {
            self.open = self.open(text)?;
            self.reading.alphabet = self.alphabet().cloned();
            self.speller = Speller::new(&self.reading);
        }
        Ok(self.reading.alphabet.clone())
    }

    /// Whether the alphabet has to be found from the input.
    pub fn guesses_alphabet(&self) -> bool {
        self.reading.alphabet.is_none()
    }

    /// Whether the words that are still to be opened are sure to end.
    pub fn are_finite(&self) -> bool {
        self.sources.are_finite()
    }

    /// Whether reading on may have to wait, so that results should be shown first.
    #[inline]
    pub fn is_drained(&self) -> bool {
        match &self.open {
            Open::Nothing | Open::Table(_) => false,
            Open::Plain(text, _) | Open::Fasta(text, ..) | Open::Fastq(text, ..) => text.window().is_empty(),
            Open::Log(log) => log.is_done(),
        }
    }

    /// The alphabet of the next word, unless that is its own.
    #[inline]
    fn alphabet(&self) -> Option<&Alphabet> {
        match &self.open {
            Open::Nothing | Open::Plain(..) => self.speller.alphabet(),
            Open::Fasta(.., sequences) | Open::Fastq(.., sequences) => Some(&sequences.alphabet),
            Open::Log(log) => log.alphabet.as_ref(),
            Open::Table(table) => table.own_speller.as_ref().unwrap_or(&self.speller).alphabet(),
        }
    }

    fn open(&mut self, mut text: Text) -> Result<Open> {
        let reading = &self.reading;
        self.read_from_file = 0;
        let kind = recognise(&mut text, reading)?;
        let file = text.name.clone();
        let budget = self.budget.saturating_sub(self.shared_cases.bytes());
        let open = match kind {
            Kind::Plain => Open::Plain(text, Plain::new(reading)),
            Kind::Fasta => {
                let sequences = Sequences::new(&mut text, false, reading)?;
                Open::Fasta(text, Fasta::new(reading), sequences)
            }
            Kind::Fastq => {
                let sequences = Sequences::new(&mut text, true, reading)?;
                Open::Fastq(text, Fastq, sequences)
            }
            Kind::Words | Kind::Sheet => {
                match WordTable::new(text, kind == Kind::Sheet, self.sources.are_several, reading)? {
                    Some(table) => Open::Table(Box::new(table)),
                    None => Open::Nothing,
                }
            }
            Kind::Table => Open::Log(read_table(text, reading, budget)?),
            Kind::JsonLines => Open::Log(read_json_lines(text, reading, budget)?),
            Kind::Xes => Open::Log(read_xes(text, reading, budget)?),
        };
        if self.sources.are_several
            && let Open::Log(log) = &open
        {
            let advice = match kind {
                Kind::Xes => "to join them, pipe the files through cat and add --case case:concept:name",
                _ => "to join them, pipe the files through cat",
            };
            self.shared_cases.add(log, file, advice, &reading.remarks);
        }
        Ok(open)
    }

    /// Reads the next record of the open file.
    #[inline]
    fn read_record(&mut self, header: &mut Header, target: &mut impl Target) -> Result<bool> {
        let reading = &self.reading;
        let (found, sequences) = match &mut self.open {
            Open::Nothing => return Ok(false),
            Open::Plain(text, plain) => return plain.next(text, header, reading, &mut self.speller, target),
            Open::Log(log) => return log.next(header, target),
            Open::Table(table) => return table.next(header, reading, &mut self.speller, target),
            Open::Fasta(text, fasta, sequences) => {
                (fasta.next(text, header, |piece| sequences.read(&piece, reading, target))?, sequences)
            }
            Open::Fastq(text, fastq, sequences) => {
                (fastq.next(text, header, |piece| sequences.read(&piece, reading, target))?, sequences)
            }
        };
        sequences.finish(header, reading);
        Ok(found)
    }

    fn read_argument(&mut self, number: usize, text: &str, target: &mut impl Target) -> Result<Header> {
        let reading = &self.reading;
        let place = Place::Argument(number);
        ensure!(!reading.columns.are_given(), "{place}: {} is no file; give an event log with -i", quoted(text));
        ensure!(!reading.word_columns.are_given(), "{place}: {} is no file; give a table with -i", quoted(text));
        doubt_argument(text, reading);
        let bytes = text.trim_matches(|c| reading.is_padding(c)).as_bytes();
        self.speller.read(&Piece { bytes, origin: Origin::Argument(number) }, reading, target)?;
        Ok(Header::new(place, None))
    }

    /// Reads the next word into `target`, which `start` readies for the size of its alphabet, or for 0.
    #[inline]
    fn read<T: Target>(
        &mut self,
        header: &mut Header,
        target: &mut T,
        start: impl Fn(&mut T, usize) -> Result<()>,
    ) -> Result<bool> {
        loop {
            start(target, self.alphabet().map_or(0, Alphabet::size))?;
            if self.read_record(header, target)? {
                return Ok(true);
            }
            self.open = Open::Nothing;
            match self.sources.next()? {
                None => return Ok(false),
                Some(Source::File(text)) => self.open = self.open(text)?,
                Some(Source::Argument(number, text)) => {
                    start(target, self.alphabet().map_or(0, Alphabet::size))?;
                    *header = self.read_argument(number, &text, target)?;
                    return Ok(true);
                }
            }
        }
    }

    /// Ends the words over their own letters that have been read, and returns their alphabet.
    fn finish_own<'a>(&mut self, words: impl Iterator<Item = &'a mut Letter>) -> Result<Alphabet> {
        let Speller::Own(own) = &mut self.speller else { bail!("the word has no alphabet") };
        own.finish(words, &self.reading.separator)
    }

    /// Gives a word that has been read its alphabet and its number.
    #[inline]
    fn finish(&mut self, word: &mut Word) -> Result<()> {
        match self.alphabet() {
            Some(known) if *known == word.alphabet => {}
            Some(known) => word.alphabet = known.clone(),
            None if self.shares_letters => {}
            None => {
                word.alphabet = self.finish_own(word.letters.iter_mut()).with_context(|| word.place().to_string())?
            }
        }
        self.read_from_file += 1;
        word.number = self.read_from_file;
        word.among_files = self.sources.are_several;
        Ok(())
    }

    /// Reads the next word into memory. `false` if there is none.
    #[inline]
    pub fn next(&mut self, word: &mut Word) -> Result<bool> {
        let held = self.held + if let Open::Log(log) = &self.open { log.bytes } else { 0 };
        let Word { header, letters, gaps, .. } = word;
        letters.clear();
        gaps.clear();
        let mut collector = Collector { letters, gaps, held, budget: self.budget, longest: self.longest };
        if !self.read(header, &mut collector, |_, _| Ok(()))? {
            return Ok(false);
        }
        word.skipped = collector.skipped();
        self.finish(word)?;
        Ok(true)
    }

    /// Scans the next word with a new scanner that `aim` has set up.
    #[inline]
    pub fn scan_next(
        &mut self,
        word: &mut Word,
        scanner: &mut Scanner,
        aim: impl Fn(Scanner) -> Scanner,
        options: &Options,
    ) -> Result<bool> {
        let start = |scanner: &mut Scanner, sigma| {
            *scanner = aim(Scanner::new(sigma)?);
            Ok(())
        };
        if !self.read(&mut word.header, scanner, start)? {
            return Ok(false);
        }
        self.finish_scan(word, scanner, options)?;
        Ok(true)
    }

    /// As [`scan_next`](Self::scan_next), and takes the word through an `inspection` too.
    pub fn inspect_next(
        &mut self,
        word: &mut Word,
        scanner: &mut Scanner,
        inspection: &mut Inspection<'_>,
        aim: impl Fn(Scanner) -> Scanner,
        options: &Options,
    ) -> Result<bool> {
        let start = |target: &mut Inspected<'_, '_>, sigma| {
            *target.scanner = aim(Scanner::new(sigma)?);
            target.inspection.restart();
            Ok(())
        };
        if !self.read(&mut word.header, &mut Inspected { scanner, inspection }, start)? {
            return Ok(false);
        }
        self.finish_scan(word, scanner, options)?;
        Ok(true)
    }

    #[inline]
    fn finish_scan(&mut self, word: &mut Word, scanner: &Scanner, options: &Options) -> Result<()> {
        match scanner.witness(options) {
            Ok(None) => word.letters.clear(),
            Ok(Some(witness)) => word.letters = witness,
            Err(error) => return Err(error).context(word.place().to_string()),
        }
        word.skipped = scanner.skipped();
        self.finish(word)
    }

    /// Reads the next file as a list of restriction sites with up to `most` letters in all, unless it holds records.
    pub fn sites(&mut self, most: usize) -> Result<Option<Vec<String>>> {
        if let Some(Source::File(text)) = self.sources.next()? {
            self.open = self.open(text)?;
        }
        match (&mut self.open, &self.reading.alphabet) {
            (Open::Plain(text, _), Some(alphabet)) => read_sites(text, alphabet, most).map(Some),
            _ => Ok(None),
        }
    }

    /// Up to `most` words, over one alphabet: the letters of all of them, unless one is given.
    pub fn all(&mut self, most: usize) -> Result<Vec<Word>> {
        self.shares_letters = true;
        let mut words = Vec::new();
        let mut are_own = Vec::new();
        let mut word = Word::default();
        while words.len() < most && self.next(&mut word)? {
            self.held += word.bytes();
            let (needed, budget) = (self.held, self.budget);
            ensure!(needed <= budget, uniword::Error::OverBudget { job: "the set of words", needed, budget });
            words.push(word.clone());
            are_own.push(self.alphabet().is_none());
        }

        let mut own: Vec<&mut Word> = Vec::new();
        for (word, is_own) in words.iter_mut().zip(are_own) {
            if is_own {
                own.push(word);
            }
        }
        if let Some(place) = own.first().map(|first| first.place().to_string()) {
            let alphabet = self.finish_own(own.iter_mut().flat_map(|word| &mut word.letters)).context(place)?;
            for word in own {
                word.alphabet = alphabet.clone();
            }
        }
        let same_alphabet = |a: &Word, b: &Word| a.alphabet == b.alphabet;
        if words.chunk_by(same_alphabet).count() > 1 {
            let alphabets = words.chunk_by(same_alphabet).map(|run| &run[0].alphabet);
            let shared = shared_alphabet(alphabets, &self.reading.separator)?;
            for run in words.chunk_by_mut(same_alphabet) {
                Word::move_to(run, &shared)?;
            }
        }
        Ok(words)
    }
}
