//! Code units (JLS 3.1): what the lexer needs of UTF-8 and of UTF-16.

use std::{
    borrow::Cow,
    ops::{BitOr, Range},
};

use fearless_simd::{prelude::*, u8x64, u16x32};

use crate::simd;

pub(crate) const REPLACEMENT: u16 = 0xFFFD;

/// What [`Units::at`] gives past the end. Like any value from 0x80 up, it is no ASCII character.
const PAST_END: u8 = 0xFF;

/// A code unit. All of Java's syntax is ASCII, so both widths narrow to bytes
/// in which any value from 0x80 up stands for "something else".
pub(crate) trait Unit: Copy + Eq + BitOr<Output = Self> + From<u8> + Into<u16> + 'static {
    fn narrow(self) -> u8;

    /// Loads the first 64 units. One beyond ASCII becomes DEL or a byte beyond ASCII, and a surrogate the latter.
    fn load_64<S: Simd>(simd: S, units: &[Self]) -> u8x64<S>;

    /// The first code point and its length. A lone surrogate is itself, and a bad byte is U+FFFD.
    fn code_point(units: &[Self]) -> (u32, usize);

    /// Whether the unit at `at` continues a code point that began before it.
    fn continues(units: &[Self], at: usize) -> bool;

    /// Where the first `ascii` character is.
    fn find(units: &[Self], ascii: u8) -> Option<usize>;

    /// Where the first character from U+2000 to U+2FFF is.
    fn find_general_punctuation(units: &[Self]) -> Option<usize>;
}

impl Unit for u8 {
    #[inline(always)]
    fn narrow(self) -> u8 {
        self
    }

    #[inline(always)]
    fn load_64<S: Simd>(simd: S, units: &[u8]) -> u8x64<S> {
        u8x64::from_slice(simd, &units[..64])
    }

    #[inline]
    fn code_point(units: &[u8]) -> (u32, usize) {
        let tail = |byte: u8| u32::from(byte & 0x3F);
        match *units {
            [a @ ..0x80, ..] => (a.into(), 1),
            [a @ 0xC2..0xE0, b, ..] => (u32::from(a & 0x1F) << 6 | tail(b), 2),
            [a @ 0xE0..0xF0, b, c, ..] => (u32::from(a & 0xF) << 12 | tail(b) << 6 | tail(c), 3),
            [a @ 0xF0..0xF5, b, c, d, ..] => (u32::from(a & 7) << 18 | tail(b) << 12 | tail(c) << 6 | tail(d), 4),
            _ => (REPLACEMENT.into(), 1),
        }
    }

    #[inline]
    fn continues(units: &[u8], at: usize) -> bool {
        matches!(units.get(at), Some(0x80..0xC0))
    }

    #[inline]
    fn find(units: &[u8], ascii: u8) -> Option<usize> {
        memchr::memchr(ascii, units)
    }

    fn find_general_punctuation(units: &[u8]) -> Option<usize> {
        memchr::memchr(0xE2, units)
    }
}

impl Unit for u16 {
    #[inline(always)]
    fn narrow(self) -> u8 {
        self.min(0xFF) as u8
    }

    /// Packing with saturation lets each later compare test twice as many units.
    #[inline(always)]
    fn load_64<S: Simd>(simd: S, units: &[u16]) -> u8x64<S> {
        let (low, high) = (u16x32::from_slice(simd, &units[..32]), u16x32::from_slice(simd, &units[32..64]));
        simd.saturating_narrow_i16x32(low.cast_signed(), high.cast_signed()).cast_unsigned()
    }

    #[inline]
    fn code_point(units: &[u16]) -> (u32, usize) {
        match *units {
            [high @ 0xD800..0xDC00, low @ 0xDC00..0xE000, ..] => {
                (0x10000 + (u32::from(high & 0x3FF) << 10 | u32::from(low & 0x3FF)), 2)
            }
            [unit, ..] => (unit.into(), 1),
            [] => (REPLACEMENT.into(), 1),
        }
    }

    #[inline]
    fn continues(units: &[u16], at: usize) -> bool {
        at > 0 && Self::code_point(&units[at - 1..]).1 == 2
    }

    fn find(units: &[u16], ascii: u8) -> Option<usize> {
        simd::position(units, |unit| unit == ascii.into())
    }

    fn find_general_punctuation(units: &[u16]) -> Option<usize> {
        simd::position(units, |unit| unit >> 12 == 2)
    }
}

/// Reading ASCII syntax from a slice of either width.
pub(crate) trait Units {
    /// The narrowed unit at `index`, or a value that is not ASCII past the end.
    fn at(&self, index: usize) -> u8;

    fn has(&self, index: usize, ascii: &str) -> bool {
        ascii.bytes().zip(index..).all(|(byte, index)| self.at(index) == byte)
    }

    /// The first index from `from` on whose unit is not `wanted`.
    fn skip(&self, from: usize, wanted: impl Fn(u8) -> bool) -> usize;

    /// As [`Units::skip`], for a run that may be very long.
    fn skip_far(&self, from: usize, wanted: impl Fn(u8) -> bool) -> usize;

    /// Where the first line terminator from `from` on is, or the end.
    #[inline(always)]
    fn line_end(&self, from: usize) -> usize {
        self.skip(from, |unit| !is_line_terminator(unit))
    }
}

impl<U: Unit> Units for [U] {
    #[inline(always)]
    fn at(&self, index: usize) -> u8 {
        self.get(index).map_or(PAST_END, |unit| unit.narrow())
    }

    #[inline(always)]
    fn skip(&self, from: usize, wanted: impl Fn(u8) -> bool) -> usize {
        let rest = self.get(from..).unwrap_or_default();
        from + rest.iter().take_while(|unit| wanted(unit.narrow())).count()
    }

    #[inline(always)]
    fn skip_far(&self, from: usize, wanted: impl Fn(u8) -> bool) -> usize {
        #[cold]
        fn with_vectors<U: Unit>(text: &[U], from: usize, wanted: impl Fn(u8) -> bool) -> usize {
            simd::position(&text[from..], |unit| !wanted(unit.narrow())).map_or(text.len(), |length| from + length)
        }
        let near = from + 2 * simd::BLOCK;
        match self[..near.min(self.len())].skip(from, &wanted) {
            end if end < near => end,
            end => with_vectors(self, end, wanted),
        }
    }
}

/// The code points of `units`, each with its range.
pub(crate) fn code_points<U: Unit>(units: &[U]) -> impl Iterator<Item = (u32, Range<usize>)> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let start = end;
        (start < units.len()).then(|| {
            let (code_point, length) = U::code_point(&units[start..]);
            end += length;
            (code_point, start..end)
        })
    })
}

/// Appends a code point, which may be a lone surrogate, as UTF-16.
#[inline]
pub(crate) fn push_utf16(units: &mut Vec<u16>, code_point: u32) {
    match code_point.checked_sub(0x10000) {
        None => units.push(code_point as u16),
        Some(bits) => units.extend([0xD800 | (bits >> 10 & 0x3FF) as u16, 0xDC00 | (bits & 0x3FF) as u16]),
    }
}

/// Decoded text, with its Unicode escapes untouched.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Text<'a> {
    Utf8(&'a str),
    Utf16(&'a [u16]),
}

/// Evaluates an expression on the code units of a [`Text`], whichever their width.
macro_rules! with_units {
    ($text:expr, $units:ident => $body:expr) => {
        match $text {
            $crate::source::unit::Text::Utf8(text) => {
                let $units = text.as_bytes();
                $body
            }
            $crate::source::unit::Text::Utf16($units) => $body,
        }
    };
}
pub(crate) use with_units;

impl<'a> Text<'a> {
    pub(crate) fn len(self) -> usize {
        with_units!(self, units => units.len())
    }

    /// A part of the text, with U+FFFD for each lone surrogate.
    #[inline]
    pub(crate) fn get(self, range: Range<usize>) -> Cow<'a, str> {
        match self {
            Self::Utf8(text) => Cow::Borrowed(&text[range]),
            Self::Utf16(units) => Cow::Owned(String::from_utf16_lossy(&units[range])),
        }
    }
}

/// JLS 3.4
#[inline(always)]
pub(crate) fn is_line_terminator(unit: u8) -> bool {
    matches!(unit, b'\n' | b'\r')
}

/// JLS 3.6
#[inline(always)]
pub(crate) fn is_white_space(unit: u8) -> bool {
    matches!(unit, b' ' | b'\t' | b'\x0C' | b'\n' | b'\r')
}
