//! Appends a window's offsets to the buffer, widened to those of the text.

use fearless_simd::{prelude::*, u32x16};

use crate::simd::BLOCK;

/// Writes whole blocks behind the end of a vector, and then keeps the offsets that count.
pub(super) struct Appender<'a> {
    wide: &'a mut Vec<u32>,
    count: usize,
    blocks: usize,
}

impl<'a> Appender<'a> {
    #[inline(always)]
    pub(super) fn new(wide: &'a mut Vec<u32>, count: usize) -> Self {
        wide.reserve(count + BLOCK);
        Self { wide, count, blocks: 0 }
    }

    #[inline(always)]
    pub(super) fn add<S: Simd>(&mut self, simd: S, narrow: &[u16; BLOCK], base: u32) {
        let slots = &mut self.wide.spare_capacity_mut().as_chunks_mut::<BLOCK>().0[self.blocks];
        for (slots, narrow) in slots.as_chunks_mut::<16>().0.iter_mut().zip(narrow.as_chunks::<16>().0) {
            slots.write_copy_of_slice((u32x16::from_fn(simd, |lane| narrow[lane].into()) + base).as_slice());
        }
        self.blocks += 1;
    }

    #[inline(always)]
    pub(super) fn finish(self) {
        // SAFETY: `add` has written so many blocks of spare slots, one after the other.
        unsafe { self.wide.set_len(self.wide.len() + self.count.min(self.blocks * BLOCK)) };
    }
}
