//! Decides the contextual keywords (JLS 3.9).

use super::{
    Context, modules,
    roles::Role,
    view::{EDGE, View, is_modifier, is_name, starts_operand},
};
use crate::{
    Kind::{self, *},
    lexer::edits::Edits,
    literal,
    release::Feature,
    source::unit::Unit,
};

impl Context {
    pub(super) fn is_keyword(&mut self, view: View<'_>, at: usize) -> bool {
        if at < self.module_end {
            return modules::is_keyword_in_module(view, at);
        }
        match view.kind(at) {
            Var => is_var(view, at),
            Permits => match (view.before(at), view.after(at)) {
                (Identifier | Gt, EDGE) => view.is_in_class_header(at),
                (before, _) => matches!(before, Identifier | Gt | EDGE) && precedes_name(view, at),
            },
            Record => {
                is_name(view.after(at))
                    && matches!(view.after(view.next(at)), LeftParen | Lt | EDGE)
                    && self.may_start_declaration(view, at)
            }
            Sealed => self.is_class_modifier(view, at, at),
            When => (starts_operand(view.after(at)) || view.after(at) == EDGE) && self.is_guard(view, at),
            Yield => self.is_yield(view, at),
            Open | Module => self.is_module_keyword(view, at),
            Requires | Exports | Opens | Uses | Provides | To | With => self.begins_cut_directives(view, at),
            _ => false,
        }
    }

    /// Joins `non`, `-` and the `sealed` at `at` if they are a modifier. Gives the kind of the last.
    pub(super) fn non_sealed(&mut self, view: View<'_>, at: usize, edits: &mut Edits) -> Kind {
        let non = at - 2;
        if !self.is_class_modifier(view, non, at) {
            return Identifier;
        }
        edits.remove(non..at + 1);
        edits.insert(NonSealed, view.span(non).start..view.span(at).end);
        NonSealed
    }

    /// Whether the tokens from `first` to `last` stand among the modifiers of a class (JLS 8.1.1, 9.1.1).
    fn is_class_modifier(&mut self, view: View<'_>, first: usize, last: usize) -> bool {
        let goes_on = match view.after(last) {
            EDGE => view.before(first) != EDGE,
            kind => is_modifier(kind) || matches!(kind, Class | Interface | At),
        };
        goes_on && self.may_start_declaration(view, first)
    }

    /// Whether nothing but modifiers comes between the last statement or declaration and `at`.
    pub(super) fn may_start_declaration(&mut self, view: View<'_>, at: usize) -> bool {
        let before = self.before_annotations(view, at);
        let before = view.kind(before);
        is_modifier(before) || matches!(before, EDGE | Semicolon | LeftBrace | RightBrace | Colon)
    }

    /// JLS 14.11.1
    fn is_guard(&mut self, view: View<'_>, when: usize) -> bool {
        let last = view.previous(when);
        let after_type = match view.kind(last) {
            Identifier | Underscore => Some(last),
            RightParen => self.brackets.around(view.kinds(), last),
            _ => None,
        };
        let is_cut = match after_type {
            Some(at) => view.before(at) == EDGE,
            None => matches!(view.kind(last), EDGE | RightParen),
        };
        let Some(mut before) = after_type.and_then(|at| self.before_type(view, view.previous(at))) else {
            return is_cut && self.reads_as_guard(view, when);
        };
        if view.kind(before) == Final {
            before = self.before_annotations(view, before);
        }
        match view.kind(before) {
            Case => true,
            Comma => matches!(self.role_around(view, before), Role::SwitchBody | Role::Block | Role::Outside),
            EDGE => self.reads_as_guard(view, when),
            _ => false,
        }
    }

    /// JLS 14.21
    fn is_yield(&mut self, view: View<'_>, at: usize) -> bool {
        let (before, next) = (view.previous(at), view.next(at));
        if !matches!(view.kind(before), EDGE | Semicolon | LeftBrace | RightBrace | RightParen | Colon | Else | Do) {
            return false;
        }
        let may_be_yield = match view.kind(next) {
            Plus | Minus => true,
            EDGE => matches!(view.kind(before), Semicolon | LeftBrace | RightBrace),
            PlusPlus | MinusMinus => starts_operand(view.after(next)),
            // Old code calls `yield()`, and has no other fault.
            LeftParen => view.after(next) != RightParen || view.after(view.next(next)) == Arrow,
            // None of these follows a name in an expression.
            kind => return starts_operand(kind) || matches!(kind, Underscore | At),
        };
        may_be_yield && self.statement_follows(view, before)
    }

    /// Whether a statement starts after `at`, which is a token that can come before one.
    pub(super) fn statement_follows(&mut self, view: View<'_>, at: usize) -> bool {
        match view.kind(at) {
            Semicolon => self.brackets.around(view.kinds(), at).is_none_or(|open| view.kind(open) == LeftBrace),
            LeftBrace => !matches!(self.role_around(view, at + 1), Role::Initializer | Role::EnumBody),
            RightParen => {
                let open = self.brackets.around(view.kinds(), at);
                open.is_some_and(|open| matches!(view.before(open), If | While | For))
            }
            Colon => self.colons.ends_label(view, at),
            _ => true,
        }
    }
}

impl View<'_> {
    /// Whether `non-` comes straight before the `sealed` at `at`.
    pub(super) fn ends_non_sealed<U: Unit>(self, text: &[U], at: usize) -> bool {
        self.kinds()[..at].ends_with(&[Identifier, Minus])
            && self.touches_next(at - 2)
            && self.touches_next(at - 1)
            && literal::name(&text[self.span(at - 2)]).eq("non".chars())
    }
}

/// JLS 14.4, 14.30.1, 15.27.1
fn is_var(view: View<'_>, at: usize) -> bool {
    (precedes_name(view, at) || view.after(at) == Underscore)
        && !matches!(view.before(at), Dot | At)
        && (view.release.has(Feature::VarInLambdas) || !matches!(view.after(view.next(at)), Comma | RightParen))
}

/// Whether a name comes next, other than the `when` of a guard. No type can be called
/// `var` or `permits`, and only in `case Type var when` does a word follow a variable.
fn precedes_name(view: View<'_>, at: usize) -> bool {
    match view.after(at) {
        When => !starts_operand(view.after(view.next(at))),
        kind => is_name(kind),
    }
}
