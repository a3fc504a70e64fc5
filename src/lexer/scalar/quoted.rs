//! Where character literals, strings and text blocks end (JLS 3.10.4 to 3.10.6).

use crate::{
    Kind,
    literal::quoted::{sequence, text_block_content},
    source::unit::{Unit, Units, code_points, is_line_terminator},
};

pub(super) const DELIMITER: &str = "\"\"\"";

/// The end of the literal that the quote at `start` opens; `Err` is the end of its line.
fn close_on_line<U: Unit>(text: &[U], start: usize) -> Result<usize, usize> {
    let quote = text.at(start);
    let mut at = start + 1;
    while at < text.len() && !is_line_terminator(text.at(at)) {
        if text.at(at) == quote {
            return Ok(at + 1);
        }
        at += if text.at(at) == b'\\' && !is_line_terminator(text.at(at + 1)) { 2 } else { 1 };
    }
    Err(at.min(text.len()))
}

pub(super) fn string_literal<U: Unit>(text: &[U], start: usize) -> (Kind, usize) {
    close_on_line(text, start).map_or_else(|end| (Kind::Error, end), |end| (Kind::StringLiteral, end))
}

pub(super) fn character_literal<U: Unit>(text: &[U], start: usize) -> (Kind, usize) {
    if text.has(start, "'''") {
        return (Kind::Error, start + 3);
    }
    let end = match close_on_line(text, start) {
        Ok(end) => end,
        Err(end) => return (Kind::Error, end),
    };
    let (code_point, length) = U::code_point(&text[start + 1..]);
    let character_end = if text.at(start + 1) == b'\\' { sequence(text, start + 1).1 } else { start + 1 + length };
    (if character_end + 1 == end && code_point <= 0xFFFF { Kind::CharLiteral } else { Kind::Error }, end)
}

pub(super) fn text_block<U: Unit>(text: &[U], start: usize) -> (Kind, usize) {
    let opens = text_block_content(text, start).is_some();
    if !opens && is_stray_delimiter(text, start) {
        return (Kind::Error, text.line_end(start));
    }
    let mut at = start + 3;
    while at < text.len() {
        if text.has(at, DELIMITER) {
            return (if opens { Kind::TextBlock } else { Kind::Error }, at + 3);
        }
        at += if text.at(at) == b'\\' { 2 } else { 1 };
        at = text.skip(at, |unit| unit != b'"' && unit != b'\\');
    }
    (Kind::Error, text.len())
}

/// Whether a malformed opening has no closer: the next delimiter, if any, looks like an opening itself.
/// The search stops even at an escaped one, so that no text is searched twice.
fn is_stray_delimiter<U: Unit>(text: &[U], start: usize) -> bool {
    let next = (start + 3..text.len()).find(|&at| text.has(at, DELIMITER));
    next.is_none_or(|next| text_block_content(text, next).is_some())
}

/// The end of a phrase such as `“text”`, which was meant as a literal, if `opener` begins one.
#[inline]
pub(super) fn curly_quoted<U: Unit>(opener: u32, text: &[U], content: usize) -> Option<usize> {
    let quotes = [0x2018..=0x201B, 0x201C..=0x201F].into_iter().find(|quotes| quotes.contains(&opener))?;
    // A search that fails reaches the end of the line, so it does so at most once a line for each sort of quote.
    code_points(&text[content..])
        .take_while(|&(code_point, _)| !matches!(code_point, 0x0A | 0x0D))
        .find(|(code_point, _)| quotes.contains(code_point))
        .map(|(_, closer)| content + closer.end)
}
