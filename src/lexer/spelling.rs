//! Finds keywords, separators and operators by their spelling: a perfect hash for all, and a trie for the
//! symbols. Both are computed at compile time from the table of kinds.

use crate::{Category, Kind};

const SLOT_BITS: u32 = 10;

/// The length of the longest spelling.
pub(super) const LONGEST: usize = 12;

/// How many units of a token its *head* holds. They are the high bytes of a little-endian number.
const HEAD: usize = 8;

/// For each length, the shift that drops what follows the token. A longer token's head is shifted by one bit, so
/// that it equals no spelling's of up to 8 units.
pub(super) const SHIFTS: [u8; 16] = [0, 56, 48, 40, 32, 24, 16, 8, 0, 1, 1, 1, 1, 1, 1, 1];

const fn head_of(spelling: &[u8]) -> u64 {
    let (mut bytes, length) = ([0; HEAD], if spelling.len() < HEAD { spelling.len() } else { HEAD });
    bytes.split_at_mut(length).0.copy_from_slice(spelling.split_at(length).0);
    u64::from_le_bytes(bytes) << SHIFTS[spelling.len()]
}

/// The head of each kind's spelling, or zero.
const HEADS: [u64; Kind::ALL.len()] = {
    let (mut heads, mut kinds) = ([0; _], Kind::ALL);
    while let [kind, rest @ ..] = kinds {
        if let Some(spelling) = kind.spelling() {
            assert!(spelling.len() <= LONGEST);
            let head = head_of(spelling.as_bytes());
            let is_half_of_ascii = (head >> 1) & 0x8080_8080_8080_8080 == 0;
            assert!(spelling.len() != HEAD || !is_half_of_ascii, "a longer token could have this head");
            heads[*kind as usize] = head;
        }
        kinds = rest;
    }
    heads
};

#[inline(always)]
const fn slot(head: u64, multiplier: i32) -> usize {
    (head.wrapping_mul(multiplier as u64) >> (64 - SLOT_BITS)) as usize
}

/// Multipliers are tried until one gives each head a slot of its own. One of 32 bits fits into an instruction.
const MULTIPLIER: i32 = {
    let mut multiplier: i32 = 1;
    'search: loop {
        multiplier = multiplier.wrapping_mul(0x7F4A_7C15).wrapping_add(2);
        let (mut taken, mut heads) = ([0; 1 << SLOT_BITS], HEADS.as_slice());
        while let [head, rest @ ..] = heads {
            let slot = slot(*head, multiplier);
            if *head != 0 && taken[slot] != 0 {
                assert!(taken[slot] != *head, "two long spellings have the same head");
                continue 'search;
            }
            (taken[slot], heads) = (taken[slot] | *head, rest);
        }
        break multiplier;
    }
};

/// The perfect hash.
struct Hash {
    heads: [u64; 1 << SLOT_BITS],
    kinds: [Kind; 1 << SLOT_BITS],
    /// The same kinds, but [`UNCONFIRMED`] for those that are longer than a head.
    short_kinds: [Kind; 1 << SLOT_BITS],
}

static HASH: Hash = {
    let mut hash = Hash { heads: [0; _], kinds: [Kind::Identifier; _], short_kinds: [Kind::Identifier; _] };
    let mut kinds = Kind::ALL;
    while let [kind, rest @ ..] = kinds {
        if let Some(spelling) = kind.spelling() {
            let slot = slot(HEADS[*kind as usize], MULTIPLIER);
            (hash.heads[slot], hash.kinds[slot]) = (HEADS[*kind as usize], *kind);
            hash.short_kinds[slot] = if spelling.len() > HEAD { UNCONFIRMED } else { *kind };
        }
        kinds = rest;
    }
    hash
};

/// Stands for a token that needs another look, as one that begins like a long keyword needs [`find`].
/// No token has this kind in the end.
pub(super) const UNCONFIRMED: Kind = Kind::Whitespace;

/// The only kind that a token which begins with these `units` could have, or [`UNCONFIRMED`], and whether it does.
/// The `shift` is the one that [`SHIFTS`] has for its length.
#[inline(always)]
pub(super) fn candidate(units: &[u8; HEAD], shift: u8) -> (Kind, bool) {
    let head = u64::from_le_bytes(*units).wrapping_shl(shift.into());
    let slot = slot(head, MULTIPLIER);
    (HASH.short_kinds[slot], HASH.heads[slot] == head)
}

/// The kind that is spelled as the first `length` of these `units`.
#[inline(always)]
pub(super) fn find(units: &[u8; 16], length: usize) -> Option<Kind> {
    let units = u128::from_le_bytes(*units);
    let kind = HASH.kinds[slot((units as u64) << SHIFTS.get(length)?, MULTIPLIER)];
    (length <= LONGEST && units & ((1 << (8 * length)) - 1) == SPELLINGS[kind as usize]).then_some(kind)
}

/// The spelling of each kind as a little-endian number, or zero.
static SPELLINGS: [u128; Kind::ALL.len()] = {
    let (mut table, mut kinds) = ([0; _], Kind::ALL);
    while let [kind, rest @ ..] = kinds {
        if let Some(spelling) = kind.spelling() {
            let mut bytes = [0; 16];
            bytes.split_at_mut(spelling.len()).0.copy_from_slice(spelling.as_bytes());
            table[*kind as usize] = u128::from_le_bytes(bytes);
        }
        kinds = rest;
    }
    table
};

/// The symbol that a character makes of the symbol before it. The row of `Kind::Error` is for none before it.
static SYMBOLS: [[Option<Kind>; 128]; Kind::ALL.len()] = {
    let mut table = [[None; 128]; Kind::ALL.len()];
    let mut kinds = Kind::ALL;
    while let [kind, rest @ ..] = kinds {
        if let (Category::Separator | Category::Operator, Some(spelling)) = (kind.category(), kind.spelling()) {
            let (last, prefix) = spelling.as_bytes().split_last().unwrap();
            let slot = slot(head_of(prefix), MULTIPLIER);
            if prefix.is_empty() || HASH.heads[slot] == head_of(prefix) {
                let shorter = if prefix.is_empty() { Kind::Error } else { HASH.kinds[slot] };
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
