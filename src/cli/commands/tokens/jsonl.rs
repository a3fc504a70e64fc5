//! A token as a line of JSON.

use jlscan::Token;

use super::value::Shown;
use crate::cli::format::{append, json};

#[inline]
pub(super) fn push(out: &mut Vec<u8>, opening: &[u8], token: Token<'_>, with_value: bool) {
    out.extend_from_slice(opening);
    append::literal(out, b",\"kind\":\"");
    append::name(out, token.kind());
    out.push(b'"');
    json::push_place(out, token.span(), token.start(), token.end());
    json::push_text(out, b",\"text\":", &token.text());
    if let Some(value) = with_value.then(|| Shown::of(token)).flatten() {
        append::literal(out, b",\"value\":");
        value.push_json(out);
        if let Shown::Text(_, Some(units)) = &value {
            append::literal(out, b",\"value_utf16\":");
            json::push(out, units);
        }
    }
    append::literal(out, b"}\n");
}
