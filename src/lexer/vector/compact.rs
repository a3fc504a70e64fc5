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

/// A row of `N` bytes for each value of a mask's byte, and spare ones to read into.
#[repr(align(64))]
struct Table<const N: usize>([[u8; N]; 258]);

impl<const N: usize> Table<N> {
    /// From row `first` on, for each set bit, its position times the length of `parts` plus each of `parts`.
    const fn of_positions(first: usize, parts: &[u8]) -> Self {
        let (mut table, mut byte) = ([[0; N]; 258], 0usize);
        while byte < 256 {
            let (mut rest, mut count) = (byte, 0);
            while rest != 0 {
                table[first + byte][count] =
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
/// The positions of a second byte, a row late. Read early, they come after those of the first.
static LATER_POSITIONS: Table<16> = Table::of_positions(1, &[8]);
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
        let later = &LATER_POSITIONS.0.as_flattened()[(usize::from(high) * 16 + 16) - low_count..];
        let lanes = eight(simd, POSITIONS.0[usize::from(low)]) | u8x16::from_slice(simd, &later[..16]);
        u8x16::load_array_ref(simd, units).swizzle_dyn_within_blocks(lanes).store_slice(&mut chosen[slot..][..16]);
        (u16x16::from_fn(simd, |lane| lanes[lane].into()) + base).store_slice(&mut slots[slot..][..16]);
        base += 16;
    }
    count
}

/// Where the tokens of a block of the stream go.
pub(super) struct Chosen<'a> {
    pub(super) starts: &'a mut [u16; BLOCK],
    pub(super) ends: &'a mut [u16; BLOCK],
    pub(super) firsts: &'a mut [u8; BLOCK],
}

/// Writes the `offsets` and `firsts` that the mask of starts chooses, and the `offsets` that the mask of ends does.
/// Gives how many each has chosen.
#[inline(always)]
pub(super) fn spans<S: Simd>(
    simd: S,
    [starts, ends]: &[Mask; 2],
    offsets: &[u16; BLOCK],
    firsts: &[u8; BLOCK],
    chosen: Chosen,
) -> [usize; 2] {
    let (mut started, mut ended) = (0, 0);
    if has_compress(simd) {
        for (half, offsets) in offsets.as_chunks().0.iter().enumerate() {
            let offsets = u16x32::load_array_ref(simd, offsets);
            started += compress_32(offsets, starts.as_chunks().0[half], &mut chosen.starts[started..][..32]);
            ended += compress_32(offsets, ends.as_chunks().0[half], &mut chosen.ends[ended..][..32]);
        }
        let lanes = mask8x64::from_bitmask(simd, u64::from_le_bytes(*starts));
        u8x64::load_array_ref(simd, firsts).compress(lanes).store_array(chosen.firsts);
        return [started, ended];
    }
    for (number, offsets) in offsets.as_chunks().0.iter().enumerate() {
        // The next row fills the upper lanes, which are not kept.
        let lanes = u8x16::from_slice(simd, &POSITIONS.0.as_flattened()[usize::from(starts[number]) * 8..][..16]);
        let firsts = eight(simd, firsts.as_chunks().0[number]).swizzle_dyn_within_blocks(lanes);
        chosen.firsts[started..][..8].copy_from_slice(&firsts.as_slice()[..8]);
        let offsets = u16x8::load_array_ref(simd, offsets);
        started += shuffle_8(offsets, starts[number], &mut chosen.starts[started..][..8]);
        ended += shuffle_8(offsets, ends[number], &mut chosen.ends[ended..][..8]);
    }
    [started, ended]
}

#[inline(always)]
fn compress_32<S: Simd>(offsets: u16x32<S>, mask: [u8; 4], slots: &mut [u16]) -> usize {
    let mask = u32::from_le_bytes(mask);
    offsets.compress(mask16x32::from_bitmask(offsets.simd, mask.into())).store_slice(slots);
    mask.count_ones() as usize
}

#[inline(always)]
fn shuffle_8<S: Simd>(offsets: u16x8<S>, mask: u8, slots: &mut [u16]) -> usize {
    let lanes = u8x16::load_array_ref(offsets.simd, &WIDE_SHUFFLES.0[usize::from(mask)]);
    offsets.swizzle_dyn_within_blocks(lanes).store_slice(slots);
    u64::from(mask).count_ones() as usize
}
