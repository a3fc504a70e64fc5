//! What vector code shares: instruction sets, character classes, and helpers for blocks and their masks.

mod ascii;
mod level;

use std::ops::RangeInclusive;

use fearless_simd::{Level, dispatch, mask8x64, prelude::*, u8x64};

pub use self::level::SimdLevel;
pub(crate) use self::{
    ascii::{AsciiSet, AsciiTable, digits, look_up, look_up_ascii, look_up_low, white_space},
    level::has_compress,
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

/// How many units the lexer asks for ahead of need. The processor is slow to guess that from one short file.
pub(crate) const fn ahead<U>() -> usize {
    2048 / size_of::<U>()
}

/// Asks for the block at `at` to be brought into the cache.
#[inline(always)]
#[allow(unused_variables)]
pub(crate) fn prefetch<T>(text: &[T], at: usize) {
    #[cfg(target_arch = "x86_64")]
    for line in 0..size_of::<T>() {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        let ahead = text.as_ptr().wrapping_add(at).cast::<i8>().wrapping_add(64 * line);
        // SAFETY: every x86-64 has SSE, and a prefetch reads nothing and cannot fault, whatever the address.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(ahead) };
    }
}

/// Asks for the start of the first few pages, so that the processor looks their addresses up side by side.
#[inline(always)]
pub(crate) fn prefetch_pages<T>(text: &[T]) {
    text.chunks(4096 / size_of::<T>()).take(8).for_each(|page| prefetch(page, 0));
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

/// One bit for each lane.
#[inline(always)]
pub(crate) fn bits<S: Simd>(lanes: mask8x64<S>) -> u64 {
    opaque(lanes.to_bitmask())
}

/// Hides where a value came from. Otherwise LLVM moves arithmetic on masks back
/// into vector registers, a byte at a time, and turns selects into branches.
#[inline(always)]
#[allow(unused_mut)]
pub(crate) fn opaque(mut value: u64) -> u64 {
    #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
    // SAFETY: the template is a comment, so no instruction runs and the register keeps its value.
    unsafe {
        std::arch::asm!("/* {0} */", inout(reg) value, options(pure, nomem, nostack, preserves_flags));
    }
    value
}

/// The positions of the set bits of a mask, lowest first.
pub(crate) struct Ones(pub(crate) u64);

impl Iterator for Ones {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        let lowest = std::num::NonZero::new(self.0)?.trailing_zeros();
        self.0 &= self.0 - 1;
        Some(lowest as usize)
    }
}

/// The lanes just after those of `mask`, with `carry` passing the last bit between blocks.
#[inline(always)]
pub(crate) fn after(mask: u64, carry: &mut u64) -> u64 {
    (mask << 1) + std::mem::replace(carry, mask >> 63)
}

/// The bits below position `count`, which is less than 64.
#[inline(always)]
pub(crate) fn below(count: usize) -> u64 {
    (1 << count) - 1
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
