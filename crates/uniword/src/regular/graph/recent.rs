//! What a state knows of the letters before it, up to the paper's symmetry.
//!
//! That is the open arch's [`SeenCounts`], and under a limit on runs the minterm of the last letter and the length of its run.
//! Which letter that was makes no difference. The open arch has seen it, unless it closed an arch: then the open one is empty.

use super::seen::SeenCounts;
use crate::automata::Minterms;

/// What a state can tell apart among the letters of a minterm.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum LetterKind {
    /// The open arch has it.
    Seen,
    Unseen,
    /// The last letter itself, if runs are limited.
    Same,
}

impl LetterKind {
    pub const ALL: [Self; 3] = [Self::Seen, Self::Unseen, Self::Same];

    /// The kind of a letter other than the last.
    #[inline(always)]
    pub fn by_arch(is_new: bool) -> Self {
        if is_new { Self::Unseen } else { Self::Seen }
    }

    /// Its place in [`ALL`](Self::ALL).
    #[inline(always)]
    pub const fn index(self) -> usize {
        self as usize
    }
}

/// What a letter does to the open arch.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ArchChange {
    Repeat,
    New,
    Closing,
}

/// Packs all that into part of a state's key: the counts, and then the minterm and the length of the run.
pub(crate) struct Recent {
    seen: SeenCounts,
    longest_run: Option<u64>,
}

impl Recent {
    pub fn new(minterms: &Minterms, longest_run: Option<u64>) -> Self {
        Self { seen: SeenCounts::new(minterms), longest_run }
    }

    /// The packed numbers for the empty word.
    pub fn start(&self) -> Vec<u32> {
        let run_numbers = if self.longest_run.is_some() { 2 } else { 0 };
        vec![0; self.seen.words() + run_numbers]
    }

    /// The letters that the open arch lacks.
    pub fn lacking(&self, packed: &[u32]) -> usize {
        self.seen.lacking(packed)
    }

    fn last_is_seen(&self, packed: &[u32]) -> bool {
        packed[..self.seen.words()].iter().any(|&counts| counts != 0)
    }

    /// How many letters of a minterm are of each kind. Where no arch is kept, all pass for seen.
    #[inline]
    pub fn letters(&self, packed: &[u32], minterm: usize, has_arch: bool) -> [u32; 3] {
        let (seen, unseen) = self.seen.split(packed, minterm);
        let mut letters = if has_arch { [seen, unseen, 0] } else { [seen + unseen, 0, 0] };
        if matches!(packed[self.seen.words()..], [last, run] if run > 0 && last as usize == minterm) {
            let kind_of_last = LetterKind::by_arch(has_arch && !self.last_is_seen(packed));
            letters[kind_of_last.index()] -= 1;
            letters[LetterKind::Same.index()] = 1;
        }
        letters
    }

    /// Reads a letter of a kind. `lacking` is the number of letters that the open arch lacks, if an arch is kept.
    /// `None` if the letter makes its run too long. A closing letter leaves the arch full.
    #[inline]
    pub fn read(
        &self,
        packed: &mut [u32],
        minterm: usize,
        kind: LetterKind,
        lacking: Option<usize>,
    ) -> Option<ArchChange> {
        if let (Some(longest), [last, run]) = (self.longest_run, &mut packed[self.seen.words()..]) {
            *last = minterm as u32;
            *run = if kind == LetterKind::Same { *run + 1 } else { 1 };
            if u64::from(*run) > longest {
                return None;
            }
        }
        if kind == LetterKind::Seen || lacking.is_none() || (kind == LetterKind::Same && self.last_is_seen(packed)) {
            return Some(ArchChange::Repeat);
        }
        self.seen.add(packed, minterm);
        Some(if lacking == Some(1) { ArchChange::Closing } else { ArchChange::New })
    }

    pub fn empty_arch(&self, packed: &mut [u32]) {
        packed[..self.seen.words()].fill(0);
    }
}
