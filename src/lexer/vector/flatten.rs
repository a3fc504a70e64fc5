//! Turns masks into arrays. A fixed number of slots is written whatever a mask holds, which spares a
//! mispredicted branch in each block; the surplus is overwritten by the next.

use std::mem::MaybeUninit;

use fearless_simd::{prelude::*, u8x16, u8x64, u32x8};

use super::boundaries::Block;
use crate::{simd::BLOCK, tokens::buffer::Buffer};

type Slots<T> = [MaybeUninit<T>; BLOCK];

/// Appends the starts and ends of the block at `at`, and the unit at each start.
#[inline(always)]
pub(super) fn append<S: Simd>(block: &Block, units: u8x64<S>, at: usize, buffer: &mut Buffer, firsts: &mut Vec<u8>) {
    let Buffer { starts, ends, .. } = buffer;
    let (start_slots, first_slots, end_slots) = (spare_slots(starts), spare_slots(firsts), spare_slots(ends));
    write_offsets(units.simd, start_slots, block.starts, at as u32);
    write_units(first_slots, block.starts, units);
    write_offsets(units.simd, end_slots, block.ends, at as u32);
    // SAFETY: the first slots of each spare capacity were just written, at least one for each set bit of its mask.
    unsafe {
        starts.set_len(starts.len() + block.starts.count_ones() as usize);
        firsts.set_len(firsts.len() + block.starts.count_ones() as usize);
        ends.set_len(ends.len() + block.ends.count_ones() as usize);
    }
}

#[inline(always)]
fn spare_slots<T>(items: &mut Vec<T>) -> &mut Slots<T> {
    items.reserve(BLOCK);
    items.spare_capacity_mut().first_chunk_mut().expect("reserved above")
}

/// The positions of the set bits of each byte, counted from `first`.
const fn positions(first: u8) -> [[u8; 8]; 256] {
    let mut table = [[0; 8]; 256];
    let mut byte = 0;
    while byte < 256 {
        let (mut rest, mut count) = (byte as u32, 0);
        while rest != 0 {
            table[byte][count] = first + rest.trailing_zeros() as u8;
            (rest, count) = (rest & (rest - 1), count + 1);
        }
        byte += 1;
    }
    table
}

/// For the low and the high half of 16 lanes.
static POSITIONS: [[[u8; 8]; 256]; 2] = [positions(0), positions(8)];

/// Calls `write` with the number, the [`POSITIONS`] and the first slot of each byte of `mask`.
#[inline(always)]
fn for_each_byte(mask: u64, mut write: impl FnMut(usize, &[u8; 8], usize)) {
    let mut slot = 0;
    for number in 0..8 {
        let byte = mask >> (8 * number) & 0xFF;
        write(number, &POSITIONS[number % 2][byte as usize], slot);
        slot += byte.count_ones() as usize;
    }
}

#[inline(always)]
fn write_offsets<S: Simd>(simd: S, slots: &mut Slots<u32>, mask: u64, base: u32) {
    #[cfg(target_arch = "x86_64")]
    if let Some(avx512) = simd.level().as_avx512() {
        return compress_offsets(avx512, slots, mask, base);
    }
    let base = u32x8::splat(simd, base);
    for_each_byte(
        mask,
        #[inline(always)]
        |number, positions, slot| {
            let offsets = u32x8::from_fn(simd, |lane| positions[lane].into()) + (base + number as u32 / 2 * 16);
            slots[slot..slot + 8].write_copy_of_slice(offsets.as_slice());
        },
    );
}

#[inline(always)]
fn write_units<S: Simd>(slots: &mut Slots<u8>, mask: u64, units: u8x64<S>) {
    #[cfg(target_arch = "x86_64")]
    if let Some(avx512) = units.simd.level().as_avx512() {
        return compress_units(avx512, slots, mask, units.into());
    }
    for_each_byte(
        mask,
        #[inline(always)]
        |number, positions, slot| {
            let sixteen = u8x16::load_array_ref(units.simd, &units.as_slice().as_chunks().0[number / 2]);
            let lanes = u8x16::load_array(units.simd, u128::from(u64::from_le_bytes(*positions)).to_le_bytes());
            slots[slot..slot + 8].write_copy_of_slice(&sixteen.swizzle_dyn_within_blocks(lanes).as_slice()[..8]);
        },
    );
}

#[cfg(target_arch = "x86_64")]
fearless_simd::kernel!(
    #[inline(always)]
    fn compress_offsets(avx512: Avx512, slots: &mut Slots<u32>, mask: u64, base: u32) {
        use std::arch::x86_64::*;

        let lanes = u8x64::from_fn(avx512, |lane| lane as u8);
        let positions = _mm512_maskz_compress_epi8(mask, lanes.into());
        let mut store = |first: usize, sixteen: __m128i| {
            let offsets: fearless_simd::u32x16<_> = _mm512_cvtepu8_epi32(sixteen).simd_into(avx512);
            slots[first..first + 16].write_copy_of_slice((offsets + base).as_slice());
        };
        store(0, _mm512_castsi512_si128(positions));
        store(16, _mm512_extracti32x4_epi32::<1>(positions));
        if mask.count_ones() > 32 {
            store(32, _mm512_extracti32x4_epi32::<2>(positions));
            store(48, _mm512_extracti32x4_epi32::<3>(positions));
        }
    }
);

#[cfg(target_arch = "x86_64")]
fearless_simd::kernel!(
    #[inline(always)]
    fn compress_units(avx512: Avx512, slots: &mut Slots<u8>, mask: u64, units: [u8; BLOCK]) {
        let chosen = std::arch::x86_64::_mm512_maskz_compress_epi8(mask, u8x64::load_array(avx512, units).into());
        slots.write_copy_of_slice(u8x64::simd_from(avx512, chosen).as_slice());
    }
);
