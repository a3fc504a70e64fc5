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
#[derive(Clone, Copy, Debug)]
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
        let rows = look_up_low(self.0, units);
        (rows & look_up(ROWS, units >> 4)).simd_eq(0)
    }
}

/// Entry `i` of the table for each lane `i`, which is less than 16.
#[inline(always)]
pub(crate) fn look_up<S: Simd>(table: [u8; 16], nibbles: u8x64<S>) -> u8x64<S> {
    u8x64::block_splat(u8x16::load_array(nibbles.simd, table)).swizzle_dyn_within_blocks(nibbles)
}

/// The entry for the low nibble of each lane. A lane beyond ASCII gets that or zero.
#[inline(always)]
pub(crate) fn look_up_low<S: Simd>(table: [u8; 16], units: u8x64<S>) -> u8x64<S> {
    look_up(table, if is_x86_shuffle(units.simd) { units } else { units & 15 })
}

/// Whether one instruction moves the chosen lanes of a whole block to the front.
#[inline(always)]
#[allow(unused_variables)]
pub(crate) fn has_compress<S: Simd>(simd: S) -> bool {
    #[cfg(target_arch = "x86_64")]
    return simd.level().as_avx512().is_some();
    #[cfg(not(target_arch = "x86_64"))]
    false
}

/// A byte for each ASCII character. Those that are not zero lie in up to four runs of 16, each of which takes a shuffle.
pub(crate) struct AsciiTable {
    entries: [u8; 128 + 16],
    runs: [Option<u8>; 4],
}

impl AsciiTable {
    pub(crate) const fn new(entries: [u8; 128]) -> Self {
        let mut table = Self { entries: [0; _], runs: [None; _] };
        table.entries.split_at_mut(128).0.copy_from_slice(&entries);
        let (mut first, mut count) = (0, 0);
        while first < 128 {
            if entries[first] == 0 {
                first += 1;
            } else {
                table.runs[count] = Some(first as u8);
                (first, count) = (first + 16, count + 1);
            }
        }
        table
    }

    /// The entries of the lanes that lie in the run, and zero for the others.
    #[inline(always)]
    fn run<S: Simd>(&self, run: Option<u8>, units: u8x64<S>) -> u8x64<S> {
        let zeros = u8x64::splat(units.simd, 0);
        let Some(first) = run else { return zeros };
        let (entries, lanes) = (*self.entries[first.into()..].first_chunk().expect("it is padded"), units - first);
        if is_x86_shuffle(units.simd) {
            look_up(entries, lanes.saturating_add(0x70))
        } else {
            lanes.simd_lt(16).select(look_up(entries, lanes & 15), zeros)
        }
    }
}

/// The table's entry for each lane, which is ASCII.
#[inline(always)]
pub(crate) fn look_up_ascii<S: Simd>(table: &AsciiTable, units: u8x64<S>) -> u8x64<S> {
    let simd = units.simd;
    if has_compress(simd) {
        let (low, high) = (&table.entries[..64], &table.entries[64..128]);
        return simd.concat_swizzle_dyn_u8x64(u8x64::from_slice(simd, low), u8x64::from_slice(simd, high), units);
    }
    let [a, b, c, d] = table.runs;
    table.run(a, units) | table.run(b, units) | table.run(c, units) | table.run(d, units)
}

/// Whether a shuffle gives zero for an index with its top bit set, and ignores the three bits below that.
#[inline(always)]
#[allow(unused_variables)]
fn is_x86_shuffle<S: Simd>(simd: S) -> bool {
    #[cfg(target_arch = "x86_64")]
    return simd.level().as_sse4_2().is_some();
    #[cfg(not(target_arch = "x86_64"))]
    false
}

/// The lanes that hold white space (JLS 3.6). No two of its characters share a low nibble.
#[inline(always)]
pub(crate) fn white_space<S: Simd>(units: u8x64<S>) -> mask8x64<S> {
    look_up_low(*b" \0\0\0\0\0\0\0\0\t\n\0\x0C\r\0\0", units).simd_eq(units)
}

/// The lanes that hold a decimal digit.
#[inline(always)]
pub(crate) fn digits<S: Simd>(units: u8x64<S>) -> mask8x64<S> {
    // The digits become the lowest signed values. If LLVM saw how, it would use three instructions for these two.
    (units + opaque((0x80 - b'0').into()) as u8).cast_signed().simd_lt(i8::MIN + 10)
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
