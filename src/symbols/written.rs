//! Types and parameter lists as they are written, on one line and without comments.

use std::ops::Range;

use super::outline::Indices;
use crate::{Kind, source::unit::Text, texts::token_text::Reader};

/// Appends the tokens at `indices`, of which the first is no comment. White space and comments between two become one
/// space, but none after `(` or before `)` and `,`.
pub(crate) fn push(reader: &mut Reader<'_>, indices: Range<usize>, text: &mut String) {
    let tokens = reader.tokens;
    if let Text::Utf8(source) = tokens.text
        && !indices.is_empty()
    {
        let raw = &source[tokens.buffer.span(indices.start).start..tokens.buffer.span(indices.end - 1).end];
        if !tokens.is_mended && is_tidy(raw.as_bytes()) {
            return text.push_str(raw);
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
            Kind::Identifier => text.push_str(reader.name(index)),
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

/// Whether the source can be copied: it is printable ASCII, with no comment, no escape and no space to drop.
#[inline]
fn is_tidy(raw: &[u8]) -> bool {
    // The last byte ends a token. If that is a comment or holds an escape, an earlier byte shows it.
    let pairs = raw.iter().zip(&raw[1..]);
    pairs.fold(raw[raw.len() - 1].is_ascii_graphic(), |is_tidy, (&byte, &next)| {
        let is_odd = !matches!(byte, b' '..=b'~') | (byte == b'/') | (byte == b'\\');
        let is_spare =
            (byte == b' ') & ((next == b' ') | (next == b')') | (next == b',')) | (byte == b'(') & (next == b' ');
        is_tidy & !is_odd & !is_spare
    })
}

fn push_on_one_line(token: &str, text: &mut String) {
    for (number, line) in token.split(['\n', '\r']).map(str::trim_ascii).filter(|line| !line.is_empty()).enumerate() {
        if number > 0 {
            text.push(' ');
        }
        text.push_str(line);
    }
}
