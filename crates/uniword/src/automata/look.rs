//! Anchors and word boundaries: conditions on the two letters around a place.

use regex_syntax::hir::Look;

/// What those conditions can tell of a neighbour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Context {
    /// There is none.
    Edge,
    LineFeed,
    Return,
    AsciiWord,
    OtherWord,
    Other,
}

impl Context {
    pub const ALL: [Self; 6] =
        [Self::Edge, Self::LineFeed, Self::Return, Self::AsciiWord, Self::OtherWord, Self::Other];

    pub fn of(c: char) -> Self {
        match c {
            '\n' => Self::LineFeed,
            '\r' => Self::Return,
            _ if !regex_syntax::is_word_character(c) => Self::Other,
            _ if c.is_ascii() => Self::AsciiWord,
            _ => Self::OtherWord,
        }
    }

    /// Whether `look` holds between two neighbours.
    pub fn allows(look: Look, before: Self, after: Self) -> bool {
        use Context::{AsciiWord, Edge, LineFeed, OtherWord, Return};

        let ascii = [before, after].map(|side| side == AsciiWord);
        let unicode = [before, after].map(|side| side == AsciiWord || side == OtherWord);
        let within_crlf = before == Return && after == LineFeed;
        match look {
            Look::Start => before == Edge,
            Look::End => after == Edge,
            Look::StartLF => matches!(before, Edge | LineFeed),
            Look::EndLF => matches!(after, Edge | LineFeed),
            Look::StartCRLF => matches!(before, Edge | LineFeed | Return) && !within_crlf,
            Look::EndCRLF => matches!(after, Edge | LineFeed | Return) && !within_crlf,
            Look::WordAscii => ascii[0] != ascii[1],
            Look::WordAsciiNegate => ascii[0] == ascii[1],
            Look::WordUnicode => unicode[0] != unicode[1],
            Look::WordUnicodeNegate => unicode[0] == unicode[1],
            Look::WordStartAscii => ascii == [false, true],
            Look::WordEndAscii => ascii == [true, false],
            Look::WordStartUnicode => unicode == [false, true],
            Look::WordEndUnicode => unicode == [true, false],
            Look::WordStartHalfAscii => !ascii[0],
            Look::WordEndHalfAscii => !ascii[1],
            Look::WordStartHalfUnicode => !unicode[0],
            Look::WordEndHalfUnicode => !unicode[1],
        }
    }
}
