//! Parquet's ways to pack integers. The crate's own encoders take one value at a time, which slows an export by a quarter.

use crate::cli::format::append;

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
    while let Some(block) = blocks.next() {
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
        if let (Some(block), ..=16) = (block.as_array::<BLOCK>(), width) {
            for group in block.as_chunks::<8>().0 {
                // Two halves of four fit a word each, and no number waits for the one before.
                let half = |at: usize| {
                    (0..4).fold(0, |bits, place| bits | u64::from(number(group[at + place])) << (place * width))
                };
                append::padded(out, (u128::from(half(0)) | u128::from(half(4)) << (4 * width)).to_le_bytes(), width);
            }
        } else {
            pack(out, block.iter().map(|&item| number(item).into()), width, groups * width);
        }
    }
}

/// `DELTA_BINARY_PACKED`, for numbers that lie less than 2³¹ apart.
pub(super) fn deltas(out: &mut Vec<u8>, numbers: &[i64]) {
    const PARTS: usize = 4;
    let zigzag = |number: i64| (number << 1 ^ number >> 63) as u64;
    for number in [PARTS * BLOCK, PARTS, numbers.len()] {
        varint(out, number as u64);
    }
    varint(out, zigzag(numbers.first().copied().unwrap_or(0)));
    for first in (1..numbers.len()).step_by(PARTS * BLOCK) {
        let mut steps = [0; PARTS * BLOCK];
        let steps = &mut steps[..(numbers.len() - first).min(PARTS * BLOCK)];
        steps.iter_mut().zip(numbers[first - 1..].windows(2)).for_each(|(step, pair)| *step = pair[1] - pair[0]);
        let least = steps.iter().copied().min().unwrap_or(0);
        varint(out, zigzag(least));
        let widths = out.len();
        out.extend([0; PARTS]);
        for (number, part) in steps.chunks(BLOCK).enumerate() {
            let excesses = part.iter().map(|step| (step - least) as u64);
            let width = width_of(excesses.clone().fold(0, |all, excess| all | excess));
            out[widths + number] = width as u8;
            pack(out, excesses, width, BLOCK * width / 8);
        }
    }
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

fn varint(out: &mut Vec<u8>, mut number: u64) {
    while number >= 0x80 {
        out.push(number as u8 | 0x80);
        number >>= 7;
    }
    out.push(number as u8);
}
