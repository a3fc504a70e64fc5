//! A symbol as a line of text: its place, kind, qualified name with any signature, and type, between tabs.

use anstyle::{AnsiColor, Style};
use jlscan::symbols::Symbol;

use crate::cli::format::terminal::{Palette, visible};

pub(super) fn push(out: &mut Vec<u8>, path: &str, symbol: Symbol<'_>, palette: Palette) {
    palette.place(out, path, symbol.position());
    palette.paint(out, AnsiColor::Blue.on_default(), symbol.kind().name());
    out.push(b'\t');
    if !symbol.container().is_empty() {
        out.extend_from_slice(visible(symbol.container()).as_bytes());
        out.push(b'.');
    }
    palette.paint(out, Style::new().bold(), &visible(symbol.name()));
    out.extend_from_slice(visible(symbol.signature().unwrap_or_default()).as_bytes());
    let mut column = |text: &str| {
        out.push(b'\t');
        out.extend_from_slice(visible(text).as_bytes());
    };
    match (symbol.written_type(), symbol.fingerprint()) {
        (written_type, Some(fingerprint)) => {
            column(written_type.unwrap_or_default());
            column(&fingerprint.to_string());
            column(symbol.text().unwrap_or_default());
        }
        (Some(written_type), None) => column(written_type),
        (None, None) => {}
    }
    out.push(b'\n');
}
