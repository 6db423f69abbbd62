//! Patterns that may have been written with another meaning in mind. Each is refused with a spelling for both.

use regex_syntax::ast::{
    self, AssertionKind, Ast, ClassSet, ClassSetBinaryOp, ClassSetItem, RepetitionKind, Span, Visitor,
};

use super::literals::{Literal, Use};
use super::spelling::{Respelled, Spelling};
use crate::error::{Error, Result, as_typed, quoted};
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

pub(super) const IDLE_SLASHES: &str =
    r"the slashes around the pattern would be letters; leave them out, or write the first as \/";

/// Finds the syntax that Python or JavaScript would read otherwise.
struct SyntaxDoubts<'a> {
    pattern: &'a Respelled<'a>,
    advice: &'a str,
}

impl SyntaxDoubts<'_> {
    fn text(&self, span: &Span) -> &str {
        self.pattern.given_text(span.start.offset..span.end.offset)
    }

    fn refuse(&self, span: &Span, here: &str, there: &str) -> Result<()> {
        let reason = format!("{} {here} in the dialect rust, but {there}; {}", as_typed(self.text(span)), self.advice);
        Err(self.pattern.refuse(span.start.offset, reason))
    }
}

impl Visitor for SyntaxDoubts<'_> {
    type Output = ();
    type Err = Error;

    fn finish(self) -> Result<()> {
        Ok(())
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<()> {
        use AssertionKind::*;
        const PLAIN: &str = "in Python and JavaScript it has plain characters";
        match ast {
            Ast::Repetition(outer) => match &*outer.ast {
                Ast::Repetition(inner) if inner.greedy && outer.op.kind == RepetitionKind::OneOrMore => {
                    self.refuse(&outer.span, "repeats a repetition", "in Python its + makes it possessive")?;
                }
                _ if self.text(&outer.op.span).trim_end().contains(' ') => {
                    self.refuse(&outer.op.span, "repeats", PLAIN)?
                }
                _ => {}
            },
            Ast::Assertion(edge) if matches!(edge.kind, WordBoundaryStartAngle | WordBoundaryEndAngle) => {
                self.refuse(&edge.span, "is an edge of a word", PLAIN)?;
            }
            Ast::ClassBracketed(class)
                if ["[^]*", "[^]+"].iter().any(|any| self.text(&class.span).starts_with(any)) =>
            {
                self.refuse(&class.span, "is one class", "in JavaScript [^] is any character")?;
            }
            _ => {}
        }
        Ok(())
    }

    /// An operation on a second class is left alone, since nobody writes that with another meaning.
    fn visit_class_set_binary_op_pre(&mut self, both: &ClassSetBinaryOp) -> Result<()> {
        use ClassSetItem::{Ascii, Bracketed, Unicode};
        if !matches!(*both.rhs, ClassSet::Item(Bracketed(_) | Ascii(_) | Unicode(_))) {
            self.refuse(&both.span, "is an operation on sets", "Python and JavaScript have none")?;
        }
        Ok(())
    }

    /// The same goes for a class within a class, unless it holds the brackets that others would take for characters.
    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<()> {
        if let ClassSetItem::Union(union) = item {
            for inner in union.items.iter().filter(|item| matches!(item, ClassSetItem::Bracketed(_))) {
                self.refuse(
                    inner.span(),
                    "is a class within a class",
                    "in Python and JavaScript its ] ends the outer one",
                )?;
            }
        }
        Ok(())
    }
}

/// Refuses what the other dialects would read otherwise, in a pattern whose dialect nobody has named.
pub(super) fn refuse_syntax(ast: &Ast, pattern: &Respelled<'_>, vocabulary: &Vocabulary) -> Result<()> {
    let advice = &format!("name the dialect ({})", vocabulary.dialect);
    if has_idle_slashes(&pattern.text) {
        return Err(pattern.refuse(0, IDLE_SLASHES));
    }
    if as_literal(&pattern.text).is_some_and(|(body, flags)| !flags.is_empty() && !has_bare_slash(body)) {
        let meanings =
            "the slashes and what follows them are letters in the dialect rust, but give flags in javascript";
        return Err(pattern.refuse(0, format!("{meanings}; {advice}")));
    }
    ast::visit(ast, SyntaxDoubts { pattern, advice })
}

/// Whether a slash stands outside any class and without a backslash, as it cannot within a JavaScript literal.
pub(super) fn has_bare_slash(body: &str) -> bool {
    let mut is_in_class = false;
    let mut characters = body.chars();
    while let Some(c) = characters.next() {
        match c {
            '\\' => _ = characters.next(),
            '[' | ']' => is_in_class = c == '[',
            '/' if !is_in_class => return true,
            _ => {}
        }
    }
    false
}

/// A class, as it was `written`, drops the characters that are no letters. This says why that may not be meant, if it may not.
pub(super) fn of_class(
    written: &str,
    dropped: &[Literal],
    letters: &[Letter],
    spelling: &Spelling<'_>,
) -> Option<String> {
    if !spelling.refuses_doubts {
        return None;
    }
    let (shown, alphabet) = (as_typed(written), spelling.alphabet);
    for literal in dropped.iter().filter(|literal| literal.first == literal.last) {
        let c = quoted(&literal.first.to_string());
        let is_negated = literal.used == Use::InClass { negated: true };
        let bases = Bases::of(alphabet).and_then(|bases| bases.of_code(&literal.first.to_string())).unwrap_or_default();
        // `[ACGTN]` and `[^N]` mean the same whether N is a code or a mark for an unknown base.
        let would_change = bases.iter().any(|base| letters.contains(base) == is_negated);
        if would_change && !(is_negated && bases.len() == alphabet.size()) {
            let bases = spelling.bases_of_code(literal.first)?;
            return Some(format!(
                "{shown} has {c}, but patterns read no IUPAC codes; write {bases} for it, or leave it out"
            ));
        }
        let spells_token = alphabet.letter(written.trim_matches(['[', '^', ']'])).is_some();
        if alphabet.has_tokens() && spelling.stand_ins() > 0 && (literal.first.is_alphabetic() || spells_token) {
            return Some(format!("{shown} has {c}, which is no letter; a token is written <name>"));
        }
    }
    None
}
