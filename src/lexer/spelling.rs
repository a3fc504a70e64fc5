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

/// The length of the longest spelling.
pub(super) const LONGEST: usize = 12;

/// The key of each kind, by its number. That of a kind without a spelling is zero.
const KEY_OF_KIND: [u128; 256] = {
    let mut keys = [0; 256];
    let mut index = 0;
    while index < Kind::ALL.len() {
        if let Some(spelling) = Kind::ALL[index].spelling() {
            assert!(spelling.len() <= LONGEST);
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

static SLOTS: [Slot; 1 << SLOT_BITS] = {
    let (mut slots, mut index) = ([Slot { low: 0, high: 0, kind: Kind::Identifier }; _], 0);
    while index < slots.len() {
        let (kind, key) = (HASH.1[index], KEY_OF_KIND[HASH.1[index] as usize]);
        slots[index] = Slot { low: key as u64, high: (key >> 64) as u32, kind };
        index += 1;
    }
    slots
};

#[derive(Clone, Copy)]
#[repr(C, align(16))]
struct Slot {
    low: u64,
    high: u32,
    kind: Kind,
}

/// The only kind that could have this key, and whether it does. The key is no longer than [`LONGEST`].
#[inline(always)]
pub(super) fn candidate([low, high]: [u64; 2]) -> (Kind, bool) {
    let slot = &SLOTS[slot(low.into(), HASH.0)];
    (slot.kind, (slot.low ^ low) | u64::from(slot.high ^ high as u32) == 0)
}

/// The kind with this key.
#[inline(always)]
pub(super) fn find(key: u128) -> Option<Kind> {
    let (kind, matches) = candidate([key as u64, (key >> 64) as u64]);
    (matches && key != 0 && key >> (8 * LONGEST) == 0).then_some(kind)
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
