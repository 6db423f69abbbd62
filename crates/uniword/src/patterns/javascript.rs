//! Patterns as JavaScript's `RegExp` reads them, with the lenient syntax of the standard's annex B unless the flag u is on.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange, Look};

use super::character_classes::{all_cases, characters_of, class_named, negated_if, range};
use super::doubts::{IDLE_SLASHES, as_literal, has_bare_slash, has_idle_slashes};
use super::javascript_properties::is_property;
use super::parser::{BACK_REFERENCE, Flags, Item, Parser, Reading, Syntax};
use super::spelling::{Spelling, single};
use super::tree::Tree;
use crate::error::Result;

/// The characters that a backslash may precede under the flag u, where it only takes their meaning away.
const SYNTAX_CHARACTERS: &str = r"^$\.*+?()[]{}|/";

#[derive(Default)]
struct JavaScript {
    /// Whether the pattern itself asks for the flag u, and not just the alphabet.
    is_strict: bool,
    /// The offset and the number of each escape of digits.
    /// Such an escape, and `\k`, refers back if the pattern has such a group, even a later one.
    numbered: Vec<(usize, u32)>,
    first_k: Option<usize>,
    has_names: bool,
}

/// What a character is compared as without the flag u: its capital, unless that is longer or becomes ASCII.
fn canonical(c: char) -> char {
    match single(c.to_uppercase()) {
        Some(capital) if c.is_ascii() || !capital.is_ascii() => capital,
        _ => c,
    }
}

/// `\d`, `\s` or `\w`.
fn shorthand(name: char, flags: Flags) -> ClassUnicode {
    let class = match name.to_ascii_lowercase() {
        'd' => "[0-9]",
        's' => r"[\t-\r\p{Zs}\u2028\u2029\ufeff]",
        _ if flags.any_case && flags.unicode => "(?i)[0-9a-z_]",
        _ => "[0-9A-Za-z_]",
    };
    negated_if(name.is_ascii_uppercase(), class_named(class).expect("these are classes"))
}

impl Parser<'_, JavaScript> {
    /// What follows `\u`, if it is a code point. Two halves of a character are joined.
    fn code_point(&mut self, start: usize) -> Result<Option<u32>> {
        if self.flags.unicode && self.takes("{") {
            let digits = self.take_while(|c| c.is_ascii_hexdigit());
            let is_closed = self.takes("}");
            return match u32::from_str_radix(digits, 16) {
                Ok(code) if is_closed && code <= u32::from(char::MAX) => Ok(Some(code)),
                _ => Err(self.refuse(start, "this is no code point")),
            };
        }
        let Some(first) = self.take_hex(4) else { return Ok(None) };
        let after_first = self.at;
        if self.takes(r"\u")
            && let Some(second) = self.take_hex(4)
            && let Some(Ok(joined)) = char::decode_utf16([first as u16, second as u16]).next()
            && joined.len_utf16() == 2
        {
            return Ok(Some(joined.into()));
        }
        self.at = after_first;
        Ok(Some(first))
    }

    /// What follows `\p` or `\P`.
    fn property(&mut self, is_negated: bool, start: usize) -> Result<ClassUnicode> {
        let is_open = self.takes("{");
        let name = self.take_while(|c| c.is_ascii_alphanumeric() || c == '_' || c == '=');
        let is_in_braces = is_open && self.takes("}");
        let class = match class_named(&format!(r"\p{{{name}}}")) {
            Some(class) if is_in_braces => negated_if(is_negated, class),
            _ => return Err(self.refuse(start, "Unicode property not found")),
        };
        if !is_property(name) {
            let reason = r"JavaScript has no property of just this name; write it as in \p{Lu} or \p{Script=Greek}";
            return Err(self.refuse(start, reason));
        }
        Ok(if self.flags.any_case { all_cases(class) } else { class })
    }

    /// What follows `\c`. Without a letter, the backslash stands for itself.
    fn control(&mut self, start: usize, is_in_class: bool) -> Result<u32> {
        let next = self.rest().chars().next();
        if !next.is_some_and(|c| c.is_ascii_alphabetic()) {
            JavaScript::lenient(self, start, r"\c without a letter")?;
        }
        match next {
            Some(c) if c.is_ascii_alphabetic() || (is_in_class && (c.is_ascii_digit() || c == '_')) => {
                self.at += 1;
                Ok(u32::from(c) % 32)
            }
            _ => {
                self.at -= 1;
                Ok('\\'.into())
            }
        }
    }

    /// A backslash and a digit, unless that turns out to refer back.
    fn numbered(&mut self, digit: char, start: usize, is_in_class: bool) -> Result<u32> {
        if !is_in_class && digit != '0' {
            if self.syntax.is_strict {
                return Err(self.refuse(start, BACK_REFERENCE));
            }
            let more = self.rest().chars().map_while(|digit| digit.to_digit(10));
            let number =
                more.fold(digit as u32 - '0' as u32, |sum, digit| sum.saturating_mul(10).saturating_add(digit));
            self.syntax.numbered.push((start, number));
        }
        if digit != '0' || self.rest().starts_with(|next: char| next.is_ascii_digit()) {
            JavaScript::lenient(self, start, "an escape of digits")?;
        }
        Ok(match digit {
            '0'..='3' => self.take_octal(digit, 2),
            '4'..='7' => self.take_octal(digit, 1),
            _ => digit.into(),
        })
    }

    /// The flags with some of them turned on or off.
    fn changed_flags(&self, mut flags: Flags, names: &str, is_on: bool) -> Flags {
        for name in names.chars() {
            match name {
                'i' => flags.any_case = is_on,
                'm' => flags.multiline = is_on,
                's' => flags.dot_takes_breaks = is_on,
                'u' => flags.unicode = is_on,
                _ => {}
            }
        }
        flags
    }

    fn first_back_reference(&self) -> Option<usize> {
        let numbered = self.syntax.numbered.iter().filter(|(_, number)| *number <= self.captures);
        let by_name = if self.syntax.has_names { self.syntax.first_k } else { None };
        numbered.map(|&(offset, _)| offset).chain(by_name).min()
    }
}

impl Syntax for JavaScript {
    const IS_PYTHON: bool = false;
    const LINE_BREAKS: &str = "\n\r\u{2028}\u{2029}";

    fn skip(_: &mut Parser<'_, Self>) -> Result<()> {
        Ok(())
    }

    fn escape(parser: &mut Parser<'_, Self>, c: char, start: usize, is_in_class: bool) -> Result<Item> {
        let code = match c {
            'd' | 'D' | 's' | 'S' | 'w' | 'W' => return Ok(Item::Named(shorthand(c, parser.flags))),
            'b' | 'B' if !is_in_class => {
                return Ok(Item::Edge(parser.boundary(shorthand('w', parser.flags), c == 'B')));
            }
            'p' | 'P' if parser.flags.unicode => return parser.property(c == 'P', start).map(Item::Named),
            '0'..='9' => Some(parser.numbered(c, start, is_in_class)?),
            'c' => Some(parser.control(start, is_in_class)?),
            'x' => parser.take_hex(2),
            'u' => parser.code_point(start)?,
            _ => None,
        };
        if c == 'k' {
            parser.syntax.first_k.get_or_insert(start);
        }
        if code.is_none() && !SYNTAX_CHARACTERS.contains(c) && !(is_in_class && c == '-') {
            Self::lenient(parser, start, &format!(r"the escape \{c}"))?;
        }
        if code.is_none() && c.is_ascii_alphabetic() {
            parser.is_forgiving = true;
        }
        Ok(Item::Code(code.unwrap_or(c.into())))
    }

    fn group(parser: &mut Parser<'_, Self>, start: usize) -> Result<Tree> {
        if parser.takes("<") {
            parser.syntax.has_names = true;
            return parser.named_body(start);
        }
        let on = parser.take_while(|c| "ims".contains(c));
        let off = if parser.takes("-") { parser.take_while(|c| "ims".contains(c)) } else { "" };
        match parser.take() {
            Some(':') => {
                let flags = parser.changed_flags(parser.flags, on, true);
                parser.body(start, parser.changed_flags(flags, off, false))
            }
            Some(')') => Err(parser.refuse(start, "in JavaScript, flags follow the pattern, as in /ab/i")),
            _ => Err(parser.refuse(start, "JavaScript has no such kind of group")),
        }
    }

    fn lenient(parser: &mut Parser<'_, Self>, offset: usize, what: &str) -> Result<()> {
        if parser.syntax.is_strict {
            return Err(parser.refuse(offset, format!("under the flag u, JavaScript refuses {what}")));
        }
        Ok(())
    }

    fn end(_: &Parser<'_, Self>) -> Tree {
        Tree::Look(Look::End)
    }

    fn fold(mut class: ClassUnicode, flags: Flags) -> ClassUnicode {
        let mut others = all_cases(class.clone());
        if flags.unicode {
            return others;
        }
        others.difference(&class);
        let has_twin = |&other: &char| {
            let mut cases = all_cases(range(other, other));
            cases.intersect(&class);
            characters_of(&cases).any(|own| canonical(own) == canonical(other))
        };
        let twins = ClassUnicode::new(characters_of(&others).filter(has_twin).map(|c| ClassUnicodeRange::new(c, c)));
        class.union(&twins);
        class
    }
}

/// Whether a pattern has an escape that only makes sense under the flag u.
fn needs_unicode(text: &str) -> bool {
    text.split(r"\\").any(|part| [r"\p{", r"\P{", r"\u{"].iter().any(|escape| part.contains(escape)))
}

/// A pattern that ends in flags, as `/ab/i` does, is a literal. Any other is the text that `new RegExp` takes.
pub(super) fn read(given: &str, spelling: Option<&Spelling<'_>>) -> Result<Reading> {
    let mut parser = Parser::new(JavaScript::default(), Flags::default(), given, spelling);
    let has_long_letters = spelling.is_some_and(|spelling| spelling.meets(&range('\u{10000}', char::MAX)));
    let refuses_doubts = spelling.is_some_and(|spelling| spelling.refuses_doubts);
    let (body, flags) = as_literal(given).unwrap_or_default();
    if flags.is_empty() {
        parser.syntax.is_strict = needs_unicode(given);
        parser.flags.unicode = has_long_letters || parser.syntax.is_strict;
        if refuses_doubts && has_idle_slashes(given) {
            return Err(parser.refuse(0, IDLE_SLASHES));
        }
    } else {
        parser.at = 1;
        parser.end = given.len() - flags.len() - 1;
        parser.flags = parser.changed_flags(parser.flags, flags, true);
        parser.syntax.is_strict = parser.flags.unicode;
        if flags.contains('v') {
            return Err(parser.refuse(parser.end + 1, "the flag v is not supported"));
        }
        if has_long_letters && !parser.flags.unicode {
            return Err(parser.refuse(parser.end + 1, "letters above U+FFFF are only supported with the flag u"));
        }
        // The flag d changes no match, so it is more likely the end of a path such as `/user/id`.
        if refuses_doubts && (has_bare_slash(body) || flags.contains('d')) {
            let advice =
                r"for letters write the first slash as \/, and for flags each inner one, and leave out the flag d";
            return Err(parser.refuse(parser.end + 1, format!("these may be flags or letters; {advice}")));
        }
    }

    let reading = parser.whole();
    if let Some(offset) = parser.first_back_reference() {
        return Err(parser.refuse(offset, BACK_REFERENCE));
    }
    let mut reading = reading?;
    if flags.contains('y') {
        reading.tree = Tree::Sequence(vec![Tree::Look(Look::Start), reading.tree]);
    }
    Ok(reading)
}
