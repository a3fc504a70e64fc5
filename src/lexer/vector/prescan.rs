//! Classifies the code units of a block. Both lane widths arrive here as 64 bytes.
//!
//! ```text
//! input       n1 += f("é") /2; #
//! not words   ..1111.1111111.111
//! not spaces  11.11.111.11.111.1
//! special     ........111..1...1
//! ```

use fearless_simd::{prelude::*, u8x64};

use crate::simd::{bits, has_compress, look_up, look_up_low, opaque};

/// Eight rectangles of the ASCII chart, as rows and columns. A unit's class has a bit for each that holds it,
/// which takes two look-ups. The words are last, so that their classes are the highest.
const RECTANGLES: [(&[u8], &[u8]); 8] = [
    (&[0, 2, 3, 7], &[9, 0xA, 0xC, 0xD]),
    (&[2, 3, 4, 5, 7], &[0, 1, 4, 5, 6, 8, 9, 0xA, 0xB, 0xD, 0xE]),
    (&[3], &[0xF]),
    (&[2], &[4]),
    (&[5], &[0xF]),
    (&[3], &[0, 1, 2, 3, 4, 5, 6, 7, 8, 9]),
    (&[4, 6], &[1, 2, 3, 4, 5, 6, 7, 8, 9, 0xA, 0xB, 0xC, 0xD, 0xE, 0xF]),
    (&[5, 7], &[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 0xA]),
];
const LOWEST_WORD_CLASS: u8 = 1 << 3;

const BY_ROW: [u8; 16] = side(true);
const BY_COLUMN: [u8; 16] = side(false);

const fn side(of_rows: bool) -> [u8; 16] {
    let (mut table, mut bit) = ([0; 16], 0);
    while bit < 8 {
        let mut nibbles = if of_rows { RECTANGLES[bit].0 } else { RECTANGLES[bit].1 };
        while let [nibble, rest @ ..] = nibbles {
            table[*nibble as usize] |= 1 << bit;
            nibbles = rest;
        }
        bit += 1;
    }
    table
}

/// One bit for each unit of a block, the first lowest. Strings and comments are not yet known.
pub(super) struct Classes<S: Simd> {
    /// All but ASCII letters and digits, `_` and `$`.
    pub(super) not_words: u64,
    /// All but white space and some special units.
    pub(super) not_spaces: u64,
    classes: u8x64<S>,
}

impl<S: Simd> Classes<S> {
    /// Quotes, slashes, apostrophes, backslashes, and any unit that ASCII tokens do not have.
    #[inline(always)]
    pub(super) fn special(&self) -> u64 {
        bits(self.classes.simd_eq(0))
    }

    /// Zero if no unit is special. Where a block takes several registers, that is cheaper to know than which are.
    #[inline(always)]
    pub(super) fn any_special(&self) -> u64 {
        let (low, high) = self.classes.split();
        if has_compress(low.simd) { self.special() } else { low.min(high).simd_eq(0).to_bitmask() }
    }
}

/// Less a class, this keeps its sign unless the class is a word's. If LLVM saw the constant, it would make two
/// instructions of that.
#[inline(always)]
pub(super) fn word_limit<S: Simd>(simd: S) -> u8x64<S> {
    u8x64::splat(simd, opaque((0x7F + LOWEST_WORD_CLASS).into()) as u8)
}

#[inline(always)]
pub(super) fn classify<S: Simd>(units: u8x64<S>, word_limit: u8x64<S>) -> Classes<S> {
    let classes = look_up(BY_ROW, units >> 4) & look_up_low(BY_COLUMN, units);
    Classes {
        not_words: bits(word_limit.saturating_sub(classes).cast_signed().simd_lt(0)),
        not_spaces: bits(units.cast_signed().simd_gt(b' ' as i8)),
        classes,
    }
}

#[inline(always)]
pub(super) fn feeds_and_returns<S: Simd>(units: u8x64<S>) -> (u64, u64) {
    (bits(units.simd_eq(b'\n')), bits(units.simd_eq(b'\r')))
}

/// What a block with a string in it needs too. Line ends include the control characters below them, which are rare.
#[inline(always)]
pub(super) fn backslashes_and_line_ends<S: Simd>(units: u8x64<S>) -> (u64, u64) {
    (bits(units.simd_eq(b'\\')), bits(units.simd_le(b'\r')))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{lexer::spelling, source::unit::is_white_space};

    #[test]
    fn the_rectangles_hold_the_units_of_plain_tokens() {
        for unit in 0..=u8::MAX {
            let class = BY_ROW[usize::from(unit >> 4)] & BY_COLUMN[usize::from(unit & 15)];
            let is_word = unit.is_ascii_alphanumeric() || matches!(unit, b'_' | b'$');
            let is_symbol = spelling::symbol(unit).is_some() && unit != b'/';
            assert_eq!(class >= LOWEST_WORD_CLASS, is_word, "{unit:#x}");
            assert_eq!(class != 0, is_word || is_symbol || is_white_space(unit), "{unit:#x}");
        }
    }
}
