//! Lines (JLS 3.4) and columns, for any offset in constant time.

use std::{fmt, hint::select_unpredictable, ops::Range};

use fearless_simd::{Level, dispatch, mask8x64, prelude::*, u8x64};

use super::unit::{Unit, Units};
use crate::simd::{BLOCK, Ones, below, bits, padded};

/// A place in a text as an editor shows it.
///
/// CR, LF and CR LF end a line; an escaped line feed does not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Position {
    /// The line, from 1.
    pub line: u32,
    /// The column in code points, from 1. A byte-order mark takes none.
    pub column: u32,
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// Whether the unit at `at` is the last of a line terminator.
pub(crate) fn ends_line<U: Unit>(text: &[U], at: usize) -> bool {
    text.at(at) == b'\n' || (text.at(at) == b'\r' && text.at(at + 1) != b'\n')
}

/// [`ends_line`] for each unit of a block.
#[inline(always)]
pub(crate) fn breaks<S: Simd, U: Unit>(simd: S, window: &[U; BLOCK + 1]) -> u64 {
    breaks_among(U::load_64(simd, window), U::load_64(simd, &window[1..]))
}

/// The same for any `units`, given the `next` of each.
#[inline(always)]
pub(crate) fn breaks_among<S: Simd>(units: u8x64<S>, next: u8x64<S>) -> u64 {
    bits(units.simd_eq(b'\n') | (units.simd_eq(b'\r') & next.simd_ne(b'\n')))
}

/// How many lines end within `span`.
#[inline(always)]
pub(crate) fn count_breaks<S: Simd, U: Unit>(simd: S, text: &[U], span: Range<usize>) -> u64 {
    let mut total = 0;
    // A lane counts to 255.
    for stretch in text[span.clone()].as_chunks::<BLOCK>().0.chunks(255) {
        let (mut feeds, mut returns) = (u8x64::splat(simd, 0), mask8x64::splat(simd, false));
        for block in stretch {
            let units = U::load_64(simd, block);
            feeds = units.simd_eq(b'\n').select(feeds + 1, feeds);
            returns |= units.simd_eq(b'\r');
        }
        if returns.any_true() {
            return count_breaks_with_returns(simd, text, span);
        }
        let (low, high) = feeds.widen();
        total += u64::from((low + high).reduce_sum());
    }
    total + count_breaks_with_returns(simd, text, span.end - span.len() % BLOCK..span.end)
}

#[inline(always)]
pub(crate) fn count_breaks_with_returns<S: Simd, U: Unit>(simd: S, text: &[U], span: Range<usize>) -> u64 {
    let mut total = 0;
    for_each_block(
        text,
        span,
        #[inline(always)]
        |block, within| total += u64::from((breaks(simd, block) & within).count_ones()),
    );
    total
}

/// Calls `visit` with each block of `span`, and the mask of its units that are within.
#[inline(always)]
pub(crate) fn for_each_block<U: Unit>(text: &[U], span: Range<usize>, mut visit: impl FnMut(&[U; BLOCK + 1], u64)) {
    let mut rest = &text[span.clone()];
    while let Some(window) = rest.first_chunk() {
        visit(window, u64::MAX);
        rest = &rest[BLOCK..];
    }
    let within = u64::MAX.unbounded_shr((BLOCK - rest.len()) as u32);
    visit(padded(text, span.end - rest.len(), b' '.into(), &mut None), within);
}

#[derive(Debug)]
struct Block {
    /// The last unit of each line terminator.
    breaks: u64,
    /// The units that begin no column.
    unseen: u64,
    /// The position of the first unit.
    first: Position,
}

impl Block {
    /// The position after the first `count` units, whose mask is `passed`.
    #[inline(always)]
    fn after(&self, count: u32, passed: u64) -> Position {
        let breaks = self.breaks & passed;
        let mut column = select_unpredictable(breaks == 0, self.first.column + count, count - (breaks | 1).ilog2());
        // Counting bits is slow in a caller that is compiled for any x86-64, so ASCII is spared this second count.
        if self.unseen != 0 {
            column -= (self.unseen & passed & !u64::MAX.unbounded_shr(breaks.leading_zeros())).count_ones();
        }
        Position { line: self.first.line + breaks.count_ones(), column }
    }
}

#[derive(Debug)]
pub(crate) struct LineIndex(Vec<Block>);

impl LineIndex {
    /// Indexes a text whose first `mark` units are a byte-order mark.
    pub(crate) fn new<U: Unit>(text: &[U], mark: usize) -> Self {
        dispatch!(Level::new(), simd => Self::build(simd, text, mark))
    }

    #[inline(always)]
    fn build<S: Simd, U: Unit>(simd: S, text: &[U], mark: usize) -> Self {
        let count = text.len() / BLOCK + 1;
        let mut blocks = Vec::with_capacity(count);
        let mut first = Position { line: 1, column: 1 };
        let mut unseen = below(mark);
        for start in (0..count).map(|index| index * BLOCK) {
            let mut spare = None;
            let window: &[U; BLOCK + 1] = padded(text, start, b' '.into(), &mut spare);

            for lane in Ones(bits(U::load_64(simd, window).cast_signed().simd_lt(0))) {
                unseen |= u64::from(U::continues(text, start + lane)) << lane;
            }
            let block = Block { breaks: breaks(simd, window), unseen: std::mem::take(&mut unseen), first };
            first = block.after(BLOCK as u32, u64::MAX);
            blocks.push(block);
        }
        Self(blocks)
    }

    #[inline]
    pub(crate) fn position(&self, offset: usize) -> Position {
        self.0[offset / BLOCK].after((offset % BLOCK) as u32, below(offset % BLOCK))
    }

    #[cfg(feature = "record")]
    #[inline(always)]
    pub(crate) fn line(&self, offset: usize) -> usize {
        let block = &self.0[offset / BLOCK];
        (block.first.line + (block.breaks & below(offset % BLOCK)).count_ones()) as usize
    }
}
