//! Tells the `:` of a label, which a statement follows, from that of `?:`, `assert` or `for`.

use super::view::View;
use crate::Kind::{self, *};

/// Reads forward as far as it is asked to, which few texts ever need.
#[derive(Debug, Default)]
pub(super) struct Colons {
    read: usize,
    /// The brackets that are open there, with each `?` and `assert` that has had no `:` yet.
    open: Vec<Kind>,
}

impl Colons {
    pub(super) fn reset(&mut self) {
        self.read = 0;
        self.open.clear();
    }

    /// Whether `colon`, which lies after that of any earlier call, ends a label, a `case` or a `default`.
    pub(super) fn ends_label(&mut self, view: View<'_>, colon: usize) -> bool {
        let wants_colon = |kind: &mut Kind| matches!(kind, Question | Assert);
        for at in std::mem::replace(&mut self.read, colon)..colon {
            match view.kind(at) {
                Question if is_wildcard(view, at) => {}
                kind @ (Question | Assert | LeftParen | LeftBrace) => self.open.push(kind),
                Colon => drop(self.open.pop_if(wants_colon)),
                kind @ (Semicolon | RightParen | RightBrace) => {
                    while self.open.pop_if(wants_colon).is_some() {}
                    self.open.pop_if(|_| kind != Semicolon);
                }
                _ => {}
            }
        }
        matches!(self.open.last(), None | Some(LeftBrace))
    }
}

fn is_wildcard(view: View<'_>, question: usize) -> bool {
    let next = view.next(question);
    match view.kind(next) {
        Super => !matches!(view.after(next), Dot | ColonColon),
        kind => matches!(kind, Extends | Comma | Gt),
    }
}
