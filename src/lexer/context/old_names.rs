//! Notices a word that stands where only a name can, although a later release has reserved it.
//!
//! Each rule asks for tokens that no valid program has. The edge of a fragment proves nothing.

use super::{
    Context,
    roles::Role,
    view::{EDGE, View, is_modifier, is_name},
};
use crate::{
    Category,
    Kind::{self, *},
    diagnostic::{Fault, Finding},
};

#[derive(Debug, Default)]
pub(super) struct OldNames {
    /// The first use of the word that was reserved earliest, since its release serves for all the others.
    oldest: Option<(Kind, Finding)>,
    /// Whether the text has a class and no `switch`, once that has been asked.
    lacks_switch: Option<bool>,
}

impl Context {
    /// The warning for the text that was last resolved, if it is written for an older release.
    pub(in crate::lexer) fn older_source(&self) -> Option<Finding> {
        self.old_names.oldest.as_ref().map(|(_, finding)| finding.clone())
    }

    /// Looks at an `enum`, an `assert`, a `strictfp` or a `_`.
    pub(super) fn notice_reserved(&mut self, view: View<'_>, at: usize) {
        let next = view.next(at);
        let is_name = match view.kind(at) {
            Underscore => self.is_named_underscore(view, at),
            _ if wants_name(view.before(at)) => true,
            Assert if view.kind(next) == LeftParen => self.holds_arguments(view, next),
            Assert if matches!(view.kind(next), PlusPlus | MinusMinus) => view.after(next) == Semicolon,
            Enum if is_name(view.kind(next)) => follows_declared_name(view.after(next)),
            _ => follows_only_names(view.kind(next)),
        };
        if is_name {
            self.note(view, at);
        }
    }

    /// Looks at a contextual word. Five of them cannot name a type (JLS 3.8), nor `yield` an unqualified call.
    #[inline]
    pub(super) fn notice_restricted(&mut self, view: View<'_>, at: usize, is_keyword: bool) {
        if matches!(view.kind(at), Permits | Record | Sealed | Var | Yield)
            && at >= self.module_end
            && self.is_restricted_name(view, at, is_keyword)
        {
            self.note(view, at);
        }
    }

    #[cold]
    fn note(&mut self, view: View<'_>, at: usize) {
        let word = view.kind(at);
        if self.old_names.oldest.as_ref().is_none_or(|(oldest, _)| word.since() < oldest.since()) {
            self.old_names.oldest = Some((word, Finding { fault: Fault::OlderSource(word), span: view.span(at) }));
        }
    }

    fn is_restricted_name(&mut self, view: View<'_>, at: usize, is_keyword: bool) -> bool {
        let (before, next) = (view.previous(at), view.next(at));
        match view.kind(before) {
            // A package may still have such a name.
            Class | Interface | Enum | New | Extends | Implements | Throws => {
                return !matches!(view.kind(next), Dot | EDGE);
            }
            Dot | At => return false,
            _ => {}
        }
        match (view.kind(at), view.kind(next)) {
            (Var, _) => is_keyword && matches!(view.after(next), Semicolon | LeftParen),
            (Record, _) if is_keyword => view.after(next) == LeftParen && self.is_method(view, view.next(next)),
            (Record | Sealed, Identifier) => follows_declared_name(view.after(next)),
            (Yield, LeftParen) if is_keyword => self.holds_arguments(view, next) || self.lacks_switch(view),
            (Yield, LeftParen) => {
                matches!(view.kind(before), Semicolon | LeftBrace | RightBrace | RightParen | Else | Do)
                    && (view.after(next), view.after(view.next(next))) == (RightParen, Semicolon)
                    && self.statement_follows(view, before)
            }
            _ => false,
        }
    }

    /// Whether the `(` at `open` holds no expression or several, and begins no lambda.
    fn holds_arguments(&mut self, view: View<'_>, open: usize) -> bool {
        let mut at = view.next(open);
        if view.kind(at) != RightParen {
            // After a `<`, a comma may part type arguments.
            while !matches!(view.kind(at), Comma | Lt | RightParen | RightBrace | EDGE) {
                at = self.step_over(view, at);
            }
            if view.kind(at) != Comma {
                return false;
            }
        }
        view.kind(self.step_over(view, open)) == Semicolon
    }

    fn lacks_switch(&mut self, view: View<'_>) -> bool {
        let has = |wanted| (0..view.kinds().len()).any(|at| view.kind(at) == wanted && view.before(at) != Dot);
        *self.old_names.lacks_switch.get_or_insert_with(|| has(Class) && !has(Switch) && !has(Case) && !has(Default))
    }

    /// Whether what looks like a record, with its header at `open`, goes on as only a method can.
    fn is_method(&mut self, view: View<'_>, open: usize) -> bool {
        let body = self.step_over(view, open);
        if view.kind(body) != LeftBrace {
            return matches!(view.kind(body), Semicolon | Throws);
        }
        let mut at = view.next(body);
        loop {
            match view.kind(at) {
                Return | Throw | If | For | While | Do | Try => return true,
                Public | Private | Static | RightBrace | RightParen | EDGE => return false,
                _ => at = self.step_over(view, at),
            }
        }
    }

    /// Whether a `_` is other than an unnamed variable or pattern (JLS 6.1, 14.30.1).
    fn is_named_underscore(&mut self, view: View<'_>, at: usize) -> bool {
        let (last, after) = (view.previous(at), view.after(at));
        let before = view.kind(last);
        if matches!(after, Dot | LeftParen | LeftBracket | ColonColon | Identifier) || before == Dot {
            return true;
        }
        if matches!(after, Arrow | When | EDGE) || matches!(before, EDGE | Var) {
            return false;
        }
        match (before, after) {
            (LeftParen | Comma, Comma | RightParen) => match self.role_around(view, at) {
                Role::Arguments | Role::Initializer | Role::LeadingCall => true,
                // `if (_)`, and not `(_) -> 1`.
                Role::OtherParentheses => !matches!(self.neighbours_around(view, at).1, Arrow | EDGE),
                _ => false,
            },
            (Comma, Eq) => matches!(self.role_around(view, at), Role::ClassBody | Role::EnumBody),
            _ => match self.before_type(view, last) {
                Some(before_type) => self.declares_named_variable(view, before_type, at),
                None => !matches!(before, Gt | Ellipsis | RightBracket),
            },
        }
    }

    /// Whether `_`, after a type, is a field, a parameter of a method or a variable without a value.
    fn declares_named_variable(&mut self, view: View<'_>, mut before: usize, at: usize) -> bool {
        if view.kind(before) == Final {
            before = self.before_annotations(view, before);
        }
        match (view.kind(before), view.after(at)) {
            (modifier, _) if is_modifier(modifier) => true,
            (Semicolon | LeftBrace | RightBrace, Semicolon) => true,
            (Semicolon | LeftBrace | RightBrace, Eq) => {
                matches!(self.role_around(view, at), Role::ClassBody | Role::EnumBody)
            }
            (LeftParen | Comma, Comma | RightParen) => {
                self.role_around(view, at) == Role::OtherParentheses && self.neighbours_around(view, at).0 == Identifier
            }
            _ => false,
        }
    }
}

/// Whether no declaration and no statement can begin after this token.
fn wants_name(kind: Kind) -> bool {
    kind.is_primitive()
        || matches!(kind, Dot | Comma | LeftParen | LeftBracket | RightBracket | Return | Throw | Case | New)
        || matches!(kind, Class | Interface | Extends | Implements | Throws | Package | Import | Break | Continue)
        || kind.category() == Category::Operator && !matches!(kind, Colon | Arrow | Gt)
}

/// Whether this can follow a name, but begins neither an expression nor a type.
fn follows_only_names(kind: Kind) -> bool {
    matches!(kind, Dot | Instanceof | PlusEq | MinusEq | PlusPlus | MinusMinus) || follows_declared_name(kind)
}

/// Whether this can follow the name of a variable or a method in its declaration.
fn follows_declared_name(kind: Kind) -> bool {
    matches!(kind, Eq | Semicolon | Comma | LeftParen | RightParen | LeftBracket)
}
