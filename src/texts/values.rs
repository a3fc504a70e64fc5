//! The values of character literals and strings, without an allocation for each.

use crate::{
    Kind,
    literal::quoted::{self, Sequence},
    source::unit::{Unit, Units, code_points},
};

/// The value of a character literal, a string or a text block.
pub(crate) enum Quoted<'a> {
    Utf8(&'a str),
    /// UTF-16, and room to convert it.
    Interpreted(&'a [u16], &'a mut String),
}

pub(crate) const fn is_quoted(kind: Kind) -> bool {
    matches!(kind, Kind::CharLiteral | Kind::StringLiteral | Kind::TextBlock)
}

/// What stands between the quotes of a string or a character literal, if it is closed.
#[inline]
fn content<U: Unit>(literal: &[U]) -> Option<&[U]> {
    let closer = literal.len() - 1;
    literal.get(1..closer).filter(|_| literal[0] == literal[closer])
}

/// Puts the value of a translated string or character literal into `value`, unless it is malformed.
pub(super) fn interpret(literal: &[u16], value: &mut Vec<u16>) -> Option<()> {
    let (content, mut at) = (content(literal)?, 0);
    value.clear();
    while let Some(&unit) = content.get(at) {
        if unit.narrow() == b'\\' {
            let (Sequence::Unit(unit), end) = quoted::sequence(content, at) else { return None };
            value.push(unit.into());
            at = end;
        } else {
            value.push(unit);
            at += 1;
        }
    }
    Some(())
}

/// The same in one pass from the file's UTF-8, with Unicode escapes translated on the way.
///
/// That also fails for a lone surrogate, and for an escape that could be a delimiter or a part of an escape sequence.
#[inline]
pub(super) fn interpret_utf8(literal: &str, value: &mut String) -> Option<()> {
    let bytes = content(literal.as_bytes())?;
    let (content, mut at) = (literal.get(1..=bytes.len())?, 0);
    let unit_at = |at: usize| {
        let digit = |&byte: &u8| u32::from(HEX_DIGITS[usize::from(byte)]);
        let [b'\\', b'u', digits @ ..] = bytes.get(at..)?.first_chunk::<6>()? else { return None };
        let [a, b, c, d] = digits.each_ref().map(digit);
        ((a | b | c | d) < 16).then_some(a << 12 | b << 8 | c << 4 | d)
    };
    value.clear();
    while at < bytes.len() {
        if bytes[at] != b'\\' {
            let end = bytes.skip(at, |byte| byte != b'\\');
            value.push_str(&content[at..end]);
            at = end;
        } else if let Some(mut code_point) = unit_at(at) {
            at += 6;
            if (0xD800..0xDC00).contains(&code_point) {
                let low = unit_at(at).filter(|low| (0xDC00..0xE000).contains(low))?;
                code_point = 0x10000 + ((code_point & 0x3FF) << 10 | low & 0x3FF);
                at += 6;
            }
            value.push(char::from_u32(code_point).filter(|character| !matches!(character, '\\' | '0'..='7'))?);
        } else {
            let (Sequence::Unit(unit), end) = quoted::sequence(bytes, at) else { return None };
            value.push(unit.into());
            at = end;
        }
    }
    Some(())
}

/// The value of each byte as a hexadecimal digit, or 16. A table has no branch to guess between digits and letters.
static HEX_DIGITS: [u8; 256] = {
    let (mut digits, mut byte) = ([16; 256], 0);
    while byte < digits.len() {
        if let Some(digit) = (byte as u8 as char).to_digit(16) {
            digits[byte] = digit as u8;
        }
        byte += 1;
    }
    digits
};

impl<'a> Quoted<'a> {
    /// The value with U+FFFD for each lone surrogate.
    #[inline]
    pub(crate) fn lossy(self) -> &'a str {
        match self {
            Self::Utf8(text) => text,
            Self::Interpreted(units, text) => {
                text.clear();
                text.extend(char::decode_utf16(units.iter().copied()).map(|read| read.unwrap_or('\u{FFFD}')));
                text
            }
        }
    }

    /// Appends the value as UTF-8 in which a lone surrogate takes the three bytes of its number.
    #[inline]
    pub(crate) fn append_exact(&self, bytes: &mut Vec<u8>) {
        match self {
            Self::Utf8(text) => bytes.extend_from_slice(text.as_bytes()),
            Self::Interpreted(units, _) => {
                for (code_point, _) in code_points(units) {
                    let tail = |shift: u32| 0x80 | (code_point >> shift & 0x3F) as u8;
                    match code_point {
                        ..0x80 => bytes.push(code_point as u8),
                        0x80..0x800 => bytes.extend([0xC0 | (code_point >> 6) as u8, tail(0)]),
                        0x800..0x10000 => bytes.extend([0xE0 | (code_point >> 12) as u8, tail(6), tail(0)]),
                        _ => bytes.extend([0xF0 | (code_point >> 18) as u8, tail(12), tail(6), tail(0)]),
                    }
                }
            }
        }
    }
}
