//! Gives each token its kind, without a branch that depends on the token.
//!
//! The first unit and the length decide most tokens, 64 at a time. Those that might be a keyword or a
//! longer symbol are listed, and the list then goes through the perfect hash in one loop.
//!
//! ```text
//! tokens       if  (  id  +=  10  )  name
//! unconfirmed  .   .  .   1   1   .  .
//! listed       1   .  1   1   .   .  .
//! ```

use bytemuck::Zeroable;
use fearless_simd::{prelude::*, u8x64, u16x32};

use super::{
    append,
    compact::{self, Mask},
    window::{Lane, Spans, WINDOW, blocks_of, mark},
};
use crate::{
    Kind,
    lexer::spelling,
    simd::{AsciiTable, BLOCK, bits, digits, look_up, look_up_ascii, opaque},
    tokens::buffer::Buffer,
};

/// Stands for a number of several units, or a run of symbols that is not one token: both are for the next pass.
pub(super) const UNCONFIRMED: Kind = Kind::Whitespace;

/// Lengths from this one up are treated alike. No spelling is so long.
const LONG: usize = 15;

/// A bit for each length that a keyword can have. Rare lengths share one.
const LENGTH_BITS: [u8; LONG + 1] = {
    let (mut table, mut length) = ([0; LONG + 1], 2);
    while length <= spelling::LONGEST {
        table[length] = 1 << ((length - 2) % 8);
        length += 1;
    }
    table
};

/// Set in a guess that holds only for a token of one unit.
const IF_ALONE: u8 = 0x80;

/// The kind that the first unit of a token suggests. That of a name is zero.
const GUESSES: [u8; 128] = {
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
        if let Some(spelling) = kind.spelling()
            && let &[only] = spelling.as_bytes()
        {
            assert!(*kind as u8 & IF_ALONE == 0, "this kind's number is too high for a guess");
            table[only as usize] = *kind as u8 | IF_ALONE;
        }
        kinds = rest;
    }
    table
};

/// The [`LENGTH_BITS`] of the keywords that begin with each letter.
const KEYWORD_LENGTHS: [u8; 128] = {
    let (mut table, mut kinds) = ([0; 128], Kind::ALL);
    while let [kind, rest @ ..] = kinds {
        if let Some(spelling) = kind.spelling()
            && let first @ (b'a'..=b'z' | b'A'..=b'Z' | b'$') = spelling.as_bytes()[0]
        {
            table[first as usize] |= LENGTH_BITS[spelling.len()];
        }
        kinds = rest;
    }
    table
};

/// The bytes of the two halves of a key that a token of each length fills. Any byte can be an index.
static KEY_MASKS: [[u64; 256]; 2] = {
    let (mut masks, mut length) = ([[0; 256]; 2], 0);
    while length <= LONG {
        let mask = (1u128 << (8 * length)) - 1;
        (masks[0][length], masks[1][length]) = (mask as u64, (mask >> 64) as u64);
        length += 1;
    }
    masks
};

/// The kinds of a window's tokens, and this pass's working memory.
#[derive(Zeroable)]
pub(super) struct Kinds {
    kinds: Lane<u8>,
    lengths: Lane<u8>,
    listed: Lane<u16>,
    /// The tokens to list.
    wanted: [Mask; WINDOW / BLOCK],
    /// The numbers and symbols of several units.
    nameless: [u64; WINDOW / BLOCK],
}

impl Kinds {
    /// On its way it appends the spans to the `buffer`, counted from `base`.
    #[inline(always)]
    pub(super) fn assign<S: Simd>(
        &mut self,
        simd: S,
        units: &Lane<u8>,
        spans: &Spans,
        base: usize,
        buffer: &mut Buffer,
    ) {
        let listed = self.guess(simd, spans, base, buffer);
        self.spell(units, spans, listed);
    }

    /// Which of the 64 tokens from `index` on are [`UNCONFIRMED`].
    #[inline(always)]
    pub(super) fn unconfirmed<S: Simd>(&self, simd: S, index: usize) -> u64 {
        let names = bits(u8x64::load_array_ref(simd, self.kinds.block(index)).simd_eq(Kind::Identifier as u8));
        names & self.nameless[index % WINDOW / BLOCK]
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

    /// Gives the number of tokens that it has listed for the hash.
    #[inline(always)]
    fn guess<S: Simd>(&mut self, simd: S, spans: &Spans, base: usize, buffer: &mut Buffer) -> usize {
        buffer.starts.reserve(spans.count + BLOCK);
        buffer.ends.reserve(spans.count + BLOCK);
        for (number, index) in blocks_of(spans.count).enumerate() {
            // These stores cost next to nothing beside the shuffles below, and much in a loop of their own.
            append::offsets(simd, spans.starts.block(index), spans.count - index, base as u32, &mut buffer.starts);
            append::offsets(simd, spans.ends.block(index), spans.count - index, base as u32, &mut buffer.ends);

            let firsts = u8x64::load_array_ref(simd, spans.firsts.block(index));
            let lengths = lengths(simd, spans.starts.block(index), spans.ends.block(index));
            lengths.store_array(self.lengths.block_mut(index));

            let guesses = look_up_ascii(const { &AsciiTable::new(GUESSES) }, firsts);
            let is_longer = guesses.cast_signed().simd_lt(0) & lengths.cast_signed().simd_gt(1);
            is_longer.select(u8x64::splat(simd, 0), guesses & !IF_ALONE).store_array(self.kinds.block_mut(index));

            let nameless = is_longer & !firsts.simd_eq(b'_');
            let fits =
                look_up_ascii(const { &AsciiTable::new(KEYWORD_LENGTHS) }, firsts) & look_up(LENGTH_BITS, lengths);
            self.nameless[number % (WINDOW / BLOCK)] = bits(nameless);
            self.wanted[number % (WINDOW / BLOCK)] =
                (!bits(fits.simd_eq(0) & (!nameless | digits(firsts)))).to_le_bytes();
        }
        let mut listed = 0;
        for (index, wanted) in blocks_of(spans.count).zip(&self.wanted) {
            listed += compact::positions(simd, wanted, (index as u16, self.listed.block_mut(listed)), None);
        }
        listed
    }

    #[inline(always)]
    fn spell(&mut self, units: &Lane<u8>, spans: &Spans, listed: usize) {
        for &index in self.listed.first(listed) {
            let index = usize::from(index);
            let head = units.block(spans.starts.get(index).into()).as_chunks().0;
            let length = usize::from(self.lengths.get(index));
            let key = [0, 1].map(|half| u64::from_le_bytes(head[half]) & KEY_MASKS[half][length]);
            let (kind, matches) = spelling::candidate(key);
            // A name's kind is zero. LLVM would make a branch of a plain choice, and it is hard to predict.
            self.kinds.set(index, kind as u8 & opaque(u64::from(matches).wrapping_neg()) as u8);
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
