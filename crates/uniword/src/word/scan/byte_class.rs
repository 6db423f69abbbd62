//! What a byte of text is to a scanner.

use crate::sizes::Letter;

/// What a byte of text is to a [`Scanner`](crate::words::Scanner).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ByteClass {
    /// A letter of the word.
    Letter(Letter),
    /// No letter, but it takes a position, as `N` does in DNA.
    Skipped,
    /// No part of the word, such as a line break.
    Ignored,
    /// The scan stops here.
    Stop,
}
