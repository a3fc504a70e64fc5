//! Marks string literals, and vouches for their escapes.
//!
//! A quote in a comment or a character literal would upset the count of quotes. But both begin
//! with a stop, and all that follows a stop in its block is discarded.
//!
//! ```text
//! input    f("a\"b", "\q")
//! escaped  .....1......1..
//! quotes   ..1....1..1..1.
//! inside   ..11111...111..
//! stops    ...........1...
//! ```

use fearless_simd::prelude::*;

use super::prescan::{self, Window};
use crate::{
    simd::{AsciiSet, bits},
    source::unit::Unit,
};

/// What may follow a backslash in any release.
pub(super) const SIMPLE_ESCAPES: AsciiSet = AsciiSet::of(b"btnfr\"'\\").span(b'0', b'7');
pub(super) const HEX_DIGITS: AsciiSet = AsciiSet::of(b"").span(b'0', b'9').span(b'a', b'f').span(b'A', b'F');

/// What one block hands to the next.
#[derive(Default)]
pub(super) struct Strings {
    /// All ones if a string is open.
    open: u64,
    /// 1 if the first unit is escaped.
    escaped: u64,
    /// 1 if the last unit closed a string.
    closed: u64,
}

#[derive(Default)]
pub(super) struct Marks {
    /// From each opening quote up to, and without, its closing one.
    pub(super) inside: u64,
    /// An opening quote just after a closing one: it may be the third of `"""`.
    pub(super) reopened: u64,
    /// Line ends and escapes that the scalar lexer must see.
    pub(super) stops: u64,
}

impl Strings {
    #[inline(always)]
    pub(super) fn next<S: Simd, U: Unit>(
        &mut self,
        simd: S,
        window: &Window<U>,
        mut quotes: u64,
        translated: bool,
    ) -> Marks {
        if quotes | self.open == 0 {
            self.closed = 0;
            return Marks::default();
        }
        let (backslashes, mut stops) = prescan::backslashes_and_line_ends(simd, window);
        if backslashes | self.escaped != 0 {
            let escapers = escapers(backslashes & !self.escaped);
            quotes &= !(escapers << 1 | self.escaped);
            self.escaped = escapers >> 63;
            let next = U::load_64(simd, &window[1..]);
            let mut unusual = escapers & bits(SIMPLE_ESCAPES.lacks(next));
            if unusual != 0 && !translated {
                unusual &= !harmless_unicode_escapes(simd, window, unusual & bits(next.simd_eq(b'u')));
            }
            stops |= unusual;
        }
        let inside = prefix_xor(quotes) ^ self.open;
        let closing = quotes & !inside;
        let reopened = quotes & (closing << 1 | self.closed);
        self.open = ((inside as i64) >> 63) as u64;
        self.closed = closing >> 63;
        Marks { inside, reopened, stops: stops & inside }
    }
}

/// The first, third, fifth and so on of each run of backslashes: those that escape the next unit.
#[inline(always)]
fn escapers(backslashes: u64) -> u64 {
    const EVEN: u64 = 0x5555_5555_5555_5555;
    // Adding a run's first bit clears the run.
    let even_starts = backslashes & !(backslashes << 1) & EVEN;
    let odd_runs = backslashes & backslashes.wrapping_add(even_starts);
    backslashes & (EVEN ^ odd_runs)
}

/// Each bit becomes the parity of the bits up to it.
#[inline(always)]
fn prefix_xor(mask: u64) -> u64 {
    [1, 2, 4, 8, 16, 32].into_iter().fold(mask, |mask, shift| mask ^ mask << shift)
}

/// Of the backslashes in `escapes`, each before a `u`, those whose escape is well-formed and cannot alter a string.
#[inline(always)]
fn harmless_unicode_escapes<S: Simd, U: Unit>(simd: S, window: &Window<U>, escapes: u64) -> u64 {
    let (first, second) = (U::load_64(simd, &window[2..]), U::load_64(simd, &window[3..]));
    let (third, fourth) = (U::load_64(simd, &window[4..]), U::load_64(simd, &window[5..]));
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
