//! The successor of a member, in either direction, with O(n) steps of delay and no counts.
//!
//! The next member comes from backing up to the last position that can take a further letter, and
//! appending the nearest completion. A family only has to tell which prefixes can be completed.

use std::fmt::Debug;

use super::order::Span;
use super::parts::Prefix;
use crate::sizes::Letter;

/// A place in a class of any family: one member, and a direction to go on in.
pub(crate) trait Listing: Debug + Send + Sync {
    fn duplicate(&self) -> Box<dyn Listing>;

    /// Goes to the first member, or to the last if `reverse`.
    fn start(&mut self, reverse: bool);

    /// Goes to `word`, or else to the next member in the direction. After `false` the cursor is spent.
    fn seek(&mut self, word: &[Letter], reverse: bool) -> bool;

    /// In shortlex order, whether a length has members. The cursor has to be placed again afterwards.
    fn has_length(&mut self, len: usize) -> bool;

    /// In shortlex order, goes to a member with a letter for each pick, if there is one. A pick is a share of 2¹⁶
    /// of the letters that can come next.
    fn steer(&mut self, picks: &[u16]) -> bool;

    /// Moves to the next member. After `false` the cursor is spent.
    fn advance(&mut self) -> bool;

    fn word(&self) -> &[Letter];

    /// How many letters the last move left as they were.
    fn kept(&self) -> usize;

    /// Cuts the word back to a prefix. [`complete`](Self::complete) or
    /// [`leave_subtree`](Self::leave_subtree) makes it a member again.
    fn truncate(&mut self, len: usize);

    /// Extends a viable prefix to the first member in the direction that starts with it.
    fn complete(&mut self);

    /// Moves to the next member that does not start with the word in hand.
    fn leave_subtree(&mut self) -> bool;

    /// As [`Prefix::key`].
    fn key(&self) -> u128;

    /// As [`Prefix::ending_letters`], and 0 in dictionary order, where endings differ in length.
    fn ending_letters(&self, longest: usize, most: usize, total: usize) -> usize;
}

impl Clone for Box<dyn Listing> {
    fn clone(&self) -> Self {
        self.duplicate()
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Cursor<P> {
    prefix: P,
    word: Vec<Letter>,
    /// The part of the class that the word is in.
    layer: Span,
    reverse: bool,
    kept: usize,
}

impl<P: Prefix> Cursor<P> {
    /// A cursor that has yet to be placed, from the empty prefix of a class with members.
    pub fn new(prefix: P) -> Self {
        Self { layer: prefix.span(), prefix, word: Vec::new(), reverse: false, kept: 0 }
    }

    #[inline]
    fn push(&mut self, letter: Letter) {
        self.word.push(letter);
        self.prefix.push(letter);
    }

    #[inline]
    fn pop(&mut self) -> Option<Letter> {
        let letter = self.word.pop()?;
        self.prefix.pop(letter);
        Some(letter)
    }

    /// Starts afresh in the layer of a length, and tells whether it has members.
    fn aim(&mut self, len: usize) -> bool {
        self.truncate(0);
        self.kept = 0;
        self.layer = self.prefix.span().layer(len);
        self.prefix.aim(len)
    }

    /// The letter after `letter` in the direction.
    #[inline]
    fn beyond(&self, letter: Letter) -> Option<Letter> {
        if self.reverse {
            letter.checked_sub(1)
        } else {
            letter.checked_add(1).filter(|&next| usize::from(next) < self.prefix.sigma())
        }
    }

    /// Appends the nearest letter at or beyond `from` with which a member goes on, if there is one.
    #[inline]
    fn extend(&mut self, from: Letter) -> bool {
        let Some(letter) = self.prefix.letter_from(from, self.reverse) else { return false };
        self.push(letter);
        true
    }

    /// The length after `len` in the direction, within the class's.
    fn length_beyond(&self, len: usize) -> Option<usize> {
        let span = self.prefix.span();
        let next = if self.reverse { len.checked_sub(1) } else { len.checked_add(1) };
        next.filter(|next| !span.lex && (span.min..=span.max).contains(next))
    }

    /// Goes to the first member in the direction whose length is at or beyond `from`.
    fn enter_length(&mut self, mut from: Option<usize>) -> bool {
        while let Some(len) = from {
            if self.aim(len) {
                self.complete();
                return true;
            }
            from = self.length_beyond(len);
        }
        false
    }

    /// Follows `word` for as long as it is viable, and tells whether it was to its end.
    fn follow(&mut self, word: &[Letter]) -> bool {
        for &letter in word {
            self.push(letter);
            if !self.prefix.is_viable() {
                return false;
            }
        }
        true
    }
}

impl<P: Prefix> Listing for Cursor<P> {
    fn has_length(&mut self, len: usize) -> bool {
        let span = self.prefix.span();
        (span.min..=span.max).contains(&len) && self.aim(len)
    }

    fn steer(&mut self, picks: &[u16]) -> bool {
        self.reverse = false;
        if !self.has_length(picks.len()) {
            return false;
        }
        for &pick in picks {
            let mut viable = Vec::new();
            let mut from = Some(0);
            while let Some(letter) = from.and_then(|from| self.prefix.letter_from(from, false)) {
                viable.push(letter);
                from = self.beyond(letter);
            }
            self.push(viable[(usize::from(pick) * viable.len()) >> u16::BITS]);
        }
        true
    }

    fn duplicate(&self) -> Box<dyn Listing> {
        Box::new(self.clone())
    }

    fn start(&mut self, reverse: bool) {
        self.reverse = reverse;
        let span = self.prefix.span();
        let found = self.enter_length(Some(if reverse { span.max } else { span.min }));
        assert!(found, "the class has members");
    }

    fn seek(&mut self, word: &[Letter], reverse: bool) -> bool {
        self.reverse = reverse;
        let span = self.prefix.span();
        if !span.lex && word.len() < span.min {
            return !reverse && self.enter_length(Some(span.min));
        }
        if !span.lex && word.len() > span.max {
            return reverse && self.enter_length(Some(span.max));
        }
        if !self.aim(word.len()) {
            return self.enter_length(self.length_beyond(word.len()));
        }

        // The extensions of a word come after it, so downwards they are already passed.
        let is_viable = self.follow(word);
        if is_viable && !reverse {
            self.complete();
        }
        let found = (is_viable && self.prefix.is_member()) || self.leave_subtree();
        self.kept = 0;
        found
    }

    #[inline]
    fn advance(&mut self) -> bool {
        self.kept = self.word.len();
        if !self.reverse && self.word.len() < self.layer.max && self.extend(0) {
            self.complete();
            return true;
        }
        self.leave_subtree()
    }

    fn word(&self) -> &[Letter] {
        &self.word
    }

    fn kept(&self) -> usize {
        self.kept
    }

    fn truncate(&mut self, len: usize) {
        while self.word.len() > len {
            self.pop();
        }
    }

    fn complete(&mut self) {
        let first = if self.reverse { (self.prefix.sigma() - 1) as Letter } else { 0 };
        while self.word.len() < self.layer.max {
            // Upwards a member comes before its extensions, and downwards after them.
            if !self.reverse && self.prefix.is_member() {
                return;
            }
            if !self.extend(first) {
                return;
            }
        }
    }

    fn leave_subtree(&mut self) -> bool {
        while let Some(letter) = self.pop() {
            self.kept = self.word.len();
            if self.beyond(letter).is_some_and(|from| self.extend(from)) {
                self.complete();
                return true;
            }
            if self.reverse && self.prefix.is_member() {
                return true;
            }
        }
        self.enter_length(self.length_beyond(self.layer.max))
    }

    fn key(&self) -> u128 {
        self.prefix.key()
    }

    fn ending_letters(&self, longest: usize, most: usize, total: usize) -> usize {
        if self.layer.lex { 0 } else { self.prefix.ending_letters(longest, most, total) }
    }
}
