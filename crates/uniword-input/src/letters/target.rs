//! What receives the letters of one word: a scanner, with or without an inspection, or a list.

use anyhow::{Context, Result, bail, ensure};
use uniword::Letter;
use uniword::front_end::Inspection;
use uniword::words::{ByteClass, ByteMap, Scanner};

use crate::file::{Piece, READ_BYTES};

/// No command works on a word in memory with less than this for each letter.
const BYTES_PER_LETTER: u64 = 12;

/// The bytes that are taken for letters at a time. They are looked at one by one only if one of them is none.
const RUN_BYTES: usize = 32;

/// Stands for a skipped position that is not one byte.
pub const UNKNOWN: u8 = b'?';

pub trait Target {
    /// `unseen` tells that the letter has just been added to the word's own alphabet.
    fn letter(&mut self, letter: Letter, unseen: bool) -> Result<()>;
    /// Passes a position that holds no letter, and is `written` so.
    fn skip(&mut self, written: u8);
    fn skipped(&self) -> u64;
    /// Takes bytes until one stops it, and returns how many.
    fn bytes(&mut self, bytes: &[u8], map: &ByteMap) -> usize;

    /// Refuses a word that has grown too long.
    #[inline]
    fn check(&self) -> Result<()> {
        Ok(())
    }

    #[inline]
    fn check_after(&self, piece: &Piece<'_>) -> Result<()> {
        self.check().with_context(|| piece.place(piece.bytes.len()))
    }
}

impl Target for Scanner {
    #[inline(always)]
    fn letter(&mut self, letter: Letter, unseen: bool) -> Result<()> {
        if unseen {
            self.push_unseen()?;
        } else {
            self.push(letter)?;
        }
        Ok(())
    }

    fn skip(&mut self, _: u8) {
        self.skip();
    }

    #[inline]
    fn skipped(&self) -> u64 {
        self.skipped()
    }

    fn bytes(&mut self, bytes: &[u8], map: &ByteMap) -> usize {
        self.scan(bytes, map)
    }
}

/// Gives each letter to a scanner and to the test of the rules.
pub struct Inspected<'a, 'b> {
    pub scanner: &'a mut Scanner,
    pub inspection: &'a mut Inspection<'b>,
    /// Whether the letters are residues, among which gaps, stops and spaces stand for none.
    pub has_gaps: bool,
    pub skips_unknown: bool,
}

impl Inspected<'_, '_> {
    fn pass(&mut self, written: u8) {
        if self.has_gaps && b"-.~* \t".contains(&written) {
            self.inspection.skip_gap();
        } else if self.skips_unknown {
            self.inspection.skip_unknown();
        } else {
            self.inspection.unknown(written.into());
        }
    }
}

impl Target for Inspected<'_, '_> {
    #[inline]
    fn letter(&mut self, letter: Letter, unseen: bool) -> Result<()> {
        self.inspection.push(letter);
        self.scanner.letter(letter, unseen)
    }

    fn skip(&mut self, written: u8) {
        self.pass(written);
        self.scanner.skip();
    }

    fn skipped(&self) -> u64 {
        self.scanner.skipped()
    }

    fn bytes(&mut self, bytes: &[u8], map: &ByteMap) -> usize {
        let read = self.scanner.scan(bytes, map);
        for &byte in &bytes[..read] {
            match map.class(byte) {
                ByteClass::Letter(letter) => self.inspection.push(letter),
                ByteClass::Skipped => self.pass(byte),
                _ => {}
            }
        }
        read
    }
}

/// Keeps a word in memory.
pub struct Collector<'a> {
    pub letters: &'a mut Vec<Letter>,
    /// For each run of skipped positions: the letters before it, and all positions skipped by its end.
    pub gaps: &'a mut Vec<(usize, u64)>,
    /// The memory that other words already take, and the most for all.
    pub held: u64,
    pub budget: u64,
    /// The most letters that the command has a use for.
    pub longest: usize,
}

impl Collector<'_> {
    /// Takes all of `run` if it is letters alone, and otherwise nothing.
    #[inline]
    fn take_letters(&mut self, run: &[u8], map: &ByteMap) -> bool {
        let before = self.letters.len();
        let mut are_letters = true;
        self.letters.extend(run.iter().map(|&byte| match map.class(byte) {
            ByteClass::Letter(letter) => letter,
            _ => {
                are_letters = false;
                0
            }
        }));
        if !are_letters {
            self.letters.truncate(before);
        }
        are_letters
    }
}

impl Target for Collector<'_> {
    #[inline]
    fn letter(&mut self, letter: Letter, _: bool) -> Result<()> {
        self.letters.push(letter);
        Ok(())
    }

    fn skip(&mut self, _: u8) {
        let skipped = self.skipped();
        match self.gaps.last_mut() {
            Some((before, last)) if *before == self.letters.len() => *last += 1,
            _ => self.gaps.push((self.letters.len(), skipped + 1)),
        }
    }

    fn skipped(&self) -> u64 {
        self.gaps.last().map_or(0, |gap| gap.1)
    }

    fn bytes(&mut self, bytes: &[u8], map: &ByteMap) -> usize {
        for (run, start) in bytes.chunks(RUN_BYTES).zip((0..).step_by(RUN_BYTES)) {
            if self.take_letters(run, map) {
                continue;
            }
            for (&byte, read) in run.iter().zip(start..) {
                match map.class(byte) {
                    ByteClass::Letter(letter) => self.letters.push(letter),
                    ByteClass::Skipped => self.skip(byte),
                    ByteClass::Ignored => {}
                    _ => return read,
                }
            }
        }
        bytes.len()
    }

    #[inline]
    fn check(&self) -> Result<()> {
        // A word that is only a little too long is read to its end, so that its length can be named.
        let length = self.letters.len();
        let longest = self.longest;
        ensure!(length <= longest.saturating_add(READ_BYTES), "the word is longer than the limit of {longest} letters");
        let needed = self.held + BYTES_PER_LETTER * length as u64 + 2 * size_of_val(&self.gaps[..]) as u64;
        if needed > self.budget {
            let job = if self.held > self.budget / 2 { "reading these words" } else { "reading this word" };
            bail!(uniword::Error::outgrown(job, needed, self.budget));
        }
        Ok(())
    }
}
