//! The fields of a tag's line.
//!
//! An editor runs a tag's address as a command. Here it is always a line number, so no source text can get into one.

use jlscan::symbols::Symbol;

use crate::cli::format::{
    append,
    tags::{self, Lines},
};

/// Appends a tag's line without its path: the name, a tab, and the rest.
pub(super) fn push(out: &mut Vec<u8>, symbol: Symbol<'_>, lines: &Lines) {
    let [line, end] = lines.of_symbol(symbol);
    // A name has neither controls nor backslashes.
    out.extend_from_slice(symbol.name().as_bytes());
    out.push(b'\t');
    append::decimal(out, line);
    append::literal(out, &[b';', b'"', b'\t', tags::kind(symbol.kind()).0]);
    append::literal(out, b"\tline:");
    append::decimal(out, line);
    if let Some(parent) = symbol.parent() {
        out.push(b'\t');
        out.extend_from_slice(tags::kind(parent.kind()).1.as_bytes());
        out.push(b':');
        out.extend_from_slice(symbol.container().as_bytes());
    }
    if let Some(access) = tags::access(symbol) {
        append::literal(out, b"\taccess:");
        out.extend_from_slice(access.as_bytes());
    }
    if let Some(signature) = symbol.signature() {
        append::literal(out, b"\tsignature:");
        tags::push_value(out, signature);
    }
    append::literal(out, b"\tend:");
    append::decimal(out, end);
    out.push(b'\n');
}
