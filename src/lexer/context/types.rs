//! Reads types (JLS 4.3, 4.5.1, 8.1.2) and annotations (9.7) backwards, from their last token.

use super::{
    Context,
    view::{EDGE, View},
};
use crate::Kind::{self, *};

/// A `<` and the `>` that would close it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Angles {
    pub(super) open: usize,
    pub(super) close: usize,
    /// Whether no expression could have the tokens between them.
    pub(super) only_type: bool,
    /// Whether the text began before the `<` was found. `open` is then its first token.
    pub(super) is_cut: bool,
}

impl Context {
    /// The `@` of the annotation that ends at `last`, if one does.
    fn annotation(&mut self, view: View<'_>, last: usize) -> Option<usize> {
        let mut name = last;
        if view.kind(last) == RightParen {
            name = view.previous(self.brackets.around(view.kinds(), last)?);
        }
        while view.kind(name) == Identifier {
            let before = view.previous(name);
            match view.kind(before) {
                At => return Some(before),
                Dot => name = view.previous(before),
                _ => break,
            }
        }
        None
    }

    /// The token before `at` and any annotations on it.
    pub(super) fn before_annotations(&mut self, view: View<'_>, mut at: usize) -> usize {
        while let Some(start) = self.annotation(view, view.previous(at)) {
            at = start;
        }
        view.previous(at)
    }

    /// If a type can end at `last`, the token before it and its annotations.
    pub(super) fn before_type(&mut self, view: View<'_>, mut last: usize) -> Option<usize> {
        while view.kind(last) == RightBracket && view.before(last) == LeftBracket {
            last = self.before_annotations(view, view.previous(last));
        }
        loop {
            if view.kind(last) == Gt {
                last = view.previous(self.angles(view, last, &mut Vec::new()).filter(|angles| !angles.is_cut)?.open);
            }
            if view.kind(last) != Identifier && !view.kind(last).is_primitive() {
                return None;
            }
            let before = self.before_annotations(view, last);
            if view.kind(before) != Dot {
                return Some(before);
            }
            last = view.previous(before);
        }
    }

    /// Matches each `>` of the token `close` with a `<`, over tokens that a type can hold in that order.
    ///
    /// The scan takes the pairs that it meets off `known` and jumps over them. It also ends at a shift, and
    /// at a `>` before an operand, so no two scans that start at one of these read the same token.
    pub(super) fn angles(&mut self, view: View<'_>, close: usize, known: &mut Vec<Angles>) -> Option<Angles> {
        let mut depth = width(view, close);
        // `a < b < c` and `a < b > c` would compare a boolean with a number.
        let mut parted = depth > 1;
        let (mut only_type, mut intersection) = (false, false);
        let (mut at, mut right) = (close, Gt);
        loop {
            at = view.previous(at);
            match view.kind(at) {
                Identifier if !follows_only_annotations(right) => {}
                Dot => {}
                Comma => parted = true,
                Amp => (parted, intersection) = (true, true),
                Lt => {
                    only_type |= !parted;
                    parted = false;
                    depth -= 1;
                    if depth == 0 {
                        // Only a bound has `&`, and its `extends` is in no expression.
                        return (only_type || !intersection).then_some(Angles {
                            open: at,
                            close,
                            only_type,
                            is_cut: false,
                        });
                    }
                }
                Gt if matches!(right, Gt | Comma | Dot | Amp | LeftBracket | At) => {
                    only_type = true;
                    while known.pop_if(|inner| inner.close > at).is_some() {}
                    match known.pop_if(|inner| inner.close == at) {
                        Some(inner) => at = inner.open,
                        None => depth += width(view, at),
                    }
                }
                EDGE => return Some(Angles { open: 0, close, only_type, is_cut: true }),
                kind => {
                    at = self.start_of_type_part(view, at, kind, right)?;
                    only_type = true;
                }
            }
            right = view.kind(at);
        }
    }

    /// The start of what ends at `last`, if that is in types but not in comparisons.
    fn start_of_type_part(&mut self, view: View<'_>, last: usize, kind: Kind, right: Kind) -> Option<usize> {
        match kind {
            Identifier | RightParen if follows_only_annotations(right) || matches!(right, At | LeftBracket) => {
                self.annotation(view, last)
            }
            RightBracket => Some(view.previous(last)).filter(|&open| view.kind(open) == LeftBracket),
            Super if right != Dot => Some(last),
            Question | Extends | At => Some(last),
            _ => kind.is_primitive().then_some(last),
        }
    }
}

/// Whether, within a type, a name before this token must be that of an annotation.
#[inline]
fn follows_only_annotations(kind: Kind) -> bool {
    matches!(kind, Identifier | Question) || kind.is_primitive()
}

/// How many `>` a token has. One that was split is a `Gt` with its whole span until the edits are applied.
#[inline]
pub(super) fn width(view: View<'_>, at: usize) -> usize {
    view.span(at).len() - usize::from(matches!(view.kind(at), GtEq | GtGtEq | GtGtGtEq))
}
