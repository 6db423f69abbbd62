//! The words of a command's input, one after another: held in memory, or only scanned.

use std::borrow::Cow;
use std::collections::BTreeSet;

use anyhow::{Context, Result, bail, ensure};
use uniword::{Alphabet, ByteClass, ByteMap, Letter, MAX_LENGTH, Options, Scanner};

use super::layout::{self, Layout};
use super::letters::{Known, Own, Target, alphabet_of, places};
use super::records::{Header, Records};
use super::sources::Source;
use super::text::{Origin, Piece, READ_BYTES, Text};
use super::{Place, Reading, Sources, residues};

/// No command works on a word in memory with less than this for each letter.
const BYTES_PER_LETTER: u64 = 12;

/// One word of the input.
pub struct Word {
    pub place: Place,
    name: Option<String>,
    /// Its number among the words of its file, from 1.
    number: u64,
    /// Whether the file's name is needed to tell where it came from.
    among_files: bool,
    pub alphabet: Alphabet,
    /// The letters; for a word that was only scanned, its witness if it has one.
    pub letters: Vec<Letter>,
    pub skipped: u64,
    /// For each run of skipped positions: the letters before it, and all positions skipped by its end.
    gaps: Vec<(usize, u64)>,
}

impl Word {
    /// The record's name, or else its number among the arguments or in its file.
    pub fn id(&self) -> Cow<'_, str> {
        match (&self.name, &self.place) {
            (Some(name), _) => name.into(),
            (_, Place::Argument(number)) => number.to_string().into(),
            (_, Place::Line(file, _)) if self.among_files => format!("{file}:{}", self.number).into(),
            _ => self.number.to_string().into(),
        }
    }

    /// The length as written.
    pub fn length(&self) -> u64 {
        self.letters.len() as u64 + self.skipped
    }

    /// The length, as written, of the shortest prefix that has `letters` letters.
    pub fn written(&self, letters: usize) -> u64 {
        letters as u64
            + self.gaps[..self.gaps.partition_point(|&(before, _)| before < letters)].last().map_or(0, |gap| gap.1)
    }
}

struct Collector {
    letters: Vec<Letter>,
    gaps: Vec<(usize, u64)>,
    budget: u64,
    /// The most letters that the command has a use for.
    longest: usize,
}

impl Target for Collector {
    fn letter(&mut self, letter: Letter, _: bool) -> Result<()> {
        self.letters.push(letter);
        Ok(())
    }

    fn skip(&mut self) {
        match self.gaps.last_mut() {
            Some((before, skipped)) if *before == self.letters.len() => *skipped += 1,
            last => {
                let skipped = last.map_or(0, |gap| gap.1);
                self.gaps.push((self.letters.len(), skipped + 1));
            }
        }
    }

    fn bytes(&mut self, bytes: &[u8], map: &ByteMap) -> usize {
        for (read, &byte) in bytes.iter().enumerate() {
            match map.class(byte) {
                ByteClass::Letter(letter) => self.letters.push(letter),
                ByteClass::Skipped => self.skip(),
                ByteClass::Ignored => {}
                _ => return read,
            }
        }
        bytes.len()
    }

    fn check(&self) -> Result<()> {
        // A word that is only a little too long is read to its end, so that its length can be named.
        let length = self.letters.len();
        let longest = self.longest;
        ensure!(length <= longest.saturating_add(READ_BYTES), "the word is longer than the limit of {longest} letters");
        let needed = BYTES_PER_LETTER * length as u64 + 2 * size_of_val(&self.gaps[..]) as u64;
        if needed > self.budget {
            let job = "reading more of this word";
            bail!(uniword::Error::OverBudget { job, needed, budget: self.budget });
        }
        Ok(())
    }
}

/// The reader of all words.
pub struct Words {
    sources: Sources,
    reading: Reading,
    budget: u64,
    /// The most letters that a word in memory may have.
    pub longest: usize,
    /// The open file, and how to read it if it holds sequences.
    file: Option<(Records, Option<Known>)>,
    /// The words read from that file.
    read_from_file: u64,
    given: Option<Known>,
    own: Own,
    /// The lines that were passed over as titles.
    pub title_lines: usize,
    /// The word that was read last, whose memory serves the next.
    spare: Vec<Letter>,
}

impl Words {
    pub fn new(sources: Sources, reading: Reading, budget: u64) -> Self {
        let given = reading.alphabet.clone().map(|alphabet| Known::for_words(alphabet, &reading));
        Self {
            sources,
            reading,
            budget,
            longest: MAX_LENGTH,
            file: None,
            read_from_file: 0,
            given,
            own: Own::new(),
            title_lines: 0,
            spare: Vec::new(),
        }
    }

    /// Whether the alphabet has to be found from the input.
    pub fn guesses_alphabet(&self) -> bool {
        self.given.is_none()
    }

    /// Whether the words that are still to be opened are sure to end.
    pub fn are_finite(&self) -> bool {
        self.sources.are_finite()
    }

    /// Whether reading on may have to wait, so that results should be shown first.
    pub fn is_drained(&self) -> bool {
        self.file.as_ref().is_some_and(|(records, _)| records.text.window().is_empty())
    }

    /// Reads the next word into the target that `start` makes for the size of its alphabet.
    /// The alphabet is `None` if it is the word's own.
    fn read<T: Target>(
        &mut self,
        mut start: impl FnMut(usize) -> Result<T>,
    ) -> Result<Option<(Header, T, Option<Alphabet>)>> {
        loop {
            let argument = match self.file.is_none().then(|| self.sources.next()).transpose()? {
                None => None,
                Some(None) => return Ok(None),
                Some(Some(Source::Argument(number, text))) => Some((number, text)),
                Some(Some(Source::File(text))) => self.open(text).map(|()| None)?,
            };
            let (records, sequences) =
                self.file.as_mut().map_or((None, None), |(records, known)| (Some(records), known.as_ref()));
            let known = sequences.or(self.given.as_ref());
            let own = &mut self.own;
            let reading = &self.reading;
            let mut target = start(known.map_or(0, |known| known.alphabet.size()))?;
            let mut visit = |piece: Piece<'_>| {
                match known {
                    Some(known) => known.read(&piece, reading, &mut target),
                    None => own.read(&piece, reading, &mut target),
                }?;
                target.check().with_context(|| piece.place(piece.bytes.len()))
            };
            let header = match (argument, records) {
                (Some((number, text)), _) => {
                    let bytes = text.trim_matches(|c| reading.is_padding(c)).as_bytes();
                    visit(Piece { bytes, origin: Origin::Argument(number) })?;
                    Some(Header { place: Place::Argument(number), name: None })
                }
                (None, records) => records.map(|records| records.next(reading, &mut visit)).transpose()?.flatten(),
            };
            match header {
                Some(header) => return Ok(Some((header, target, known.map(|known| known.alphabet.clone())))),
                None => self.file = None,
            }
        }
    }

    fn open(&mut self, mut text: Text) -> Result<()> {
        let (layout, title_lines) = layout::recognise(&mut text, &self.reading)?;
        (self.title_lines, self.read_from_file) = (self.title_lines + title_lines, 0);
        let alphabet = match &self.reading.alphabet {
            _ if layout == Layout::Plain => None,
            Some(given) => Some(given.clone()),
            None => Some(residues::recognise(&mut text, layout)?),
        };
        let known = alphabet.map(|alphabet| Known::for_sequences(alphabet, &self.reading));
        self.file = Some((Records::new(text, layout, &self.reading), known));
        Ok(())
    }

    fn word(&mut self, header: Header, alphabet: Option<Alphabet>, mut letters: Vec<Letter>) -> Result<Word> {
        let Header { place, name } = header;
        let alphabet = match alphabet {
            Some(known) => known,
            None => {
                let (own, places) = self.own.sorted(self.reading.separator()).with_context(|| place.to_string())?;
                letters.iter_mut().for_each(|letter| *letter = places[usize::from(*letter)]);
                self.own.clear();
                own
            }
        };
        self.read_from_file += 1;
        Ok(Word {
            place,
            name,
            number: self.read_from_file,
            among_files: self.sources.are_several,
            alphabet,
            letters,
            skipped: 0,
            gaps: Vec::new(),
        })
    }

    /// The next word, in memory.
    pub fn next(&mut self) -> Result<Option<Word>> {
        let mut spare = std::mem::take(&mut self.spare);
        let budget = self.budget;
        let longest = self.longest;
        let start = |_| Ok(Collector { letters: std::mem::take(&mut spare), gaps: Vec::new(), budget, longest });
        let Some((header, Collector { letters, gaps, .. }, alphabet)) = self.read(start)? else { return Ok(None) };
        Ok(Some(Word { skipped: gaps.last().map_or(0, |gap| gap.1), gaps, ..self.word(header, alphabet, letters)? }))
    }

    /// Takes back the letters of a word that is done with, to spare the next an allocation.
    pub fn recycle(&mut self, mut letters: Vec<Letter>) {
        letters.clear();
        self.spare = letters;
    }

    /// The next word, scanned by a scanner that `aim` has set up.
    pub fn next_scanned(
        &mut self,
        aim: impl Fn(Scanner) -> Scanner,
        options: &Options,
    ) -> Result<Option<(Word, Scanner)>> {
        let Some((header, scanner, alphabet)) = self.read(|sigma| Ok(aim(Scanner::new(sigma)?)))? else {
            return Ok(None);
        };
        let witness = scanner.witness(options).with_context(|| header.place.to_string())?.unwrap_or_default();
        Ok(Some((Word { skipped: scanner.skipped(), ..self.word(header, alphabet, witness)? }, scanner)))
    }

    /// Up to `most` words, over one alphabet: the letters of all of them, unless one is given.
    pub fn all(&mut self, most: usize) -> Result<Vec<Word>> {
        let mut words = Vec::new();
        let budget = self.budget;
        while let Some(word) = (words.len() < most).then(|| self.next()).transpose()?.flatten() {
            self.budget = self.budget.saturating_sub(4 * (word.letters.len() + size_of::<Word>()) as u64);
            ensure!(
                self.budget > 0,
                uniword::Error::OverBudget { job: "the set of words", needed: budget + 1, budget }
            );
            words.push(word);
        }
        if words.windows(2).any(|pair| pair[0].alphabet != pair[1].alphabet) {
            let letters: BTreeSet<&str> =
                words.iter().flat_map(|word| word.alphabet.letters()).map(String::as_str).collect();
            let shared = alphabet_of(letters.into_iter(), self.reading.separator())?;
            for word in &mut words {
                let places = places(word.alphabet.letters(), &shared)?;
                word.letters.iter_mut().for_each(|letter| *letter = places[usize::from(*letter)]);
                word.alphabet = shared.clone();
            }
        }
        Ok(words)
    }
}
