//! Gives each token its kind, without a branch that depends on the token.
//!
//! A table on the first unit and the length decides most tokens. The quarter that might be a
//! keyword or a longer symbol then go through the perfect hash.

use std::hint::select_unpredictable;

use fearless_simd::prelude::*;

use crate::{
    Kind,
    lexer::spelling,
    simd::{BLOCK, Ones, padded, where_equal},
    source::unit::{Unit, Units},
    tokens::buffer::Buffer,
};

/// Stands for a token that needs the hash. White space is never stored, so its kind is free.
const UNSPELLED: Kind = Kind::Whitespace;
/// Stands for a number, or a run of symbols that is not one token: both are for the next pass.
pub(super) const UNCONFIRMED: Kind = Kind::IntLiteral;

/// Lengths from this one up share a row of [`GUESSES`]. No spelling is so long.
const LONG: usize = 15;

/// The kind of a token by its length and its first unit.
static GUESSES: [[Kind; 256]; LONG + 1] = {
    let mut row = [UNCONFIRMED; 256];
    let mut first = 0;
    while first < row.len() {
        match first as u8 {
            b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'$' => row[first] = Kind::Identifier,
            b'"' => row[first] = Kind::StringLiteral,
            _ => {}
        }
        first += 1;
    }
    let mut table = [row; LONG + 1];
    let mut kinds = Kind::ALL;
    while let [kind, rest @ ..] = kinds {
        if let Some(spelling) = kind.spelling() {
            assert!(spelling.len() < LONG);
            table[spelling.len()][spelling.as_bytes()[0] as usize] =
                if spelling.len() == 1 { *kind } else { UNSPELLED };
        }
        kinds = rest;
    }
    table
};

/// The bytes of a key that a token of each length fills.
static KEY_MASKS: [u128; LONG + 1] = {
    let mut masks = [0; LONG + 1];
    let mut length = 0;
    while length <= LONG {
        masks[length] = (1 << (8 * length)) - 1;
        length += 1;
    }
    masks
};

#[inline(always)]
pub(super) fn assign<S: Simd, U: Unit>(simd: S, text: &[U], settled: &[(u32, Kind)], buffer: &mut Buffer) {
    let Buffer { kinds, starts, ends } = buffer;
    kinds.resize(starts.len(), UNSPELLED);
    let (starts, ends) = (&starts[..kinds.len()], &ends[..kinds.len()]);
    for ((kind, &start), &end) in kinds.iter_mut().zip(starts).zip(ends) {
        *kind = GUESSES[((end - start) as usize).min(LONG)][usize::from(text.at(start as usize))];
    }
    for &(index, kind) in settled {
        kinds[index as usize] = kind;
    }
    let kinds = &mut kinds[..starts.len()];
    for first in (0..kinds.len()).step_by(BLOCK) {
        for index in Ones(where_equal(simd, kinds, first, UNSPELLED)).map(|lane| first + lane) {
            let (start, end) = (starts[index] as usize, ends[index] as usize);
            let mut spare = None;
            let head = U::load_16(simd, padded(text, start, 0.into(), &mut spare));
            let key = u128::from_le_bytes(head.into()) & KEY_MASKS[(end - start) & LONG];
            let (candidate, matches) = spelling::candidate(key);
            kinds[index] = select_unpredictable(matches, candidate, GUESSES[LONG][key as u8 as usize]);
        }
    }
}
