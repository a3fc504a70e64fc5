//! JSON that is safe on a terminal: besides what JSON demands, every other control is escaped too.

use std::{
    io::{self, Write},
    ops::Range,
};

use fearless_simd::{Level, dispatch, prelude::*, u8x32};
use jlscan::Position;
use serde::Serialize;
use serde_json::{Serializer, ser::Formatter};

use super::{
    append,
    terminal::{is_control, is_printable_ascii},
};

struct Inert;

impl Formatter for Inert {
    #[inline]
    fn write_string_fragment<W: Write + ?Sized>(&mut self, out: &mut W, fragment: &str) -> io::Result<()> {
        let mut copied = 0;
        if !is_printable_ascii(fragment) {
            for (at, control) in fragment.char_indices().filter(|&(_, character)| is_control(character)) {
                write!(out, "{}\\u{:04x}", &fragment[copied..at], u32::from(control))?;
                copied = at + control.len_utf8();
            }
        }
        out.write_all(&fragment.as_bytes()[copied..])
    }
}

pub(crate) fn push(out: &mut Vec<u8>, value: &(impl Serialize + ?Sized)) {
    value
        .serialize(&mut Serializer::with_formatter(out, Inert))
        .expect("keys are strings, and a vector takes any write");
}

pub(crate) fn line(value: &impl Serialize) -> Vec<u8> {
    let mut line = Vec::new();
    push(&mut line, value);
    line.push(b'\n');
    line
}

/// Adds a string, as [`push`] would.
pub(crate) fn push_str(out: &mut Vec<u8>, text: &str) {
    out.push(b'"');
    dispatch!(Level::new(), simd => push_escaped(simd, out, text));
    out.push(b'"');
}

/// Copies a block at a time, and takes back what follows the first byte that needs a look.
#[inline(always)]
fn push_escaped<S: Simd>(simd: S, out: &mut Vec<u8>, text: &str) {
    const BLOCK: usize = 32;
    let mut rest = text.as_bytes();
    while !rest.is_empty() {
        let mut padded = [0; BLOCK];
        let block = rest.first_chunk().unwrap_or_else(|| {
            padded[..rest.len()].copy_from_slice(rest);
            &padded
        });
        let bytes = u8x32::load_array_ref(simd, block);
        let ascii = bytes.simd_lt(b' ') | bytes.simd_eq(b'"') | bytes.simd_eq(b'\\') | bytes.simd_eq(0x7F);
        // The other controls begin with these bytes.
        let doubtful = ascii | bytes.simd_eq(0xC2) | bytes.simd_eq(0xD8) | bytes.simd_eq(0xE2);
        let plain = (doubtful.to_bitmask() as u32).trailing_zeros() as usize;
        append::padded(out, *block, plain);
        rest = &rest[plain..];
        let length = match *rest {
            _ if plain == BLOCK => 0,
            [] => 0,
            [b'\n', ..] => {
                append::literal(out, b"\\n");
                1
            }
            _ => push_character(out, &text[text.len() - rest.len()..]),
        };
        rest = &rest[length..];
    }
}

/// Adds the first character of `text`, and gives its length.
fn push_character(out: &mut Vec<u8>, text: &str) -> usize {
    let character = text.chars().next().unwrap_or_default();
    match character {
        '"' | '\\' => out.extend([b'\\', character as u8]),
        '\x08' => append::literal(out, b"\\b"),
        '\t' => append::literal(out, b"\\t"),
        '\x0C' => append::literal(out, b"\\f"),
        '\r' => append::literal(out, b"\\r"),
        _ if is_control(character) => {
            append::literal(out, b"\\u");
            out.extend([12, 8, 4, 0].map(|shift| b"0123456789abcdef"[character as usize >> shift & 15]));
        }
        _ => out.extend_from_slice(&text.as_bytes()[..character.len_utf8()]),
    }
    character.len_utf8()
}

/// Adds a name, or a part of one, as a string. No character that a name keeps needs an escape.
#[inline(always)]
pub(crate) fn push_word(out: &mut Vec<u8>, word: &str) {
    debug_assert!(!word.contains(|character| is_control(character) || matches!(character, '"' | '\\')));
    out.push(b'"');
    append::bytes(out, word.as_bytes());
    out.push(b'"');
}

#[inline(always)]
pub(crate) fn push_list<T>(out: &mut Vec<u8>, items: impl Iterator<Item = T>, mut push: impl FnMut(&mut Vec<u8>, T)) {
    out.push(b'[');
    for item in items {
        push(out, item);
        out.push(b',');
    }
    out.pop_if(|last| *last == b',');
    out.push(b']');
}

/// `{"path":"a/B.java"`, which begins every record of a file.
pub(crate) fn opening(path: &str) -> Vec<u8> {
    let mut opening = b"{\"path\":".to_vec();
    push(&mut opening, path);
    opening
}

/// Adds a member, given its key with the punctuation around it.
#[inline(always)]
pub(crate) fn push_text<const N: usize>(out: &mut Vec<u8>, key: &[u8; N], text: &str) {
    append::literal(out, key);
    // Most tokens need no escape.
    if text.bytes().all(|byte| matches!(byte, b' '..=b'~') & (byte != b'"') & (byte != b'\\')) {
        out.push(b'"');
        out.extend_from_slice(text.as_bytes());
        out.push(b'"');
    } else {
        push_str(out, text);
    }
}

/// The six members that say where a token or a diagnostic is.
#[inline(always)]
pub(crate) fn push_place(out: &mut Vec<u8>, span: Range<usize>, start: Position, end: Position) {
    #[inline(always)]
    fn member<const N: usize>(out: &mut Vec<u8>, key: &[u8; N], number: u32) {
        append::literal(out, key);
        append::decimal(out, number);
    }
    member(out, b",\"start\":", span.start as u32);
    member(out, b",\"end\":", span.end as u32);
    member(out, b",\"line\":", start.line);
    member(out, b",\"column\":", start.column);
    member(out, b",\"end_line\":", end.line);
    member(out, b",\"end_column\":", end.column);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_string_is_as_serde_writes_it() {
        let every: String = ('\0'..='\u{3100}').chain(['😀']).collect();
        let placed =
            (0..70).flat_map(|at| ["", "\n", "\"", "é", "\u{2028}", "\u{2014}"].map(|odd| "a".repeat(at) + odd));
        for text in placed.flat_map(|text| [text.repeat(2), text]).chain([every]) {
            let (mut ours, mut theirs) = (Vec::new(), Vec::new());
            push_str(&mut ours, &text);
            push(&mut theirs, &text);
            assert_eq!(String::from_utf8(ours), String::from_utf8(theirs));
        }
    }
}
