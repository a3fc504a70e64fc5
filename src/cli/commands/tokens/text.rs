//! A token as a line of text: its place, kind, spelling and value, between tabs.

use anstyle::{AnsiColor, Style};
use jlscan::{Category, Token, Value};

use crate::cli::format::{
    append, json,
    terminal::{Palette, visible},
};

pub(super) fn push(out: &mut Vec<u8>, path: &str, token: Token<'_>, with_value: bool, palette: Palette) {
    let (category, start) = (token.kind().category(), token.start());
    palette.paint(out, AnsiColor::Magenta.on_default(), path);
    for number in [start.line, start.column] {
        out.push(b':');
        append::decimal(out, number);
    }
    out.push(b'\t');
    append::name(out, token.kind());
    out.push(b'\t');
    palette.paint(out, style(category), &visible(&token.text()));
    if let Some(value) = with_value.then(|| token.value()).flatten() {
        out.push(b'\t');
        match value {
            Value::Int(number) => json::push(out, &number),
            Value::Long(number) => json::push(out, &number),
            Value::Float(number) => json::push(out, &number),
            Value::Double(number) => json::push(out, &number),
            Value::Char(unit) => json::push(out, &String::from_utf16_lossy(&[unit])),
            Value::String(units) => json::push(out, &String::from_utf16_lossy(&units)),
            Value::Name(name) => json::push(out, &name),
            _ => _ = out.pop(),
        }
    }
    out.push(b'\n');
}

fn style(category: Category) -> Style {
    use Category::*;
    match category {
        Identifier | Separator | Operator => Style::new(),
        Keyword | ContextualKeyword => AnsiColor::Blue.on_default().bold(),
        LineComment | BlockComment | DocComment | Whitespace | Ignored => Style::new().dimmed(),
        Error => AnsiColor::Red.on_default().bold(),
        _ => AnsiColor::Green.on_default(),
    }
}
