//! Gives each token its kind, without a branch that depends on the token.
//!
//! The first unit and the length decide most tokens, 64 at a time. Those that might be a keyword or a
//! longer symbol are marked, and then go through the perfect hash in a loop of their own.
//!
//! ```text
//! tokens       if  (  id  +=  10  )  name
//! unconfirmed  .   .  .   1   1   .  .
//! wanted       1   .  1   1   .   .  .
//! ```

use std::hint::select_unpredictable;

use bytemuck::Zeroable;
use fearless_simd::{prelude::*, u8x64, u16x32};

use super::{
    append,
    window::{Copied, Lane, Spans, WINDOW, blocks_of, mark},
};
use crate::{
    Kind,
    lexer::spelling::{self, UNCONFIRMED},
    simd::{BLOCK, Between, Ones, bits, look_up, look_up_ascii, opaque},
    tokens::buffer::Buffer,
};

/// Lengths from this one up are treated alike. No spelling is so long.
const LONG: usize = 15;

/// A bit for each length that a keyword can have. Those that share one have few first letters between them.
const LENGTH_BITS: [u8; LONG + 1] = [0, 128, 1, 2, 4, 8, 16, 32, 64, 128, 1, 0, 128, 0, 0, 0];

/// Set in a guess that holds only for a token of one unit.
const IF_ALONE: u8 = 0x80;

/// The first units of the words that can be keywords.
const KEYWORD_FIRSTS: (u8, u8) = (b'_', b'z');

/// What the first unit of a token tells. For one of [`KEYWORD_FIRSTS`], that is the [`LENGTH_BITS`] of the keywords
/// that begin so. For any other it is the kind that it suggests.
const HINTS: [u8; 128] = {
    assert!(Kind::Identifier as u8 == 0, "a word's guess is its hint with all bits cleared");
    let (mut table, mut first) = ([Kind::Identifier as u8; 128], 0u8);
    while first < 128 {
        table[first as usize] = match first {
            b'0'..=b'9' => Kind::IntLiteral as u8 | IF_ALONE,
            b'"' => Kind::StringLiteral as u8,
            b'\'' => Kind::CharLiteral as u8,
            mark::LINE_COMMENT => Kind::LineComment as u8,
            mark::BLOCK_COMMENT => Kind::BlockComment as u8,
            mark::DOC_COMMENT => Kind::DocComment as u8,
            _ => Kind::Identifier as u8,
        };
        first += 1;
    }
    let mut kinds = Kind::ALL;
    while let [kind, rest @ ..] = kinds {
        if let Some(spelling) = kind.spelling() {
            let first = spelling.as_bytes()[0];
            assert!(!first.is_ascii_uppercase() && first != b'$', "no keyword is looked for there");
            if KEYWORD_FIRSTS.0 <= first && first <= KEYWORD_FIRSTS.1 {
                assert!(LENGTH_BITS[spelling.len()] != 0, "no keyword is looked for at this length");
                table[first as usize] |= LENGTH_BITS[spelling.len()];
            } else if spelling.len() == 1 {
                assert!(*kind as u8 & IF_ALONE == 0, "this kind's number is too high for a guess");
                table[first as usize] = *kind as u8 | IF_ALONE;
            }
        }
        kinds = rest;
    }
    table
};

/// The kinds of a window's tokens, and this pass's working memory.
#[derive(Zeroable)]
pub(super) struct Kinds {
    kinds: Lane<u8>,
    /// What makes a head of each token.
    shifts: Lane<u8>,
    /// The tokens that go through the hash.
    wanted: [u64; WINDOW / BLOCK],
}

impl Kinds {
    /// On its way it appends the spans to the `buffer`, counted from `base`.
    #[inline(always)]
    pub(super) fn assign<S: Simd>(&mut self, simd: S, units: &Copied, spans: &Spans, base: usize, buffer: &mut Buffer) {
        let keyword_firsts = Between::new(simd, KEYWORD_FIRSTS);
        append::spans(
            simd,
            spans,
            base as u32,
            buffer,
            #[inline(always)]
            |index| self.guess(simd, spans, index, keyword_firsts),
        );
        self.spell(units, spans);
    }

    /// Which of the 64 tokens from `index` on are numbers of several units, runs of symbols that are not one
    /// token, or perhaps long keywords.
    #[inline(always)]
    pub(super) fn unconfirmed<S: Simd>(&self, simd: S, index: usize) -> u64 {
        bits(u8x64::load_array_ref(simd, self.kinds.block(index)).simd_eq(UNCONFIRMED as u8))
    }

    #[inline(always)]
    pub(super) fn set(&mut self, index: usize, kind: Kind) {
        self.kinds.set(index, kind as u8);
    }

    #[inline(always)]
    pub(super) fn first(&self, count: usize) -> &[Kind] {
        let kinds = self.kinds.first(count);
        // SAFETY: a `Kind` is one byte. Only this type writes these bytes, and each is zero or was cast from a `Kind`.
        unsafe { std::slice::from_raw_parts(kinds.as_ptr().cast(), kinds.len()) }
    }

    #[inline(always)]
    fn guess<S: Simd>(&mut self, simd: S, spans: &Spans, index: usize, keyword_firsts: Between<S>) {
        let firsts = u8x64::load_array_ref(simd, spans.firsts.block(index));
        let lengths = lengths(simd, spans.starts.block(index), spans.ends.block(index));
        look_up(spelling::SHIFTS, lengths).store_array(self.shifts.block_mut(index));

        let (hints, zeros) = (look_up_ascii(&HINTS, firsts), u8x64::splat(simd, 0));
        let keyword_lengths = keyword_firsts.holds(firsts).select(hints, zeros);
        let guesses = hints ^ keyword_lengths;
        let of_longer = lengths.simd_eq(1).select(zeros, guesses);
        let is_longer = of_longer.cast_signed().simd_lt(0);
        is_longer
            .select(u8x64::splat(simd, UNCONFIRMED as u8), guesses & !IF_ALONE)
            .store_array(self.kinds.block_mut(index));

        let is_number = of_longer.simd_eq(Kind::IntLiteral as u8 | IF_ALONE);
        let reasons = is_number.select(zeros, of_longer & IF_ALONE) | (keyword_lengths & look_up(LENGTH_BITS, lengths));
        self.wanted[index % WINDOW / BLOCK] = !bits(reasons.simd_eq(0));
    }

    #[inline(always)]
    fn spell(&mut self, units: &Copied, spans: &Spans) {
        for (index, &wanted) in blocks_of(spans.count).zip(&self.wanted) {
            let (starts, shifts, kinds) =
                (spans.starts.block(index), self.shifts.block(index), self.kinds.block_mut(index));
            for lane in Ones(wanted) {
                let head = units.block(starts[lane]).first_chunk().expect("a block is longer");
                let (kind, matches) = spelling::candidate(head, shifts[lane]);
                kinds[lane] = select_unpredictable(matches, opaque(kind as u64), opaque(kinds[lane].into())) as u8;
            }
        }
    }
}

/// The length of each token, or [`LONG`] if that is less.
#[inline(always)]
fn lengths<S: Simd>(simd: S, starts: &[u16; BLOCK], ends: &[u16; BLOCK]) -> u8x64<S> {
    let low = u16x32::from_slice(simd, &ends[..32]) - u16x32::from_slice(simd, &starts[..32]);
    let high = u16x32::from_slice(simd, &ends[32..]) - u16x32::from_slice(simd, &starts[32..]);
    simd.saturating_narrow_i16x32(low.cast_signed(), high.cast_signed()).cast_unsigned().min(LONG as u8)
}
