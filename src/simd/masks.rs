//! Masks with one bit for each lane of a block, the first lowest.

use fearless_simd::{mask8x64, prelude::*};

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

/// A byte as an index. If LLVM saw where it came from, it would widen it anew for each use.
#[inline(always)]
pub(crate) fn widened(byte: u8) -> usize {
    let index = opaque(byte.into()) as usize;
    // SAFETY: `opaque` gives its argument.
    unsafe { std::hint::assert_unchecked(index <= u8::MAX.into()) };
    index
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
