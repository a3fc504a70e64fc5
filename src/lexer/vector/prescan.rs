//! Classifies the code units of a block. Both lane widths arrive here as 64 bytes.

use fearless_simd::{prelude::*, u8x64};

use crate::{
    simd::{AsciiSet, BLOCK, bits, look_up, white_space},
    source::unit::Unit,
};

/// A block, and enough after it to see a Unicode escape that begins at its last unit.
pub(super) type Window<U> = [U; BLOCK + 5];

/// Symbols that can be doubled, or have `=` after them, within one token.
const JOINERS: AsciiSet = AsciiSet::of(b"=<>!&|+-*/^%:.");
/// The second unit of `->` and of `/*`, by the low nibble of the first. That also joins `=>`, which a later pass undoes.
const PARTNERS: [u8; 16] = *b"=============>=*";
const SYMBOLS: AsciiSet = JOINERS.and(b"(){}[];,@~?\"");
const PLAIN: AsciiSet = SYMBOLS.and(b" \t\x0C\r\n_$").span(b'0', b'9').span(b'A', b'Z').span(b'a', b'z');

/// One bit for each unit of a block, the first lowest. Strings and comments are not yet known.
pub(super) struct Classes {
    pub(super) spaces: u64,
    /// Letters and digits, and any unit that is neither a symbol nor white space.
    pub(super) words: u64,
    /// Symbols that may form one token with the next unit.
    pub(super) joined: u64,
    pub(super) quotes: u64,

    /// The slash of `//`, `/*` or `/=`, an apostrophe, and any unit that ASCII tokens do not have.
    pub(super) special: u64,
}

#[inline(always)]
pub(super) fn classify<S: Simd, U: Unit>(simd: S, window: &Window<U>) -> Classes {
    let (units, next): (u8x64<S>, _) = (U::load_64(simd, window), U::load_64(simd, &window[1..]));
    let spaces = bits(white_space(units));
    let pairs = next.simd_eq(units) | next.simd_eq(b'=') | next.simd_eq(look_up(PARTNERS, units & 15));
    let comments = units.simd_eq(b'/') & pairs;
    Classes {
        spaces,
        words: bits(SYMBOLS.lacks(units)) & !spaces,
        joined: bits(pairs & !JOINERS.lacks(units)),
        quotes: bits(units.simd_eq(b'"')),

        special: bits(comments | PLAIN.lacks(units)),
    }
}

/// What a block with a string in it needs too. Line ends include the control characters below them, which are rare.
#[inline(always)]
pub(super) fn backslashes_and_line_ends<S: Simd, U: Unit>(simd: S, window: &Window<U>) -> (u64, u64) {
    let units = U::load_64(simd, window);
    (bits(units.simd_eq(b'\\')), bits(units.simd_le(b'\r')))
}
