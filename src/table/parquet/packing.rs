//! Parquet's ways to pack integers. The crate's own encoders take one value at a time, which slows an export by a quarter.

use fearless_simd::{Level, dispatch};

use crate::writing::append;

/// So many numbers are either one run or packed together.
const BLOCK: usize = 32;
/// A header of one byte can count so many groups of eight.
const MOST_GROUPS: u8 = 63;

pub(super) fn width_of(largest: u64) -> usize {
    (u64::BITS - largest.leading_zeros()) as usize
}

/// The hybrid of runs and bit-packing, for levels and indices. `number` gives at most `width` bits of an item.
#[inline(always)]
pub(super) fn hybrid<T: Copy>(out: &mut Vec<u8>, items: &[T], width: usize, number: impl Fn(T) -> u32) {
    let is_all = |block: &[T], value| block.iter().fold(true, |same, &item| same & (number(item) == value));
    // The header of the packed blocks that were written last.
    let mut header = None;
    let mut blocks = items.chunks(BLOCK).peekable();
    dispatch!(Level::new(), _simd => while let Some(block) = blocks.next() {
        let value = number(block[0]);
        if is_all(block, value) {
            let mut run = block.len();
            while let Some(more) = blocks.next_if(|next| is_all(next, value)) {
                run += more.len();
            }
            varint(out, (run as u64) << 1);
            out.extend_from_slice(&value.to_le_bytes()[..width.div_ceil(8)]);
            header = None;
            continue;
        }
        let groups = block.len().div_ceil(8);
        let at = header.filter(|&at: &usize| (out[at] >> 1) + groups as u8 <= MOST_GROUPS).unwrap_or_else(|| {
            out.push(1);
            out.len() - 1
        });
        out[at] += 2 * groups as u8;
        header = Some(at);
        match block.as_array() {
            Some(block) => pack_block(out, block, width, &number),
            None => pack(out, block.iter().map(|&item| number(item).into()), width, groups * width),
        }
    });
}

/// `DELTA_BINARY_PACKED`, for numbers below 2³¹.
pub(super) fn deltas(out: &mut Vec<u8>, numbers: &[u32]) {
    const PARTS: usize = 4;
    let zigzag = |number: i32| (number << 1 ^ number >> 31).cast_unsigned().into();
    for number in [PARTS * BLOCK, PARTS, numbers.len()] {
        varint(out, number as u64);
    }
    varint(out, zigzag(numbers.first().map_or(0, |first| first.cast_signed())));
    // Dispatch gives wide lanes, and shifts by any register.
    dispatch!(Level::new(), _simd => for first in (1..numbers.len()).step_by(PARTS * BLOCK) {
        let count = (numbers.len() - first).min(PARTS * BLOCK);
        let (mut steps, mut least) = ([0; PARTS * BLOCK], i32::MAX);
        for (step, (number, before)) in steps.iter_mut().zip(numbers[first..first + count].iter().zip(&numbers[first - 1..])) {
            *step = number.wrapping_sub(*before).cast_signed();
            least = least.min(*step);
        }
        steps[count..].fill(least);
        varint(out, zigzag(least));
        let widths = out.len();
        out.extend([0; PARTS]);
        for (number, part) in steps.as_chunks::<BLOCK>().0[..count.div_ceil(BLOCK)].iter().enumerate() {
            let excess = |step: i32| step.wrapping_sub(least).cast_unsigned();
            let width = width_of(part.iter().fold(0, |all, &step| all | excess(step)).into());
            out[widths + number] = width as u8;
            pack_block(out, part, width, excess);
        }
    });
}

#[inline(always)]
fn pack_block<T: Copy>(out: &mut Vec<u8>, block: &[T; BLOCK], width: usize, number: impl Fn(T) -> u32) {
    if width > 16 {
        return pack(out, block.iter().map(|&item| number(item).into()), width, BLOCK * width / 8);
    }
    // Neighbours are joined pairwise, so that no number waits for the one before.
    let mut fours = [0; BLOCK / 4];
    for (four, items) in fours.iter_mut().zip(block.as_chunks::<4>().0) {
        let pair = |at: usize| u64::from(number(items[at]) | number(items[at + 1]) << width);
        *four = pair(0) | pair(2) << (2 * width);
    }
    let start = out.len();
    append::literal(out, &[0; 64]);
    let room = &mut out[start..start + 64];
    for (group, &[low, high]) in fours.as_chunks().0.iter().enumerate() {
        room[group * width..][..16].copy_from_slice(&(u128::from(low) | u128::from(high) << (4 * width)).to_le_bytes());
    }
    out.truncate(start + 4 * width);
}

/// Packs at most a block of numbers of at most 32 bits, lowest bit first, and fills up to `length` bytes.
#[inline(always)]
fn pack(out: &mut Vec<u8>, numbers: impl Iterator<Item = u64>, width: usize, length: usize) {
    let mut bytes = [0; BLOCK * 4 + 8];
    let (mut at, mut pending, mut bits) = (0, 0u64, 0);
    for number in numbers {
        pending |= number << bits;
        bits += width;
        bytes[at..at + 8].copy_from_slice(&pending.to_le_bytes());
        at += bits / 8;
        pending >>= bits & !7;
        bits %= 8;
    }
    out.extend_from_slice(&bytes[..length]);
}

pub(super) fn varint(out: &mut Vec<u8>, mut number: u64) {
    while number >= 0x80 {
        out.push(number as u8 | 0x80);
        number >>= 7;
    }
    out.push(number as u8);
}
