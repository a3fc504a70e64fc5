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
//! stops      ...........1...
//! ```

use fearless_simd::{prelude::*, u8x64};

use super::{input::Block, prescan};
use crate::{
    simd::{AsciiSet, BLOCK, bits},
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
        if backslashes | self.escaped != 0 {
            let escapers = escapers(backslashes & !self.escaped);
            quotes &= !(escapers << 1 | self.escaped);
            self.escaped = escapers >> 63;
            let next = U::load_64(simd, &block[1..]);
            let mut unusual = escapers & bits(SIMPLE_ESCAPES.lacks(next));
            if unusual != 0 && !translated {
                unusual &= !harmless_unicode_escapes(simd, block, unusual & bits(next.simd_eq(b'u')));
            }
            stops |= unusual;
        }
        let inside = between_quotes(simd, quotes, self.open);
        let continued = inside ^ quotes;
        self.open = ((inside as i64) >> 63) as u64;
        Marks { continued, openers: quotes & inside, stops: continued & (stops | (quotes & before_quote)) }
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

/// Of the backslashes in `escapes`, each before a `u`, those whose escape is well-formed and cannot alter a string.
#[inline(always)]
fn harmless_unicode_escapes<S: Simd, U: Unit>(simd: S, block: &Block<U>, escapes: u64) -> u64 {
    let (first, second) = (U::load_64(simd, &block[2..]), U::load_64(simd, &block[3..]));
    let (third, fourth) = (U::load_64(simd, &block[4..]), U::load_64(simd, &block[5..]));
    // Between them, the masks of the first and the last digit cover the other two.
    let (bad_first, bad_fourth) = (bits(HEX_DIGITS.lacks(first)), bits(HEX_DIGITS.lacks(fourth)));
    let harmless =
        escapes & !(bad_first | bad_first >> 1 | bad_first >> 2 | bad_fourth << 2 | bad_fourth << 1 | bad_fourth);
    let below_0060 = bits(first.simd_eq(b'0') & second.simd_eq(b'0') & third.simd_lt(b'6'));
    if harmless & below_0060 == 0 {
        return harmless;
    }
    let letter = fourth | 0x20;
    let line_end = third.simd_eq(b'0') & (letter.simd_eq(b'a') | letter.simd_eq(b'd'));
    let quote = third.simd_eq(b'2') & fourth.simd_eq(b'2');
    let backslash = third.simd_eq(b'5') & letter.simd_eq(b'c');
    harmless & !(below_0060 & bits(line_end | quote | backslash))
}
