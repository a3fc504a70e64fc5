//! JSON that is safe on a terminal: besides what JSON demands, every other control is escaped too.

use std::{
    io::{self, Write},
    ops::Range,
};

use jlscan::Position;
use serde::Serialize;
use serde_json::{Serializer, ser::Formatter};

use super::terminal::{is_control, is_printable_ascii};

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
pub(crate) fn push_member(out: &mut Vec<u8>, key: &str, value: &(impl Serialize + ?Sized)) {
    out.extend_from_slice(key.as_bytes());
    push(out, value);
}

/// The six members that say where a token or a diagnostic is.
#[inline]
pub(crate) fn push_place(out: &mut Vec<u8>, span: Range<usize>, start: Position, end: Position) {
    push_member(out, ",\"start\":", &(span.start as u32));
    push_member(out, ",\"end\":", &(span.end as u32));
    push_member(out, ",\"line\":", &start.line);
    push_member(out, ",\"column\":", &start.column);
    push_member(out, ",\"end_line\":", &end.line);
    push_member(out, ",\"end_column\":", &end.column);
}
