//! The scanner, and the form in which it is saved.

use super::byte_class::ByteClass;
use super::byte_map::ByteMap;
use super::counts::ScanCounts;
use crate::error::{Error, Result, check_limit};
use crate::job::Options;
use crate::letters::ArchState;
use crate::numbers::lanes::Level;
use crate::sizes::{Letter, MAX_LENGTH, MAX_LETTERS};

/// Shorter pieces are not worth a shortcut.
const SHORTCUT_FROM_BYTES: usize = 16;

/// The first number of a saved state. Another layout would get another.
const SAVED_FORMAT: u64 = 1;

/// Counts the arches of a word of any length, in memory that does not grow with it.
///
/// ```
/// use uniword::words::{ByteClass, ByteMap, Scanner};
///
/// let map = ByteMap::new(|byte| match byte {
///     b'a' | b'b' => ByteClass::Letter((byte - b'a').into()),
///     b'\n' => ByteClass::Ignored,
///     _ => ByteClass::Skipped,
/// });
/// let mut scanner = Scanner::new(2)?.with_goal(1);
/// scanner.scan(b"a-b\nba", &map);
/// assert_eq!((scanner.index(), scanner.length(), scanner.prefix()), (2, 5, Some(3)));
/// # Ok::<(), uniword::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Scanner {
    arch: ArchState,
    length: u64,
    skipped: u64,
    goal: Option<u64>,
    prefix: Option<u64>,
    /// The last letter of each arch up to the goal, if a witness is wanted.
    closers: Option<Vec<Letter>>,
}

impl Scanner {
    /// A scanner for words over `sigma` letters. With 0, the letters come from
    /// [`push_unseen`](Self::push_unseen).
    ///
    /// # Errors
    /// If `sigma` is above [`MAX_LETTERS`].
    #[inline]
    pub fn new(sigma: usize) -> Result<Self> {
        check_limit("the number of letters", sigma as u128, MAX_LETTERS)?;
        Ok(Self { arch: ArchState::new(sigma), length: 0, skipped: 0, goal: None, prefix: None, closers: None })
    }

    /// Also looks for the shortest k-universal prefix. Set this before the first letter.
    #[must_use]
    pub fn with_goal(self, k: u64) -> Self {
        Self { goal: Some(k), prefix: (k == 0).then_some(0), closers: None, ..self }
    }

    /// As [`with_goal`](Self::with_goal), and keeps up to k letters for [`witness`](Self::witness).
    #[must_use]
    pub fn with_witness(self, k: u64) -> Self {
        Self { closers: Some(Vec::new()), ..self.with_goal(k) }
    }

    /// Reads a letter.
    ///
    /// # Errors
    /// If it is not below σ.
    #[inline]
    pub fn push(&mut self, letter: Letter) -> Result<()> {
        let sigma = self.arch.sigma();
        if usize::from(letter) >= sigma {
            let letter = format!("index {letter}");
            let alphabet = format!("of {sigma} letters");
            return Err(Error::ForeignLetter { letter, position: self.length as usize + 1, alphabet });
        }
        self.read(letter);
        Ok(())
    }

    /// Adds a letter to the end of the alphabet, reads it and returns it. This is how a word is
    /// scanned over its own letters: its first arch ends where the last of them first occurs.
    ///
    /// # Errors
    /// If there would be more than [`MAX_LETTERS`].
    pub fn push_unseen(&mut self) -> Result<Letter> {
        let sigma = self.arch.sigma() + 1;
        check_limit("the number of letters", sigma as u128, MAX_LETTERS)?;
        self.arch = ArchState::new(sigma);
        self.arch.resume(1, 0);
        self.length += 1;
        self.prefix = (self.goal == Some(0)).then_some(0);
        if let Some(closers) = &mut self.closers {
            closers.clear();
        }
        self.note_arch((sigma - 1) as Letter);
        Ok((sigma - 1) as Letter)
    }

    /// Passes a position that holds no letter.
    pub fn skip(&mut self) {
        self.length += 1;
        self.skipped += 1;
    }

    #[inline]
    fn read(&mut self, letter: Letter) {
        self.length += 1;
        let closes = self.arch.closes(letter);
        if self.is_seeking() && closes {
            self.note_arch(letter);
        }
    }

    fn is_seeking(&self) -> bool {
        self.goal.is_some() && self.prefix.is_none()
    }

    fn note_arch(&mut self, closer: Letter) {
        if self.goal == Some(self.index()) {
            self.prefix = Some(self.length);
        }
        if let Some(closers) = &mut self.closers {
            closers.push(closer);
        }
    }

    /// Reads `bytes` up to the first that stops the scan or is no letter below σ, and returns how
    /// many it read. Alphabets of up to 63 letters go several times faster than others.
    pub fn scan(&mut self, bytes: &[u8], map: &ByteMap) -> usize {
        self.scan_on(Level::new(), bytes, map)
    }

    fn scan_on(&mut self, level: Level, bytes: &[u8], map: &ByteMap) -> usize {
        let sigma = self.arch.sigma();
        let shortcut = if bytes.len() >= SHORTCUT_FROM_BYTES { map.shortcut(sigma) } else { None };
        let Some(shortcut) = shortcut else { return self.scan_plainly(bytes, map) };

        let goal = if self.is_seeking() { self.goal } else { None };
        let mut counts = ScanCounts {
            classes: &map.classes,
            seen: self.arch.mask(),
            arches: self.index(),
            length: self.length,
            skipped: self.skipped,
            goal,
            prefix: self.prefix,
            closers: self.closers.as_mut(),
        };
        let read = shortcut.scan(level, bytes, sigma, &mut counts);
        let ScanCounts { seen, arches, length, skipped, prefix, .. } = counts;
        self.arch.resume((arches - self.index()) as usize, seen);
        self.length = length;
        self.skipped = skipped;
        self.prefix = prefix;
        read + self.scan_plainly(&bytes[read..], map)
    }

    fn scan_plainly(&mut self, bytes: &[u8], map: &ByteMap) -> usize {
        for (read, &byte) in bytes.iter().enumerate() {
            match map.class(byte) {
                ByteClass::Letter(letter) if usize::from(letter) < self.arch.sigma() => self.read(letter),
                ByteClass::Skipped => self.skip(),
                ByteClass::Ignored => {}
                _ => return read,
            }
        }
        bytes.len()
    }

    /// The index of what has been read.
    pub fn index(&self) -> u64 {
        self.arch.arches() as u64
    }

    /// The positions read: letters and skipped ones.
    pub fn length(&self) -> u64 {
        self.length
    }

    /// The positions that held no letter.
    pub fn skipped(&self) -> u64 {
        self.skipped
    }

    /// The length, in positions, of the shortest prefix that reaches the goal, once there is one.
    pub fn prefix(&self) -> Option<u64> {
        self.prefix
    }

    /// A word of length k that is no subsequence of what has been read: the last letter of each
    /// arch, then a letter that the rest lacks, repeated. `None` if there is no such word, or
    /// without [`with_witness`](Self::with_witness).
    ///
    /// # Errors
    /// If k is above [`MAX_LENGTH`] or the word is over budget.
    #[inline]
    pub fn witness(&self, options: &Options) -> Result<Option<Vec<Letter>>> {
        let (Some(closers), Some(k), None) = (&self.closers, self.goal, self.prefix) else { return Ok(None) };
        let Some(lacking) = self.arch.nearest(0, false, false) else { return Ok(None) };
        check_limit("the length k of the absent word", k.into(), MAX_LENGTH)?;
        options.afford("the absent word", 8.0 * k as f64)?;
        let mut witness = Vec::with_capacity(k as usize);
        witness.extend_from_slice(closers);
        witness.resize(k as usize, lacking);
        Ok(Some(witness))
    }

    /// The state as numbers, from which [`restore`](Self::restore) goes on, also in later releases.
    pub fn save(&self) -> Vec<u64> {
        let sigma = self.arch.sigma();
        let seen = (0..sigma).map(|letter| letter as Letter).filter(|&letter| self.arch.has_seen(letter));
        let mut numbers = vec![SAVED_FORMAT, sigma as u64, self.index(), self.length, self.skipped];
        for list in [
            seen.map(u64::from).collect(),
            Vec::from_iter(self.goal),
            Vec::from_iter(self.prefix),
            Vec::from_iter(self.closers.is_some().then_some(1)),
            self.closers.iter().flatten().map(|&letter| letter.into()).collect(),
        ] {
            numbers.push(list.len() as u64);
            numbers.extend(list);
        }
        numbers
    }

    /// The scanner that [`save`](Self::save) gave these numbers.
    ///
    /// # Errors
    /// [`Error::DamagedState`] for other numbers.
    pub fn restore(numbers: &[u64]) -> Result<Self> {
        Self::from_saved(numbers).filter(|scanner| scanner.save() == numbers).ok_or(Error::DamagedState)
    }

    fn from_saved(numbers: &[u64]) -> Option<Self> {
        let (&[SAVED_FORMAT, sigma, index, length, skipped], mut rest) = numbers.split_first_chunk()? else {
            return None;
        };
        let mut list = || {
            let size = usize::try_from(*rest.split_off_first()?).ok()?;
            rest.split_off(..size)
        };
        let letters = |list: &[u64]| -> Option<Vec<Letter>> {
            list.iter().map(|&letter| (letter < sigma).then_some(letter as Letter)).collect()
        };
        let mut arch = Self::new(usize::try_from(sigma).ok()?).ok()?.arch;
        if length > i64::MAX as u64 || index.checked_add(skipped)? > length {
            return None;
        }
        arch.resume(usize::try_from(index).ok()?, 0);
        for letter in letters(list()?)? {
            arch.push(letter);
        }
        let goal = list()?.first().copied();
        let prefix = list()?.first().copied();
        let has_closers = !list()?.is_empty();
        let closers = has_closers.then_some(letters(list()?)?);
        Some(Self { arch, length, skipped, goal, prefix, closers })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numbers::lanes::all_levels;

    #[test]
    fn every_set_of_instructions_agrees_with_the_plain_scan() {
        // Where all letters but the first are rare, an arch is longer than a vector.
        let even = [1, 2, 3, 4, 5, 6, 20, 63].map(|sigma| (sigma, 1));
        for (sigma, rarity) in even.into_iter().chain([(3, 16), (4, 8), (5, 8), (7, 4)]) {
            let map = ByteMap::new(|byte| match byte.checked_sub(b'O') {
                Some(letter) if letter < sigma => ByteClass::Letter(letter.into()),
                _ if byte == b'N' => ByteClass::Skipped,
                _ => ByteClass::Ignored,
            });
            let draw = |i: u64| (i.wrapping_mul(i).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 56) as u8;
            let byte = |i: u64| if draw(3 * i + 1) % rarity == 0 { b'M' + draw(i) % (sigma + 2) } else { b'O' };
            let text: Vec<u8> = (0..50_001 * u64::from(rarity)).map(byte).collect();
            let start = Scanner::new(sigma.into()).unwrap();
            for start in [start.clone().with_witness(4000), start.clone().with_goal(20_000), start] {
                let mut plain = start.clone();
                plain.scan_plainly(&text, &map);
                assert!(plain.index() > 100);
                for level in all_levels() {
                    let mut fast = start.clone();
                    assert_eq!(fast.scan_on(level, &text, &map), text.len());
                    assert_eq!(fast.save(), plain.save(), "{sigma} letters");
                }
            }
        }
    }
}
