//! Numbers the distinct values of a column in one row group.

use std::hash::BuildHasher;

use foldhash::{HashMap, fast::RandomState};
use hashbrown::HashTable;

use super::piece::Values;
use crate::columns::Name;

/// So many bytes of a text are compared as one number. Most texts have no more.
const HEAD: usize = 16;
/// Numbers below this, as nearly all lines and counts are, index a table and need no hash.
const SMALL: usize = 1 << 16;
const UNKNOWN: u32 = u32::MAX;

struct Entry {
    head: [u64; 2],
    length: u32,
    index: u32,
}

/// It holds either texts or numbers, each in the order of their indices.
#[derive(Default)]
pub(super) struct Dictionary<'a> {
    pub(super) texts: Vec<&'a [u8]>,
    pub(super) longs: Vec<i64>,
    hasher: RandomState,
    entries: HashTable<Entry>,
    large: HashMap<i64, u32>,
    /// The index of each small number, or of the text with each code.
    small: Vec<u32>,
    places: Vec<u32>,
}

impl<'a> Dictionary<'a> {
    pub(super) fn len(&self) -> usize {
        self.texts.len() + self.longs.len()
    }

    /// Makes room for the distinct ones among so many texts, as they are in most code.
    pub(super) fn reserve(&mut self, texts: usize) {
        self.entries = HashTable::with_capacity(texts / 16);
    }

    /// Adds the index of each text.
    pub(super) fn index_texts(&mut self, piece: Values<'a>, indices: &mut Vec<u32>) {
        if !piece.codes.is_empty() {
            return self.index_coded(piece, indices);
        }
        let mut last = ([1, 0], 0);
        indices.extend(piece.spans().map(|span| {
            if span != last.0 {
                last = (span, self.index(piece.text, span));
            }
            last.1
        }));
    }

    /// Texts with a code are looked up by it. Which have none cannot be guessed, so they are gathered without a branch.
    fn index_coded(&mut self, piece: Values<'a>, indices: &mut Vec<u32>) {
        let (start, mut places, mut count) = (indices.len(), std::mem::take(&mut self.places), 0);
        self.small.resize(256, UNKNOWN);
        places.resize(places.len().max(piece.codes.len()), 0);
        let by_code: &[u32; 256] = self.small.first_chunk().expect("it has just been sized");
        indices.extend(piece.codes.iter().zip(0..).map(|(&code, place)| {
            let index = by_code[usize::from(code)];
            places[count] = place;
            count += usize::from(index == UNKNOWN);
            index
        }));
        for place in places[..count].iter().map(|&place| place as usize) {
            let index = self.index(piece.text, piece.span(place));
            (indices[start + place], self.small[usize::from(piece.codes[place])]) = (index, index);
        }
        (self.small[0], self.places) = (UNKNOWN, places);
    }

    pub(super) fn index_names(&mut self, names: &[Name], codes: &[u8], indices: &mut Vec<u32>) {
        self.small.resize(256, UNKNOWN);
        indices.extend(codes.iter().map(|&code| {
            let index = &mut self.small[usize::from(code)];
            if *index == UNKNOWN {
                *index = self.texts.len() as u32;
                self.texts.push(names[usize::from(code)].text.as_bytes());
            }
            *index
        }));
    }

    pub(super) fn index_runs(&mut self, piece: Values<'a>, indices: &mut Vec<u32>) {
        for [start, end, rows] in piece.runs() {
            indices.resize(indices.len() + rows as usize, self.index(piece.text, [start, end]));
        }
    }

    /// Replaces each number by its index.
    pub(super) fn index_numbers(&mut self, numbers: &mut [u32]) {
        for number in numbers {
            let known = self.small.get(*number as usize).copied().filter(|&index| index != UNKNOWN);
            *number = known.unwrap_or_else(|| self.index_new_number(*number as usize));
        }
    }

    #[inline(never)]
    fn index_new_number(&mut self, number: usize) -> u32 {
        if number >= SMALL {
            return self.index_long(number as i64);
        }
        self.small.resize(self.small.len().max(number + 1), UNKNOWN);
        self.small[number] = self.longs.len() as u32;
        self.longs.push(number as i64);
        self.small[number]
    }

    pub(super) fn index_long(&mut self, long: i64) -> u32 {
        *self.large.entry(long).or_insert_with(|| {
            self.longs.push(long);
            self.longs.len() as u32 - 1
        })
    }

    #[inline(always)]
    fn index(&mut self, text: &'a [u8], [start, end]: [u32; 2]) -> u32 {
        let Self { hasher, entries, texts, .. } = self;
        let (rest, length) = (&text[start as usize..], (end - start) as usize);
        let value = &rest[..length];
        let first = rest
            .first_chunk()
            .copied()
            .unwrap_or_else(|| std::array::from_fn(|at| rest.get(at).map_or(0, |&byte| byte)));
        let head = u128::from_le_bytes(first) & !u128::MAX.unbounded_shl(8 * length.min(HEAD) as u32);
        let hash =
            |head: u128, value: &[u8]| if value.len() <= HEAD { hasher.hash_one(head) } else { hasher.hash_one(value) };
        let (hashed, head): (_, [u64; 2]) = (hash(head, value), bytemuck::cast(head));
        let found = entries.find(
            hashed,
            #[inline(always)]
            |old| {
                old.head == head
                    && old.length as usize == length
                    && (length <= HEAD || texts[old.index as usize] == value)
            },
        );
        if let Some(entry) = found {
            return entry.index;
        }
        let index = texts.len() as u32;
        texts.push(value);
        entries.insert_unique(hashed, Entry { head, length: length as u32, index }, |old| {
            hash(bytemuck::cast(old.head), texts[old.index as usize])
        });
        index
    }
}
