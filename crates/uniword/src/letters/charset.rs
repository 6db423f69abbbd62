//! The characters of a regex class, in the order in which they are written.

use std::collections::HashSet;
use std::ops::RangeInclusive;

use regex_syntax::ast::parse::Parser;
use regex_syntax::ast::{Ast, ClassSet, ClassSetBinaryOpKind, ClassSetItem, Span};
use regex_syntax::hir::{Class, HirKind};

use crate::error::{Error, Result, check_limit};
use crate::sizes::MAX_LETTERS;

/// The text of a class, between the brackets that the parser needs.
struct Charset(String);

impl Charset {
    fn refuse(&self, span: &Span, reason: impl ToString) -> Error {
        let text = &self.0[1..self.0.len() - 1];
        let offset = span.start.offset.saturating_sub(1).min(text.len());
        Error::in_pattern(text, offset, reason)
    }

    /// The characters of a part of the text, ascending. Named classes such as `\d` are ASCII's,
    /// because an alphabet that grew with Unicode would change its ranks.
    fn ranges(&self, span: &Span) -> Result<Vec<RangeInclusive<char>>> {
        let part = &self.0[span.start.offset..span.end.offset];
        let part = match part {
            r"\d" => "[:digit:]",
            r"\w" => "[:word:]",
            r"\s" => "[:space:]",
            other => other,
        };
        let class = regex_syntax::parse(&format!("[{part}]")).map_err(|error| self.refuse(span, error))?;
        let HirKind::Class(Class::Unicode(class)) = class.kind() else { unreachable!("named classes are classes") };
        Ok(class.iter().map(|range| range.start()..=range.end()).collect())
    }

    fn item(&self, item: &ClassSetItem) -> Result<Vec<char>> {
        let unbounded = "an alphabet cannot be all but some characters; subtract them, as in a-z--aeiou";
        let characters: Vec<char> = match item {
            ClassSetItem::Empty(_) => Vec::new(),
            ClassSetItem::Literal(literal) => vec![literal.c],
            ClassSetItem::Range(range) => (range.start.c..=range.end.c).collect(),
            ClassSetItem::Ascii(class) if !class.negated => self.ranges(item.span())?.into_iter().flatten().collect(),
            ClassSetItem::Perl(class) if !class.negated => self.ranges(item.span())?.into_iter().flatten().collect(),
            ClassSetItem::Bracketed(class) if !class.negated => self.set(&class.kind)?,
            ClassSetItem::Union(union) => {
                let mut seen = HashSet::new();
                let mut all = Vec::new();
                for item in &union.items {
                    for c in self.item(item)? {
                        if seen.insert(c) {
                            all.push(c);
                        }
                    }
                }
                all
            }
            ClassSetItem::Unicode(_) => {
                return Err(
                    self.refuse(item.span(), "a property changes with Unicode, and ranks must not; give ranges")
                );
            }
            _ => return Err(self.refuse(item.span(), unbounded)),
        };
        check_limit("the number of letters", characters.len() as u128, MAX_LETTERS)?;
        Ok(characters)
    }

    fn set(&self, set: &ClassSet) -> Result<Vec<char>> {
        let operation = match set {
            ClassSet::Item(item) => return self.item(item),
            ClassSet::BinaryOp(operation) => operation,
        };
        let left = self.set(&operation.lhs)?;
        // In `a-z&&[^aeiou]` the negated class only filters, so it needs no order of its own.
        let (right, negated) = match &*operation.rhs {
            ClassSet::Item(ClassSetItem::Bracketed(class))
                if class.negated && operation.kind != ClassSetBinaryOpKind::SymmetricDifference =>
            {
                (self.set(&class.kind)?, true)
            }
            other => (self.set(other)?, false),
        };
        let filter = |kept: &[char], by: &[char], wanted: bool| -> Vec<char> {
            let by: HashSet<&char> = by.iter().collect();
            kept.iter().filter(|c| by.contains(c) == wanted).copied().collect()
        };
        Ok(match operation.kind {
            ClassSetBinaryOpKind::Intersection => filter(&left, &right, !negated),
            ClassSetBinaryOpKind::Difference => filter(&left, &right, negated),
            ClassSetBinaryOpKind::SymmetricDifference => {
                [filter(&left, &right, false), filter(&right, &left, false)].concat()
            }
        })
    }
}

/// The characters that `class` names, as it would between the brackets of a regex class: in the
/// order written, and each once. `\d`, `\w` and `\s` stand for their ASCII characters.
///
/// ```
/// assert_eq!(uniword::charset(r"x-z\d--5-9")?, "xyz01234");
/// # Ok::<(), uniword::Error>(())
/// ```
///
/// # Errors
/// If the text is no class, is negated, or names a Unicode property or too many characters.
pub fn charset(class: &str) -> Result<String> {
    if class.is_empty() {
        return Err(Error::EmptyAlphabet);
    }
    let text = Charset(format!("[{class}]"));
    match &Parser::new().parse(&text.0).map_err(|error| text.refuse(error.span(), error.kind()))? {
        Ast::ClassBracketed(whole) => Ok(text.item(&ClassSetItem::Bracketed(whole.clone()))?.into_iter().collect()),
        _ => {
            Err(Error::in_pattern(class, class.find(']').unwrap_or(0), r"this ends the class; write \] for the letter"))
        }
    }
}
