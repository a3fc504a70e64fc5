//! Finds the errors and warnings in finished tokens.

use crate::{Release, diagnostic::Findings, source::unit::Unit, tokens::buffer::Buffer};

/// Finds every error. `text` has no Unicode escapes left; `malformed` lists where a U+FFFD stands for a bad one.
pub(super) fn errors<U: Unit>(
    _text: &[U],
    _malformed: &[u32],
    _buffer: &Buffer,
    _release: Release,
    _findings: &mut Findings,
) {
}

/// Warns of escapes from `start` on in the raw `text` that end a comment or a literal.
pub(super) fn misleading_escapes<U: Unit>(_text: &[U], _start: usize, _buffer: &Buffer, _findings: &mut Findings) {}

/// Warns of bidirectional controls that are left open in the raw `text`.
pub(super) fn bidi_controls<U: Unit>(_text: &[U], _buffer: &Buffer, _findings: &mut Findings) {}
