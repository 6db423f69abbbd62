//! What the patterns of Python and JavaScript have in common: choices, sequences, repeats, groups and classes.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange, Look};

use super::character_classes::{negated_if, range};
use super::doubts;
use super::literals::{Literal, Use};
use super::other_cases::other_cases;
use super::scripts::script_named;
use super::spelling::Spelling;
use super::tree::Tree;
use crate::error::{Error, Result};

/// Groups may nest this deep, as in the default dialect.
const MAX_DEPTH: usize = 250;

pub(super) const BACK_REFERENCE: &str = "backreferences are not supported";

#[derive(Clone, Copy, Default)]
pub(super) struct Flags {
    pub any_case: bool,
    pub multiline: bool,
    pub dot_takes_breaks: bool,
    pub verbose: bool,
    pub unicode: bool,
}

/// What an escape or a plain character stands for.
pub(super) enum Item {
    /// A code point, which may be a surrogate.
    Code(u32),
    /// A class with a name, such as `\d`, as it is under the flags.
    Named(ClassUnicode),
    /// An anchor or a boundary. No class holds one.
    Edge(Tree),
}

/// What a dialect decides.
pub(super) trait Syntax: Sized {
    /// Whether `{,3}` repeats, a `+` after a repeat makes it possessive, a class may start with `]`, and `[\w-.]` is refused.
    const IS_PYTHON: bool;

    /// The characters that end a line.
    const LINE_BREAKS: &str;

    /// Passes what has no meaning.
    fn skip(parser: &mut Parser<'_, Self>) -> Result<()>;

    /// Reads what follows the backslash at `start`, of which `c` has been read.
    fn escape(parser: &mut Parser<'_, Self>, c: char, start: usize, is_in_class: bool) -> Result<Item>;

    /// Reads the rest of a group that opens at `start`, after its `(?`. Those of both dialects have been tried.
    fn group(parser: &mut Parser<'_, Self>, start: usize) -> Result<Tree>;

    /// Meets syntax at `offset` that JavaScript takes only without the flag u. `what` names it.
    fn lenient(parser: &mut Parser<'_, Self>, offset: usize, what: &str) -> Result<()>;

    /// `$` without the flag for many lines.
    fn end(parser: &Parser<'_, Self>) -> Tree;

    /// `class` with the other cases of its characters.
    fn fold(class: ClassUnicode, flags: Flags) -> ClassUnicode;
}

/// A pattern that has been read.
pub(super) struct Reading {
    pub tree: Tree,
    pub literals: Vec<Literal>,
    /// Whether an escape that means something in other dialects was taken for a plain letter.
    pub is_forgiving: bool,
}

pub(super) struct Parser<'a, S> {
    pub syntax: S,
    pub flags: Flags,
    /// The whole pattern, and the offsets of the part that is still to be read.
    given: &'a str,
    pub at: usize,
    pub end: usize,
    /// `None` while the alphabet is yet to be chosen.
    spelling: Option<&'a Spelling<'a>>,
    depth: usize,
    /// The number of groups that capture, and of lazy repeats.
    pub captures: u32,
    pub lazy_repeats: usize,
    literals: Vec<Literal>,
    /// Whether an escape that means something in other dialects was taken for a plain letter.
    pub is_forgiving: bool,
}

/// The characters among some code points. No letter is a surrogate.
fn characters(first: u32, last: u32) -> Option<(char, char)> {
    let ends = (char::from_u32(first).unwrap_or('\u{e000}'), char::from_u32(last).unwrap_or('\u{d7ff}'));
    (ends.0 <= ends.1).then_some(ends)
}

/// `min` to `max` letters of a class, and as many as there are.
pub(super) fn possessive(class: &ClassUnicode, min: u32, max: Option<u32>) -> Tree {
    let letter = || Tree::Class(class.clone());
    let stopped = Tree::Sequence(vec![letter().repeated(min, max), letter().ahead(true)]);
    let mut choices = vec![stopped];
    if let Some(max) = max {
        choices.push(letter().repeated(max, Some(max)));
    }
    Tree::Choice(choices)
}

impl<'a, S: Syntax> Parser<'a, S> {
    pub fn new(syntax: S, flags: Flags, given: &'a str, spelling: Option<&'a Spelling<'a>>) -> Self {
        Self {
            syntax,
            flags,
            given,
            at: 0,
            end: given.len(),
            spelling,
            depth: 0,
            captures: 0,
            lazy_repeats: 0,
            literals: Vec::new(),
            is_forgiving: false,
        }
    }

    pub fn rest(&self) -> &'a str {
        &self.given[self.at..self.end]
    }

    pub fn refuse(&self, offset: usize, reason: impl ToString) -> Error {
        Error::in_pattern(self.given, offset, reason)
    }

    pub fn take(&mut self) -> Option<char> {
        let c = self.rest().chars().next()?;
        self.at += c.len_utf8();
        Some(c)
    }

    pub fn takes(&mut self, text: &str) -> bool {
        let is_next = self.rest().starts_with(text);
        if is_next {
            self.at += text.len();
        }
        is_next
    }

    pub fn take_while(&mut self, is_wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !is_wanted(c)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    /// The number that `digits` hexadecimal digits spell, if they come next.
    pub fn take_hex(&mut self, digits: usize) -> Option<u32> {
        let text = self.rest().get(..digits).filter(|text| text.bytes().all(|digit| digit.is_ascii_hexdigit()))?;
        let number = u32::from_str_radix(text, 16).ok()?;
        self.at += digits;
        Some(number)
    }

    /// The number that an octal digit spells with up to `more` of those that follow it.
    pub fn take_octal(&mut self, first: char, more: usize) -> u32 {
        let mut number = first as u32 - '0' as u32;
        for digit in self.rest().chars().take(more).map_while(|digit| digit.to_digit(8)) {
            number = 8 * number + digit;
            self.at += 1;
        }
        number
    }

    /// Whether a letter may be in `class`.
    pub fn may_meet(&self, class: &ClassUnicode) -> bool {
        self.spelling.is_none_or(|spelling| spelling.meets(class))
    }

    fn folded(&self, class: ClassUnicode) -> ClassUnicode {
        if self.flags.any_case { S::fold(class, self.flags) } else { class }
    }

    /// Keeps a literal for the choice of an alphabet, if that is yet to be made.
    fn spell_out(&mut self, literal: Literal) {
        if self.spelling.is_none() {
            self.literals.push(literal);
            self.literals.extend(other_cases(literal, &self.folded(range(literal.first, literal.last))));
        }
    }

    fn within_line() -> Tree {
        Tree::Class(negated_if(true, ClassUnicode::new(S::LINE_BREAKS.chars().map(|c| ClassUnicodeRange::new(c, c)))))
    }

    /// `\b`, or `\B` if `is_negated`, for words made of `class`. Among the ASCII characters, that is the usual one.
    pub fn boundary(&self, class: ClassUnicode, is_negated: bool) -> Tree {
        let mut beyond_ascii = class.clone();
        beyond_ascii.difference(&range('\0', '\x7f'));
        if !self.may_meet(&beyond_ascii) {
            return Tree::Look(if is_negated { Look::WordAsciiNegate } else { Look::WordAscii });
        }
        let letter = || Tree::Class(class.clone());
        let sides =
            |is_outside| Tree::Sequence(vec![letter().behind(is_outside), letter().ahead(is_outside == is_negated)]);
        Tree::Choice(vec![sides(false), sides(true)])
    }

    /// Reads to the end.
    pub fn whole(&mut self) -> Result<Reading> {
        let tree = self.choice()?;
        if self.at < self.end {
            return Err(self.refuse(self.at, "unopened group"));
        }
        Ok(Reading { tree, literals: std::mem::take(&mut self.literals), is_forgiving: self.is_forgiving })
    }

    /// The rest of the group that opens at `start`, under these flags.
    pub fn body(&mut self, start: usize, flags: Flags) -> Result<Tree> {
        if self.depth == MAX_DEPTH {
            return Err(self.refuse(start, format!("groups are nested deeper than the limit of {MAX_DEPTH}")));
        }
        let outer = std::mem::replace(&mut self.flags, flags);
        self.depth += 1;
        let body = self.choice()?;
        self.depth -= 1;
        self.flags = outer;
        if self.takes(")") { Ok(body) } else { Err(self.refuse(start, "unclosed group")) }
    }

    /// The same for a group whose name comes first, up to a `>`.
    pub fn named_body(&mut self, start: usize) -> Result<Tree> {
        let name = self.take_while(|c| c.is_alphanumeric() || c == '_' || (c == '$' && !S::IS_PYTHON));
        if name.is_empty() || name.starts_with(char::is_numeric) || !self.takes(">") {
            return Err(self.refuse(start, "this group has no valid name"));
        }
        self.captures += 1;
        self.body(start, self.flags)
    }

    fn choice(&mut self) -> Result<Tree> {
        let mut choices = vec![self.sequence()?];
        while self.takes("|") {
            choices.push(self.sequence()?);
        }
        Ok(if choices.len() == 1 { choices.remove(0) } else { Tree::Choice(choices) })
    }

    fn sequence(&mut self) -> Result<Tree> {
        let mut parts = Vec::new();
        let mut can_repeat = false;
        let mut follows_look_ahead = false;
        loop {
            S::skip(self)?;
            let start = self.at;
            if self.at == self.end || self.rest().starts_with(['|', ')']) {
                return Ok(if parts.len() == 1 { parts.remove(0) } else { Tree::Sequence(parts) });
            }
            let is_look_ahead = self.rest().starts_with("(?=") || self.rest().starts_with("(?!");
            if let Some(bounds) = self.bounds()? {
                if follows_look_ahead {
                    S::lenient(self, start, "a repeated look-ahead")?;
                }
                if !can_repeat {
                    return Err(self.refuse(start, "nothing to repeat"));
                }
                let body = parts.pop().expect("a part that can be repeated came last");
                parts.push(self.repeat(body, bounds, start)?);
                can_repeat = false;
            } else {
                let (part, is_repeatable) = self.atom()?;
                parts.push(part);
                can_repeat = is_repeatable;
            }
            follows_look_ahead = is_look_ahead;
        }
    }

    /// Reads `*`, `{2,3}` or the like, if that comes next.
    fn bounds(&mut self) -> Result<Option<(u32, Option<u32>)>> {
        let start = self.at;
        let bounds = match self.take() {
            Some('*') => Some((0, None)),
            Some('+') => Some((1, None)),
            Some('?') => Some((0, Some(1))),
            Some('{') => self.bounds_in_braces(start)?,
            _ => None,
        };
        if bounds.is_none() {
            self.at = start;
        }
        Ok(bounds)
    }

    /// What follows the `{` at `start`. `None` if that is no repeat.
    fn bounds_in_braces(&mut self, start: usize) -> Result<Option<(u32, Option<u32>)>> {
        let low = self.take_while(|c| c.is_ascii_digit());
        let has_comma = self.takes(",");
        let high = if has_comma { self.take_while(|c| c.is_ascii_digit()) } else { low };
        let has_low_end = !low.is_empty() || (has_comma && S::IS_PYTHON);
        if !has_low_end || !self.takes("}") {
            return Ok(None);
        }

        let number = |digits: &str| digits.parse::<u32>().map_err(|_| self.refuse(start, "this bound is too large"));
        let min = if low.is_empty() { 0 } else { number(low)? };
        let max = if high.is_empty() { None } else { Some(number(high)?) };
        if max.is_some_and(|max| max < min) {
            return Err(self.refuse(start, "these bounds run backwards"));
        }
        Ok(Some((min, max)))
    }

    fn repeat(&mut self, body: Tree, (min, max): (u32, Option<u32>), start: usize) -> Result<Tree> {
        if !(S::IS_PYTHON && self.takes("+")) {
            // A lazy repeat tries the same matches in another order.
            if self.takes("?") {
                self.lazy_repeats += 1;
            }
            return Ok(body.repeated(min, max));
        }
        match body {
            Tree::Class(class) => Ok(possessive(&class, min, max)),
            _ if max == Some(min) && body.width().is_some() => Ok(body.repeated(min, max)),
            _ => Err(self.refuse(start, "a possessive repeat is only supported after one character or class")),
        }
    }

    /// The next part of a sequence, and whether it may be repeated.
    fn atom(&mut self) -> Result<(Tree, bool)> {
        let start = self.at;
        let item = match self.rest().as_bytes()[0] {
            b'(' => return self.group(),
            b'[' => return Ok((self.class()?, true)),
            b'.' | b'^' | b'$' => match self.take() {
                Some('.') if self.flags.dot_takes_breaks => Item::Named(range('\0', char::MAX)),
                Some('.') => return Ok((Self::within_line(), true)),
                Some('^') if self.flags.multiline => Item::Edge(Self::within_line().behind(true)),
                Some('^') => Item::Edge(Tree::Look(Look::Start)),
                _ if self.flags.multiline => Item::Edge(Self::within_line().ahead(true)),
                _ => Item::Edge(S::end(self)),
            },
            b'{' | b'}' | b']' => {
                S::lenient(self, start, "a bracket without a partner or a backslash")?;
                self.item(false)?
            }
            _ => self.item(false)?,
        };
        Ok(match item {
            Item::Code(code) => (Tree::Class(self.literal(code, start)?), true),
            Item::Named(class) => (Tree::Class(class), true),
            Item::Edge(edge) => (edge, false),
        })
    }

    fn group(&mut self) -> Result<(Tree, bool)> {
        let start = self.at;
        let openings = ["(?=", "(?!", "(?<=", "(?<!", "(?:", "(?", "("];
        let opening =
            openings.into_iter().find(|opening| self.rest().starts_with(opening)).expect("a group comes next");
        self.at += opening.len();
        if opening == "(" {
            self.captures += 1;
        }
        let body = if opening == "(?" { S::group(self, start)? } else { self.body(start, self.flags)? };
        Ok(match opening {
            "(?=" | "(?!" => (body.ahead(opening == "(?!"), true),
            "(?<=" | "(?<!" if S::IS_PYTHON && body.width().is_none() => {
                return Err(self.refuse(start, "in Python, all matches of a look-behind must have one length"));
            }
            "(?<=" | "(?<!" => (body.behind(opening == "(?<!"), S::IS_PYTHON),
            _ => (body, true),
        })
    }

    /// A character or an escape, which comes next.
    fn item(&mut self, is_in_class: bool) -> Result<Item> {
        let start = self.at;
        let is_escaped = self.takes("\\");
        let c = self.take().ok_or_else(|| self.refuse(start, "the pattern ends within an escape"))?;
        Ok(match (is_escaped, c) {
            (false, _) => Item::Code(c.into()),
            (_, 'b') if is_in_class => Item::Code(0x08),
            (_, 't') => Item::Code(0x09),
            (_, 'n') => Item::Code(0x0a),
            (_, 'v') => Item::Code(0x0b),
            (_, 'f') => Item::Code(0x0c),
            (_, 'r') => Item::Code(0x0d),
            _ => S::escape(self, c, start, is_in_class)?,
        })
    }

    /// A character that stands alone must be a letter.
    fn literal(&mut self, code: u32, offset: usize) -> Result<ClassUnicode> {
        // Half of a character matches nothing.
        let Some(c) = char::from_u32(code) else { return Ok(ClassUnicode::empty()) };
        self.spell_out(Literal { first: c, last: c, offset, used: Use::Alone });
        let class = self.folded(range(c, c));
        if let Some(spelling) = self.spelling {
            spelling.require(c, &class).map_err(|reason| self.refuse(offset, reason))?;
        }
        Ok(class)
    }

    /// The next items of a class: one, or a range, or a dash that makes no range with its neighbours.
    fn class_items(&mut self) -> Result<(Vec<(u32, u32)>, ClassUnicode)> {
        let start = self.at;
        let mut items = vec![self.item(true)?];
        if self.rest().len() > 1 && !self.rest().starts_with("-]") && self.takes("-") {
            items.extend([Item::Code('-'.into()), self.item(true)?]);
        }
        match items[..] {
            [Item::Code(first), _, Item::Code(last)] if first <= last => {
                return Ok((vec![(first, last)], ClassUnicode::empty()));
            }
            [Item::Code(_), _, Item::Code(_)] => return Err(self.refuse(start, "this range runs backwards")),
            [_, _, _] if S::IS_PYTHON => return Err(self.refuse(start, "a range runs between single characters")),
            [_, _, _] => S::lenient(self, start, "a range that ends at a class")?,
            _ => {}
        }
        let (mut codes, mut named) = (Vec::new(), ClassUnicode::empty());
        for item in items {
            match item {
                Item::Code(code) => codes.push((code, code)),
                Item::Named(class) => named.union(&class),
                Item::Edge(_) => return Err(self.refuse(start, "a class cannot hold an anchor")),
            }
        }
        Ok((codes, named))
    }

    fn class(&mut self) -> Result<Tree> {
        let start = self.at;
        self.at += 1;
        let negated = self.takes("^");
        let first_item = self.at;
        let (mut spelled, mut class) = (Vec::new(), ClassUnicode::empty());
        let mut scripts = Vec::new();
        while (S::IS_PYTHON && self.at == first_item) || !self.takes("]") {
            if self.at == self.end {
                return Err(self.refuse(start, "unclosed character class"));
            }
            let (offset, used) = (self.at, Use::InClass { negated });
            let (codes, named) = self.class_items()?;
            class.union(&named);
            scripts.extend(script_named(&self.given[offset..self.at]));
            let ranges = codes.into_iter().filter_map(|(first, last)| characters(first, last));
            spelled.extend(ranges.map(|(first, last)| Literal { first, last, offset, used }));
        }
        let ranges = spelled.iter().map(|own| ClassUnicodeRange::new(own.first, own.last));
        class.union(&self.folded(ClassUnicode::new(ranges)));
        let class = negated_if(negated, class);

        for &literal in &spelled {
            self.spell_out(literal);
        }
        if let Some(spelling) = self.spelling {
            spelled.retain(|own| !spelling.meets(&self.folded(range(own.first, own.last))));
            let written = &self.given[start..self.at];
            if let Some(doubt) = doubts::of_class(written, &spelled, &spelling.within(&class), spelling) {
                return Err(self.refuse(start, doubt));
            }
        }
        if scripts.is_empty() {
            return Ok(Tree::Class(class));
        }
        let mut choices = Vec::new();
        for mut script in scripts {
            script.intersect(&class);
            choices.push(Tree::Class(script));
        }
        choices.push(Tree::Class(class));
        Ok(Tree::Choice(choices))
    }
}
