//! The vector lexer. It works on 64 code units at a time, as bit masks, and gives exactly what the scalar lexer gives.
//!
//! | Pass | Job |
//! |---|---|
//! | [`prescan`] | Classifies a block's units. |
//! | [`strings`] | Marks the units inside string literals. |
//! | [`boundaries`] | Finds where tokens start and end, up to the block's first *stop*: a unit that masks cannot decide. |
//! | [`flatten`] | Appends the boundaries to the token arrays. |
//! | [`stops`] | Takes the token at a stop: a comment, a character literal, or something rare. The next block starts after it. |
//! | [`kinds`] | Gives each token its kind. |
//! | [`numbers`] | Confirms plain integers, and lexes other numbers again. |

mod boundaries;
mod flatten;
mod kinds;
mod numbers;
mod prescan;
mod stops;
mod strings;

use fearless_simd::{Level, dispatch, prelude::*, u8x64};

use self::{boundaries::Boundaries, prescan::Window};
use super::edits::Edits;
use crate::{
    Kind, Release,
    simd::{BLOCK, BLOCKS_AHEAD, padded, prefetch},
    source::unit::Unit,
    tokens::buffer::Buffer,
};

/// What to lex.
#[derive(Clone, Copy)]
pub(super) struct Input<'a, U> {
    pub(super) text: &'a [U],
    pub(super) start: usize,
    pub(super) release: Release,
    /// Whether Unicode escapes are gone from the text, so that a `\u` in it is a mistake.
    pub(super) translated: bool,
}

/// The working memory of the vector lexer.
#[derive(Default)]
pub(super) struct Vector {
    /// The index and kind of each token that was taken at a stop.
    settled: Vec<(u32, Kind)>,
    /// The first unit of each token.
    firsts: Vec<u8>,
    doubt: bool,
    /// Whether the last text was seen to be all ASCII, which spares a search for bidirectional controls.
    pub(super) is_ascii: bool,
}

impl Vector {
    /// Fills `buffer`, and says whether there is doubt. Without doubt the text has no lexical
    /// error, and none of its Unicode escapes changes a token's kind or span. With doubt the
    /// tokens are those of the text as it stands, with any escapes taken as plain characters.
    pub(super) fn lex<U: Unit>(
        &mut self,
        level: Level,
        input: Input<'_, U>,
        buffer: &mut Buffer,
        edits: &mut Edits,
    ) -> bool {
        self.find_spans(level, input, buffer);
        self.assign_kinds(level, input.text, buffer);
        self.confirm_numbers(level, input, buffer, edits);
        self.doubt
    }

    pub(super) fn find_spans<U: Unit>(&mut self, level: Level, input: Input<'_, U>, buffer: &mut Buffer) {
        buffer.truncate(0);
        self.settled.clear();
        self.firsts.clear();
        (self.doubt, self.is_ascii) = (false, true);
        dispatch!(level, simd => self.take_blocks(simd, input, buffer));
    }

    pub(super) fn assign_kinds<U: Unit>(&mut self, level: Level, text: &[U], buffer: &mut Buffer) {
        dispatch!(level, simd => kinds::assign(simd, text, &mut self.firsts, buffer));
        for &(index, kind) in &self.settled {
            buffer.kinds[index as usize] = kind;
        }
    }

    pub(super) fn confirm_numbers<U: Unit>(
        &mut self,
        level: Level,
        input: Input<'_, U>,
        buffer: &mut Buffer,
        edits: &mut Edits,
    ) {
        self.doubt |= dispatch!(level, simd => numbers::confirm(simd, input, buffer, edits));
        edits.apply(buffer);
    }

    #[inline(always)]
    fn take_blocks<S: Simd, U: Unit>(&mut self, simd: S, input: Input<'_, U>, buffer: &mut Buffer) {
        let mut boundaries = Boundaries::default();
        let (mut at, mut seen) = (input.start, u8x64::splat(simd, 0));
        // The last token can end at the first unit of the padding.
        while at <= input.text.len() {
            prefetch(input.text, at + BLOCKS_AHEAD * BLOCK);
            let mut spare = None;
            let window: &Window<U> = padded(input.text, at, b'\n'.into(), &mut spare);
            let units = U::load_64(simd, window);
            seen |= units;
            let block = boundaries.next(simd, window, input.translated);
            flatten::append(&block, units, at, buffer, &mut self.firsts);

            if block.stops == 0 {
                at += BLOCK;
            } else {
                at = self.take_stop(simd, input, at + block.stops.trailing_zeros() as usize, &mut seen, buffer);
                boundaries = Boundaries::default();
            }
        }
        self.is_ascii &= seen.simd_lt(0x80).all_true();
    }
}

/// Classifies each block of the text and drops the masks.
#[cfg(feature = "bench-passes")]
pub(super) fn prescan_alone(level: Level, text: &[u8]) {
    dispatch!(level, simd => for at in (0..text.len()).step_by(BLOCK) {
        std::hint::black_box(prescan::classify(simd, padded(text, at, b'\n', &mut None)));
    });
}
