//! What vector code shares. This file has the ways to load and search blocks.

mod ascii;
mod level;
mod masks;
mod prefetch;

use std::ops::RangeInclusive;

use fearless_simd::{Level, dispatch, prelude::*, u8x64};

pub use self::level::SimdLevel;
pub(crate) use self::{
    ascii::{AsciiSet, Between, look_up, look_up_ascii, look_up_low, low_nibbles, white_space},
    level::has_compress,
    masks::{Ones, after, below, bits, opaque, widened},
    prefetch::{ahead, prefetch, prefetch_pages},
};
use crate::Kind;

/// Code units in a block: one for each bit of a mask.
pub(crate) const BLOCK: usize = 64;

/// Which of the 64 kinds from `first` on are `wanted`.
#[inline(always)]
pub(crate) fn where_in<S: Simd>(simd: S, kinds: &[Kind], first: usize, wanted: RangeInclusive<Kind>) -> u64 {
    let mut spare = None;
    let chunk: &[u8; BLOCK] = padded(bytemuck::cast_slice(kinds), first, u8::MAX, &mut spare);
    let (low, high) = (*wanted.start() as u8, *wanted.end() as u8);
    bits((u8x64::load_array_ref(simd, chunk) - low).simd_le(high - low))
}

/// Where the first `wanted` item is. Whole chunks are tested without an early exit, which the compiler vectorizes.
#[inline]
pub(crate) fn position<T: Copy>(items: &[T], wanted: impl Fn(T) -> bool) -> Option<usize> {
    dispatch!(Level::new(), _ => {
        let mut skipped = 0;
        for chunk in items.as_chunks::<BLOCK>().0 {
            if chunk.iter().fold(false, |hit, &item| hit | wanted(item)) {
                break;
            }
            skipped += BLOCK;
        }
        Some(skipped + items[skipped..].iter().position(|&item| wanted(item))?)
    })
}

/// Borrows `N` items from `at` on; near the end of `items`, copies them into `spare` and pads.
#[inline(always)]
pub(crate) fn padded<'a, T: Copy, const N: usize>(
    items: &'a [T],
    at: usize,
    padding: T,
    spare: &'a mut Option<[T; N]>,
) -> &'a [T; N] {
    #[cold]
    #[inline(never)]
    fn pad<'a, T: Copy, const N: usize>(
        items: &[T],
        at: usize,
        padding: T,
        spare: &'a mut Option<[T; N]>,
    ) -> &'a [T; N] {
        let rest = items.get(at..).unwrap_or_default();
        let copy = spare.insert([padding; N]);
        copy[..rest.len()].copy_from_slice(rest);
        copy
    }
    match items.get(at..at + N).and_then(<[T]>::as_array) {
        Some(whole) => whole,
        None => pad(items, at, padding, spare),
    }
}

/// All ones in each of the first `count` bytes, of at most 32, and then zeros.
#[cfg(feature = "record")]
#[inline(always)]
pub(crate) fn within(count: usize) -> &'static [u8; 32] {
    static EDGE: [[u8; 32]; 2] = [[u8::MAX; 32], [0; 32]];
    EDGE.as_flattened()[32 - count.min(32)..].first_chunk().expect("the zeros follow")
}
