//! Names, values and text of tokens as UTF-8: borrowed from the file where it has them so, else from reused buffers.

use crate::{
    Kind, Tokens, Value,
    literal::{
        self,
        quoted::{self, Sequence},
    },
    simd::Ones,
    source::{
        escape::{self, Translation},
        unit::{Text, Unit, Units, code_points, push_utf16, with_units},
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
}

/// The value of a character literal, a string or a text block.
pub(crate) enum Quoted<'a> {
    Verbatim(&'a str),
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
        Self { tokens, scratch }
    }

    /// The indices of the tokens of a `wanted` kind. Testing 64 kinds into a mask spares a branch for each.
    #[inline]
    pub(crate) fn find<F: Fn(Kind) -> bool>(&self, wanted: F) -> impl Iterator<Item = usize> + use<'a, F> {
        self.tokens.kinds().chunks(64).enumerate().flat_map(move |(chunk, kinds)| {
            let mut hits = [0; 64];
            hits.iter_mut().zip(kinds).for_each(|(hit, &kind)| *hit = u8::from(wanted(kind)));
            // The product gathers the low bits of eight bytes in its top byte.
            let gather = |bytes: &[u8; 8]| u64::from_le_bytes(*bytes).wrapping_mul(0x0102_0408_1020_4080) >> 56;
            let mask = hits.as_chunks().0.iter().rfold(0, |mask, bytes| mask << 8 | gather(bytes));
            Ones(mask).map(move |lane| chunk * 64 + lane)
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
        self.tokens.line_index().line(self.tokens.buffer.starts[index] as usize) as u32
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

    /// The value of a character literal, a string or a text block, unless it is malformed.
    #[inline]
    pub(crate) fn value(&mut self, index: usize) -> Option<Quoted<'_>> {
        if self.tokens.kinds()[index] == Kind::TextBlock {
            let Some(Value::String(units)) = self.tokens.get(index)?.value() else { return None };
            self.scratch.units = units;
        } else if let Some(raw) = self.unescaped(index) {
            return Some(Quoted::Verbatim(&raw[1..raw.len() - 1]));
        } else {
            let span = self.tokens.buffer.span(index);
            if with_units!(self.tokens.text, units => interpret(&units[span], true, &mut self.scratch.units)).is_none()
            {
                self.translate(index);
                let Scratch { translation, units, .. } = &mut *self.scratch;
                interpret(&translation.units, false, units).filter(|()| translation.malformed.is_empty())?;
            }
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

/// Puts the value of a string or character literal into `value`, unless it is malformed.
///
/// A `raw` literal has its Unicode escapes translated on the way, which is much quicker than a pass of their own.
/// That fails for one that could be a delimiter or a part of an escape sequence.
#[inline]
fn interpret<U: Unit>(literal: &[U], raw: bool, value: &mut Vec<u16>) -> Option<()> {
    let closer = literal.len() - 1;
    let content = literal.get(1..closer).filter(|_| literal[0] == literal[closer])?;
    let mut at = 0;
    value.clear();
    while at < content.len() {
        if content.at(at) != b'\\' {
            let (code_point, length) = U::code_point(&content[at..]);
            push_utf16(value, code_point);
            at += length;
        } else if raw && content.at(at + 1) == b'u' {
            let escape = escape::read(content, at);
            value.push(escape.unit.filter(|unit| !matches!(unit.narrow(), b'\\' | b'0'..=b'7'))?);
            at = escape.span.end;
        } else {
            let (Sequence::Unit(unit), end) = quoted::sequence(content, at) else { return None };
            value.push(unit.into());
            at = end;
        }
    }
    Some(())
}

impl<'a> Quoted<'a> {
    /// The value with U+FFFD for each lone surrogate.
    #[inline]
    pub(crate) fn lossy(self) -> &'a str {
        match self {
            Self::Verbatim(text) => text,
            Self::Interpreted(units, text) => {
                text.clear();
                text.extend(char::decode_utf16(units.iter().copied()).map(|read| read.unwrap_or('\u{FFFD}')));
                text
            }
        }
    }

    /// Appends the value as UTF-8 in which a lone surrogate takes the three bytes of its number.
    #[inline]
    pub(crate) fn append_exact(self, bytes: &mut Vec<u8>) {
        match self {
            Self::Verbatim(text) => bytes.extend_from_slice(text.as_bytes()),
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
