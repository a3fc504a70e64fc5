//! Instruction sets, run-time dispatch, and the vector helpers that kernels share.

use std::ops::RangeInclusive;

use fearless_simd::{Level, dispatch, mask8x64, prelude::*, u8x16, u8x64};

use crate::Kind;

named_enum! {
    /// The instruction set that the lexer runs on. All give the same results.
    pub enum SimdLevel {
        /// The plain scalar lexer, which runs anywhere.
        Scalar = "scalar",
        /// x86-64-v2.
        Sse42 = "sse4.2",
        /// x86-64-v3.
        Avx2 = "avx2",
        /// AVX-512 as of Ice Lake and Zen 4.
        Avx512 = "avx512",
        /// 64-bit ARM.
        Neon = "neon",
    }
}

impl SimdLevel {
    /// The fastest level that this processor has.
    pub fn best() -> Self {
        Self::available().last().unwrap_or(Self::Scalar)
    }

    /// The levels that this processor has, slowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        let present = |level: &Self| *level == Self::Scalar || level.proof().is_some();
        Self::ALL.iter().copied().filter(present)
    }

    /// What `dispatch!` needs to run at this level, if it is a vector level that the processor has.
    pub(crate) fn proof(self) -> Option<Level> {
        match self {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Sse42 => Level::new().as_sse4_2().map(Level::Sse4_2),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Avx2 => Level::new().as_avx2().map(Level::Avx2),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Avx512 => Level::new().as_avx512().map(Level::Avx512),
            #[cfg(target_arch = "aarch64")]
            Self::Neon => Level::new().as_neon().map(Level::Neon),
            _ => None,
        }
    }
}

/// Code units in a block: one for each bit of a mask.
pub(crate) const BLOCK: usize = 64;

/// A set of ASCII characters that one shuffle tests: bit `h` of entry `l` is character `0xhl`.
#[derive(Clone, Copy)]
pub(crate) struct AsciiSet([u8; 16]);

impl AsciiSet {
    pub(crate) const fn of(members: &[u8]) -> Self {
        Self([0; 16]).and(members)
    }

    pub(crate) const fn and(mut self, mut members: &[u8]) -> Self {
        while let [member, rest @ ..] = members {
            self.0[(*member & 15) as usize] |= 1 << (*member >> 4);
            members = rest;
        }
        self
    }

    /// Adds the characters from `first` to `last`.
    pub(crate) const fn span(self, first: u8, last: u8) -> Self {
        if first > last { self } else { self.and(&[first]).span(first + 1, last) }
    }

    #[inline(always)]
    pub(crate) fn has(self, unit: u8) -> bool {
        u16::from(self.0[usize::from(unit & 15)]) >> (unit >> 4) & 1 != 0
    }

    /// The lanes of `units` that are not in the set.
    #[inline(always)]
    pub(crate) fn lacks<S: Simd>(self, units: u8x64<S>) -> mask8x64<S> {
        const ROWS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];
        let rows = look_up(self.0, units & 15);
        (rows & look_up(ROWS, units >> 4)).simd_eq(0)
    }
}

/// Entry `i` of the table for each lane `i`, which is less than 16.
#[inline(always)]
pub(crate) fn look_up<S: Simd>(table: [u8; 16], nibbles: u8x64<S>) -> u8x64<S> {
    u8x64::block_splat(u8x16::load_array(nibbles.simd, table)).swizzle_dyn_within_blocks(nibbles)
}

/// Entry `i` of the table for each lane `i`. Lanes below 0x20 or above 0x7F get some other entry.
#[inline(always)]
pub(crate) fn look_up_ascii<S: Simd>(table: &[u8; 128], units: u8x64<S>) -> u8x64<S> {
    #[cfg(target_arch = "x86_64")]
    if units.simd.level().as_avx512().is_some() {
        let (low, high) = (u8x64::from_slice(units.simd, &table[..64]), u8x64::from_slice(units.simd, &table[64..]));
        return units.simd.concat_swizzle_dyn_u8x64(low, high, units & 0x7F);
    }
    let (rows, columns) = (table.as_chunks().0, units & 15);
    let mut entries = look_up(rows[2], columns);
    for row in 3..8 {
        entries =
            units.cast_signed().simd_gt((row - 1) * 16 + 15).select(look_up(rows[row as usize], columns), entries);
    }
    entries
}

/// The lanes that hold white space (JLS 3.6). No two of its characters share a low nibble.
#[inline(always)]
pub(crate) fn white_space<S: Simd>(units: u8x64<S>) -> mask8x64<S> {
    look_up(*b" \0\0\0\0\0\0\0\0\t\n\0\x0C\r\0\0", units & 15).simd_eq(units)
}

/// Which of the 64 kinds from `first` on are `wanted`.
#[inline(always)]
pub(crate) fn where_in<S: Simd>(simd: S, kinds: &[Kind], first: usize, wanted: RangeInclusive<Kind>) -> u64 {
    let mut spare = None;
    let chunk: &[u8; BLOCK] = padded(bytemuck::cast_slice(kinds), first, u8::MAX, &mut spare);
    let (low, high) = (*wanted.start() as u8, *wanted.end() as u8);
    bits((u8x64::load_array_ref(simd, chunk) - low).simd_le(high - low))
}

/// How many blocks the lexer asks for ahead of need. The processor is slow to guess that from one short file.
pub(crate) const BLOCKS_AHEAD: usize = 32;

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

/// The bytes as a string, if all are ASCII. That is quicker to learn than whether they are UTF-8.
pub(crate) fn as_ascii(bytes: &[u8]) -> Option<&str> {
    let is_ascii = dispatch!(Level::new(), _ => {
        bytes.chunks(16 * BLOCK).all(#[inline(always)] |chunk| chunk.iter().fold(0, |any, byte| any | byte).is_ascii())
    });
    // SAFETY: no byte has its top bit set, and ASCII is valid UTF-8.
    is_ascii.then(|| unsafe { str::from_utf8_unchecked(bytes) })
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
