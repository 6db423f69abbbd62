//! Plain words over their own letters, which are found while they are read.

use anyhow::{Context, Result, bail, ensure};
use foldhash::HashMap;
use unicode_normalization::UnicodeNormalization;
use uniword::front_end::standing_alone;
use uniword::words::{ByteClass, ByteMap};
use uniword::{Alphabet, Letter, MAX_LETTERS};

use super::dictionary::{Dictionary, Id, MAX_ALPHABET_BYTES, refuse_lost};
use super::target::{Target, UNKNOWN};
use crate::file::{Piece, READ_BYTES};
use crate::reading::Reading;
use uniword_args::invisible;
use uniword_args::letters::alphabet_of;
use uniword_args::quoting::{quoted, unquoted};

/// The bytes that are read one by one after a new letter, since a map of bytes would soon be out of date.
const UNMAPPED_BYTES: usize = READ_BYTES / 256 + 8;

/// About what an alphabet takes in memory, and each letter in it, besides their text.
const ALPHABET_BYTES: usize = 1000;
const LETTER_BYTES: usize = 130;

/// The letters of the word in hand, numbered as they first occur in it.
#[derive(Default)]
struct Numbering {
    ids: Vec<Id>,
    /// The number of each letter of the dictionary, if the word has had it.
    numbers: Vec<Option<Letter>>,
    bytes: usize,
}

impl Numbering {
    /// Hands on a letter of the dictionary. `false` if it would be one too many.
    #[inline(always)]
    fn pass(&mut self, id: Id, letters: &[String], target: &mut impl Target) -> Result<bool> {
        if let Some(number) = self.numbers[id as usize] {
            target.letter(number, false)?;
            return Ok(true);
        }
        let bytes = self.bytes + letters[id as usize].len();
        if self.ids.len() == MAX_LETTERS || bytes > MAX_ALPHABET_BYTES {
            return Ok(false);
        }
        let number = self.ids.len() as Letter;
        self.bytes = bytes;
        self.numbers[id as usize] = Some(number);
        self.ids.push(id);
        target.letter(number, true)?;
        Ok(true)
    }
}

/// The dictionary and the alphabets outlast a word, since the next one mostly has the same letters.
pub struct Own {
    dictionary: Dictionary,
    by_byte: [Option<Id>; 128],
    word: Numbering,
    /// The map of the word's letters, and how many it had then.
    map: Option<(ByteMap, usize)>,
    alphabets: HashMap<Vec<Id>, Alphabet>,
    alphabets_bytes: usize,
    /// The place in the sorted alphabet of each number.
    places: Vec<Letter>,
}

/// Refuses what cannot be a letter.
fn usable(text: &str, reading: &Reading) -> Result<()> {
    let separator = reading.separator();
    refuse_lost(text)?;
    if !reading.plain
        && let Some(name) = invisible::first_in(text)
    {
        bail!("{name} cannot be seen; delete it, or let it count as it stands with --plain");
    }
    if !separator.is_empty() && text.len() > 1 && text.starts_with('"') && text.matches('"').count() % 2 == 1 {
        bail!("{} opens a quote that the separator cuts; choose a separator that no token holds", quoted(text));
    }
    match alphabet_of(&[text], separator).map_err(|error| error.downcast::<uniword::Error>()) {
        Err(Ok(uniword::Error::UnusableLetter { reason, .. })) => {
            bail!("{} is no letter, since it {reason}; --skip-foreign skips it", quoted(text))
        }
        Err(Ok(error)) => Err(error.into()),
        Err(Err(error)) => Err(error),
        Ok(_) => Ok(()),
    }
}

impl Own {
    pub fn new() -> Self {
        Self {
            dictionary: Dictionary::default(),
            by_byte: [None; 128],
            word: Numbering::default(),
            map: None,
            alphabets: HashMap::default(),
            alphabets_bytes: 0,
            places: Vec::new(),
        }
    }

    pub fn read_familiar(&mut self, bytes: &[u8], end: u8, target: &mut impl Target) -> Result<usize> {
        let Dictionary { spellings, letters, .. } = &self.dictionary;
        spellings.read(bytes, end, |id| self.word.pass(id, letters, target))
    }

    /// Reads a piece in which each byte is a letter, and returns their number.
    pub fn read_bytes(&mut self, piece: &Piece<'_>, reading: &Reading, target: &mut impl Target) -> Result<usize> {
        let mut rest = piece.bytes;
        while !rest.is_empty() {
            let (unmapped, later) = rest.split_at(rest.len().min(UNMAPPED_BYTES));
            for byte in unmapped {
                match self.by_byte[usize::from(byte % 128)] {
                    Some(id) if self.word.pass(id, &self.dictionary.letters, target)? => {}
                    _ => self.read_letter(str::from_utf8(std::slice::from_ref(byte))?, piece, reading, target)?,
                }
            }
            let mapped = if later.len() >= UNMAPPED_BYTES { target.bytes(later, self.byte_map()) } else { 0 };
            rest = &later[mapped..];
        }
        Ok(piece.bytes.len())
    }

    /// The map of the letters that the word has had so far. Any other byte stops it.
    fn byte_map(&mut self) -> &ByteMap {
        let letters = self.word.ids.len();
        self.map.take_if(|(_, mapped_letters)| *mapped_letters != letters);
        let number = |byte: u8| {
            let id = (*self.by_byte.get(usize::from(byte))?)?;
            self.word.numbers[id as usize]
        };
        let class = |byte| number(byte).map_or(ByteClass::Stop, ByteClass::Letter);
        let (map, _) = self.map.get_or_insert_with(|| (ByteMap::new(class), letters));
        map
    }

    /// Reads `text`, which lies within `piece`.
    pub fn read_letter(
        &mut self,
        text: &str,
        piece: &Piece<'_>,
        reading: &Reading,
        target: &mut impl Target,
    ) -> Result<()> {
        let found = match self.dictionary.spellings.get(text.as_bytes()) {
            Some(id) => Ok(id),
            None => self.learn(text, reading),
        };
        let id = match found {
            Ok(id) => id,
            Err(_) if reading.skip_foreign => {
                target.skip(UNKNOWN);
                return Ok(());
            }
            Err(error) => return Err(error.context(piece.place_of(text))),
        };
        if !self.word.pass(id, &self.dictionary.letters, target)? {
            let bytes = self.word.bytes + self.dictionary.letters[id as usize].len();
            Dictionary::check_size(self.word.ids.len() + 1, bytes).with_context(|| piece.place_of(text))?;
        }
        Ok(())
    }

    /// Finds or adds the letter that is spelled `text`.
    fn learn(&mut self, text: &str, reading: &Reading) -> Result<Id> {
        let separator = reading.separator();
        let composed: String = unquoted(text).nfc().collect();
        let letter = if separator.is_empty() { standing_alone(&composed).into_owned() } else { composed };
        let id = match self.dictionary.id(&letter) {
            Some(id) => id,
            None => {
                usable(&letter, reading)?;
                self.word.numbers.push(None);
                self.dictionary.add(letter)
            }
        };
        self.dictionary.spellings.remember(text, id);
        if let &[byte] = text.as_bytes() {
            self.by_byte[usize::from(byte)] = Some(id);
        }
        Ok(id)
    }

    /// Ends a word: returns its letters in sorted order, and renumbers `word` to match.
    pub fn finish<'a>(&mut self, word: impl Iterator<Item = &'a mut Letter>, separator: &str) -> Result<Alphabet> {
        let Numbering { ids, numbers, bytes } = &mut self.word;
        ensure!(!ids.is_empty(), "a word without letters has no alphabet of its own; name one with -a or -s");
        let letter = |&id: &Id| self.dictionary.letters[id as usize].as_str();
        ids.sort_unstable_by_key(letter);
        let alphabet = match self.alphabets.get(ids) {
            Some(alphabet) => alphabet.clone(),
            None => {
                let alphabet = alphabet_of(&ids.iter().map(letter).collect::<Vec<_>>(), separator)?;
                self.alphabets_bytes += ALPHABET_BYTES + LETTER_BYTES * ids.len() + 2 * *bytes;
                self.alphabets.insert(ids.clone(), alphabet.clone());
                alphabet
            }
        };

        self.places.resize(ids.len(), 0);
        for (id, place) in ids.drain(..).zip(0..=Letter::MAX) {
            let number = numbers[id as usize].take().context("each letter of the word has a number")?;
            self.places[usize::from(number)] = place;
        }
        for letter in word {
            *letter = self.places[usize::from(*letter)];
        }
        *bytes = 0;
        self.map = None;
        self.forget_if_large();
        Ok(alphabet)
    }

    /// Keeps memory from growing with the number of words.
    fn forget_if_large(&mut self) {
        if self.dictionary.letters.len() > MAX_LETTERS || self.dictionary.bytes > MAX_ALPHABET_BYTES {
            *self = Self::new();
        } else if self.alphabets_bytes > MAX_ALPHABET_BYTES && self.alphabets.len() > 1 {
            self.alphabets.clear();
            self.alphabets_bytes = 0;
        }
    }
}
