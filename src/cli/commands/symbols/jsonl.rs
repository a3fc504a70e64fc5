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
    word(out, b"\"name\":", symbol.name());
    word(out, b",\"kind\":", symbol.kind().name());
    word(out, b",\"container\":", symbol.container());
    number(out, b",\"line\":", symbol.position().line);
    number(out, b",\"column\":", symbol.position().column);
    number(out, b",\"start\":", symbol.span().start as u32);
    number(out, b",\"end\":", symbol.span().end as u32);
    number(out, b",\"end_line\":", symbol.end_line());
    append::literal(out, b",\"modifiers\":");
    json::push_list(out, symbol.modifiers(), json::push_word);
    append::literal(out, b",\"annotations\":");
    json::push_list(out, symbol.annotations(), json::push_word);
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
    append::literal(out, key);
    match text {
        Some(text) => json::push_str(out, text),
        None => append::literal(out, b"null"),
    }
}

#[inline(always)]
fn word<const N: usize>(out: &mut Vec<u8>, key: &[u8; N], word: &str) {
    append::literal(out, key);
    json::push_word(out, word);
}
