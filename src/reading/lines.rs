//! Where a text's lines end. With no columns to count, this is quicker to build than the tokens' own index.

use fearless_simd::{Level, dispatch, prelude::*};

use crate::{
    simd::{BLOCK, below, padded},
    source::{lines::breaks, unit::Unit},
};

#[derive(Clone, Copy)]
pub(crate) struct Block {
    /// The last unit of each line terminator.
    pub(crate) breaks: u64,
    /// The line of the first unit.
    first: u32,
}

/// A block for each 64 units, and one for the end of the text.
pub(crate) struct Lines(pub(crate) Vec<Block>);

impl Lines {
    pub(crate) fn new<U: Unit>(text: &[U]) -> Self {
        dispatch!(Level::new(), simd => Self::build(simd, text))
    }

    #[inline(always)]
    fn build<S: Simd, U: Unit>(simd: S, text: &[U]) -> Self {
        let (mut blocks, mut first) = (Vec::with_capacity(text.len() / BLOCK + 1), 1);
        for start in (0..=text.len()).step_by(BLOCK) {
            let breaks = breaks(simd, padded(text, start, b' '.into(), &mut None));
            blocks.push(Block { breaks, first });
            first += breaks.count_ones();
        }
        Self(blocks)
    }

    #[inline(always)]
    pub(crate) fn line(&self, offset: usize) -> u32 {
        let block = self.0[offset / BLOCK];
        block.first + (block.breaks & below(offset % BLOCK)).count_ones()
    }
}
