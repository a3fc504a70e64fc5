//! The text to lex, readable a block at a time up to its very end.

use crate::{Release, simd::BLOCK, source::unit::Unit};

/// A block, and enough after it to see a character literal with a Unicode escape that begins at its last unit.
pub(super) type Block<U> = [U; REACH];
pub(super) const REACH: usize = BLOCK + 8;

/// White space that ends no line, and that no literal holds without a stop.
const PADDING: u8 = b'\x0C';

/// What to lex.
#[derive(Clone, Copy)]
pub(in crate::lexer) struct Input<'a, U> {
    pub(in crate::lexer) text: &'a [U],
    pub(in crate::lexer) start: usize,
    pub(in crate::lexer) release: Release,
    /// Whether Unicode escapes are gone from the text, so that a `\u` in it is a mistake.
    pub(in crate::lexer) translated: bool,
}

/// The last units of a text, and then padding.
pub(super) struct Tail<U>([U; 2 * REACH]);

impl<U: Unit> Tail<U> {
    pub(super) fn of(text: &[U]) -> Self {
        let mut tail = [PADDING.into(); _];
        match text.last_chunk::<REACH>() {
            Some(last) => tail[..REACH].copy_from_slice(last),
            None => tail[REACH - text.len()..REACH].copy_from_slice(text),
        }
        Self(tail)
    }

    /// The block at which `left` units of the text are left. A call to pad it would cost a loop its registers.
    #[inline(always)]
    pub(super) fn block(&self, left: usize) -> &Block<U> {
        self.0[REACH - left.min(REACH)..].first_chunk().expect("the tail is padded")
    }
}
