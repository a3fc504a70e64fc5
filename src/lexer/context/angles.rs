//! Decides whether an operator that begins with `>` closes type arguments or type parameters (JLS 3.5).

use super::{
    Context,
    types::{Angles, width},
    view::{View, is_modifier, is_name, starts_operand},
};
use crate::{
    Kind::{self, *},
    lexer::edits::Edits,
    release::Feature,
};

impl Context {
    /// Splits the operator at `at` if it ends a type. Gives the kind that it has until the edits are applied.
    #[inline]
    pub(super) fn operator(&mut self, view: View<'_>, at: usize, edits: &mut Edits) -> Kind {
        let kind = view.kind(at);
        // No `=` follows a type, but `==` does: `o instanceof List<?>==b`.
        let joins = !matches!(kind, GtGt | GtGtGt);
        let may_end_type = view.release.has(Feature::Generics)
            && (!joins || view.kind(at + 1) == Eq && view.touches_next(at))
            && matches!(view.before(at), Identifier | Question | RightBracket | Gt);
        if !(may_end_type && self.ends_type(view, at)) {
            return kind;
        }
        let start = view.span(at).start;
        let end = start + width(view, at);
        edits.remove(at..at + 1 + usize::from(joins));
        (start..end).for_each(|offset| edits.insert(Gt, offset..offset + 1));
        if joins {
            edits.insert(EqEq, end..end + 2);
        }
        Gt
    }

    #[inline(never)]
    fn ends_type(&mut self, view: View<'_>, close: usize) -> bool {
        let mut split = std::mem::take(&mut self.split);
        let angles = self.angles(view, close, &mut split).filter(|&angles| {
            self.is_surely_type(view, angles) || !self.role_around(view, angles.open).lists_expressions()
        });
        split.extend(angles);
        self.split = split;
        angles.is_some()
    }

    /// Whether these are a type's wherever they stand. If not, they read `a < b, c < d >> e` or `a < b, c > d`,
    /// and are operators exactly where the bracket around them lists expressions.
    pub(super) fn is_surely_type(&mut self, view: View<'_>, Angles { open, close, only_type }: Angles) -> bool {
        let next = view.next(close);
        if only_type || !starts_operand(view.kind(next)) {
            return true;
        }
        if !view.before(open).ends_operand() || is_name(view.kind(next)) && matches!(view.after(next), Eq | Semicolon) {
            return true;
        }
        self.before_type(view, view.previous(open)).is_some_and(|before| {
            let before = view.kind(before);
            is_modifier(before) || matches!(before, New | Instanceof | Gt | Semicolon | RightBrace)
        })
    }
}
