//! Decides whether an operator that begins with `>` closes type arguments or type parameters (JLS 3.5).

use super::{
    Context,
    roles::Role,
    types::{Angles, width},
    view::{EDGE, View, is_modifier, is_name, starts_operand},
};
use crate::{
    Kind::{self, *},
    lexer::edits::Edits,
    release::Feature,
    source::unit::Unit,
};

impl Context {
    /// Splits the operator at `at` if it ends a type. Gives the kind that it has until the edits are applied.
    #[inline]
    pub(super) fn operator<U: Unit>(&mut self, text: &[U], view: View<'_>, at: usize, edits: &mut Edits) -> Kind {
        let kind = view.kind(at);
        // No `=` follows a type, but `==` does: `o instanceof List<?>==b`.
        let joins = !matches!(kind, GtGt | GtGtGt);
        let may_end_type = view.release.has(Feature::Generics)
            && (!joins || view.kind(at + 1) == Eq && view.touches_next(at))
            && matches!(view.before(at), Identifier | Question | RightBracket | Gt);
        if !(may_end_type && self.ends_type(view, at, &|| view.is_laid_out_as_type(text, at))) {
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

    /// Only where a fragment has lost what decides is `looks_so` asked.
    #[inline(never)]
    fn ends_type(&mut self, view: View<'_>, close: usize, looks_so: &dyn Fn() -> bool) -> bool {
        let mut split = std::mem::take(&mut self.split);
        let angles = self.angles(view, close, &mut split).filter(|&angles| {
            if angles.is_cut {
                return looks_so();
            }
            self.is_surely_type(view, angles)
                || match self.role_around(view, angles.open) {
                    role @ (Role::LeadingCall | Role::Unknown) => match self.neighbours_around(view, close).1 {
                        LeftBrace | Throws | Arrow | When => true,
                        next => (role == Role::Unknown || next == EDGE) && looks_so(),
                    },
                    Role::Outside => !view.after(close).is_literal(),
                    role => !role.lists_expressions(),
                }
        });
        split.extend(angles);
        self.split = split;
        angles.is_some()
    }

    /// Whether these are a type's wherever they stand. If not, they read `a < b, c < d >> e` or `a < b, c > d`,
    /// and are operators exactly where the bracket around them lists expressions.
    pub(super) fn is_surely_type(&mut self, view: View<'_>, Angles { open, close, only_type, .. }: Angles) -> bool {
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
