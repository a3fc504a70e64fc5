//! Appends a window's offsets to the buffer, widened to those of the text.

use fearless_simd::{prelude::*, u32x16};

use crate::simd::BLOCK;

/// Appends the first `count` of the `narrow` offsets. Room for a whole block must have been reserved.
#[inline(always)]
pub(super) fn offsets<S: Simd>(simd: S, narrow: &[u16; BLOCK], count: usize, base: u32, wide: &mut Vec<u32>) {
    let slots = wide.spare_capacity_mut().first_chunk_mut::<BLOCK>().expect("room has been reserved");
    for (slots, narrow) in slots.as_chunks_mut::<16>().0.iter_mut().zip(narrow.as_chunks::<16>().0) {
        slots.write_copy_of_slice((u32x16::from_fn(simd, |lane| narrow[lane].into()) + base).as_slice());
    }
    // SAFETY: a whole block of spare slots was just written.
    unsafe { wide.set_len(wide.len() + count.min(BLOCK)) };
}
