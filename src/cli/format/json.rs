//! JSON that is safe on a terminal: besides what JSON demands, every other control is escaped too.

use std::{
    io::{self, Write},
    ops::Range,
};

use jlscan::{
    Position,
    writing::{append, is_control, json::push_str},
};
use serde::Serialize;
use serde_json::{Serializer, ser::Formatter};

use super::terminal::is_printable_ascii;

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
