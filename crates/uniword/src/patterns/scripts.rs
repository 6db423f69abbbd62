//! Scripts, such as `\p{Greek}`. The default alphabet has no letter of most, and a pattern that asks for one is refused.
//!
//! `[\p{Greek}0-9]` would hide its script behind the digits. So what a class takes of a script also stands as a choice
//! of its own beside the class. That adds no match, and `Tree::can_match` then judges it alone.

use regex_syntax::ast::{
    Alternation, Ast, ClassBracketed, ClassSet, ClassSetBinaryOp, ClassSetBinaryOpKind, ClassSetItem, ClassUnicode,
    Group, GroupKind,
};
use regex_syntax::hir;

use super::character_classes::class_named;
use super::literals::items_of;

/// The characters of a script, if some text is `\p{…}` or `\P{…}` with its name.
pub(super) fn script_named(written: &str) -> Option<hir::ClassUnicode> {
    let property = written.strip_prefix(r"\p{").or_else(|| written.strip_prefix(r"\P{"))?;
    let name = property.trim_end_matches('}').rsplit(['=', ':']).next()?;
    class_named(&format!(r"\p{{sc={name}}}"))
}

/// The scripts that a class names at any depth, each once and without its negation.
fn scripts_in(class: &ClassBracketed, pattern: &str) -> Vec<ClassUnicode> {
    let (mut scripts, mut seen) = (Vec::new(), Vec::new());
    for (item, _) in items_of(class) {
        let ClassSetItem::Unicode(property) = item else { continue };
        let Some(characters) = script_named(&pattern[property.span.start.offset..property.span.end.offset]) else {
            continue;
        };
        if !seen.contains(&characters) {
            seen.push(characters);
            scripts.push(ClassUnicode { negated: property.negated != property.is_negated(), ..property.clone() });
        }
    }
    scripts
}

/// `[script&&class]`
fn part_in(script: ClassUnicode, class: &ClassBracketed) -> Ast {
    let both = ClassSetBinaryOp {
        span: class.span,
        kind: ClassSetBinaryOpKind::Intersection,
        lhs: Box::new(ClassSet::Item(ClassSetItem::Unicode(script))),
        rhs: Box::new(ClassSet::Item(ClassSetItem::Bracketed(Box::new(class.clone())))),
    };
    Ast::class_bracketed(ClassBracketed { span: class.span, negated: false, kind: ClassSet::BinaryOp(both) })
}

/// Puts the scripts of a leaf beside it, in the default dialect. Groups keep regex-syntax from merging the choices.
pub(super) fn set_apart(leaf: &mut Ast, pattern: &str) {
    let span = *leaf.span();
    let class = match leaf {
        Ast::ClassBracketed(class) => (**class).clone(),
        Ast::ClassUnicode(alone) => {
            ClassBracketed { span, negated: false, kind: ClassSet::Item(ClassSetItem::Unicode((**alone).clone())) }
        }
        _ => return,
    };
    let mut asts = Vec::new();
    for script in scripts_in(&class, pattern) {
        let part = Box::new(part_in(script, &class));
        asts.push(Ast::group(Group { span, kind: GroupKind::CaptureIndex(1), ast: part }));
    }
    if !asts.is_empty() {
        asts.push(leaf.clone());
        *leaf = Ast::alternation(Alternation { span, asts });
    }
}
