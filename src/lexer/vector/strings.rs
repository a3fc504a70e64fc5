//! Marks string literals, and vouches for their escapes.
//!
//! A quote in a comment or a character literal would upset the count of quotes. But both begin
//! with a stop, and if they hold a quote, a new block begins after them.
//!
//! ```text
//! input      f("a\"b", "\q")
//! escaped    .....1......1..
//! quotes     ..1....1..1..1.
//! inside     ..11111...111..
//! continued  ...11111...111.
//! stops      ............1..
//! ```

use fearless_simd::{prelude::*, u8x64};

use super::{input::Block, prescan};
use crate::{
    simd::{AsciiSet, BLOCK, after, bits},
    source::unit::Unit,
};

/// What may follow a backslash in any release.
pub(super) const SIMPLE_ESCAPES: AsciiSet = AsciiSet::of(b"btnfr\"'\\").span(b'0', b'7');
pub(super) const HEX_DIGITS: AsciiSet = AsciiSet::of(b"").span(b'0', b'9').span(b'a', b'f').span(b'A', b'F');

const EVEN: u64 = 0x5555_5555_5555_5555;

/// What one block hands to the next.
#[derive(Default)]
pub(super) struct Strings {
    /// All ones if a string is open.
    open: u64,
    /// 1 if the first unit is escaped.
    escaped: u64,
    /// The first units that must be digits of a Unicode escape.
    digits: u64,
}

pub(super) struct Marks {
    /// From after each opening quote through its closing one.
    pub(super) continued: u64,
    pub(super) openers: u64,
    /// Line ends and escapes that the scalar lexer must see, and a closing quote before another, as in `"""`.
    pub(super) stops: u64,
}

impl Strings {
    /// Whether a block with these quotes has any part of a string.
    #[inline(always)]
    pub(super) fn reach(&self, quotes: u64) -> bool {
        quotes | self.open != 0
    }

    #[inline(always)]
    pub(super) fn next<S: Simd, U: Unit>(
        &mut self,
        simd: S,
        block: &Block<U>,
        units: u8x64<S>,
        mut quotes: u64,
        translated: bool,
    ) -> Marks {
        let before_quote = quotes >> 1 | u64::from(block[BLOCK] == b'"'.into()) << 63;
        let (backslashes, mut stops) = prescan::backslashes_and_line_ends(units);
        if backslashes | self.escaped | self.digits != 0 {
            let escapers = escapers(backslashes & !self.escaped);
            let escaped = after(escapers, &mut self.escaped);
            quotes &= !escaped;
            let unicode = if translated { 0 } else { escaped & bits(units.simd_eq(b'u')) };
            if escaped != unicode {
                stops |= escaped & !unicode & bits(SIMPLE_ESCAPES.lacks(units));
            }
            if unicode | self.digits != 0 {
                stops |= self.doubtful_digits(simd, block, units, unicode);
            }
        }
        let inside = between_quotes(simd, quotes, self.open);
        let continued = inside ^ quotes;
        self.open = ((inside as i64) >> 63) as u64;
        Marks { continued, openers: quotes & inside, stops: continued & (stops | (quotes & before_quote)) }
    }

    /// Given the `u` of each Unicode escape, marks a unit in each that is malformed or may alter a string.
    #[inline(always)]
    fn doubtful_digits<S: Simd, U: Unit>(&mut self, simd: S, block: &Block<U>, units: u8x64<S>, unicode: u64) -> u64 {
        // Where escapes overlap, the sum has carries. The first unit that is no digit keeps its bit even so.
        let (digits, later_digits) = unicode.carrying_mul(0b1_1110, self.digits);
        self.digits = later_digits;
        let malformed = digits & bits(HEX_DIGITS.lacks(units));

        let (first, second) = (U::load_64(simd, &block[1..]), U::load_64(simd, &block[2..]));
        let third = U::load_64(simd, &block[3..]);
        let below_0060 =
            unicode & bits(first.simd_eq(b'0') & second.simd_eq(b'0') & third.cast_signed().simd_lt(b'6' as i8));
        if below_0060 == 0 {
            return malformed;
        }
        let fourth = U::load_64(simd, &block[4..]) | 0x20;
        let line_end = third.simd_eq(b'0') & (fourth.simd_eq(b'a') | fourth.simd_eq(b'd'));
        let quote = third.simd_eq(b'2') & fourth.simd_eq(b'2');
        let backslash = third.simd_eq(b'5') & fourth.simd_eq(b'c');
        malformed | (below_0060 & bits(line_end | quote | backslash))
    }
}

/// The first, third, fifth and so on of each run of backslashes: those that escape the next unit.
#[inline(always)]
fn escapers(backslashes: u64) -> u64 {
    // Adding a run's first bit clears the run.
    let even_starts = backslashes & !(backslashes << 1) & EVEN;
    let odd_runs = backslashes & backslashes.wrapping_add(even_starts);
    backslashes & (EVEN ^ odd_runs)
}

/// From each opening quote up to, and without, its closing one. `open` is all ones if a string is open already.
#[inline(always)]
#[allow(unused_variables)]
fn between_quotes<S: Simd>(simd: S, quotes: u64, open: u64) -> u64 {
    #[cfg(target_arch = "x86_64")]
    if let Some(avx2) = simd.level().as_avx2() {
        // Taking each opener from its closer leaves ones between them.
        let openers = deposit(avx2, EVEN ^ open, quotes);
        return (quotes ^ openers).wrapping_sub(openers).wrapping_add(open);
    }
    [1, 2, 4, 8, 16, 32].into_iter().fold(quotes, |parity, shift| parity ^ parity << shift) ^ open
}

#[cfg(target_arch = "x86_64")]
fearless_simd::kernel!(
    #[inline(always)]
    fn deposit(_avx2: Avx2, bits: u64, places: u64) -> u64 {
        std::arch::x86_64::_pdep_u64(bits, places)
    }
);
