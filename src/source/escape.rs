//! Unicode escapes (JLS 3.3).

use std::ops::Range;

use fearless_simd::{Level, dispatch, prelude::*};

use super::{
    offsets::OffsetMap,
    unit::{REPLACEMENT, Unit, Units, push_utf16},
};
use crate::simd::{BLOCK, ahead, prefetch};

/// A backslash that is eligible to begin a Unicode escape, and the `u` after it.
pub(crate) struct Escape {
    pub(crate) span: Range<usize>,
    /// `None` if fewer than four hexadecimal digits follow.
    pub(crate) unit: Option<u16>,
}

/// The rule of 3.3 for which backslashes can begin an escape, fed with each translated character.
#[derive(Clone, Copy, Default)]
pub(crate) struct Eligibility {
    odd_backslashes: bool,
    after_escape: bool,
}

impl Eligibility {
    pub(crate) fn allows_escape(self) -> bool {
        self.after_escape || !self.odd_backslashes
    }

    pub(crate) fn advance(&mut self, is_backslash: bool, is_escape: bool) {
        self.odd_backslashes = is_backslash && !self.odd_backslashes;
        self.after_escape = is_escape;
    }
}

/// Reads the escape whose `\u` is at `start`.
#[inline]
pub(crate) fn read<U: Unit>(text: &[U], start: usize) -> Escape {
    let digits = text.skip(start + 1, |unit| unit == b'u');
    let mut value = 0;
    for end in digits..digits + 4 {
        match char::from(text.at(end)).to_digit(16) {
            Some(digit) => value = value << 4 | digit as u16,
            None => return Escape { span: start..end, unit: None },
        }
    }
    Escape { span: start..digits + 4, unit: Some(value) }
}

/// The escapes of `text` from `at` on, in order.
pub(crate) fn escapes<U: Unit>(text: &[U], mut at: usize) -> impl Iterator<Item = Escape> {
    let mut eligibility = Eligibility::default();
    std::iter::from_fn(move || {
        loop {
            if text.at(at) != b'\\' {
                at += U::find(&text[at..], b'\\')?;
                eligibility = Eligibility::default();
            }
            if eligibility.allows_escape() && text.at(at + 1) == b'u' {
                let escape = read(text, at);
                eligibility.advance(escape.unit == Some(b'\\'.into()), true);
                at = escape.span.end;
                return Some(escape);
            }
            eligibility.advance(true, false);
            at += 1;
        }
    })
}

/// Whether the `\u` at `start` has four hexadecimal digits at once, for a character that is not in `ascii`.
#[inline]
pub(crate) fn is_none_of<U: Unit>(text: &[U], start: usize, ascii: &[u8]) -> bool {
    text.at(start + 2) != b'u' && read(text, start).unit.is_some_and(|unit| !ascii.contains(&unit.narrow()))
}

/// UTF-16 text with its escapes translated, and the way back.
#[derive(Debug, Default)]
pub(crate) struct Translation {
    pub(crate) units: Vec<u16>,
    pub(crate) offsets: OffsetMap,
    /// Where a U+FFFD stands for a malformed escape.
    pub(crate) malformed: Vec<u32>,
}

impl Translation {
    /// Translates `text` from `start` on.
    pub(crate) fn translate<U: Unit>(&mut self, text: &[U], start: usize) {
        self.convert(text, start, escapes(text, start));
    }

    /// Converts `text` from `start` on to UTF-16, and leaves its escapes as they are.
    pub(crate) fn widen<U: Unit>(&mut self, text: &[U], start: usize) {
        self.convert(text, start, std::iter::empty());
    }

    fn convert<U: Unit>(&mut self, text: &[U], start: usize, escapes: impl Iterator<Item = Escape>) {
        self.units.clear();
        self.malformed.clear();
        self.offsets.reset(1);
        self.offsets.anchor(0, start);
        let mut copied = start;
        for escape in escapes {
            self.copy(text, copied..escape.span.start);
            if escape.unit.is_none() {
                self.malformed.push(self.units.len() as u32);
            }
            self.units.push(escape.unit.unwrap_or(REPLACEMENT));
            copied = escape.span.end;
            self.offsets.anchor(self.units.len(), copied);
        }
        self.copy(text, copied..text.len());
    }

    fn copy<U: Unit>(&mut self, text: &[U], Range { mut start, end }: Range<usize>) {
        while start < end {
            if end - start >= BLOCK {
                start += dispatch!(Level::new(), simd => copy_plain_blocks(simd, &text[start..end], &mut self.units));
            }
            let block_end = end.min(start + BLOCK);
            while start < block_end {
                let (code_point, length) = U::code_point(&text[start..end]);
                push_utf16(&mut self.units, code_point);
                start += length;
                if length > 1 {
                    self.offsets.anchor(self.units.len(), start);
                }
            }
        }
    }
}

/// Copies whole blocks for as long as each unit stays one unit, and gives their length.
#[inline(always)]
fn copy_plain_blocks<S: Simd, U: Unit>(simd: S, text: &[U], units: &mut Vec<u16>) -> usize {
    let mut copied = 0;
    for block in text.as_chunks::<BLOCK>().0 {
        if size_of::<U>() == 1 && U::load_64(simd, block).simd_ge(0x80).any_true() {
            break;
        }
        prefetch(text, copied + ahead::<U>());
        let mut wide = [0; BLOCK];
        wide.iter_mut().zip(block).for_each(|(wide, &unit)| *wide = unit.into());
        units.extend_from_slice(&wide);
        copied += BLOCK;
    }
    copied
}
