//! A symbol as a line of JSON.

use jlscan::symbols::Symbol;

use crate::cli::format::{append, json};

/// The members that begin every line of a file.
pub(super) fn opening(path: &str, package: Option<&str>) -> Vec<u8> {
    let mut opening = json::opening(path);
    optional(&mut opening, b",\"package\":", package);
    opening.push(b',');
    opening
}

#[inline]
pub(super) fn push(out: &mut Vec<u8>, opening: &[u8], symbol: Symbol<'_>) {
    out.extend_from_slice(opening);
    push_members(out, symbol);
    if let Some(fingerprint) = symbol.fingerprint() {
        append::literal(out, b",\"fingerprint\":");
        json::push(out, &fingerprint);
        optional(out, b",\"text\":", symbol.text());
    }
    append::literal(out, b"}\n");
}

/// The members from `name` to `doc`.
#[inline]
pub(crate) fn push_members(out: &mut Vec<u8>, symbol: Symbol<'_>) {
    json::push_text(out, b"\"name\":", symbol.name());
    json::push_text(out, b",\"kind\":", symbol.kind().name());
    json::push_text(out, b",\"container\":", symbol.container());
    number(out, b",\"line\":", symbol.position().line);
    number(out, b",\"column\":", symbol.position().column);
    number(out, b",\"start\":", symbol.span().start as u32);
    number(out, b",\"end\":", symbol.span().end as u32);
    number(out, b",\"end_line\":", symbol.end_line());
    list(out, b",\"modifiers\":[", symbol.modifiers());
    list(out, b",\"annotations\":[", symbol.annotations());
    optional(out, b",\"type\":", symbol.written_type());
    optional(out, b",\"signature\":", symbol.signature());
    optional(out, b",\"doc\":", symbol.doc());
}

#[inline(always)]
fn number<const N: usize>(out: &mut Vec<u8>, key: &[u8; N], number: u32) {
    append::literal(out, key);
    append::decimal(out, number);
}

#[inline(always)]
fn optional<const N: usize>(out: &mut Vec<u8>, key: &[u8; N], text: Option<&str>) {
    match text {
        Some(text) => json::push_text(out, key, text),
        None => {
            append::literal(out, key);
            append::literal(out, b"null");
        }
    }
}

#[inline(always)]
fn list<'a, const N: usize>(out: &mut Vec<u8>, key: &[u8; N], items: impl Iterator<Item = &'a str>) {
    append::literal(out, key);
    for (index, item) in items.enumerate() {
        if index > 0 {
            out.push(b',');
        }
        json::push_text(out, b"", item);
    }
    out.push(b']');
}
