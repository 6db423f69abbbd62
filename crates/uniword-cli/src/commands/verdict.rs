//! For commands whose status is a verdict on all of their input, even if nobody reads their output.

use anyhow::{Result, ensure};

use crate::context::Context;

/// A stream may have no end, so it is followed for only this many words after the output has closed.
const UNREAD_WORDS: u64 = 1 << 20;

pub struct Verdict {
    input_is_finite: bool,
    has_words: bool,
    unread_words: u64,
}

impl Verdict {
    pub fn new(input_is_finite: bool, context: &mut Context) -> Self {
        context.out.outlive_reader();
        Self { input_is_finite, has_words: false, unread_words: 0 }
    }

    /// Called for each word that has passed.
    pub fn go_on(&mut self, context: &Context) -> Result<()> {
        self.has_words = true;
        if context.out.is_unread() {
            self.unread_words += 1;
        }
        ensure!(
            self.input_is_finite || self.unread_words < UNREAD_WORDS,
            "the output was closed, and {UNREAD_WORDS} words later the input has not ended; the rest is not checked"
        );
        Ok(())
    }

    /// Called at the end of the input. An export that failed must not pass for words that are all right.
    pub fn finish(self) -> Result<()> {
        ensure!(self.has_words, "there is nothing to check");
        Ok(())
    }
}
