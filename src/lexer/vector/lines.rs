//! Counts lines of code and blank lines from the stream, in which each line terminator is then a boundary.
//!
//! ```text
//! input   a; // b⏎ ⏎ /* c⏎*/ d⏎
//! firsts  a;·#⏎⏎\·d⏎
//! breaks  ....11...1
//! filled  11.1..1.1.
//! code    11......1.
//! ```

use fearless_simd::{prelude::*, u8x64};

use super::window::{Stream, blocks_of, mark};
use crate::{
    simd::{BLOCK, Ones, bits},
    source::{
        lines::breaks_among,
        unit::{Unit, Units},
    },
    tokens::line_counts::Tally,
};

/// Takes in the boundaries before `cut`. `text` begins where the window does.
#[inline(always)]
pub(super) fn count<S: Simd, U: Unit>(simd: S, text: &[U], cut: usize, stream: &Stream, tally: &mut Tally) {
    let mut sums = *tally;
    let unfinished = stream.offsets.first(stream.count).iter().rev().take_while(|&&offset| usize::from(offset) >= cut);
    let count = stream.count - unfinished.count();
    for index in blocks_of(count) {
        let within = u64::MAX >> (index + BLOCK).saturating_sub(count);
        let firsts = u8x64::load_array_ref(simd, stream.firsts.block(index));
        let next = u8x64::load_array_ref(simd, stream.firsts.block(index + 1));
        let breaks = within & breaks_among(firsts, next);
        let filled = within & bits(firsts.cast_signed().simd_gt(b' ' as i8));
        let enclosed = within & bits(firsts.simd_eq(mark::BLOCK_COMMENT) | firsts.simd_eq(mark::DOC_COMMENT));
        let code = filled & !enclosed & !bits(firsts.simd_eq(mark::LINE_COMMENT));

        // A comment with a line break in it parts the code before it from the code after it. Few have code before.
        let mut code_breaks = breaks;
        for lane in Ones(enclosed & sums.code.after_marks(code, breaks)) {
            let [start, end] = [0, 1].map(|step| usize::from(stream.offsets.get(index + lane + step)));
            code_breaks |= u64::from(text[..end].line_end(start) < end) << lane;
        }
        sums.breaks += u64::from(breaks.count_ones());
        sums.filled.block(filled, breaks);
        sums.code.block(code, code_breaks);
    }
    *tally = sums;
}
