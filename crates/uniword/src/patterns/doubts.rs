//! Notes on patterns that may have been written with another meaning in mind.

use regex_syntax::ast::{
    self, AssertionKind, Ast, ClassSet, ClassSetBinaryOp, ClassSetItem, RepetitionKind, Span, Visitor,
};

use super::literals::{Literal, Use};
use super::spelling::{Respelled, Spelling};
use crate::error::{Result, as_typed, quoted};
use crate::job::Vocabulary;
use crate::letters::Bases;
use crate::sizes::Letter;

/// The text between the slashes of a JavaScript literal such as `/ab/i`, and its flags.
pub(super) fn as_literal(text: &str) -> Option<(&str, &str)> {
    let (body, flags) = text.strip_prefix('/')?.rsplit_once('/')?;
    let are_flags = flags.chars().all(|flag| "dgimsuvy".contains(flag) && flags.matches(flag).count() == 1);
    (are_flags && !body.is_empty()).then_some((body, flags))
}

/// Whether the slashes around a pattern can hardly be letters, since an anchor stands inside them.
pub(super) fn has_idle_slashes(text: &str) -> bool {
    let has_anchor = |body: &str| body.starts_with('^') || (body.ends_with('$') && !body.ends_with(r"\$"));
    as_literal(text).is_some_and(|(body, flags)| flags.is_empty() && has_anchor(body))
}

pub(super) const IDLE_SLASHES: &str = "the slashes around the pattern are letters; leave them out, in any dialect";

/// Finds the syntax that Python or JavaScript would read otherwise.
struct SyntaxDoubts<'a> {
    pattern: &'a Respelled<'a>,
    advice: &'a str,
    found: Vec<String>,
}

impl SyntaxDoubts<'_> {
    fn text(&self, span: &Span) -> &str {
        self.pattern.given_text(span.start.offset..span.end.offset)
    }

    fn add(&mut self, span: &Span, here: &str, there: &str) {
        self.found.push(format!("{} {here}, but {there}; {}", as_typed(self.text(span)), self.advice));
    }
}

impl Visitor for SyntaxDoubts<'_> {
    type Output = Vec<String>;
    type Err = std::convert::Infallible;

    fn finish(self) -> Result<Vec<String>, Self::Err> {
        Ok(self.found)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Self::Err> {
        use AssertionKind::*;
        const PLAIN: &str = "in Python and JavaScript it has plain characters";
        match ast {
            Ast::Repetition(outer) => match &*outer.ast {
                Ast::Repetition(inner) if inner.greedy && outer.op.kind == RepetitionKind::OneOrMore => {
                    self.add(&outer.span, "repeats a repetition", "in Python its + makes it possessive");
                }
                _ if self.text(&outer.op.span).trim_end().contains(' ') => self.add(&outer.op.span, "repeats", PLAIN),
                _ => {}
            },
            Ast::Assertion(edge) if matches!(edge.kind, WordBoundaryStartAngle | WordBoundaryEndAngle) => {
                self.add(&edge.span, "is an edge of a word", PLAIN);
            }
            Ast::ClassBracketed(class)
                if ["[^]*", "[^]+"].iter().any(|any| self.text(&class.span).starts_with(any)) =>
            {
                self.add(&class.span, "is one class", "in JavaScript [^] is any character");
            }
            _ => {}
        }
        Ok(())
    }

    /// An operation on a second class is left alone, since nobody writes that with another meaning.
    fn visit_class_set_binary_op_pre(&mut self, both: &ClassSetBinaryOp) -> Result<(), Self::Err> {
        use ClassSetItem::{Ascii, Bracketed, Unicode};
        if !matches!(*both.rhs, ClassSet::Item(Bracketed(_) | Ascii(_) | Unicode(_))) {
            self.add(&both.span, "is an operation on sets", "Python and JavaScript have none");
        }
        Ok(())
    }

    /// The same goes for a class within a class, unless it holds the brackets that others would take for characters.
    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Self::Err> {
        if let ClassSetItem::Union(union) = item {
            for inner in union.items.iter().filter(|item| matches!(item, ClassSetItem::Bracketed(_))) {
                self.add(
                    inner.span(),
                    "is a class within a class",
                    "in Python and JavaScript its ] ends the outer one",
                );
            }
        }
        Ok(())
    }
}

/// What the other dialects would read otherwise in a pattern of the default one.
pub(super) fn of_syntax(ast: &Ast, pattern: &Respelled<'_>, vocabulary: &Vocabulary) -> Vec<String> {
    let advice = &format!("if the pattern is from there, name its dialect ({})", vocabulary.dialect);
    let Ok(mut found) = ast::visit(ast, SyntaxDoubts { pattern, advice, found: Vec::new() });
    if has_idle_slashes(&pattern.text) {
        found.push(IDLE_SLASHES.to_owned());
    } else if as_literal(&pattern.text).is_some_and(|(_, flags)| !flags.is_empty()) {
        found.push(format!(
            "the slashes and what follows them are letters, but in JavaScript they give flags; {advice}"
        ));
    }
    found
}

/// A class, as it was `written`, drops the characters that are no letters. This says so if that is unlikely to be meant.
pub(super) fn of_class(
    written: &str,
    dropped: &[Literal],
    letters: &[Letter],
    spelling: &Spelling<'_>,
) -> Result<Option<String>> {
    let (shown, alphabet) = (as_typed(written), spelling.alphabet);
    for literal in dropped.iter().filter(|literal| literal.first == literal.last) {
        let c = quoted(&literal.first.to_string());
        let is_negated = literal.used == Use::InClass { negated: true };
        let bases = Bases::of(alphabet).and_then(|bases| bases.of_code(&literal.first.to_string())).unwrap_or_default();
        // `[ACGTN]` and `[^N]` mean the same whether N is a code or a mark for an unknown base.
        let would_change = bases.iter().any(|base| letters.contains(base) == is_negated);
        if would_change && !(is_negated && bases.len() == alphabet.size()) {
            let bases = alphabet.format(&bases)?;
            return Ok(Some(format!("{shown} drops {c}, since patterns read no IUPAC codes; write {bases} for it")));
        }
        if alphabet.has_tokens() && spelling.stand_ins() > 0 {
            return Ok(Some(format!("{shown} drops {c}, which is no letter; a token is written <name>")));
        }
    }
    let is_left_empty = letters.is_empty() && !dropped.is_empty() && !written.starts_with("[^");
    Ok(is_left_empty
        .then(|| format!("{shown} has no letter of the alphabet {}, so nothing matches it", alphabet.show_names())))
}
