//! Classifies ASCII characters by shuffles, 64 at a time.

use fearless_simd::{mask8x64, prelude::*, u8x16, u8x64};

use super::{
    level::{has_compress, is_x86_shuffle},
    masks::opaque,
};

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
