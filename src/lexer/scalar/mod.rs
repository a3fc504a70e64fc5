//! The plain lexer, which follows chapter 3 one input element at a time. It serves the slow paths of
//! the vector lexer and is the reference for it. It knows nothing of Unicode escapes or of context.

mod quoted;
mod word;

use std::hint::select_unpredictable;

use super::spelling;
use crate::{
    Kind, Release,
    literal::number::Numeral,
    release::Feature,
    source::unit::{Unit, Units, is_white_space},
    tokens::{buffer::Buffer, frame::CTRL_Z},
};

pub(super) fn lex<U: Unit>(text: &[U], release: Release, buffer: &mut Buffer) {
    buffer.truncate(0);
    let mut start = text.skip(0, is_white_space);
    while start < text.len() {
        let (kind, end) = element(text, start, release);
        buffer.push(kind, start..end);
        start = text.skip(end, is_white_space);
    }
}

/// The kind and the end of the input element (JLS 3.5) at `start`, which is not white space.
#[inline]
pub(super) fn element<U: Unit>(text: &[U], start: usize, release: Release) -> (Kind, usize) {
    match (text.at(start), text.at(start + 1)) {
        (b'/', b'/') => (end_of_line_comment_kind(text, start, release), text.line_end(start + 2)),
        (b'/', b'*') => traditional_comment(text, start, release),
        (b'"', _) if text.has(start, quoted::DELIMITER) => quoted::text_block(text, start),
        (b'"', _) => quoted::string_literal(text, start),
        (b'\'', _) => quoted::character_literal(text, start),
        (b'0'..=b'9', _) | (b'.', b'0'..=b'9') => {
            let numeral = Numeral::scan(text, start);
            (if numeral.malformation(text).is_some() { Kind::Error } else { numeral.kind }, numeral.end)
        }
        (b'.', b'.') if text.at(start + 2) == b'.' => (Kind::Ellipsis, start + 3),
        (b'.', b'.') if !text.at(start + 2).is_ascii_digit() => (Kind::Error, start + 2),
        (CTRL_Z, _) => (Kind::Ignored, text.len()),
        (unit, _) => match spelling::symbol(unit) {
            Some(first) => separator_or_operator(first, text, start + 1),
            None if word::begins_word(text, start) => word::word(text, start),
            None => (Kind::Error, illegal_characters(text, start)),
        },
    }
}

/// JLS 3.7
fn traditional_comment<U: Unit>(text: &[U], start: usize, release: Release) -> (Kind, usize) {
    match (start + 2..text.len()).find(|&at| text.has(at, "*/")) {
        Some(closer) => (traditional_comment_kind(text, start, release), closer + 2),
        None => (Kind::Error, text.len()),
    }
}

#[inline(always)]
pub(super) fn traditional_comment_kind<U: Unit>(text: &[U], start: usize, release: Release) -> Kind {
    let is_empty = (text.at(start + 3) == b'/') & release.has(Feature::EmptyBlockComment);
    select_unpredictable((text.at(start + 2) == b'*') & !is_empty, Kind::DocComment, Kind::BlockComment)
}

#[inline(always)]
pub(super) fn end_of_line_comment_kind<U: Unit>(text: &[U], start: usize, release: Release) -> Kind {
    let is_markdown = (text.at(start + 2) == b'/') & release.has(Feature::MarkdownComments);
    if is_markdown { Kind::DocComment } else { Kind::LineComment }
}

/// JLS 3.11 and 3.12, by longest match, from the symbol that ends at `end`.
#[inline]
fn separator_or_operator<U: Unit>(mut symbol: Kind, text: &[U], mut end: usize) -> (Kind, usize) {
    while let Some(longer) = spelling::longer_symbol(symbol, text.at(end)) {
        (symbol, end) = (longer, end + 1);
    }
    (symbol, end)
}

/// The end of one mistake: a phrase in curly quotes, or a run of characters that begin no element.
#[inline]
fn illegal_characters<U: Unit>(text: &[U], start: usize) -> usize {
    let (first, length) = U::code_point(&text[start..]);
    quoted::curly_quoted(first, text, start + length).unwrap_or_else(|| {
        let mut end = start + length;
        while end < text.len() && is_illegal(text, end) {
            end += U::code_point(&text[end..]).1;
        }
        end
    })
}

#[inline]
fn is_illegal<U: Unit>(text: &[U], at: usize) -> bool {
    let unit = text.at(at);
    !(spelling::symbol(unit).is_some()
        || matches!(unit, b'"' | b'\'' | b'0'..=b'9')
        || is_white_space(unit)
        || unit == CTRL_Z
        || word::begins_word(text, at))
}
