//! Hands a stretch of text to the scalar lexer: text blocks, names beyond ASCII, errors, and tokens longer than a window.

use super::{input::Input, signs::Signs};
use crate::{
    Kind,
    lexer::scalar,
    simd::BLOCK,
    source::unit::{Unit, Units, is_white_space},
    tokens::buffer::Buffer,
};

/// Lexes from `start`, where no token is open, until it is past `stop`. Gives the place where windows resume.
/// Errors and names beyond ASCII come in crowds, and a window for each would be slower than none, so it goes on past them.
#[inline(never)]
pub(super) fn lex<U: Unit>(
    Input { text, release, .. }: Input<'_, U>,
    mut start: usize,
    mut stop: usize,
    buffer: &mut Buffer,
    signs: &mut Signs,
) -> usize {
    loop {
        start = text.skip_far(start, is_white_space);
        if start > stop || start == text.len() {
            return start;
        }
        let (kind, end) = scalar::element(text, start, release);
        signs.note(kind, &text[start..end], release);
        buffer.push(kind, start..end);
        if kind == Kind::Error || !text.at(start).is_ascii() {
            stop = stop.max(end + BLOCK);
        }
        start = end;
    }
}
