//! Moves the lanes that a mask chooses to the front of a block of slots, and leaves anything in the rest.
//! Writing a fixed number of slots spares a mispredicted branch; the next block overwrites the surplus.
//!
//! ```text
//! lanes      a b c d e f g h
//! mask       . 1 1 . . . 1 .
//! positions  1 2 6              from a table, or from AVX-512's compress
//! chosen     b c g              by a shuffle with the positions
//! ```

use fearless_simd::{mask8x64, mask16x32, prelude::*, u8x16, u8x64, u16x8, u16x16, u16x32};

use crate::simd::{BLOCK, has_compress};

/// A row of `N` bytes for each value of a mask's byte, and one more to read into.
#[repr(align(64))]
struct Table<const N: usize>([[u8; N]; 257]);

impl<const N: usize> Table<N> {
    /// From `first` on in each row, for each set bit, its position times the length of `parts` plus each of `parts`.
    const fn of_positions(first: usize, parts: &[u8]) -> Self {
        let (mut table, mut byte) = ([[0; N]; 257], 0usize);
        while byte < 256 {
            let (mut rest, mut count) = (byte, 0);
            while rest != 0 {
                table[byte][first + count] =
                    rest.trailing_zeros() as u8 * parts.len() as u8 + parts[count % parts.len()];
                count += 1;
                if count % parts.len() == 0 {
                    rest &= rest - 1;
                }
            }
            byte += 1;
        }
        Self(table)
    }
}

/// The positions, and then zeros.
static POSITIONS: Table<8> = Table::of_positions(0, &[0]);
/// Eight zeros, and the positions of a second byte. Read early, they come after those of the first.
static LATER_POSITIONS: Table<16> = Table::of_positions(8, &[8]);
/// The positions as shuffles of 16-bit lanes.
static WIDE_SHUFFLES: Table<16> = Table::of_positions(0, &[0, 1]);

/// A bit for each lane, the first lowest. Taking its bytes from memory is cheaper than shifting them out.
pub(super) type Mask = [u8; 8];

/// How many lanes are chosen in the first `bytes` of the mask.
#[inline(always)]
fn count_in(mask: &Mask, bytes: usize) -> usize {
    (u64::from_le_bytes(*mask) & !u64::MAX.unbounded_shl(8 * bytes as u32)).count_ones() as usize
}

#[inline(always)]
fn eight<S: Simd>(simd: S, bytes: [u8; 8]) -> u8x16<S> {
    u8x16::load_array(simd, u128::from(u64::from_le_bytes(bytes)).to_le_bytes())
}

/// Writes the positions of the chosen lanes, counted from `base`, and their `units`. Gives how many they are.
#[inline(always)]
pub(super) fn positions<S: Simd>(
    simd: S,
    mask: &Mask,
    (base, slots): (u16, &mut [u16; BLOCK]),
    (units, chosen): (&[u8; BLOCK], &mut [u8; BLOCK]),
) -> usize {
    let count = count_in(mask, 8);
    if has_compress(simd) {
        let lanes = mask8x64::from_bitmask(simd, u64::from_le_bytes(*mask));
        let (first_units, later_units) = u8x64::load_array_ref(simd, units).compress(lanes).split();
        let (low, high) = u8x64::from_fn(simd, |lane| lane as u8).compress(lanes).widen();
        (low + base).store_slice(&mut slots[..32]);
        first_units.store_slice(&mut chosen[..32]);
        // Few blocks need the second halves, and short stores cross fewer cache lines.
        if count > 32 {
            later_units.store_slice(&mut chosen[32..]);
            (high + base).store_slice(&mut slots[32..]);
        }
        return count;
    }
    let mut base = u16x16::splat(simd, base);
    for (pair, (&[low, high], units)) in mask.as_chunks().0.iter().zip(units.as_chunks().0).enumerate() {
        let (slot, low_count) = (count_in(mask, 2 * pair), u64::from(low).count_ones() as usize);
        let later = &LATER_POSITIONS.0.as_flattened()[usize::from(high) * 16 + 8 - low_count..];
        let lanes = eight(simd, POSITIONS.0[usize::from(low)]) | u8x16::from_slice(simd, &later[..16]);
        u8x16::load_array_ref(simd, units).swizzle_dyn_within_blocks(lanes).store_slice(&mut chosen[slot..][..16]);
        (u16x16::from_fn(simd, |lane| lanes[lane].into()) + base).store_slice(&mut slots[slot..][..16]);
        base += 16;
    }
    count
}

/// Writes the chosen `offsets`, and their `units` if any are given. Gives how many they are.
#[inline(always)]
pub(super) fn offsets<S: Simd>(
    simd: S,
    mask: &Mask,
    (offsets, slots): (&[u16; BLOCK], &mut [u16; BLOCK]),
    mut units: Option<(&[u8; BLOCK], &mut [u8; BLOCK])>,
) -> usize {
    let mut slot = 0;
    if has_compress(simd) {
        for (offsets, &half) in offsets.as_chunks().0.iter().zip(mask.as_chunks().0) {
            let half = u32::from_le_bytes(half);
            let chosen = u16x32::load_array_ref(simd, offsets).compress(mask16x32::from_bitmask(simd, half.into()));
            chosen.store_slice(&mut slots[slot..][..32]);
            slot += half.count_ones() as usize;
        }
        if let Some((units, chosen)) = units {
            let lanes = mask8x64::from_bitmask(simd, u64::from_le_bytes(*mask));
            u8x64::load_array_ref(simd, units).compress(lanes).store_array(chosen);
        }
        return slot;
    }
    for (number, (offsets, &byte)) in offsets.as_chunks().0.iter().zip(mask).enumerate() {
        if let Some((units, chosen)) = &mut units {
            let lanes = eight(simd, POSITIONS.0[usize::from(byte)]);
            let units = eight(simd, units.as_chunks().0[number]).swizzle_dyn_within_blocks(lanes);
            chosen[slot..][..8].copy_from_slice(&units.as_slice()[..8]);
        }
        let lanes = u8x16::load_array_ref(simd, &WIDE_SHUFFLES.0[usize::from(byte)]);
        u16x8::load_array_ref(simd, offsets).swizzle_dyn_within_blocks(lanes).store_slice(&mut slots[slot..][..8]);
        slot += u64::from(byte).count_ones() as usize;
    }
    count_in(mask, 8)
}
