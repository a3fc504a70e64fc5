//! Numbers the names of a file in order of first use.
//!
//! One use in five is a first, at no place that a processor could guess. So this table has no branch for that, as a
//! general one must: each name is written down as if it were new, and kept only if it is. Hashing is a step of its
//! own, so that the look-ups of a run do not wait for it.

use std::{hash::BuildHasher, hint::select_unpredictable};

use fearless_simd::{prelude::*, u8x32};
use foldhash::fast::RandomState;
use hashbrown::HashTable;

use crate::{simd::within, texts::strings::Strings, writing::append};

/// So many bytes of a name are compared at once. Nearly all names have no more.
pub(super) const HEAD: usize = 32;

const FREE: u32 = u32::MAX;

/// A name and then zeros, which no name holds. That of a longer name has eight zeros, and then its number among those.
#[derive(Clone, Copy, Default, PartialEq)]
#[repr(align(32))]
pub(super) struct Key([u64; HEAD / 8]);

impl Key {
    /// Of the name that is the first `length` of these bytes.
    #[inline(always)]
    pub(super) fn of_head<S: Simd>(simd: S, head: &[u8; HEAD], length: usize) -> Self {
        let name = u8x32::load_array_ref(simd, head) & u8x32::load_array_ref(simd, within(length));
        Self(bytemuck::cast(<[u8; HEAD]>::from(name)))
    }

    #[inline(always)]
    fn hash(&self, hasher: &RandomState) -> u32 {
        let [low, high]: [u128; 2] = bytemuck::cast(self.0);
        // The low bits alone are not mixed well enough for a table that probes in steps of one.
        (hasher.hash_one((low, high)).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as u32
    }
}

#[derive(Default)]
pub(super) struct Interner {
    hasher: RandomState,
    /// The number of the name that hashes to each, or to one just before. At least half are free.
    slots: Vec<u32>,
    /// The first `count` are the names, and the rest is room.
    keys: Vec<Key>,
    count: usize,
    /// The names that are longer than a key, and their numbers.
    long: Strings,
    long_numbers: HashTable<usize>,
}

impl Interner {
    /// Forgets the names, and takes a size that suits a file of so many tokens.
    pub(super) fn reset(&mut self, tokens: usize) {
        self.count = 0;
        self.long.clear();
        self.long_numbers.clear();
        self.long_numbers.shrink_to(64, |_| 0);
        self.slots.clear();
        self.slots.resize(tokens.clamp(256, 1 << 14).next_power_of_two(), FREE);
    }

    pub(super) fn len(&self) -> usize {
        self.count
    }

    /// The key of any name.
    #[inline(never)]
    pub(super) fn key(&mut self, name: &str) -> Key {
        let (Self { hasher, long, long_numbers, .. }, mut head) = (self, [0; HEAD]);
        if let Some(room) = head.get_mut(..name.len()).filter(|room| !room.is_empty()) {
            room.copy_from_slice(name.as_bytes());
            return Key(bytemuck::cast(head));
        }
        let entry = long_numbers.entry(
            hasher.hash_one(name),
            |&old| long.get(old) == name,
            |&old| hasher.hash_one(long.get(old)),
        );
        let number = *entry.or_insert(long.len()).get();
        if number == long.len() {
            long.push(name);
        }
        Key([0, number as u64, 0, 0])
    }

    /// Gives the number of each key.
    #[inline(always)]
    pub(super) fn intern(&mut self, run: &[Key], numbers: &mut Vec<u32>) {
        let (mut count, most) = (self.count, self.count + run.len());
        self.keys.resize(self.keys.len().max(most), Key::default());
        if self.slots.len() < 2 * most {
            self.grow((4 * most).next_power_of_two());
        }
        let hasher = self.hasher.clone();
        numbers.clear();
        numbers.extend(run.iter().map(|key| key.hash(&hasher)));
        let (slots, keys) = (self.slots.as_mut_slice(), self.keys.as_mut_slice());
        for (key, number) in run.iter().zip(numbers) {
            keys[count] = *key;
            let mut slot = *number as usize;
            loop {
                slot &= slots.len() - 1;
                let is_new = slots[slot] == FREE;
                let found = select_unpredictable(is_new, count as u32, slots[slot]);
                if keys[found as usize] == *key {
                    (slots[slot], *number) = (found, found);
                    count += usize::from(is_new);
                    break;
                }
                slot += 1;
            }
        }
        self.count = count;
    }

    #[cold]
    fn grow(&mut self, size: usize) {
        self.slots.clear();
        self.slots.resize(size, FREE);
        for (number, key) in self.keys[..self.count].iter().enumerate() {
            let home = key.hash(&self.hasher) as usize & (size - 1);
            let free = (home..size).chain(0..home).find(|&slot| self.slots[slot] == FREE);
            self.slots[free.expect("most slots are free")] = number as u32;
        }
    }

    #[inline(always)]
    pub(super) fn copy_names<S: Simd>(&self, simd: S, names: &mut Strings) {
        names.clear();
        let mut bytes = std::mem::take(&mut names.text).into_bytes();
        names.ends.resize(self.count, 0);
        for (Key(words), end) in self.keys.iter().zip(&mut names.ends) {
            let head: [u8; HEAD] = bytemuck::cast(*words);
            match (u8x32::load_array(simd, head).simd_eq(0).to_bitmask() | 1 << HEAD).trailing_zeros() {
                0 => append::slice(&mut bytes, self.long.get(words[1] as usize).as_bytes()),
                length => append::padded(&mut bytes, head, length as usize),
            }
            *end = bytes.len();
        }
        names.text = String::from_utf8(bytes).expect("each name is UTF-8");
    }
}
