//! A token as a line of JSON.

use jlscan::Token;

use super::value::Shown;
use crate::cli::format::json;

#[inline]
pub(super) fn push(out: &mut Vec<u8>, opening: &[u8], token: Token<'_>, with_value: bool) {
    out.extend_from_slice(opening);
    out.extend_from_slice(b",\"kind\":\"");
    out.extend_from_slice(token.kind().category().name().as_bytes());
    out.push(b'"');
    json::push_place(out, token.span(), token.start(), token.end());
    json::push_member(out, ",\"text\":", &*token.text());
    if let Some(value) = with_value.then(|| Shown::of(token)).flatten() {
        out.extend_from_slice(b",\"value\":");
        value.push_json(out);
        if let Shown::Text(_, Some(units)) = &value {
            json::push_member(out, ",\"value_utf16\":", units);
        }
    }
    out.extend_from_slice(b"}\n");
}
