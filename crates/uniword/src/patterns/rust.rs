//! The default dialect, which is that of the regex crate, with look-around added.
//!
//! regex-syntax refuses look-around, and says where. Each is then respelled as a named group, which it keeps in its tree.

use regex_syntax::ast::parse::Parser;
use regex_syntax::ast::{Ast, ErrorKind};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Class, Hir, HirKind};

use super::character_classes::{CharacterClassReader, folded, range};
use super::doubts;
use super::literals::{self, Literal, Mode, Use};
use super::scripts;
use super::spelling::{Respelled, Spelling};
use super::tree::Tree;
use crate::automata::Effort;
use crate::error::Result;

/// The pattern is parsed once more for each.
const MAX_AROUNDS: usize = 1000;

pub(super) struct Parsed<'a> {
    pattern: Respelled<'a>,
    pub ast: Ast,
    /// For each look-around: the name of its group, whether it looks behind, and whether it is negated.
    arounds: Vec<(String, bool, bool)>,
}

impl<'a> Parsed<'a> {
    pub fn new(mut pattern: Respelled<'a>) -> Result<Self> {
        let mut arounds = Vec::new();
        let mut names = (0..).map(|number| format!("_around{number}"));
        loop {
            let error = match Parser::new().parse(&pattern.text) {
                Ok(ast) => return Ok(Self { pattern, ast, arounds }),
                Err(error) => error,
            };
            let opening = error.span().start.offset..error.span().end.offset;
            if *error.kind() != ErrorKind::UnsupportedLookAround {
                return Err(pattern.refuse(opening.start, error.kind()));
            }
            if arounds.len() == MAX_AROUNDS {
                return Err(
                    pattern.refuse(opening.start, format!("this passes the limit of {MAX_AROUNDS} look-arounds"))
                );
            }
            let name = names.find(|name| !pattern.text.contains(&format!("<{name}>"))).expect("names never end");
            let written = &pattern.text[opening.clone()];
            let is_behind = written[..written.len() - 1].ends_with('<');
            let is_negated = written.ends_with('!');
            pattern.replace(opening, &format!("(?<{name}>"));
            arounds.push((name, is_behind, is_negated));
        }
    }

    /// The tree over all of Unicode, before there is an alphabet. `None` if only an alphabet can give it a meaning.
    pub fn unrestricted_tree(mut self) -> Result<Option<Tree>> {
        literals::for_each_leaf(&mut self.ast, &mut Mode::new(false), &mut |leaf, _| {
            scripts::set_apart(leaf, &self.pattern.text);
            Ok(())
        })?;
        let hir = TranslatorBuilder::new().dot_matches_new_line(true).build().translate(&self.pattern.text, &self.ast);
        Ok(hir.ok().map(|hir| self.tree_of(&hir)))
    }

    fn tree_of(&self, hir: &Hir) -> Tree {
        let parts = |parts: &[Hir]| parts.iter().map(|part| self.tree_of(part)).collect();
        match hir.kind() {
            HirKind::Empty => Tree::Sequence(Vec::new()),
            HirKind::Literal(bytes) => {
                Tree::Sequence(String::from_utf8_lossy(&bytes.0).chars().map(|c| Tree::Class(range(c, c))).collect())
            }
            HirKind::Class(Class::Unicode(class)) => Tree::Class(class.clone()),
            HirKind::Class(Class::Bytes(class)) => {
                Tree::Class(class.to_unicode_class().expect("the parser allows only ASCII"))
            }
            HirKind::Look(look) => Tree::Look(*look),
            HirKind::Concat(all) => Tree::Sequence(parts(all)),
            HirKind::Alternation(any) => Tree::Choice(parts(any)),
            HirKind::Repetition(repeat) => self.tree_of(&repeat.sub).repeated(repeat.min, repeat.max),
            HirKind::Capture(group) => {
                let body = self.tree_of(&group.sub);
                match self.arounds.iter().find(|(name, ..)| group.name.as_deref() == Some(name)) {
                    Some(&(_, is_behind, is_negated)) => Tree::Around { is_behind, is_negated, body: Box::new(body) },
                    None => body,
                }
            }
        }
    }
}

/// Refuses a literal that is no letter, and a range that ends at a token.
fn check(literal: &Literal, mode: Mode, classes: &CharacterClassReader<'_, '_>) -> Result<()> {
    let CharacterClassReader { pattern, spelling, .. } = classes;
    let Literal { first, last, offset, used } = *literal;
    if used == Use::Alone {
        spelling.require(first, &folded(range(first, last), mode)).map_err(|reason| pattern.refuse(offset, reason))?;
    } else if first != last && (spelling.is_stand_in(first) || spelling.is_stand_in(last)) {
        return Err(pattern.refuse(offset, "a range runs between single characters; list the tokens"));
    }
    Ok(())
}

/// `is_assumed` tells that nobody has named this dialect.
pub(super) fn tree(given: &str, is_assumed: bool, spelling: &Spelling<'_>, effort: &mut Effort<'_>) -> Result<Tree> {
    let mut parsed = Parsed::new(spelling.respell(given)?)?;
    let Parsed { pattern, ast, .. } = &mut parsed;
    if is_assumed && spelling.refuses_doubts && spelling.has_plain_characters() {
        doubts::refuse_syntax(ast, pattern, effort.vocabulary())?;
    }

    let mut classes = CharacterClassReader { pattern, spelling, effort };
    literals::for_each_leaf(ast, &mut Mode::new(spelling.alphabet.ignores_case()), &mut |leaf, mode| {
        for literal in literals::of_leaf(leaf) {
            check(&literal, mode, &classes)?;
        }
        if let Some(doubt) = classes.doubt(leaf, mode)? {
            return Err(classes.pattern.refuse(leaf.span().start.offset, doubt));
        }
        classes.rewrite(leaf, mode)
    })?;

    let mut translator =
        TranslatorBuilder::new().dot_matches_new_line(true).case_insensitive(spelling.alphabet.ignores_case()).build();
    let hir = translator.translate(&pattern.text, ast);
    let hir = hir.map_err(|error| pattern.refuse(error.span().start.offset, error.kind()))?;
    Ok(parsed.tree_of(&hir))
}
