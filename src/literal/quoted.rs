//! Escape sequences (JLS 3.10.7), and the values of strings and text blocks (3.10.4 to 3.10.6).
//! All text here has had its Unicode escapes translated.

use crate::{
    source::unit::{Unit, Units, code_points, is_line_terminator, push_utf16},
    unicode::is_whitespace,
};

/// What a backslash and the text after it stand for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sequence {
    Unit(u8),
    LineContinuation,
    Invalid,
}

/// Reads the escape sequence whose backslash is at `start`, and gives its end.
#[inline]
pub(crate) fn sequence<U: Unit>(text: &[U], start: usize) -> (Sequence, usize) {
    let meaning = match text.at(start + 1) {
        b'b' => Sequence::Unit(8),
        b's' => Sequence::Unit(b' '),
        b't' => Sequence::Unit(b'\t'),
        b'n' => Sequence::Unit(b'\n'),
        b'f' => Sequence::Unit(12),
        b'r' => Sequence::Unit(b'\r'),
        same @ (b'"' | b'\'' | b'\\') => Sequence::Unit(same),
        first @ b'0'..=b'7' => {
            let most = if first <= b'3' { 3 } else { 2 };
            let digits =
                (start + 1..=start + most).map(|at| text.at(at)).take_while(|unit| matches!(unit, b'0'..=b'7'));
            let (value, end) = digits.fold((0, start + 1), |(value, end), digit| (value * 8 + (digit - b'0'), end + 1));
            return (Sequence::Unit(value), end);
        }
        b'\n' | b'\r' => Sequence::LineContinuation,
        _ if start + 1 == text.len() => return (Sequence::Invalid, text.len()),
        _ => return (Sequence::Invalid, start + 1 + U::code_point(&text[start + 1..]).1),
    };
    (meaning, start + 2)
}

/// Where the content of the text block at `start` begins, if its opening delimiter is well-formed.
pub(crate) fn text_block_content<U: Unit>(text: &[U], start: usize) -> Option<usize> {
    let line_end = text.skip(start + 3, |unit| matches!(unit, b' ' | b'\t' | b'\x0C'));
    is_line_terminator(text.at(line_end)).then(|| line_end + 1 + usize::from(text.has(line_end, "\r\n")))
}

/// The value of a string or character literal, given with its quotes.
pub(super) fn string<U: Unit>(literal: &[U]) -> Option<Vec<u16>> {
    interpret_escapes(&literal[1..literal.len() - 1])
}

/// The value of a text block, given with its delimiters.
pub(super) fn text_block<U: Unit>(literal: &[U]) -> Option<Vec<u16>> {
    let content = &literal[text_block_content(literal, 0)?..literal.len() - 3];
    let mut normalized = Vec::with_capacity(content.len());
    for (code_point, range) in code_points(content) {
        match content.at(range.start) {
            b'\r' if content.at(range.end) == b'\n' => {}
            b'\r' => normalized.push(b'\n'.into()),
            _ => push_utf16(&mut normalized, code_point),
        }
    }
    // Checked first, because stripping could turn a backslash before trailing space into a line continuation.
    interpret_escapes(&normalized)?;
    interpret_escapes(&strip_indent(&normalized))
}

/// `String.stripIndent`, for lines that end in LF.
fn strip_indent(content: &[u16]) -> Vec<u16> {
    let lines = || content.split(|&unit| unit == b'\n'.into());
    let is_visible = |unit: &u16| !is_whitespace(*unit);
    // The last line counts even when it is blank: the closing delimiter is on it.
    let last_length = lines().next_back().map(<[u16]>::len);
    let indent = lines().filter_map(|line| line.iter().position(is_visible)).chain(last_length).min();
    let mut stripped = Vec::with_capacity(content.len() + 1);
    for line in lines() {
        if let Some(last) = line.iter().rposition(is_visible) {
            stripped.extend_from_slice(&line[indent.unwrap_or(0)..=last]);
        }
        stripped.push(b'\n'.into());
    }
    stripped.pop();
    stripped
}

/// `String.translateEscapes`
fn interpret_escapes<U: Unit>(content: &[U]) -> Option<Vec<u16>> {
    let mut value = Vec::with_capacity(content.len());
    let mut at = 0;
    while at < content.len() {
        if content.at(at) == b'\\' {
            let (meaning, end) = sequence(content, at);
            match meaning {
                Sequence::Unit(unit) => value.push(unit.into()),
                Sequence::LineContinuation => {}
                Sequence::Invalid => return None,
            }
            at = end;
        } else {
            let (code_point, length) = U::code_point(&content[at..]);
            push_utf16(&mut value, code_point);
            at += length;
        }
    }
    Some(value)
}
