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
    let units = U::load_64(simd, window);
    let (feeds, returns) = (bits(units.simd_eq(b'\n')), bits(units.simd_eq(b'\r')));
    if returns == 0 {
        return feeds;
    }
    feeds | returns & !(feeds >> 1 | u64::from(window[BLOCK] == b'\n'.into()) << 63)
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

#[derive(Clone, Copy, Debug)]
pub(crate) struct Block {
    /// The last unit of each line terminator.
    pub(crate) breaks: u64,
    /// The line of the first unit, and where that line starts.
    line: u32,
    line_start: u32,
}

impl Block {
    /// The line of `offset`, which is in this block, and where that line starts.
    #[inline(always)]
    fn line_at(self, offset: u32) -> (u32, u32) {
        self.after(self.breaks & below(offset as usize % BLOCK), offset & !(BLOCK as u32 - 1))
    }

    #[inline(always)]
    fn after(self, breaks: u64, block_start: u32) -> (u32, u32) {
        let after_last = block_start + BLOCK as u32 - breaks.leading_zeros();
        (self.line + breaks.count_ones(), select_unpredictable(breaks == 0, self.line_start, after_last))
    }
}

/// Where a text's lines end: a block for each 64 units, and one for the end of the text.
#[derive(Debug)]
pub(crate) struct LineIndex(pub(crate) Vec<Block>);

impl LineIndex {
    pub(crate) fn new<U: Unit>(text: &[U]) -> Self {
        dispatch!(Level::new(), simd => Self::build(simd, text))
    }

    #[inline(always)]
    fn build<S: Simd, U: Unit>(simd: S, text: &[U]) -> Self {
        let mut blocks = vec![Block { breaks: 0, line: 0, line_start: 0 }; text.len() / BLOCK + 1];
        let (mut line, mut line_start) = (1, 0);
        for (block, start) in blocks.iter_mut().zip((0..).step_by(BLOCK)) {
            *block = Block { breaks: breaks(simd, padded(text, start, b' '.into(), &mut None)), line, line_start };
            (line, line_start) = block.after(block.breaks, start as u32);
        }
        Self(blocks)
    }

    #[cfg(feature = "record")]
    #[inline(always)]
    pub(crate) fn line(&self, offset: usize) -> u32 {
        self.0[offset / BLOCK].line_at(offset as u32).0
    }

    #[inline(always)]
    pub(crate) fn position(&self, offset: usize, widths: &Widths) -> Position {
        let (line, start) = self.0[offset / BLOCK].line_at(offset as u32);
        let unseen =
            if widths.is_narrow() { 0 } else { widths.unseen_before(offset) - widths.unseen_before(start as usize) };
        Position { line, column: offset as u32 - start + 1 - unseen }
    }
}

/// The units that begin no column: for each block their mask, and how many come before it. Empty if there are none.
#[derive(Debug)]
pub(crate) struct Widths(Vec<(u64, u32)>);

impl Widths {
    pub(crate) const NARROW: &Self = &Self(Vec::new());

    #[inline(always)]
    pub(crate) fn is_narrow(&self) -> bool {
        self.0.is_empty()
    }

    /// Of a text whose first `mark` units are a byte-order mark.
    pub(crate) fn new<U: Unit>(text: &[U], mark: usize) -> Self {
        dispatch!(Level::new(), simd => Self::build(simd, text, mark))
    }

    #[inline(always)]
    fn build<S: Simd, U: Unit>(simd: S, text: &[U], mark: usize) -> Self {
        let (mut blocks, mut unseen, mut count) = (Vec::with_capacity(text.len() / BLOCK + 1), below(mark), 0);
        for start in (0..=text.len()).step_by(BLOCK) {
            let mut spare = None;
            let block: &[U; BLOCK] = padded(text, start, b' '.into(), &mut spare);
            let units = U::load_64(simd, block).cast_signed();
            if size_of::<U>() == 1 {
                unseen |= bits(units.simd_lt(0xC0_u8.cast_signed()));
            } else {
                for lane in Ones(bits(units.simd_lt(0))) {
                    unseen |= u64::from(U::continues(text, start + lane)) << lane;
                }
            }
            blocks.push((unseen, count));
            count += std::mem::take(&mut unseen).count_ones();
        }
        Self(if count == 0 { Vec::new() } else { blocks })
    }

    #[inline(always)]
    pub(super) fn unseen_before(&self, offset: usize) -> u32 {
        let (unseen, before) = self.0[offset / BLOCK];
        before + (unseen & below(offset % BLOCK)).count_ones()
    }
}
