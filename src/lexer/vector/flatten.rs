//! Turns a mask into offsets. A fixed number of slots is written whatever the mask holds, which spares a
//! mispredicted branch in each block; the surplus is overwritten by the next.

use std::mem::MaybeUninit;

use fearless_simd::{prelude::*, u32x8};

use crate::simd::BLOCK;

type Slots = [MaybeUninit<u32>; BLOCK];

/// Appends `base` plus the position of each set bit.
#[inline(always)]
pub(super) fn append<S: Simd>(simd: S, offsets: &mut Vec<u32>, mask: u64, base: usize) {
    offsets.reserve(BLOCK);
    let length = offsets.len() + mask.count_ones() as usize;
    write(simd, offsets.spare_capacity_mut().first_chunk_mut().expect("reserved above"), mask, base as u32);
    // SAFETY: `write` initialized the first slots of the spare capacity, at least one for each set bit.
    unsafe { offsets.set_len(length) };
}

/// The positions of the set bits of each byte.
static POSITIONS: [[u32; 8]; 256] = {
    let mut table = [[0; 8]; 256];
    let mut byte = 0;
    while byte < 256 {
        let (mut rest, mut count) = (byte as u32, 0);
        while rest != 0 {
            table[byte][count] = rest.trailing_zeros();
            (rest, count) = (rest & (rest - 1), count + 1);
        }
        byte += 1;
    }
    table
};

#[inline(always)]
fn write<S: Simd>(simd: S, slots: &mut Slots, mask: u64, base: u32) {
    #[cfg(target_arch = "x86_64")]
    if let Some(avx512) = simd.level().as_avx512() {
        return compress(avx512, slots, mask, base);
    }
    let (mut base, mut count) = (u32x8::splat(simd, base), 0);
    for byte in mask.to_le_bytes() {
        let offsets = u32x8::load_array_ref(simd, &POSITIONS[usize::from(byte)]) + base;
        slots[count..count + 8].write_copy_of_slice(offsets.as_slice());
        count += byte.count_ones() as usize;
        base += 8;
    }
}

#[cfg(target_arch = "x86_64")]
fearless_simd::kernel!(
    #[inline(always)]
    fn compress(avx512: Avx512, slots: &mut Slots, mask: u64, base: u32) {
        use std::arch::x86_64::*;

        use fearless_simd::{u8x64, u32x16};

        let lanes = u8x64::from_fn(avx512, |lane| lane as u8);
        let positions = _mm512_maskz_compress_epi8(mask, lanes.into());
        let mut store = |first: usize, sixteen: __m128i| {
            let offsets: u32x16<_> = _mm512_cvtepu8_epi32(sixteen).simd_into(avx512);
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
