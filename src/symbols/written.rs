//! Types and parameter lists as they are written, on one line and without comments.

use std::ops::Range;

use super::outline::Indices;
use crate::{
    Kind,
    simd::{padded, within},
    source::unit::Text,
    texts::{strings::push_part, token_text::Reader},
};

/// Appends the tokens at `indices`, of which the first is no comment. White space and comments between two become one
/// space, but none after `(` or before `)` and `,`.
pub(crate) fn push(reader: &mut Reader<'_>, indices: Range<usize>, text: &mut String) {
    let tokens = reader.tokens;
    if let Text::Utf8(source) = tokens.text
        && !indices.is_empty()
    {
        let span = tokens.buffer.span(indices.start).start..tokens.buffer.span(indices.end - 1).end;
        if !tokens.is_mended && is_tidy(&source.as_bytes()[span.start..], span.len()) {
            return push_part(text, source, span);
        }
    }
    let mut previous: Option<(Kind, usize)> = None;
    for index in indices {
        let (kind, span) = (tokens.kinds()[index], tokens.buffer.span(index));
        if kind.is_comment() {
            continue;
        }
        let is_apart = previous.is_some_and(|(before, end)| end < span.start && before != Kind::LeftParen);
        if is_apart && !matches!(kind, Kind::RightParen | Kind::Comma) {
            text.push(' ');
        }
        match kind {
            Kind::Identifier => reader.push_name(index, text),
            Kind::TextBlock | Kind::Error => push_on_one_line(reader.text(index), text),
            _ => text.push_str(kind.spelling().unwrap_or_else(|| reader.text(index))),
        }
        previous = Some((kind, span.end));
    }
}

/// Appends the brackets that follow a name or the parameters, which belong to the type.
pub(crate) fn push_brackets(reader: &mut Reader<'_>, brackets: Indices, text: &mut String) {
    if !brackets.is_empty() && reader.tokens.kinds()[brackets.range().start] == Kind::At {
        text.push(' ');
    }
    push(reader, brackets.range(), text);
}

/// Whether the first `length` bytes can be copied: they are printable ASCII, with no comment, no escape and no space to
/// drop. They are taken in steps of a fixed size, which are done in vector lanes.
#[inline]
fn is_tidy(source: &[u8], length: usize) -> bool {
    const STEP: usize = 32;
    (0..length).step_by(STEP).all(|first| {
        let mut spare = None;
        let bytes: &[u8; STEP + 1] = padded(source, first, 0, &mut spare);
        let lanes = bytes[..STEP].iter().zip(&bytes[1..]).zip(within(length - first));
        let faults = lanes.fold(0, |faults, ((&byte, &next), within)| {
            let is_odd = !matches!(byte, b' '..=b'~') | (byte == b'/') | (byte == b'\\');
            let is_spare =
                (byte == b' ') & ((next == b' ') | (next == b')') | (next == b',')) | (byte == b'(') & (next == b' ');
            faults | within & 0u8.wrapping_sub((is_odd | is_spare).into())
        });
        faults == 0
    }) && source[..length].last() != Some(&b' ')
}

fn push_on_one_line(token: &str, text: &mut String) {
    for (number, line) in token.split(['\n', '\r']).map(str::trim_ascii).filter(|line| !line.is_empty()).enumerate() {
        if number > 0 {
            text.push(' ');
        }
        text.push_str(line);
    }
}
