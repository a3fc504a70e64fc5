//! Hands a stretch of text to the scalar lexer: text blocks, names beyond ASCII, errors, and tokens longer than a window.

use super::input::Input;
use crate::{
    Kind, Release,
    lexer::{check, scalar},
    release::Feature,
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
    doubt: &mut bool,
) -> usize {
    loop {
        start = text.skip_far(start, is_white_space);
        if start > stop || start == text.len() {
            return start;
        }
        let (kind, end) = scalar::element(text, start, release);
        *doubt = *doubt || raises_doubt(kind, &text[start..end], release);
        buffer.push(kind, start..end);
        if kind == Kind::Error || !text.at(start).is_ascii() {
            stop = stop.max(end + BLOCK);
        }
        start = end;
    }
}

/// Whether an element from the scalar lexer may be wrong, too new, or changed by a Unicode escape.
#[inline]
pub(super) fn raises_doubt<U: Unit>(kind: Kind, element: &[U], release: Release) -> bool {
    match kind {
        Kind::Error | Kind::Ignored => true,
        Kind::IntLiteral | Kind::LongLiteral | Kind::FloatLiteral | Kind::DoubleLiteral => {
            check::number_fault(element, release, || false).is_some()
        }
        Kind::TextBlock if !release.has(Feature::TextBlocks) => true,
        Kind::CharLiteral | Kind::StringLiteral | Kind::TextBlock => U::find(element, b'\\').is_some(),
        _ if kind.is_comment() => U::find(element, b'\\').is_some(),
        _ => release < Release::LATEST && element.iter().any(|unit| !unit.narrow().is_ascii()),
    }
}
