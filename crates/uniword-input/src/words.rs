//! The words of a command's input, one after another: held in memory, or only scanned.

use anyhow::{Context, Result, bail, ensure};
use uniword::front_end::Inspection;
use uniword::words::Scanner;
use uniword::{Alphabet, Letter, MAX_LENGTH, Options};
use uniword_args::Seen;
use uniword_args::letters::shared_alphabet;
use uniword_args::quoting::quoted;

use crate::file::{Origin, Piece, Source, Sources, Text};
use crate::kinds::{Fasta, Fastq, Kind, Plain, is_enzyme, read_sites, recognise, refuse_argument, refuse_one_sided};
use crate::letters::{Collector, Inspected, Sequences, Speller, Target, are_bases, has_bases};
use crate::log::{Log, Logs};
use crate::place::Place;
use crate::reading::{EmptyCells, Reading};
use crate::record::Header;
use crate::table::WordTable;
use crate::word::Word;

/// The source in hand.
enum Open {
    Nothing,
    Plain(Text, Plain),
    Fasta(Text, Fasta, Sequences),
    Fastq(Text, Fastq, Sequences),
    Log(Log),
    Table(Box<WordTable>),
}

fn are_residues(alphabet: &Alphabet) -> bool {
    has_bases(alphabet) || alphabet.letters() == Alphabet::protein().letters()
}

/// The reader of all words.
pub struct Words {
    sources: Sources,
    /// The options as they were given, by which the kind of each file is told; and with the alphabet that has been fixed.
    given: Reading,
    reading: Reading,
    budget: u64,
    /// Whether the input is sure to end.
    pub are_finite: bool,
    /// The memory of the words that have been kept.
    held: u64,
    /// The most letters that a word in memory may have.
    pub longest: usize,
    open: Open,
    /// The words read from the open file.
    read_from_file: u64,
    logs: Logs,
    speller: Speller,
    /// Whether the words are bases or protein, or have no alphabet that says otherwise.
    has_gaps: bool,
    /// Whether plain words without a given alphabet are numbered over the letters of all of them.
    shares_letters: bool,
}

impl Words {
    pub fn new(sources: Sources, reading: Reading) -> Self {
        Self {
            budget: sources.budget,
            are_finite: sources.are_finite(),
            sources,
            speller: Speller::new(&reading),
            has_gaps: reading.alphabet.as_ref().is_none_or(are_residues),
            given: reading.clone(),
            reading,
            held: 0,
            longest: MAX_LENGTH,
            open: Open::Nothing,
            read_from_file: 0,
            logs: Logs::default(),
            shares_letters: false,
        }
    }

    /// Opens the first source, and tells what it shows about the alphabet.
    pub fn look(&mut self) -> Result<Seen> {
        if let Some(text) = self.sources.next_file()? {
            self.open = self.open(text)?;
        }
        let first_word = match &self.open {
            Open::Plain(text, _) => text.head().trim_ascii_start().split(|&byte| byte == b'\n').next(),
            Open::Table(table) => table.first_word().map(str::as_bytes),
            _ => self.sources.next_argument().map(str::as_bytes),
        };
        let starts_with_bases = first_word.is_some_and(|word| are_bases(word.trim_ascii()));
        Ok(Seen { alphabet: self.alphabet().cloned(), starts_with_bases })
    }

    /// Reads all words over `alphabet`. No word may have been read yet.
    pub fn fix_alphabet(&mut self, alphabet: &Alphabet) -> Result<()> {
        let is_of_input = self.alphabet() == Some(alphabet);
        self.reading.alphabet = Some(alphabet.clone());
        self.speller = Speller::new(&self.reading);
        self.has_gaps = are_residues(alphabet);
        match &mut self.open {
            Open::Plain(_, plain) => *plain = Plain::new(&self.reading),
            _ if is_of_input => {}
            Open::Fasta(text, _, sequences) | Open::Fastq(text, _, sequences) => {
                *sequences = Sequences::new(text, false, &self.reading)?;
            }
            Open::Log(log) => log.move_to(alphabet, self.reading.skip_foreign)?,
            Open::Table(table) => table.own_speller = None,
            Open::Nothing => {}
        }
        Ok(())
    }

    /// Whether the alphabet is neither named nor that of any text, which patterns bring.
    pub fn guesses_alphabet(&self) -> bool {
        let is_any_text =
            self.given.spelled.is_some() && self.reading.alphabet.as_ref().is_some_and(|own| own.letter("~").is_some());
        self.given.alphabet.is_none() && !is_any_text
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

    /// A later sequence file must be of the alphabet that an earlier source or a pattern has fixed.
    fn sequences(&self, text: &mut Text, has_qualities: bool) -> Result<Sequences> {
        let own = Sequences::new(text, has_qualities, &self.given)?;
        let Some(fixed) = self.reading.alphabet.as_ref().filter(|&fixed| *fixed != own.alphabet) else {
            return Ok(own);
        };
        ensure!(
            fixed.size() <= own.alphabet.size(),
            "{} has sequences over {}, and the words before it are over {fixed}; name one alphabet for all",
            text.name,
            own.alphabet
        );
        Sequences::new(text, has_qualities, &self.reading)
    }

    fn open(&mut self, mut text: Text) -> Result<Open> {
        let reading = &self.reading;
        self.read_from_file = 0;
        Ok(match recognise(&mut text, &self.given)? {
            Kind::Plain => Open::Plain(text, Plain::new(reading)),
            Kind::Fasta => {
                let sequences = self.sequences(&mut text, false)?;
                Open::Fasta(text, Fasta::new(&Reading { spelled: None, ..self.given.clone() }), sequences)
            }
            Kind::Fastq => {
                let sequences = self.sequences(&mut text, true)?;
                Open::Fastq(text, Fastq, sequences)
            }
            kind @ (Kind::Words | Kind::Sheet(_)) => {
                let section_start = if let Kind::Sheet(offset) = kind { Some(offset) } else { None };
                match WordTable::new(text, section_start, self.sources.are_several, reading)? {
                    Some(table) => Open::Table(Box::new(table)),
                    None => Open::Nothing,
                }
            }
            kind => Open::Log(self.logs.read(text, kind, &mut self.sources, reading, recognise)?),
        })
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
        sequences.finish(header)?;
        Ok(found)
    }

    fn read_argument(&mut self, number: usize, text: &str, target: &mut impl Target) -> Result<Header> {
        let reading = &self.reading;
        let place = Place::Argument(number);
        ensure!(!reading.columns.are_given(), "{place}: {} is no file; give an event log with -i", quoted(text));
        ensure!(!reading.word_columns.are_given(), "{place}: {} is no file; give a table with -i", quoted(text));
        refuse_argument(text, &self.given).with_context(|| place.to_string())?;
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
                None => return self.logs.finish().and(Ok(false)),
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
        // An empty cell has no letters of its own, and goes by those of the word before it.
        let is_empty_cell = matches!(&self.open, Open::Table(table) if table.is_at_empty_cell)
            && self.reading.empty_cells == EmptyCells::Kept;
        match self.alphabet() {
            Some(known) if *known == word.alphabet => {}
            Some(known) => word.alphabet = known.clone(),
            None if self.shares_letters || is_empty_cell => {}
            None => {
                word.alphabet = self.finish_own(word.letters.iter_mut()).with_context(|| word.place().to_string())?
            }
        }
        self.read_from_file += 1;
        word.number = self.read_from_file;
        word.among_files = self.sources.are_several;
        word.is_record = matches!(self.open, Open::Fasta(..) | Open::Fastq(..) | Open::Table(_));
        word.has_own_letters = self.reading.alphabet.is_none()
            && !is_empty_cell
            && (self.alphabet().is_none() || matches!(self.open, Open::Log(_)));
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
        let mut target =
            Inspected { scanner, inspection, has_gaps: self.has_gaps, skips_unknown: self.reading.skip_foreign };
        if !self.read(&mut word.header, &mut target, start)? {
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

    /// Reads the first file as words to avoid, with up to `most` letters in all. If they `are_sites` of bases, each may have
    /// a name and the marks of a cut. Such a site must be the same on both strands, unless the `strands_are_stated`.
    pub fn motifs(&mut self, most: usize, are_sites: bool, strands_are_stated: bool) -> Result<Vec<String>> {
        self.longest = most;
        self.look()?;
        if are_sites && let (Open::Plain(text, _), Some(alphabet)) = (&mut self.open, &self.reading.alphabet) {
            return read_sites(text, alphabet, most, strands_are_stated);
        }
        let (mut motifs, mut letters) = (Vec::new(), 0);
        let mut word = Word::default();
        while self.next(&mut word)? {
            let (place, motif) = (word.place(), word.alphabet.format(&word.letters)?);
            letters += word.letters.len();
            ensure!(!word.letters.is_empty(), "{place}: the record has no letters, and would forbid every word");
            ensure!(letters <= most, "{place}: the words have more than the limit of {most} letters");
            if are_sites && !strands_are_stated && is_enzyme(&word.id()) {
                refuse_one_sided(&motif, place)?;
            }
            motifs.push(motif);
        }
        Ok(motifs)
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
            ensure!(needed <= budget, uniword::Error::outgrown("the set of words", needed, budget));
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
