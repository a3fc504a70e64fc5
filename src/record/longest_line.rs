//! The length of a text's longest line.

use std::ops::Range;

use fearless_simd::{Level, dispatch, prelude::*};

use crate::{
    Tokens,
    simd::{BLOCK, Ones, bits, padded},
    source::unit::{Unit, with_units},
    steps,
};

/// In code points, without the terminator.
pub(super) fn longest_line(tokens: &Tokens<'_>) -> u64 {
    with_units!(tokens.text, text => dispatch!(Level::new(), simd => longest(simd, &text[tokens.frame.mark..]))) as u64
}

#[inline(always)]
fn longest<S: Simd, U: Unit>(simd: S, text: &[U]) -> usize {
    let (mut longest, mut start) = (0, 0);
    // The padding ends the last line.
    for first in (0..=text.len()).step_by(BLOCK) {
        let units = U::load_64(simd, padded::<_, BLOCK>(text, first, b'\n'.into(), &mut None));
        let terminators = bits(units.simd_eq(b'\n') | units.simd_eq(b'\r'));
        // Once a line fills a block, only one that comes from the block before can be longer.
        if longest < BLOCK || first + terminators.trailing_zeros() as usize - start > longest {
            for end in Ones(terminators).map(|lane| first + lane) {
                if end - start > longest {
                    longest = longest.max(code_points(text, start..end));
                }
                start = end + 1;
            }
        }
        let after_last = first + BLOCK - terminators.leading_zeros() as usize;
        start = std::hint::select_unpredictable(terminators == 0, start, after_last);
    }
    longest
}

#[inline(always)]
fn code_points<U: Unit>(text: &[U], line: Range<usize>) -> usize {
    steps::count(line.len());
    let line = &text[line];
    (0..line.len()).filter(|&at| !U::continues(line, at)).count()
}
