//! The letters of a pattern's character classes, such as `[a-z]` and `\d`.
//!
//! regex-syntax would see a letter's stand-in, and without the flag `u` it would see bytes. It also negates wrongly beside the surrogates. So where any of that matters,
//! a class is worked out here, and replaced by a list of its characters.

use regex_syntax::ast::{
    self, Ast, ClassSet, ClassSetBinaryOpKind, ClassSetItem, Flag, FlagsItemKind, LiteralKind, Span,
};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};

use super::doubts;
use super::literals::{self, Mode};
use super::spelling::{Respelled, Spelling, holds};
use crate::automata::Effort;
use crate::error::Result;

/// The effort that is counted for a range of a listed class, which also bounds their memory.
const RANGE_STEPS: usize = 256;

/// The effort of finding out whether a class has a letter with a stand-in.
const STAND_IN_STEPS: usize = 16;

/// The characters just before and after the surrogates.
const AROUND_SURROGATES: (char, char) = ('\u{d7ff}', '\u{e000}');

pub(super) fn range(first: char, last: char) -> ClassUnicode {
    ClassUnicode::new([ClassUnicodeRange::new(first, last)])
}

/// A class in the syntax of the regex crate. `None` if it is none.
pub(super) fn class_named(name: &str) -> Option<ClassUnicode> {
    match regex_syntax::parse(name).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(class)) => Some(class),
        HirKind::Literal(only) => String::from_utf8_lossy(&only.0).chars().next().map(|c| range(c, c)),
        _ => None,
    }
}

pub(super) fn of_characters(text: &str) -> ClassUnicode {
    ClassUnicode::new(text.chars().map(|c| ClassUnicodeRange::new(c, c)))
}

pub(super) fn characters_of(class: &ClassUnicode) -> impl Iterator<Item = char> {
    class.iter().flat_map(|range| range.start()..=range.end())
}

/// `class` with all that Unicode's simple case folding takes for the same characters.
pub(super) fn all_cases(mut class: ClassUnicode) -> ClassUnicode {
    class.case_fold_simple();
    class
}

/// `class` with the other cases of its characters, if the mode asks for that.
pub(super) fn folded(mut class: ClassUnicode, mode: Mode) -> ClassUnicode {
    if mode.any_case && mode.unicode {
        class.case_fold_simple();
    } else if mode.any_case {
        let mut ascii = range('\0', '\x7f');
        let mut other_cases = class.clone();
        other_cases.intersect(&ascii);
        other_cases.case_fold_simple();
        ascii.intersect(&other_cases);
        class.union(&ascii);
    }
    class
}

pub(super) fn negated_if(is_negated: bool, mut class: ClassUnicode) -> ClassUnicode {
    if is_negated {
        // regex-syntax sees a gap between these neighbours, and would put both into the complement.
        if holds(&class, AROUND_SURROGATES.0) && holds(&class, AROUND_SURROGATES.1) {
            class.union(&range(AROUND_SURROGATES.0, AROUND_SURROGATES.1));
        }
        class.negate();
    }
    class
}

fn bracketed(span: Span, item: ClassSetItem) -> Ast {
    Ast::class_bracketed(ast::ClassBracketed { span, negated: false, kind: ClassSet::Item(item) })
}

/// `(?u-i:[…])`, which matches the characters of `class` under any flags.
fn listed(class: &ClassUnicode, span: Span) -> Ast {
    let literal = |c| ast::Literal { span, kind: LiteralKind::Verbatim, c };
    let item = |range: &ClassUnicodeRange| {
        ClassSetItem::Range(ast::ClassSetRange { span, start: literal(range.start()), end: literal(range.end()) })
    };
    let union = ClassSetItem::Union(ast::ClassSetUnion { span, items: class.iter().map(item).collect() });
    let flags =
        [FlagsItemKind::Flag(Flag::Unicode), FlagsItemKind::Negation, FlagsItemKind::Flag(Flag::CaseInsensitive)];
    let flags = ast::Flags { span, items: flags.map(|kind| ast::FlagsItem { span, kind }).into() };
    Ast::group(ast::Group { span, kind: ast::GroupKind::NonCapturing(flags), ast: Box::new(bracketed(span, union)) })
}

pub(super) struct CharacterClassReader<'a, 'e> {
    pub pattern: &'a Respelled<'a>,
    pub spelling: &'a Spelling<'a>,
    pub effort: &'a mut Effort<'e>,
}

impl CharacterClassReader<'_, '_> {
    /// A class that has a name, and is not negated.
    fn named(&mut self, item: ClassSetItem, mode: Mode) -> Result<ClassUnicode> {
        let is_ascii = !mode.unicode || matches!(item, ClassSetItem::Ascii(_));
        let mut translator = TranslatorBuilder::new().unicode(mode.unicode).case_insensitive(mode.any_case).build();
        let hir = translator.translate(&self.pattern.text, &bracketed(*item.span(), item));
        let hir = hir.map_err(|error| self.pattern.refuse(error.span().start.offset, error.kind()))?;
        let class = match hir.into_kind() {
            HirKind::Class(Class::Unicode(class)) => class,
            HirKind::Class(Class::Bytes(class)) => class.to_unicode_class().expect("a named class of bytes is ASCII"),
            HirKind::Literal(only) => of_characters(&String::from_utf8_lossy(&only.0)),
            other => unreachable!("a class became {other:?}"),
        };
        self.effort.spend(STAND_IN_STEPS * self.spelling.stand_ins())?;
        Ok(self.spelling.named_class(&class, is_ascii))
    }

    fn range(&mut self, first: char, last: char) -> Result<ClassUnicode> {
        if first < last {
            self.effort.spend(STAND_IN_STEPS * self.spelling.stand_ins())?;
        }
        Ok(self.spelling.range(first, last))
    }

    fn item(&mut self, item: &ClassSetItem, mode: Mode) -> Result<ClassUnicode> {
        let (is_negated, positive) = match item {
            ClassSetItem::Empty(_) => return Ok(ClassUnicode::empty()),
            ClassSetItem::Literal(literal) => return Ok(range(literal.c, literal.c)),
            ClassSetItem::Range(ends) => return self.range(ends.start.c, ends.end.c),
            ClassSetItem::Bracketed(class) => return Ok(negated_if(class.negated, self.set(&class.kind, mode)?)),
            ClassSetItem::Union(union) => {
                let parts = union.items.iter().map(|item| self.item(item, mode)).collect::<Result<Vec<_>>>()?;
                return Ok(ClassUnicode::new(parts.iter().flat_map(ClassUnicode::iter).copied()));
            }
            ClassSetItem::Ascii(class) => {
                (class.negated, ClassSetItem::Ascii(ast::ClassAscii { negated: false, ..class.clone() }))
            }
            ClassSetItem::Perl(class) => {
                (class.negated, ClassSetItem::Perl(ast::ClassPerl { negated: false, ..class.clone() }))
            }
            // It may be negated twice, as in `\P{sc!=Greek}`.
            ClassSetItem::Unicode(class) => {
                let negated = class.negated != class.is_negated();
                (class.is_negated(), ClassSetItem::Unicode(ast::ClassUnicode { negated, ..class.clone() }))
            }
        };
        Ok(negated_if(is_negated, self.named(positive, mode)?))
    }

    fn set(&mut self, set: &ClassSet, mode: Mode) -> Result<ClassUnicode> {
        let both = match set {
            ClassSet::Item(item) => return Ok(folded(self.item(item, mode)?, mode)),
            ClassSet::BinaryOp(both) => both,
        };
        let (mut left, right) = (self.set(&both.lhs, mode)?, self.set(&both.rhs, mode)?);
        match both.kind {
            ClassSetBinaryOpKind::Intersection => left.intersect(&right),
            ClassSetBinaryOpKind::Difference => left.difference(&right),
            ClassSetBinaryOpKind::SymmetricDifference => left.symmetric_difference(&right),
        }
        Ok(left)
    }

    /// Makes a leaf of the pattern mean under any flags what it means for the letters.
    pub fn rewrite(&mut self, leaf: &mut Ast, mode: Mode) -> Result<()> {
        let has_gap = self.spelling.meets(&range(AROUND_SURROGATES.0, AROUND_SURROGATES.1));
        if mode.unicode && self.spelling.stand_ins() == 0 && !has_gap {
            return Ok(());
        }
        let class = match leaf {
            Ast::ClassBracketed(class) => negated_if(class.negated, self.set(&class.kind, mode)?),
            Ast::ClassPerl(class) => self.item(&ClassSetItem::Perl((**class).clone()), mode)?,
            Ast::ClassUnicode(class) => self.item(&ClassSetItem::Unicode((**class).clone()), mode)?,
            Ast::Dot(_) if !mode.unicode => {
                let breaks = if mode.dot_takes_breaks {
                    ""
                } else if mode.crlf {
                    "\r\n"
                } else {
                    "\n"
                };
                negated_if(true, of_characters(breaks))
            }
            Ast::Literal(literal) if !mode.unicode && !literal.c.is_ascii() => range(literal.c, literal.c),
            _ => return Ok(()),
        };
        *leaf = listed(&class, *leaf.span());
        self.effort.spend(RANGE_STEPS * class.ranges().len())
    }

    /// A class drops the characters that are no letters. This says so if that is unlikely to be meant.
    pub fn doubt(&mut self, leaf: &Ast, mode: Mode) -> Result<Option<String>> {
        let Ast::ClassBracketed(class) = leaf else { return Ok(None) };
        let spelling = self.spelling;
        let mut dropped = Vec::new();
        for literal in literals::of_leaf(leaf) {
            if !spelling.meets(&folded(self.range(literal.first, literal.last)?, mode)) {
                dropped.push(literal);
            }
        }
        if dropped.is_empty() {
            return Ok(None);
        }
        let letters = spelling.within(&negated_if(class.negated, self.set(&class.kind, mode)?));
        let written = self.pattern.given_text(class.span.start.offset..class.span.end.offset);
        Ok(doubts::of_class(written, &dropped, &letters, spelling))
    }
}
