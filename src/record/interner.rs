//! Numbers the names of a file in order of first use.
//!
//! One use in five is a first, at no place that a processor could guess. So this table has no branch for that, as a
//! general one must: each name is written down as if it were new, and kept only if it is. Hashing is a step of its
//! own, so that the look-ups of a run do not wait for it.

use std::{hash::BuildHasher, hint::select_unpredictable};

use foldhash::fast::RandomState;

use crate::{simd::within, texts::strings::Strings};

/// So many bytes of a name are compared at once. Nearly all names have fewer.
pub(super) const HEAD: usize = 32;

/// A name's first bytes, and zeros after a shorter one. No name holds a zero.
type Head = [u64; HEAD / 8];

const FREE: u32 = u32::MAX;

/// A name that is ready to be looked up.
#[derive(Clone, Copy)]
pub(super) struct Key {
    head: Head,
    hash: u32,
    length: usize,
    /// Where a name that fills its head is among the long ones.
    start: usize,
}

#[derive(Default)]
pub(super) struct Interner {
    hasher: RandomState,
    /// The number of the name that hashes to each, or to one just before. At least half are free.
    slots: Vec<u32>,
    /// The first `count` are the names, and the rest is room.
    keys: Vec<Key>,
    count: usize,
    /// Each use of a name that fills its head.
    long: Vec<u8>,
}

impl Interner {
    /// Forgets the names, and takes a size that suits a file of so many tokens.
    pub(super) fn reset(&mut self, tokens: usize) {
        self.count = 0;
        self.long.clear();
        self.slots.clear();
        self.slots.resize(tokens.clamp(256, 1 << 14).next_power_of_two(), FREE);
    }

    pub(super) fn len(&self) -> usize {
        self.count
    }

    /// The key of `name`, which `first` begins as.
    #[inline(always)]
    pub(super) fn key(&mut self, name: &[u8], first: &[u8; HEAD]) -> Key {
        let (mut head, start): (Head, _) = (bytemuck::cast(*first), self.long.len());
        let mask: Head = bytemuck::cast(*within(name.len()));
        head.iter_mut().zip(mask).for_each(|(word, mask)| *word &= mask);
        let hash = if name.len() < HEAD {
            let [low, high]: [u128; 2] = bytemuck::cast(head);
            self.hasher.hash_one((low, high))
        } else {
            self.long.extend_from_slice(name);
            self.hasher.hash_one(name)
        };
        // The low bits alone are not mixed well enough for a table that probes in steps of one.
        Key { head, hash: (hash.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as u32, length: name.len(), start }
    }

    #[inline(never)]
    pub(super) fn unpadded_key(&mut self, name: &[u8]) -> Key {
        let (mut first, length) = ([0; HEAD], name.len().min(HEAD));
        first[..length].copy_from_slice(&name[..length]);
        self.key(name, &first)
    }

    /// Gives the number of each key.
    #[inline(always)]
    pub(super) fn intern(&mut self, run: &[Key], numbers: &mut Vec<u32>) {
        let Some(&filler) = run.first() else { return numbers.clear() };
        let (mut count, most) = (self.count, self.count + run.len());
        self.keys.resize(self.keys.len().max(most), filler);
        numbers.resize(run.len(), 0);
        if self.slots.len() < 2 * most {
            self.grow((4 * most).next_power_of_two());
        }
        let (slots, keys, long) = (self.slots.as_mut_slice(), self.keys.as_mut_slice(), self.long.as_slice());
        for (key, number) in run.iter().zip(numbers) {
            keys[count] = *key;
            let mut slot = key.hash as usize;
            loop {
                slot &= slots.len() - 1;
                let is_new = slots[slot] == FREE;
                *number = select_unpredictable(is_new, count as u32, slots[slot]);
                let old = &keys[*number as usize];
                if old.head == key.head && (key.length < HEAD || old.name(long) == key.name(long)) {
                    slots[slot] = *number;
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
            let home = key.hash as usize & (size - 1);
            let free = (home..size).chain(0..home).find(|&slot| self.slots[slot] == FREE);
            self.slots[free.expect("most slots are free")] = number as u32;
        }
    }

    pub(super) fn copy_names(&self, names: &mut Strings) {
        names.clear();
        let mut bytes = std::mem::take(&mut names.text).into_bytes();
        for key in &self.keys[..self.count] {
            let end = bytes.len() + key.length;
            if key.length < HEAD {
                bytes.extend_from_slice(bytemuck::bytes_of(&key.head))
            } else {
                bytes.extend_from_slice(key.name(&self.long))
            }
            bytes.truncate(end);
            names.ends.push(end);
        }
        names.text = String::from_utf8(bytes).expect("each name is UTF-8");
    }
}

impl Key {
    #[inline(always)]
    fn name(self, long: &[u8]) -> &[u8] {
        &long[self.start..][..self.length]
    }
}
