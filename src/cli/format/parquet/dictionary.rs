//! Numbers the distinct values of a column in one row group.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::piece::SAME_TEXT;

/// So many bytes of a value are compared as one number. Most values have no more.
const HEAD: usize = 16;
/// Numbers below this, as nearly all lines and counts are, index a table and need no hash.
const SMALL: usize = 1 << 16;

struct Entry {
    head: u128,
    length: u32,
    index: u32,
}

#[derive(Default)]
pub(super) struct Dictionary<'a> {
    hasher: RandomState,
    entries: HashTable<Entry>,
    small: Vec<Option<u32>>,
    /// In the order of their indices.
    pub(super) values: Vec<&'a [u8]>,
}

impl<'a> Dictionary<'a> {
    /// Adds the index of each text among the first `end` bytes. What follows them is only padding.
    pub(super) fn index_texts(&mut self, bytes: &'a [u8], end: usize, indices: &mut Vec<u32>) {
        let (mut at, mut index) = (0, 0);
        while let Some(&length) = bytes[at..end].first_chunk() {
            at += length.len();
            let length = u32::from_le_bytes(length);
            if length != SAME_TEXT {
                index = self.index(&bytes[at..], length as usize);
                at += length as usize;
            }
            indices.push(index);
        }
    }

    pub(super) fn index_fixed(&mut self, bytes: &'a [u8], size: usize, indices: &mut Vec<u32>) {
        if size != 4 {
            return indices.extend(bytes.chunks_exact(size).map(|value| self.index(value, size)));
        }
        indices.extend(bytes.as_chunks::<4>().0.iter().map(|value| {
            let number = u32::from_le_bytes(*value) as usize;
            self.small.get(number).copied().flatten().unwrap_or_else(|| self.index_number(value, number))
        }));
    }

    #[inline(never)]
    fn index_number(&mut self, value: &'a [u8], number: usize) -> u32 {
        let index = self.index(value, value.len());
        if number < SMALL {
            self.small.resize(self.small.len().max(number + 1), None);
            self.small[number] = Some(index);
        }
        index
    }

    /// The index of the first `length` bytes.
    #[inline(always)]
    fn index(&mut self, bytes: &'a [u8], length: usize) -> u32 {
        let Self { hasher, entries, values, .. } = self;
        let value = &bytes[..length];
        let first = bytes
            .first_chunk()
            .copied()
            .unwrap_or_else(|| std::array::from_fn(|at| bytes.get(at).map_or(0, |&byte| byte)));
        let head = u128::from_le_bytes(first) & !u128::MAX.unbounded_shl(8 * length.min(HEAD) as u32);
        let hash =
            |head: u128, value: &[u8]| if value.len() <= HEAD { hasher.hash_one(head) } else { hasher.hash_one(value) };
        let hashed = hash(head, value);
        let found = entries.find(
            hashed,
            #[inline(always)]
            |old| {
                old.head == head
                    && old.length as usize == length
                    && (length <= HEAD || values[old.index as usize] == value)
            },
        );
        if let Some(entry) = found {
            return entry.index;
        }
        let index = values.len() as u32;
        values.push(value);
        entries.insert_unique(hashed, Entry { head, length: length as u32, index }, |old| {
            hash(old.head, values[old.index as usize])
        });
        index
    }
}
