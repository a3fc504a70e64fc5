//! The fields of a tag's line.
//!
//! An editor runs a tag's address as a command. Here it is always a line number, so no source text can get into one.

use std::{borrow::Cow, path::Path};

use jlscan::symbols::Symbol;

use crate::cli::format::{
    append,
    tag::{self, Lines},
    terminal::is_control,
};

/// The path as the file has it.
pub(super) fn path_field(path: &Path) -> Vec<u8> {
    let mut raw = Cow::Borrowed(path.as_os_str().as_encoded_bytes());
    if cfg!(windows) {
        raw = raw.iter().map(|&byte| if byte == b'\\' { b'/' } else { byte }).collect();
    }
    let mut field = Vec::with_capacity(raw.len());
    for chunk in raw.utf8_chunks() {
        // Vim has a shell expand a tag's path, and these would make that run or evaluate something.
        push_escaped(&mut field, chunk.valid(), |rest| {
            ["`", "$(", "${", "$["].iter().any(|sign| rest.starts_with(sign))
        });
        field.extend_from_slice(chunk.invalid());
    }
    field
}

/// Appends a tag's line without its path: the name, a tab, and the rest.
pub(super) fn push(out: &mut Vec<u8>, symbol: Symbol<'_>, lines: &Lines) {
    let [line, end] = lines.of_symbol(symbol);
    // A name has neither controls nor backslashes.
    out.extend_from_slice(symbol.name().as_bytes());
    out.push(b'\t');
    append::decimal(out, line);
    append::literal(out, &[b';', b'"', b'\t', tag::kind(symbol.kind()).0]);
    append::literal(out, b"\tline:");
    append::decimal(out, line);
    if let Some(parent) = symbol.parent() {
        out.push(b'\t');
        out.extend_from_slice(tag::kind(parent.kind()).1.as_bytes());
        out.push(b':');
        out.extend_from_slice(symbol.container().as_bytes());
    }
    if let Some(access) = tag::access(symbol) {
        append::literal(out, b"\taccess:");
        out.extend_from_slice(access.as_bytes());
    }
    if let Some(signature) = symbol.signature() {
        append::literal(out, b"\tsignature:");
        push_escaped(out, signature, |_| false);
    }
    append::literal(out, b"\tend:");
    append::decimal(out, end);
    out.push(b'\n');
}

/// Appends text with the escapes of tags(5) for backslashes, controls and each character with which
/// an unsafe rest begins, which can only be a backtick or a `$`.
fn push_escaped(out: &mut Vec<u8>, text: &str, is_unsafe: impl Fn(&str) -> bool) {
    let is_plain = |byte: u8| matches!(byte, b' '..=b'~') & !matches!(byte, b'\\' | b'`' | b'$');
    if text.bytes().fold(true, |all, byte| all & is_plain(byte)) {
        return out.extend_from_slice(text.as_bytes());
    }
    for (at, character) in text.char_indices() {
        let mut buffer = [0; 4];
        let bytes = character.encode_utf8(&mut buffer).as_bytes();
        match character {
            '\\' | '\t' | '\n' | '\r' => out.extend(bytes[0].escape_ascii()),
            _ if is_control(character) || is_unsafe(&text[at..]) => {
                bytes.iter().for_each(|byte| out.extend_from_slice(format!("\\x{byte:02X}").as_bytes()));
            }
            _ => out.extend_from_slice(bytes),
        }
    }
}
