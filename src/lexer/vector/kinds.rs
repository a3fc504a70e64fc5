//! Gives each token its kind, without a branch that depends on the token.
//!
//! The first unit and the length decide most tokens, 64 at a time. The quarter that might be a
//! keyword or a longer symbol then go through the perfect hash.

use std::hint::select_unpredictable;

use fearless_simd::{prelude::*, u8x64, u32x16};

use crate::{
    Kind,
    lexer::spelling,
    simd::{BLOCK, Ones, bits, look_up, look_up_ascii, padded},
    source::unit::Unit,
    tokens::buffer::Buffer,
};

/// Stands for a number, or a run of symbols that is not one token: both are for the next pass.
pub(super) const UNCONFIRMED: Kind = Kind::IntLiteral;

/// Lengths from this one up are treated alike. No spelling is so long.
const LONG: usize = 15;

/// A bit for each length that a keyword can have. Rare lengths share one, and the top one is for symbols.
const LENGTH_BITS: [u8; LONG + 1] = {
    let mut table = [0; LONG + 1];
    let mut length = 2;
    while length <= LONG {
        table[length] = ANY_LENGTH | if length < LONG - 2 { 1 << ((length - 2) % 7) } else { 0 };
        length += 1;
    }
    table
};
const ANY_LENGTH: u8 = 0x80;

/// What the first unit of a token says about it.
struct ByFirst {
    /// Its kind if it has no other unit, or if `lengths` rules out a spelling.
    guess: [u8; 128],
    /// The [`LENGTH_BITS`] at which it needs the hash.
    lengths: [u8; 128],
    /// Its kind if the hash knows no such spelling.
    unspelled: [Kind; 256],
}

const BY_FIRST: ByFirst = {
    let mut table = ByFirst { guess: [0; 128], lengths: [0; 128], unspelled: [UNCONFIRMED; 256] };
    let mut first = 0;
    while first < 128 {
        match first as u8 {
            b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'$' => table.unspelled[first] = Kind::Identifier,
            b'"' => table.unspelled[first] = Kind::StringLiteral,
            _ => {}
        }
        table.guess[first] = table.unspelled[first] as u8;
        first += 1;
    }
    let mut kinds = Kind::ALL;
    while let [kind, rest @ ..] = kinds {
        if let Some(spelling) = kind.spelling() {
            let (first, length) = (spelling.as_bytes()[0] as usize, spelling.len());
            if length == 1 {
                table.guess[first] = *kind as u8;
                table.lengths[first] |= ANY_LENGTH;
            } else {
                assert!(LENGTH_BITS[length] != ANY_LENGTH, "this spelling is too long for LENGTH_BITS");
                table.lengths[first] |= LENGTH_BITS[length] & !ANY_LENGTH;
            }
        }
        kinds = rest;
    }
    table
};

/// The bytes of a key that a token of each length fills.
const KEY_MASKS: [u128; LONG + 1] = {
    let mut masks = [0; LONG + 1];
    let mut length = 0;
    while length <= LONG {
        masks[length] = (1 << (8 * length)) - 1;
        length += 1;
    }
    masks
};

/// `firsts` has the first unit of each token.
#[inline(always)]
pub(super) fn assign<S: Simd, U: Unit>(simd: S, text: &[U], firsts: &mut Vec<u8>, buffer: &mut Buffer) {
    let count = buffer.starts.len();
    buffer.starts.extend([0; BLOCK]);
    buffer.ends.extend([0; BLOCK]);
    firsts.extend([0; BLOCK]);
    buffer.kinds.resize(count.next_multiple_of(BLOCK), UNCONFIRMED);

    let (starts, ends) = (buffer.starts.as_chunks::<BLOCK>().0, buffer.ends.as_chunks().0);
    let blocks = buffer.kinds.as_chunks_mut().0.iter_mut().zip(firsts.as_chunks().0);
    for (((kinds, firsts), starts), ends) in blocks.zip(starts).zip(ends) {
        let (firsts, lengths) = (u8x64::load_array_ref(simd, firsts), lengths(simd, starts, ends));
        *kinds = guess(firsts);
        let unspelled = bits((look_up_ascii(&BY_FIRST.lengths, firsts) & look_up(LENGTH_BITS, lengths)).simd_ne(0));
        for lane in Ones(unspelled) {
            kinds[lane] = spell(simd, text, starts[lane] as usize, usize::from(lengths[lane]) & LONG);
        }
    }
    buffer.truncate(count);
}

/// The length of each token, or [`LONG`] if that is less.
#[inline(always)]
fn lengths<S: Simd>(simd: S, starts: &[u32; BLOCK], ends: &[u32; BLOCK]) -> u8x64<S> {
    let mut quarters = [u32x16::splat(simd, 0); 4];
    for ((quarter, starts), ends) in quarters.iter_mut().zip(starts.as_chunks().0).zip(ends.as_chunks().0) {
        *quarter = (u32x16::load_array_ref(simd, ends) - u32x16::load_array_ref(simd, starts)).min(LONG as u32);
    }
    let [a, b, c, d] = quarters;
    simd.relaxed_narrow_u16x32(simd.relaxed_narrow_u32x16(a, b), simd.relaxed_narrow_u32x16(c, d))
}

#[inline(always)]
fn guess<S: Simd>(firsts: u8x64<S>) -> [Kind; BLOCK] {
    let guesses: [u8; BLOCK] = look_up_ascii(&BY_FIRST.guess, firsts).into();
    // SAFETY: a `Kind` is one byte. Each lane is an entry of the table, and each entry was cast from a `Kind`.
    unsafe { std::mem::transmute(guesses) }
}

#[inline(always)]
fn spell<S: Simd, U: Unit>(simd: S, text: &[U], start: usize, length: usize) -> Kind {
    let mut spare = None;
    let head = U::load_16(simd, padded(text, start, 0.into(), &mut spare));
    let key = u128::from_le_bytes(head.into()) & KEY_MASKS[length];
    let (candidate, matches) = spelling::candidate(key);
    select_unpredictable(matches, candidate, BY_FIRST.unspelled[usize::from(key as u8)])
}
