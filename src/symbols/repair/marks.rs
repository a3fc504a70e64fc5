//! Takes out what is not Java: the markers of a conflict, a template's placeholders, and the marks of previews.

use super::{indentation, is_attached};
use crate::{
    Kind::{self, *},
    Tokens,
    source::unit::{Units, with_units},
    tokens::buffer::Buffer,
};

/// A longer placeholder is no name.
const MOST_PLACEHOLDER: usize = 16;

/// Whether `<<<<` is among them, which is in no program.
pub(super) fn has_conflict(kinds: &[Kind]) -> bool {
    let shifts = memchr::memchr_iter(LtLt as u8, bytemuck::cast_slice(kinds));
    shifts.into_iter().any(|index| kinds.get(index + 1) == Some(&LtLt))
}

pub(super) fn remove(tokens: &Tokens<'_>, kept: &mut Buffer) {
    let (buffer, mut index) = (tokens.buffer, 0);
    let spells = |at: usize, text: &str| with_units!(tokens.text, units => units.has(at, text));
    let is_word = |index: usize, word: &str| {
        buffer.kinds.get(index) == Some(&Identifier)
            && buffer.span(index).len() == word.len()
            && spells(buffer.span(index).start, word)
    };
    kept.truncate(0);
    while let Some(&kind) = buffer.kinds.get(index) {
        let (mut span, next) = (buffer.span(index), buffer.kinds.get(index + 1).copied().unwrap_or(Ignored));
        let is_marker = ["<<<<<<<", "=======", "|||||||", ">>>>>>>"].iter().any(|marker| spells(span.start, marker));
        index += 1;
        match kind {
            _ if is_marker && indentation(tokens, index - 1) == Some(0) => {
                let end = with_units!(tokens.text, units => units.line_end(span.start));
                index += buffer.starts[index..].iter().take_while(|&&start| (start as usize) < end).count();
            }
            // `String! name`
            Bang if index > 1
                && is_attached(buffer, index - 1, Bang)
                && matches!(buffer.kinds[index - 2], Identifier | Gt | RightBracket) => {}
            Identifier
                if is_word(index - 1, "value")
                    && (matches!(next, Class | Abstract | Final) || is_word(index, "record")) =>
            {
                if next == Identifier && buffer.kinds.get(index + 1) == Some(&Identifier) {
                    kept.push(Record, buffer.span(index));
                    index += 1;
                } else if next == Identifier {
                    kept.push(kind, span);
                }
            }
            Identifier => {
                while spells(span.end - 1, "${")
                    && let Some(close) = placeholder_end(buffer, index)
                {
                    index = close + 1 + usize::from(is_attached(buffer, close + 1, Identifier));
                    span.end = buffer.span(index - 1).end;
                }
                kept.push(kind, span);
            }
            _ => kept.push(kind, span),
        }
    }
}

/// The `}` of the `{` at `open`, if only words and dots are between them, with no space.
fn placeholder_end(buffer: &Buffer, open: usize) -> Option<usize> {
    let is_within = |index: usize| {
        let kind = buffer.kinds[index];
        let is_word = kind == Identifier || kind.spelling().is_some_and(|word| word.starts_with(char::is_alphabetic));
        (is_word || matches!(kind, Dot | Minus)) && is_attached(buffer, index, kind)
    };
    let close = (open + 1..buffer.len()).take(MOST_PLACEHOLDER).find(|&index| !is_within(index))?;
    (close > open + 1 && is_attached(buffer, close, RightBrace)).then_some(close)
}
