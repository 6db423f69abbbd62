//! Patterns as Python's `re` reads them, in versions 3.11 to 3.13, and with the `\z` of 3.14.

use regex_syntax::hir::{ClassUnicode, Look};

use super::character_classes::{class_named, folded, negated_if, of_characters, range};
use super::literals::Mode;
use super::parser::{BACK_REFERENCE, Flags, Item, Parser, Reading, Syntax, possessive};
use super::spelling::Spelling;
use super::tree::Tree;
use crate::error::Result;

/// `re` takes these for cases of one letter, and Unicode's simple case folding does not.
const DOTTED_AND_DOTLESS: &str = "iI\u{130}\u{131}";

struct Python;

/// `\d`, `\s` or `\w`. Those of Unicode are what `str.isdecimal`, `isspace` and `isalnum` take.
fn shorthand(name: char, flags: Flags) -> ClassUnicode {
    let class = match (name.to_ascii_lowercase(), flags.unicode) {
        ('d', true) => r"\p{Nd}",
        ('s', true) => r"[\s\x1c-\x1f]",
        (_, true) => r"[\p{L}\p{N}_]",
        ('d', false) => "[0-9]",
        ('s', false) => r"[ \t-\r]",
        (_, false) => "[0-9A-Za-z_]",
    };
    negated_if(name.is_ascii_uppercase(), class_named(class).expect("these are classes"))
}

fn is_flag(c: char) -> bool {
    "aiLmsux".contains(c)
}

impl Parser<'_, Python> {
    /// The flags with those that come next turned on or off.
    fn changed_flags(&mut self, mut flags: Flags, is_on: bool) -> Result<Flags> {
        let start = self.at;
        let names = self.take_while(is_flag);
        for name in names.chars() {
            match name {
                'i' => flags.any_case = is_on,
                'm' => flags.multiline = is_on,
                's' => flags.dot_takes_breaks = is_on,
                'x' => flags.verbose = is_on,
                'L' => return Err(self.refuse(start, "the flag L depends on a locale, and is not supported")),
                _ if !is_on || (names.contains('a') && names.contains('u')) => {
                    return Err(self.refuse(start, "one of the flags a and u is always on, and never both"));
                }
                _ => flags.unicode = name == 'u',
            }
        }
        Ok(flags)
    }

    /// `None` if the pattern ends first. A backslash hides the next character even here.
    fn skip_comment(&mut self, closing: char) -> Option<()> {
        loop {
            match self.take()? {
                '\\' => {
                    self.take();
                }
                c if c == closing => return Some(()),
                _ => {}
            }
        }
    }

    /// An atomic group keeps the first match of its body. That is known where it has one length, or repeats one class.
    fn atomic(&mut self, start: usize) -> Result<Tree> {
        let lazy_before = self.lazy_repeats;
        let body = self.body(start, self.flags)?;
        if body.width().is_some() {
            return Ok(body);
        }
        if let Tree::Repeat { min, max, body } = &body
            && let Tree::Class(class) = &**body
            && self.lazy_repeats == lazy_before
        {
            return Ok(possessive(class, *min, *max));
        }
        Err(self.refuse(start, "an atomic group is only supported if it has one length, or repeats one class"))
    }

    /// A backslash and a digit are a character in a class, after a 0, and with three octal digits.
    fn numbered(&mut self, digit: char, start: usize, is_in_class: bool) -> Result<u32> {
        let has_three = self.rest().chars().take(2).filter(|next| next.is_digit(8)).count() == 2;
        if !digit.is_digit(8) || !(is_in_class || digit == '0' || has_three) {
            return Err(self.refuse(start, if is_in_class { "unrecognized escape sequence" } else { BACK_REFERENCE }));
        }
        let code = self.take_octal(digit, 2);
        if code <= 0o377 { Ok(code) } else { Err(self.refuse(start, r"an octal escape goes up to \377")) }
    }
}

impl Syntax for Python {
    const IS_PYTHON: bool = true;
    const LINE_BREAKS: &str = "\n";

    fn skip(parser: &mut Parser<'_, Self>) -> Result<()> {
        loop {
            let start = parser.at;
            if parser.takes("(?#") {
                parser.skip_comment(')').ok_or_else(|| parser.refuse(start, "unclosed comment"))?;
            } else if parser.flags.verbose && parser.takes("#") {
                parser.skip_comment('\n');
            } else if !parser.flags.verbose || parser.take_while(|c| matches!(c, ' ' | '\t'..='\r')).is_empty() {
                return Ok(());
            }
        }
    }

    fn escape(parser: &mut Parser<'_, Self>, c: char, start: usize, is_in_class: bool) -> Result<Item> {
        Ok(match c {
            'd' | 'D' | 's' | 'S' | 'w' | 'W' => Item::Named(shorthand(c, parser.flags)),
            'A' => Item::Edge(Tree::Look(Look::Start)),
            'Z' | 'z' => Item::Edge(Tree::Look(Look::End)),
            'b' => Item::Edge(parser.boundary(shorthand('w', parser.flags), false)),
            'B' => {
                // Up to Python 3.13, `\B` never holds in the empty word.
                let letter = || Tree::Class(range('\0', char::MAX));
                let has_letter = Tree::Choice(vec![letter().ahead(false), letter().behind(false)]);
                Item::Edge(Tree::Sequence(vec![parser.boundary(shorthand('w', parser.flags), true), has_letter]))
            }
            'a' => Item::Code(0x07),
            'x' | 'u' | 'U' => {
                let digits = match c {
                    'x' => 2,
                    'u' => 4,
                    _ => 8,
                };
                match parser.take_hex(digits) {
                    Some(code) if code <= u32::from(char::MAX) => Item::Code(code),
                    _ => return Err(parser.refuse(start, format!("this needs a code point in {digits} hex digits"))),
                }
            }
            '0'..='9' => Item::Code(parser.numbered(c, start, is_in_class)?),
            'N' => return Err(parser.refuse(start, "names of characters are not supported; write the character")),
            _ if c.is_ascii_alphabetic() => return Err(parser.refuse(start, "unrecognized escape sequence")),
            _ => Item::Code(c.into()),
        })
    }

    fn group(parser: &mut Parser<'_, Self>, start: usize) -> Result<Tree> {
        if parser.takes("P<") {
            return parser.named_body(start);
        }
        if parser.takes(">") {
            return parser.atomic(start);
        }
        if parser.takes("P=") || parser.takes("(") {
            return Err(parser.refuse(start, BACK_REFERENCE));
        }
        let mut flags = parser.changed_flags(parser.flags, true)?;
        if parser.takes("-") {
            flags = parser.changed_flags(flags, false)?;
        }
        match parser.take() {
            Some(':') => parser.body(start, flags),
            Some(')') => Err(parser.refuse(start, "flags for the whole pattern must stand at its start")),
            _ => Err(parser.refuse(start, "Python has no such kind of group")),
        }
    }

    fn lenient(_: &mut Parser<'_, Self>, _: usize, _: &str) -> Result<()> {
        Ok(())
    }

    /// It also holds before a line break that ends the word.
    fn end(parser: &Parser<'_, Self>) -> Tree {
        let (line_break, end) = (range('\n', '\n'), Tree::Look(Look::End));
        if !parser.may_meet(&line_break) {
            return end;
        }
        Tree::Sequence(vec![Tree::Class(line_break).repeated(0, Some(1)), end]).ahead(false)
    }

    fn fold(class: ClassUnicode, flags: Flags) -> ClassUnicode {
        let mut class = folded(class, Mode { unicode: flags.unicode, ..Mode::new(true) });
        let mut present = of_characters(DOTTED_AND_DOTLESS);
        present.intersect(&class);
        if flags.unicode && !present.ranges().is_empty() {
            class.union(&of_characters(DOTTED_AND_DOTLESS));
        }
        class
    }
}

pub(super) fn read(given: &str, spelling: Option<&Spelling<'_>>) -> Result<Reading> {
    let mut parser = Parser::new(Python, Flags { unicode: true, ..Flags::default() }, given, spelling);
    let are_flags = |rest: &str| rest.starts_with(is_flag) && rest.trim_start_matches(is_flag).starts_with(')');
    Python::skip(&mut parser)?;
    while parser.rest().strip_prefix("(?").is_some_and(are_flags) {
        parser.takes("(?");
        parser.flags = parser.changed_flags(parser.flags, true)?;
        parser.takes(")");
        Python::skip(&mut parser)?;
    }
    parser.whole()
}
