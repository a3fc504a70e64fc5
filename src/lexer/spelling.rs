//! Finds keywords, separators and operators by their spelling: a perfect hash for all, and a trie for the
//! symbols. Both are computed at compile time from the table of kinds.

use crate::{Category, Kind};

const SLOT_BITS: u32 = 10;

/// A spelling as a little-endian number: its bytes, padded with zeros.
pub(super) const fn key(spelling: &[u8]) -> u128 {
    let mut bytes = [0; 16];
    bytes.split_at_mut(spelling.len()).0.copy_from_slice(spelling);
    u128::from_le_bytes(bytes)
}

/// The key of each kind, by its number. That of a kind without a spelling matches no text.
static KEYS: [u128; 256] = KEY_OF_KIND;
const KEY_OF_KIND: [u128; 256] = {
    let mut keys = [0; 256];
    let mut index = 0;
    while index < Kind::ALL.len() {
        if let Some(spelling) = Kind::ALL[index].spelling() {
            keys[index] = key(spelling.as_bytes());
        }
        index += 1;
    }
    keys
};

#[inline(always)]
const fn slot(key: u128, multiplier: u64) -> usize {
    ((key as u64).wrapping_mul(multiplier) >> (64 - SLOT_BITS)) as usize
}

/// Tries multipliers until one gives each spelling a slot of its own.
const HASH: (u64, [Kind; 1 << SLOT_BITS]) = {
    let mut multiplier: u64 = 1;
    'search: loop {
        multiplier = multiplier.wrapping_mul(0x9E37_79B9_7F4A_7C15).wrapping_add(2);
        let mut slots = [Kind::Identifier; 1 << SLOT_BITS];
        let mut index = 0;
        while index < Kind::ALL.len() {
            if KEY_OF_KIND[index] != 0 {
                let slot = &mut slots[slot(KEY_OF_KIND[index], multiplier)];
                if !matches!(slot, Kind::Identifier) {
                    continue 'search;
                }
                *slot = Kind::ALL[index];
            }
            index += 1;
        }
        break (multiplier, slots);
    }
};
static SLOTS: [Kind; 1 << SLOT_BITS] = HASH.1;

/// The only kind that could have this key, and whether it does.
#[inline(always)]
pub(super) fn candidate(key: u128) -> (Kind, bool) {
    let kind = SLOTS[slot(key, HASH.0)];
    (kind, KEYS[kind as usize] == key)
}

/// The kind with this key.
#[inline(always)]
pub(super) fn find(key: u128) -> Option<Kind> {
    let (kind, matches) = candidate(key);
    (matches && key != 0).then_some(kind)
}

/// The symbol that a character makes of the symbol before it. The row of `Kind::Error` is for none before it.
static SYMBOLS: [[Option<Kind>; 128]; Kind::ALL.len()] = {
    let mut table = [[None; 128]; Kind::ALL.len()];
    let mut kinds = Kind::ALL;
    while let [kind, rest @ ..] = kinds {
        if let (Category::Separator | Category::Operator, Some(spelling)) = (kind.category(), kind.spelling()) {
            let (last, prefix) = spelling.as_bytes().split_last().unwrap();
            let shorter = if prefix.is_empty() { Kind::Error } else { HASH.1[slot(key(prefix), HASH.0)] };
            if KEY_OF_KIND[shorter as usize] == key(prefix) {
                table[shorter as usize][*last as usize] = Some(*kind);
            } else {
                assert!(matches!(kind, Kind::Ellipsis), "the scalar lexer needs a rule for this symbol");
            }
        }
        kinds = rest;
    }
    table
};

/// The separator or operator that is just this character.
#[inline(always)]
pub(super) fn symbol(unit: u8) -> Option<Kind> {
    longer_symbol(Kind::Error, unit)
}

/// The separator or operator that is `symbol` and then this character.
#[inline(always)]
pub(super) fn longer_symbol(symbol: Kind, unit: u8) -> Option<Kind> {
    *SYMBOLS[symbol as usize].get(usize::from(unit))?
}
