//! Names, values and text of tokens as UTF-8: borrowed from the file where it has them so, else from reused buffers.

use std::cell::OnceCell;

use fearless_simd::{Level, dispatch, prelude::*};

use super::lines::Lines;
use crate::{
    Kind, Tokens, Value,
    literal::{
        self,
        quoted::{self, Sequence},
    },
    simd::{BLOCK, Ones, bits, padded, where_in, white_space},
    source::{
        escape::Translation,
        unit::{Text, Unit, Units, code_points, with_units},
    },
    steps,
};

#[derive(Default)]
pub(crate) struct Scratch {
    translation: Translation,
    units: Vec<u16>,
    text: String,
}

pub(crate) struct Reader<'a> {
    pub(crate) tokens: &'a Tokens<'a>,
    scratch: &'a mut Scratch,
    plain_text: OnceCell<Option<&'a [u8]>>,
    lines: OnceCell<Lines>,
}

/// The value of a character literal, a string or a text block.
pub(crate) enum Quoted<'a> {
    Utf8(&'a str),
    /// UTF-16, and room to convert it.
    Interpreted(&'a [u16], &'a mut String),
}

/// Whether no escape and no ignorable character can be among these bytes of a word or a number.
#[inline]
pub(crate) fn is_plain(bytes: &[u8]) -> bool {
    bytes.iter().all(|&byte| byte.is_ascii_graphic() && byte != b'\\')
}

impl<'a> Reader<'a> {
    pub(crate) fn new(tokens: &'a Tokens<'a>, scratch: &'a mut Scratch) -> Self {
        Self { tokens, scratch, plain_text: OnceCell::new(), lines: OnceCell::new() }
    }

    /// The indices of the tokens of a `wanted` kind.
    #[inline]
    pub(crate) fn find<const N: usize>(&self, wanted: [Kind; N]) -> impl Iterator<Item = usize> + use<'a, N> {
        let (kinds, level) = (self.tokens.kinds(), Level::new());
        (0..kinds.len()).step_by(BLOCK).flat_map(move |first| {
            let found = dispatch!(level, simd => {
                let mut found = 0;
                for kind in wanted {
                    found |= where_in(simd, kinds, first, kind..=kind);
                }
                found
            });
            Ones(found).map(move |lane| first + lane)
        })
    }

    /// The file, if it spells all its words, numbers and symbols in ASCII, with no escape and no ignorable character.
    pub(crate) fn plain_text(&self) -> Option<&'a [u8]> {
        *self.plain_text.get_or_init(|| match self.tokens.text {
            Text::Utf8(text) if !self.tokens.translated => Some(text.as_bytes())
                .filter(|text| dispatch!(Level::new(), simd => is_plain_code(simd, text, self.tokens))),
            _ => None,
        })
    }

    /// The indices of the tokens after `index`, without comments.
    pub(crate) fn after(&self, index: usize) -> impl Iterator<Item = (usize, Kind)> + use<'a> {
        (index + 1..)
            .zip(self.tokens.kinds()[index + 1..].iter().copied())
            .inspect(|_| steps::count(1))
            .filter(|(_, kind)| !kind.is_comment())
    }

    #[inline]
    pub(crate) fn line(&self, index: usize) -> u32 {
        self.lines().line(self.tokens.buffer.starts[index] as usize)
    }

    #[inline(always)]
    pub(crate) fn lines(&self) -> &Lines {
        self.lines.get_or_init(|| with_units!(self.tokens.text, units => Lines::new(units)))
    }

    /// The token as the file spells it, if that is in UTF-8.
    #[inline]
    pub(crate) fn raw(&self, index: usize) -> Option<&'a str> {
        steps::count(self.tokens.buffer.span(index).len());
        match self.tokens.text {
            Text::Utf8(text) => Some(&text[self.tokens.buffer.span(index)]),
            Text::Utf16(_) => None,
        }
    }

    /// The spelling of a word, a number or a symbol, without escapes and ignorable characters.
    #[inline]
    pub(crate) fn name(&mut self, index: usize) -> &str {
        self.raw(index).filter(|raw| is_plain(raw.as_bytes())).unwrap_or_else(|| {
            self.translate(index);
            let Scratch { translation, text, .. } = &mut *self.scratch;
            text.clear();
            text.extend(literal::name(&translation.units));
            text
        })
    }

    /// The text of any token or comment, with its Unicode escapes translated.
    #[inline]
    pub(crate) fn text(&mut self, index: usize) -> &str {
        self.unescaped(index).unwrap_or_else(|| {
            self.translate(index);
            Quoted::Interpreted(&self.scratch.translation.units, &mut self.scratch.text).lossy()
        })
    }

    /// The same as the start of a longer text, which may be read past its end, and its length.
    #[inline]
    pub(crate) fn padded_text(&mut self, index: usize) -> (&str, usize) {
        if let (Text::Utf8(file), Some(text)) = (self.tokens.text, self.unescaped(index)) {
            return (&file[self.tokens.buffer.span(index).start..], text.len());
        }
        let text = self.text(index);
        (text, text.len())
    }

    /// The value of a character literal, a string or a text block, unless it is malformed.
    #[inline]
    pub(crate) fn value(&mut self, index: usize) -> Option<Quoted<'_>> {
        if self.tokens.kinds()[index] == Kind::TextBlock {
            let Some(Value::String(units)) = self.tokens.get(index)?.value() else { return None };
            self.scratch.units = units;
        } else if let Some(raw) = self.unescaped(index) {
            return Some(Quoted::Utf8(&raw[1..raw.len() - 1]));
        } else if self.raw(index).and_then(|raw| interpret_utf8(raw, &mut self.scratch.text)).is_some() {
            return Some(Quoted::Utf8(&self.scratch.text));
        } else {
            self.translate(index);
            let Scratch { translation, units, .. } = &mut *self.scratch;
            interpret(&translation.units, units).filter(|()| translation.malformed.is_empty())?;
        }
        Some(Quoted::Interpreted(&self.scratch.units, &mut self.scratch.text))
    }

    #[inline]
    fn unescaped(&self, index: usize) -> Option<&'a str> {
        self.raw(index).filter(|raw| memchr::memchr(b'\\', raw.as_bytes()).is_none())
    }

    fn translate(&mut self, index: usize) {
        let span = self.tokens.buffer.span(index);
        with_units!(self.tokens.text, units => self.scratch.translation.translate(&units[span], 0));
    }
}

/// Whether only comments and quoted literals hold other than printable ASCII and white space.
#[inline(always)]
fn is_plain_code<S: Simd>(simd: S, text: &[u8], tokens: &Tokens<'_>) -> bool {
    let (mut at, mut index) = (tokens.frame.start, 0);
    let text = &text[..tokens.frame.end];
    while at < text.len() {
        let units = u8::load_64(simd, padded::<_, BLOCK>(text, at, b' ', &mut None));
        let odd = bits((units - b'!').simd_gt(b'~' - b'!') & !white_space(units));
        if odd == 0 {
            at += BLOCK;
            continue;
        }
        at += odd.trailing_zeros() as usize;
        index += tokens.buffer.ends[index..].iter().take_while(|&&end| end as usize <= at).count();
        if !tokens.kinds().get(index).is_some_and(|&kind| kind.is_comment() || is_quoted(kind)) {
            return false;
        }
        at = tokens.buffer.span(index).end;
    }
    true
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
fn interpret(literal: &[u16], value: &mut Vec<u16>) -> Option<()> {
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
fn interpret_utf8(literal: &str, value: &mut String) -> Option<()> {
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
