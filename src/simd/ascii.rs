//! Classifies ASCII characters by shuffles, 64 at a time.

use fearless_simd::{i8x64, mask8x64, prelude::*, u8x16, u8x64, u16x32};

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

/// What a shuffle takes for the low nibbles of lanes below 128.
#[inline(always)]
pub(crate) fn low_nibbles<S: Simd>(lanes: u8x16<S>) -> u8x16<S> {
    if is_x86_shuffle(lanes.simd) { lanes } else { lanes & 15 }
}

/// The table's entry for each lane, which is ASCII and no control character.
#[inline(always)]
pub(crate) fn look_up_ascii<S: Simd>(table: &[u8; 128], units: u8x64<S>) -> u8x64<S> {
    let simd = units.simd;
    if has_compress(simd) {
        let (low, high) = table.split_at(64);
        return simd.concat_swizzle_dyn_u8x64(u8x64::from_slice(simd, low), u8x64::from_slice(simd, high), units);
    }
    // One shuffle for each row of the chart. The bits of a lane's high nibble then choose among them.
    let rows = table.as_chunks().0;
    let (is_odd, is_later, is_upper_half) = (has_bit(units, 4), has_bit(units, 5), has_bit(units, 6));
    let symbols = is_odd.select(look_up_low(rows[3], units), look_up_low(rows[2], units));
    let capitals = is_odd.select(look_up_low(rows[5], units), look_up_low(rows[4], units));
    let smalls = is_odd.select(look_up_low(rows[7], units), look_up_low(rows[6], units));
    is_upper_half.select(is_later.select(smalls, capitals), symbols)
}

#[inline(always)]
fn has_bit<S: Simd>(units: u8x64<S>, bit: u32) -> mask8x64<S> {
    // x86 shifts no single bytes.
    (units.bitcast::<u16x32<S>>() << (7 - bit)).bitcast::<i8x64<S>>().simd_lt(0)
}

/// The lanes that hold white space (JLS 3.6). No two of its characters share a low nibble.
#[inline(always)]
pub(crate) fn white_space<S: Simd>(units: u8x64<S>) -> mask8x64<S> {
    look_up_low(*b" \0\0\0\0\0\0\0\0\t\n\0\x0C\r\0\0", units).simd_eq(units)
}

/// A range of ASCII characters.
#[derive(Clone, Copy)]
pub(crate) struct Between<S: Simd> {
    /// Makes the lowest signed values of them. If LLVM saw how, a test would take three instructions instead of two.
    shift: u8x64<S>,
    count: i8,
}

impl<S: Simd> Between<S> {
    #[inline(always)]
    pub(crate) fn new(simd: S, (first, last): (u8, u8)) -> Self {
        Self { shift: u8x64::splat(simd, opaque((0x80 - first).into()) as u8), count: (last - first) as i8 + 1 }
    }

    #[inline(always)]
    pub(crate) fn holds(self, units: u8x64<S>) -> mask8x64<S> {
        (units + self.shift).cast_signed().simd_lt(i8::MIN + self.count)
    }
}
