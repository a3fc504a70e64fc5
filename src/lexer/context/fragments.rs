//! Guesses for a fragment, such as a window of lines, that has lost the tokens that would decide.
//!
//! No valid program comes to these, or else they give it the right answer.

use super::{
    Context,
    view::{EDGE, View, is_name, starts_operand},
};
use crate::{Kind::*, source::unit::Unit};

impl Context {
    /// The token after the one at `at`, or after its partner if it opens a bracket. That may be the edge.
    pub(super) fn step_over(&mut self, view: View<'_>, at: usize) -> usize {
        match view.kind(at) {
            LeftParen | LeftBrace => view.next(self.brackets.closer(view.kinds(), at).unwrap_or(view.kinds().len())),
            _ => view.next(at),
        }
    }

    /// Whether a condition and the end of a label follow a `when` whose `case` is lost.
    pub(super) fn reads_as_guard(&mut self, view: View<'_>, when: usize) -> bool {
        let mut at = view.next(when);
        // Mockito's `when(` is far more common than a guard.
        let follows_no_name = !matches!(view.kind(at), LeftParen | Plus | Minus | PlusPlus | MinusMinus | EDGE);
        loop {
            match view.kind(at) {
                Arrow => return true,
                Colon | EDGE => return follows_no_name,
                Semicolon | LeftBrace | RightBrace | RightParen | Eq | Comma | When => return false,
                _ => at = self.step_over(view, at),
            }
        }
    }
}

impl View<'_> {
    /// Whether the `>>` at `close` is written as people end a type: `List<String>> names`, and not `a < b >> c`.
    pub(super) fn is_laid_out_as_type<U: Unit>(self, text: &[U], close: usize) -> bool {
        let (last, next) = (self.previous(close), self.kind(close + 1));
        let (last_span, span) = (self.span(last), self.span(close));
        let ends_type = self.kind(last) != Identifier || text[last_span.start].narrow().is_ascii_uppercase();
        let is_tight_shift = starts_operand(next) && next != LeftParen && self.touches_next(close);
        ends_type && last_span.end == span.start && !is_tight_shift && !self.after(close).is_literal()
    }

    /// Whether names and type arguments lead back from `at` to a word of a class's header.
    pub(super) fn is_in_class_header(self, mut at: usize) -> bool {
        loop {
            at = self.previous(at);
            match self.kind(at) {
                Class | Interface | Extends | Implements => return true,
                Dot | Comma | Lt | Gt | Question => {}
                kind if is_name(kind) => {}
                _ => return false,
            }
        }
    }
}
