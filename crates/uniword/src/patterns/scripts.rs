//! Scripts, such as `\p{Greek}`. The default alphabet has no letter of most, and a pattern that asks for one is refused.
//!
//! `[\p{Greek}0-9]` would hide its script behind the digits. So a script also stands as a choice of its own beside
//! its class. That adds no match, and `Tree::can_match` then judges it alone.

use regex_syntax::ast::{Alternation, Ast, ClassSet, ClassSetItem, Group, GroupKind};

use super::character_classes::class_named;

/// Whether some text is `\p{…}` with the name of a script.
pub(super) fn is_script(written: &str) -> bool {
    let Some(property) = written.strip_prefix(r"\p{") else { return false };
    let name = property.trim_end_matches('}').rsplit(['=', ':']).next().unwrap_or_default();
    class_named(&format!(r"\p{{sc={name}}}")).is_some()
}

/// The classes that a leaf unites, among those that are written with `\p` or `\P`.
fn properties(leaf: &Ast) -> Vec<Ast> {
    let items = match leaf {
        Ast::ClassUnicode(_) => return vec![leaf.clone()],
        Ast::ClassBracketed(class) if !class.negated => match &class.kind {
            ClassSet::Item(ClassSetItem::Union(union)) => &union.items[..],
            ClassSet::Item(item) => std::slice::from_ref(item),
            ClassSet::BinaryOp(_) => &[],
        },
        _ => &[],
    };
    let mut found = Vec::new();
    for item in items {
        if let ClassSetItem::Unicode(property) = item {
            found.push(Ast::class_unicode(property.clone()));
        }
    }
    found
}

/// Puts the scripts of a leaf beside it, in the default dialect. Groups keep regex-syntax from merging the choices.
pub(super) fn set_apart(leaf: &mut Ast, pattern: &str) {
    let mut asts = Vec::new();
    for property in properties(leaf) {
        let span = *property.span();
        if is_script(&pattern[span.start.offset..span.end.offset]) {
            asts.push(Ast::group(Group { span, kind: GroupKind::CaptureIndex(1), ast: Box::new(property) }));
        }
    }
    if !asts.is_empty() {
        asts.push(leaf.clone());
        *leaf = Ast::alternation(Alternation { span: *leaf.span(), asts });
    }
}
