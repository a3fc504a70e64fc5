//! Looking at a token's neighbours, with comments left out.

use std::ops::Range;

use crate::{Category, Kind, Release, steps, tokens::buffer::Buffer};

/// The kind of any index before the first token or after the last.
pub(super) const EDGE: Kind = Kind::Ignored;

/// The tokens, by index. Indices wrap, so that no step needs to ask whether it has left the text.
#[derive(Clone, Copy)]
pub(super) struct View<'a> {
    buffer: &'a Buffer,
    pub(super) release: Release,
}

impl<'a> View<'a> {
    #[inline]
    pub(super) fn new(buffer: &'a Buffer, release: Release) -> Self {
        Self { buffer, release }
    }

    #[inline]
    pub(super) fn kinds(self) -> &'a [Kind] {
        &self.buffer.kinds
    }

    #[inline]
    pub(super) fn kind(self, at: usize) -> Kind {
        steps::count(1);
        self.kinds().get(at).copied().unwrap_or(EDGE)
    }

    #[inline]
    pub(super) fn span(self, at: usize) -> Range<usize> {
        self.buffer.span(at)
    }

    #[inline]
    pub(super) fn previous(self, at: usize) -> usize {
        self.step(at, -1)
    }

    #[inline]
    pub(super) fn next(self, at: usize) -> usize {
        self.step(at, 1)
    }

    #[inline]
    fn step(self, mut at: usize, direction: isize) -> usize {
        loop {
            at = at.wrapping_add_signed(direction);
            if !self.kind(at).is_comment() {
                return at;
            }
        }
    }

    #[inline]
    pub(super) fn before(self, at: usize) -> Kind {
        self.kind(self.previous(at))
    }

    #[inline]
    pub(super) fn after(self, at: usize) -> Kind {
        self.kind(self.next(at))
    }

    /// Whether nothing, not even white space, lies between this token and the next, which must exist.
    #[inline]
    pub(super) fn touches_next(self, at: usize) -> bool {
        self.span(at).end == self.span(at + 1).start
    }
}

/// Whether a token that has not been decided yet may be a name.
#[inline]
pub(super) fn is_name(kind: Kind) -> bool {
    matches!(kind.category(), Category::Identifier | Category::ContextualKeyword)
}

/// Whether a number or a boolean can start with this token. A malformed literal counts too.
#[inline]
pub(super) fn starts_operand(kind: Kind) -> bool {
    use Kind::*;
    is_name(kind)
        || kind.is_literal()
        || kind.is_primitive()
        || matches!(kind, LeftParen | New | This | Super | Switch | Error)
        || matches!(kind, Plus | Minus | PlusPlus | MinusMinus | Bang | Tilde)
}

/// The reserved modifiers but `default`, which an expression may follow.
#[inline]
pub(super) fn is_modifier(kind: Kind) -> bool {
    use Kind::*;
    matches!(kind, Public | Protected | Private | Abstract | Static | Final | Strictfp)
        || matches!(kind, Native | Synchronized | Transient | Volatile)
}
