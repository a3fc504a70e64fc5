//! Appends short texts and numbers by copies of a fixed size, which need neither a call nor a branch.
//! A token's line has a dozen such pieces, and they cost more than lexing it.

use std::ops::Range;

use crate::{Category, Kind};

/// The most bytes that one of these functions writes beyond what it keeps.
pub const MOST_PADDING: usize = 32;

/// Runs code that is not inlined on a vector, without showing it the vector's address. So a caller that owns the
/// vector can keep it in registers.
#[inline(always)]
pub fn aside(out: &mut Vec<u8>, append: impl FnOnce(&mut Vec<u8>)) {
    let mut moved = std::mem::take(out);
    append(&mut moved);
    *out = moved;
}

/// Appends the first `length` of `bytes`, by writing them all.
#[inline(always)]
fn prefix(out: &mut Vec<u8>, bytes: &[u8], length: usize) {
    #[cold]
    #[inline(never)]
    fn grow(out: &mut Vec<u8>, more: usize) {
        out.reserve(more);
    }
    if out.spare_capacity_mut().len() < bytes.len() {
        aside(out, |out| grow(out, bytes.len()));
    }
    out.spare_capacity_mut()[..bytes.len()].write_copy_of_slice(bytes);
    // SAFETY: as many spare bytes as `bytes` has were just written.
    unsafe { out.set_len(out.len() + length.min(bytes.len())) };
}

/// Appends all of `bytes`, and keeps the first `length`.
#[inline(always)]
pub fn padded<const N: usize>(out: &mut Vec<u8>, bytes: [u8; N], length: usize) {
    prefix(out, &bytes, length);
}

/// Appends all of `bytes`.
#[inline(always)]
pub fn literal<const N: usize>(out: &mut Vec<u8>, bytes: &[u8; N]) {
    prefix(out, bytes, N);
}

/// Appends bytes that are mostly long.
#[inline(always)]
pub fn slice(out: &mut Vec<u8>, bytes: &[u8]) {
    prefix(out, bytes, bytes.len());
}

/// Appends any bytes. Up to 32 are copied in overlapping parts, since their length cannot be guessed.
#[inline(always)]
pub fn bytes(out: &mut Vec<u8>, bytes: &[u8]) {
    let (start, length) = (out.len(), bytes.len());
    if !(1..=32).contains(&length) {
        return out.extend_from_slice(bytes);
    }
    literal(out, &[0; 32]);
    let room = &mut out[start..start + 32];
    // Parts that are longer than the bytes come from elsewhere, and the shorter ones then cover them.
    macro_rules! both_ends {
        ($($size:literal)*) => {$(
            let source = std::hint::select_unpredictable(length >= $size, bytes, &[0; $size]);
            let last = source.len() - $size;
            room[..$size].copy_from_slice(&source[..$size]);
            room[last..][..$size].copy_from_slice(&source[last..]);
        )*};
    }
    both_ends!(16 8 4 2);
    room[0] = bytes[0];
    out.truncate(start + length);
}

/// Appends a part of a longer text, whose next bytes can be copied with it.
#[inline(always)]
pub fn part(out: &mut Vec<u8>, text: &[u8], span: Range<usize>) {
    match text[span.start..].first_chunk::<MOST_PADDING>() {
        Some(&block) if span.len() <= MOST_PADDING => padded(out, block, span.len()),
        _ => slice(out, &text[span]),
    }
}

/// Appends `bytes` so many times.
pub fn repeated(out: &mut Vec<u8>, bytes: &[u8], times: usize) {
    let (start, end) = (out.len(), out.len() + bytes.len() * times);
    out.extend_from_slice(&bytes[..bytes.len().min(end - start)]);
    while out.len() < end {
        // What is copied stays in the first cache.
        let whole = (out.len() - start).min(bytes.len() * 64);
        out.extend_from_within(start..start + whole.min(end - out.len()));
    }
}

/// The name of the kind's category.
#[inline(always)]
pub fn name(out: &mut Vec<u8>, kind: Kind) {
    let names = const { &Category::names() };
    names[kind.category() as usize].append(out);
}

/// With the itoa crate in its place, tokens as JSON take a quarter longer.
#[inline(always)]
pub fn decimal(out: &mut Vec<u8>, number: u32) {
    /// The four digits of each number below 10,000, the first in the lowest byte.
    static DIGITS: [u32; 10_000] = {
        let mut digits = [0; 10_000];
        let mut number = 1;
        while number < digits.len() {
            digits[number] = digits[number / 10] >> 8 | (number as u32 % 10) << 24;
            number += 1;
        }
        digits
    };
    let digits_of = |number: u32| u64::from(DIGITS[number as usize]);
    let digits = match number {
        ..10_000 => digits_of(number) << 32,
        10_000..100_000_000 => digits_of(number / 10_000) | digits_of(number % 10_000) << 32,
        _ => return slice(out, number.to_string().as_bytes()),
    };
    let zeros = (digits | 1 << 56).trailing_zeros() / 8;
    padded(out, (digits >> (zeros * 8) | u64::from_le_bytes([b'0'; 8])).to_le_bytes(), 8 - zeros as usize);
}

#[cfg(test)]
mod tests {
    #[test]
    fn bytes_of_any_length_are_appended() {
        let all: Vec<u8> = (1..40).collect();
        for length in 0..all.len() {
            let mut out = all[..1].to_vec();
            super::bytes(&mut out, &all[1..=length]);
            assert_eq!(out, all[..=length]);
        }
    }

    #[test]
    fn decimals_are_as_the_standard_library_writes_them() {
        // Every value of each half of the word, and the edges of the fast path.
        let halves = (0..10_000).flat_map(|half| [half, half * 10_000, half * 10_001, half * 10_000 + 9_999]);
        for number in halves.chain([100_000_000, u32::MAX]) {
            let mut out = b"x".to_vec();
            super::decimal(&mut out, number);
            assert_eq!(out, format!("x{number}").as_bytes());
        }
    }
}
