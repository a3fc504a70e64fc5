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

use super::window::WINDOW;
use crate::simd::{BLOCK, has_compress, low_nibbles, widened};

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

    const fn plus(&self, offset: u8) -> Self {
        let (mut table, mut index) = (self.0, 0);
        while index < table.len() * N {
            table[index / N][index % N] += offset;
            index += 1;
        }
        Self(table)
    }
}

/// The positions, and then zeros.
static POSITIONS: Table<8> = Table::of_positions(0, &[0]);
/// The positions of a second byte, a row late. Read early, they come after those of the first.
/// There is a table for each quarter of a block, with the quarter's offset in all its bytes.
static LATER_POSITIONS: [Table<16>; 4] = {
    let later = Table::of_positions(1, &[8]);
    [later.plus(0), later.plus(16), later.plus(32), later.plus(48)]
};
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
    let base = u16x16::splat(simd, base);
    for (pair, (&[low, high], units)) in mask.as_chunks().0.iter().zip(units.as_chunks().0).enumerate() {
        let (slot, low_count) = (count_in(mask, 2 * pair), u64::from(low).count_ones() as usize);
        let later = &LATER_POSITIONS[pair].0.as_flattened()[(usize::from(high) * 16 + 16) - low_count..];
        let lanes = eight(simd, POSITIONS.0[usize::from(low)]) | u8x16::from_slice(simd, &later[..16]);
        u8x16::load_array_ref(simd, units)
            .swizzle_dyn_within_blocks(low_nibbles(lanes))
            .store_slice(&mut chosen[slot..][..16]);
        (u16x16::from_fn(simd, |lane| lanes[lane].into()) + base).store_slice(&mut slots[slot..][..16]);
    }
    count
}

type Slots<T> = [T; WINDOW + BLOCK];

/// The tokens that have been chosen from the stream so far.
pub(super) struct Chosen<'a> {
    starts: &'a mut Slots<u16>,
    ends: &'a mut Slots<u16>,
    firsts: &'a mut Slots<u8>,
    pub(super) started: usize,
    ended: usize,
}

impl<'a> Chosen<'a> {
    #[inline(always)]
    pub(super) fn new(starts: &'a mut Slots<u16>, ends: &'a mut Slots<u16>, firsts: &'a mut Slots<u8>) -> Self {
        Self { starts, ends, firsts, started: 0, ended: 0 }
    }

    /// Adds the `offsets` and `firsts` that the mask of starts chooses, and the `offsets` that the mask of ends does.
    #[inline(always)]
    pub(super) fn add<S: Simd>(
        &mut self,
        simd: S,
        [starts, ends]: &[Mask; 2],
        offsets: &[u16; BLOCK],
        firsts: &[u8; BLOCK],
    ) {
        let (mut started, mut ended) = (self.started % WINDOW, self.ended % WINDOW);
        if has_compress(simd) {
            let lanes = mask8x64::from_bitmask(simd, u64::from_le_bytes(*starts));
            u8x64::load_array_ref(simd, firsts).compress(lanes).store_slice(&mut self.firsts[started..][..BLOCK]);
            for (half, offsets) in offsets.as_chunks().0.iter().enumerate() {
                let offsets = u16x32::load_array_ref(simd, offsets);
                started += compress_32(offsets, starts.as_chunks().0[half], &mut self.starts[started..][..32]);
                ended += compress_32(offsets, ends.as_chunks().0[half], &mut self.ends[ended..][..32]);
            }
        } else {
            for (pair, firsts) in firsts.as_chunks().0.iter().enumerate() {
                let firsts = u8x16::load_array_ref(simd, firsts);
                for number in [2 * pair, 2 * pair + 1] {
                    let (starts, ends) = (widened(starts[number]), widened(ends[number]));
                    // What follows a row fills the upper lanes, which are not kept.
                    let lanes = match number % 2 {
                        0 => &POSITIONS.0.as_flattened()[starts * 8..][..16],
                        _ => &LATER_POSITIONS[0].0[starts + 1],
                    };
                    let firsts = firsts.swizzle_dyn_within_blocks(u8x16::from_slice(simd, lanes));
                    self.firsts[started..][..8].copy_from_slice(&firsts.as_slice()[..8]);
                    let offsets = u16x8::load_array_ref(simd, &offsets.as_chunks().0[number]);
                    started += shuffle_8(offsets, starts, &mut self.starts[started..][..8]);
                    ended += shuffle_8(offsets, ends, &mut self.ends[ended..][..8]);
                }
            }
        }
        (self.started, self.ended) = (started, ended);
    }
}

#[inline(always)]
fn compress_32<S: Simd>(offsets: u16x32<S>, mask: [u8; 4], slots: &mut [u16]) -> usize {
    let mask = u32::from_le_bytes(mask);
    offsets.compress(mask16x32::from_bitmask(offsets.simd, mask.into())).store_slice(slots);
    mask.count_ones() as usize
}

#[inline(always)]
fn shuffle_8<S: Simd>(offsets: u16x8<S>, byte: usize, slots: &mut [u16]) -> usize {
    offsets.swizzle_dyn_within_blocks(u8x16::load_array_ref(offsets.simd, &WIDE_SHUFFLES.0[byte])).store_slice(slots);
    byte.count_ones() as usize
}
