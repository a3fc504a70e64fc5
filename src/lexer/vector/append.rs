//! Appends a window's offsets to the buffer, widened to those of the text.

use std::mem::MaybeUninit;

use fearless_simd::{prelude::*, u32x16};

use super::window::{Spans, WINDOW, blocks_of};
use crate::{simd::BLOCK, tokens::buffer::Buffer};

/// Appends the `spans`, counted from `base`, and does other `work` with the first index of each block of them.
/// The stores cost next to nothing beside that work, and much in a loop of their own.
#[inline(always)]
pub(super) fn spans<S: Simd>(simd: S, spans: &Spans, base: u32, buffer: &mut Buffer, mut work: impl FnMut(usize)) {
    let Buffer { starts, ends, .. } = buffer;
    let (indices, count) = (blocks_of(spans.count), spans.count.min(WINDOW));
    let slots = spare_blocks(starts, indices.len()).iter_mut().zip(spare_blocks(ends, indices.len()));
    for (index, (starts, ends)) in indices.zip(slots) {
        widen(simd, spans.starts.block(index), base, starts);
        widen(simd, spans.ends.block(index), base, ends);
        work(index);
    }
    for offsets in [starts, ends] {
        // SAFETY: each block of spare slots that holds any of the first `count` was just written.
        unsafe { offsets.set_len(offsets.len() + count) };
    }
}

#[inline(always)]
fn spare_blocks(offsets: &mut Vec<u32>, count: usize) -> &mut [[MaybeUninit<u32>; BLOCK]] {
    offsets.reserve(count * BLOCK);
    &mut offsets.spare_capacity_mut().as_chunks_mut().0[..count]
}

#[inline(always)]
fn widen<S: Simd>(simd: S, narrow: &[u16; BLOCK], base: u32, slots: &mut [MaybeUninit<u32>; BLOCK]) {
    for (slots, narrow) in slots.as_chunks_mut::<16>().0.iter_mut().zip(narrow.as_chunks::<16>().0) {
        slots.write_copy_of_slice((u32x16::from_fn(simd, |lane| narrow[lane].into()) + base).as_slice());
    }
}
