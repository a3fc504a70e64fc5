//! Looks over the characters beyond ASCII: whether they are valid UTF-8, and whether any may be a bidirectional control.
//!
//! It follows the lexer a window at a time. Lexing hides the wait for memory, which leaves this only the cache to read.

use std::ops::Range;

use fearless_simd::{Level, dispatch};

use super::unit::Unit;

pub(crate) struct Survey<'a> {
    text: Surveyed<'a>,
    /// The units before this one are done. In a file they are valid UTF-8.
    reached: usize,
    /// Whether all the units before `reached` are ASCII.
    is_ascii: bool,
    first_punctuation: Option<usize>,
}

#[derive(Clone, Copy)]
enum Surveyed<'a> {
    File(&'a [u8]),
    String(&'a str),
    Utf16(&'a [u16]),
}

/// Bytes that are all ASCII. Unlike a string, they can be cut anywhere without a look at them.
#[derive(Clone, Copy, Default)]
pub(crate) struct Ascii<'a>(&'a [u8]);

impl<'a> Ascii<'a> {
    #[inline]
    pub(crate) fn get(self, range: Range<usize>) -> Option<&'a str> {
        // SAFETY: `Survey::as_ascii` makes this only of pieces that `is_ascii` has passed, and ASCII is valid UTF-8.
        self.0.get(range).map(|bytes| unsafe { str::from_utf8_unchecked(bytes) })
    }
}

/// A file is not valid UTF-8.
#[derive(Debug)]
pub(crate) struct NotUtf8;

impl<'a> Survey<'a> {
    pub(crate) fn of_file(bytes: &'a [u8]) -> Self {
        Self::of(Surveyed::File(bytes))
    }

    pub(crate) fn of_string(text: &'a str) -> Self {
        Self::of(Surveyed::String(text))
    }

    pub(crate) fn of_utf16(units: &'a [u16]) -> Self {
        Self::of(Surveyed::Utf16(units))
    }

    fn of(text: Surveyed<'a>) -> Self {
        Self { text, reached: 0, is_ascii: true, first_punctuation: None }
    }

    /// Goes on to `end`, or to the end of the character there.
    pub(crate) fn advance(&mut self, mut end: usize) -> Result<(), NotUtf8> {
        if end <= self.reached {
            return Ok(());
        }
        match self.text {
            Surveyed::File(bytes) => {
                end += (end..end + 3).take_while(|&at| u8::continues(bytes, at)).count();
                let piece = &bytes[self.reached..end];
                if !is_ascii(piece) {
                    simdutf8::basic::from_utf8(piece).map_err(|_| NotUtf8)?;
                    self.look_beyond_ascii(piece);
                }
            }
            Surveyed::String(text) if is_ascii(&text.as_bytes()[self.reached..end]) => {}
            Surveyed::String(text) => self.look_beyond_ascii(&text.as_bytes()[self.reached..end]),
            Surveyed::Utf16(units) if is_ascii(&units[self.reached..end]) => {}
            Surveyed::Utf16(units) => self.look_beyond_ascii(&units[self.reached..end]),
        }
        self.reached = end;
        Ok(())
    }

    fn look_beyond_ascii<U: Unit>(&mut self, piece: &[U]) {
        self.is_ascii = false;
        let in_piece = || Some(self.reached + U::find_general_punctuation(piece)?);
        self.first_punctuation = self.first_punctuation.or_else(in_piece);
    }

    /// Where the first character from U+2000 to U+2FFF is. The bidirectional controls are among those.
    pub(crate) fn first_punctuation(&self) -> Option<usize> {
        self.first_punctuation
    }

    /// The text so far, if it is ASCII in 8-bit units, and else nothing.
    pub(crate) fn as_ascii(&self) -> Ascii<'a> {
        match self.text {
            Surveyed::File(bytes) if self.is_ascii => Ascii(&bytes[..self.reached]),
            Surveyed::String(text) if self.is_ascii => Ascii(&text.as_bytes()[..self.reached]),
            _ => Ascii::default(),
        }
    }

    /// A file as a string, once all of it has been found valid.
    pub(crate) fn as_string(&self) -> Option<&'a str> {
        match self.text {
            // SAFETY: `reached` only moves past a piece that is ASCII or has been validated,
            // and valid pieces one after another are valid.
            Surveyed::File(bytes) if self.reached == bytes.len() => Some(unsafe { str::from_utf8_unchecked(bytes) }),
            _ => None,
        }
    }
}

/// Unlike the standard library's, this uses the widest vectors, and takes UTF-16 too.
/// The first and the last chunk overlap those between them, which can then be aligned and whole.
fn is_ascii<U: Unit>(units: &[U]) -> bool {
    const CHUNK: usize = 128;
    let (Some(first), Some(last)) = (units.first_chunk::<CHUNK>(), units.last_chunk::<CHUNK>()) else {
        return units.iter().all(|unit| unit.narrow().is_ascii());
    };
    let aligned = &units[units.as_ptr().align_offset(64).min(CHUNK)..];
    dispatch!(Level::new(), _ => {
        let mut any = *first;
        let (fours, rest) = aligned.as_chunks::<CHUNK>().0.as_chunks::<4>();
        for four in fours {
            four.iter().for_each(|chunk| or_into(&mut any, chunk));
        }
        rest.iter().for_each(|chunk| or_into(&mut any, chunk));
        or_into(&mut any, last);
        any.into_iter().fold(U::from(0), |any, unit| any | unit).narrow().is_ascii()
    })
}

#[inline(always)]
fn or_into<U: Unit>(any: &mut [U], chunk: &[U]) {
    for (any, &unit) in any.iter_mut().zip(chunk) {
        *any = *any | unit;
    }
}
