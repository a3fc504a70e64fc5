//! The standard transformation of a program into ASCII, and its reverse (JLS 3.3).

use std::{error, fmt, fmt::Write};

use super::{
    escape::{self, Eligibility},
    lines::{LineIndex, Position, Widths},
    unit::Unit,
};

/// A text cannot be transformed without changing the program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AsciiError {
    position: Position,
    reason: &'static str,
}

impl AsciiError {
    fn new(text: &str, offset: usize, reason: &'static str) -> Self {
        Self { position: LineIndex::new(text.as_bytes()).position(offset, &Widths::new(text.as_bytes(), 0)), reason }
    }

    /// Where the obstacle is.
    pub fn position(&self) -> Position {
        self.position
    }
}

impl fmt::Display for AsciiError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.position, self.reason)
    }
}

impl error::Error for AsciiError {}

const MALFORMED: &str = "malformed Unicode escape; `\\u` needs four hexadecimal digits";
const INELIGIBLE: &str = "no exact ASCII form: after an odd number of backslashes, an escape \
                          for this character would not be read as one; put a space before it";

fn without_mark(text: &str) -> &str {
    text.strip_prefix('\u{FEFF}').unwrap_or(text)
}

/// Writes a program in ASCII: each other character becomes a Unicode escape,
/// and each existing escape gains a `u`. [`from_ascii`] restores the text exactly.
///
/// A byte-order mark is no part of the text, and is dropped: as an escape it would be an illegal character.
///
/// ```
/// assert_eq!(jlscan::to_ascii(r"é \u00e9")?, r"\u00e9 \uu00e9");
/// # Ok::<(), jlscan::AsciiError>(())
/// ```
///
/// # Errors
///
/// If the text has a malformed escape, or an odd run of backslashes before a
/// character beyond ASCII, where an escape would not be read as one.
pub fn to_ascii(text: &str) -> Result<String, AsciiError> {
    let text = without_mark(text);
    let mut ascii = String::with_capacity(text.len());
    let mut eligibility = Eligibility::default();
    let mut at = 0;
    while let Some(character) = text[at..].chars().next() {
        if eligibility.allows_escape() && text[at..].starts_with("\\u") {
            let escape = escape::read(text.as_bytes(), at);
            let unit = escape.unit.ok_or_else(|| AsciiError::new(text, at, MALFORMED))?;
            ascii.push_str("\\u");
            ascii.push_str(&text[at + 1..escape.span.end]);
            eligibility.advance(unit == b'\\'.into(), true);
            at = escape.span.end;
            continue;
        }
        if character.is_ascii() {
            ascii.push(character);
        } else if eligibility.allows_escape() {
            for unit in character.encode_utf16(&mut [0; 2]) {
                // Writing to a string cannot fail.
                let _ = write!(ascii, "\\u{unit:04x}");
            }
        } else {
            return Err(AsciiError::new(text, at, INELIGIBLE));
        }
        eligibility.advance(character == '\\', false);
        at += character.len_utf8();
    }
    Ok(ascii)
}

/// Reverses [`to_ascii`]: an escape with several `u`s loses one, and an escape
/// with one becomes its character.
///
/// An escape for a lone surrogate stays, since no Unicode text can hold one. So
/// does one for a backslash, or for a `u` after a backslash, which could
/// otherwise form a new escape. `to_ascii` writes none of these.
///
/// ```
/// assert_eq!(jlscan::from_ascii(r"\u00e9 \uu00e9")?, r"é \u00e9");
/// # Ok::<(), jlscan::AsciiError>(())
/// ```
///
/// # Errors
///
/// If the text has a malformed escape.
pub fn from_ascii(ascii: &str) -> Result<String, AsciiError> {
    const SINGLE_U: usize = 6;
    let ascii = without_mark(ascii);
    let mut text = String::with_capacity(ascii.len());
    let mut escapes = escape::escapes(ascii.as_bytes(), 0).peekable();
    let mut copied = 0;
    while let Some(escape::Escape { mut span, unit }) = escapes.next() {
        let unit = unit.ok_or_else(|| AsciiError::new(ascii, span.start, MALFORMED))?;
        text.push_str(&ascii[copied..span.start]);
        if span.len() > SINGLE_U {
            text.push('\\');
            text.push_str(&ascii[span.start + 2..span.end]);
        } else {
            let pair = |low: &escape::Escape| u16::code_point(&[unit, low.unit.unwrap_or(0)]);
            let low = escapes.next_if(|low| low.span == (span.end..span.end + SINGLE_U) && pair(low).1 == 2);
            let code_point = low.as_ref().map_or(unit.into(), |low| pair(low).0);
            span.end = low.map_or(span.end, |low| low.span.end);
            match char::from_u32(code_point) {
                Some(character) if character != '\\' && !(character == 'u' && text.ends_with('\\')) => {
                    text.push(character);
                }
                _ => text.push_str(&ascii[span.clone()]),
            }
        }
        copied = span.end;
    }
    text.push_str(&ascii[copied..]);
    Ok(text)
}
