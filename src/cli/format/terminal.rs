//! Text for terminals: escapes for characters that would steer one, and colors.

use std::{borrow::Cow, io};

use anstyle::Style;
pub(crate) use jlscan::writing::is_control;

/// Whether a text has only printable ASCII, which is quicker to tell than whether it has controls.
pub(crate) fn is_printable_ascii(text: &str) -> bool {
    text.bytes().fold(true, |printable, byte| printable & matches!(byte, b' '..=b'~'))
}

/// The text with each control written as `\n` or `\u{1b}`.
pub(crate) fn visible(text: &str) -> Cow<'_, str> {
    escape_if(text, is_control)
}

/// The text with the characters that `needs_escape` picks, none of them printable ASCII, written as escapes.
pub(crate) fn escape_if(text: &str, needs_escape: impl Fn(char) -> bool) -> Cow<'_, str> {
    if is_printable_ascii(text) {
        return text.into();
    }
    let mut shown = String::with_capacity(text.len() + 8);
    for character in text.chars() {
        if needs_escape(character) { shown.extend(character.escape_default()) } else { shown.push(character) }
    }
    shown.into()
}

/// Gives styles their effect only where colors are wanted.
#[derive(Clone, Copy)]
pub(crate) struct Palette(pub(crate) bool);

impl Palette {
    pub(crate) fn get(self, style: Style) -> Style {
        if self.0 { style } else { Style::new() }
    }

    /// `path:line:column` and a tab, with which a line of text begins.
    #[inline]
    pub(crate) fn place(self, out: &mut Vec<u8>, path: &str, position: jlscan::Position) {
        self.paint(out, anstyle::AnsiColor::Magenta.on_default(), path);
        for number in [position.line, position.column] {
            out.push(b':');
            super::append::decimal(out, number);
        }
        out.push(b'\t');
    }

    pub(crate) fn paint(self, out: &mut Vec<u8>, style: Style, text: &str) {
        if self.0 {
            // Writing to a vector cannot fail.
            let _ = io::Write::write_fmt(out, format_args!("{style}{text}{style:#}"));
        } else {
            out.extend_from_slice(text.as_bytes());
        }
    }
}
