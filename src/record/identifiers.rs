//! A file's distinct identifiers, with how often and where each stands.

use std::hash::BuildHasher;

use fearless_simd::{Level, dispatch, prelude::*};
use foldhash::fast::RandomState;
use hashbrown::HashTable;

use crate::{
    Kind,
    reading::{
        strings::{Strings, range},
        token_text::Reader,
    },
    simd::{BLOCK, Ones, where_in},
};

/// An identifier and its uses in one file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Identifier<'a> {
    /// Its name: escapes are translated, and ignorable characters dropped.
    pub name: &'a str,
    /// How often it stands in the file.
    pub count: u32,
    /// The lines that it is on, each once, in order.
    pub lines: &'a [u32],
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Identifiers {
    pub(super) names: Strings,
    pub(super) counts: Vec<u32>,
    /// The lines of each name in turn.
    pub(super) lines: Vec<u32>,
    pub(super) line_ends: Vec<usize>,
}

impl Identifiers {
    pub(super) fn iter(&self) -> impl ExactSizeIterator<Item = Identifier<'_>> {
        self.names.iter().enumerate().map(|(index, name)| Identifier {
            name,
            count: self.counts[index],
            lines: &self.lines[range(&self.line_ends, index)],
        })
    }
}

/// So many bytes of a name are compared at once. Nearly all names have no more.
const HEAD: usize = 32;

type Head = [u128; 2];

#[derive(Clone, Copy, Default)]
struct Tally {
    /// The name's first bytes, and zeros after a shorter one. No name holds a zero.
    head: Head,
    count: u32,
    lines: u32,
    last_line: u32,
}

/// Numbers the names of a file in order of first use.
#[derive(Default)]
pub(super) struct Interner {
    hasher: RandomState,
    numbers: HashTable<u32>,
    /// The names end to end.
    bytes: Vec<u8>,
    names: Strings,
    tallies: Vec<Tally>,
    /// Pairs of a name's number and a line, in the order of the file.
    uses: Vec<(u32, u32)>,
}

impl Interner {
    pub(super) fn names(&self) -> &Strings {
        &self.names
    }

    /// Gathers the names, and their counts and lines too if there is a place for them.
    pub(super) fn read(&mut self, reader: &mut Reader<'_>, identifiers: Option<&mut Identifiers>) {
        self.numbers.clear();
        // Clearing takes time for each slot, so a table must not stay large for the small files after a large one.
        self.numbers.shrink_to(reader.tokens.len().max(4096), |_| 0);
        self.bytes = std::mem::take(&mut self.names.text).into_bytes();
        self.bytes.clear();
        self.names.clear();
        self.tallies.clear();
        self.uses.clear();
        // Dispatch also gives the instruction that counts bits, which finding a line needs.
        dispatch!(Level::new(), simd => self.gather(simd, reader, identifiers.is_some()));
        self.names.text = String::from_utf8(std::mem::take(&mut self.bytes)).expect("each name is UTF-8");
        if let Some(identifiers) = identifiers {
            self.group(identifiers);
        }
    }

    #[inline(always)]
    fn gather<S: Simd>(&mut self, simd: S, reader: &mut Reader<'_>, with_lines: bool) {
        let (tokens, text) = (reader.tokens, reader.plain_text().unwrap_or_default());
        let lines = with_lines.then(|| tokens.line_index());
        for first in (0..tokens.len()).step_by(BLOCK) {
            for lane in Ones(where_in(simd, tokens.kinds(), first, Kind::Identifier..=Kind::Identifier)) {
                let span = tokens.buffer.span(first + lane);
                let number = match text.get(span.start..).and_then(<[u8]>::first_chunk::<HEAD>) {
                    Some(&bytes) => {
                        let head = bytemuck::cast::<_, Head>(bytes);
                        let mask: Head = bytemuck::pod_read_unaligned(&MASKS[HEAD - span.len().min(HEAD)..][..HEAD]);
                        let head = [head[0] & mask[0], head[1] & mask[1]];
                        self.intern(head, &text[span.clone()])
                    }
                    None => self.intern_slowly(reader.name(first + lane).as_bytes()),
                };
                if let Some(lines) = lines {
                    self.count(number, lines.line(span.start) as u32);
                }
            }
        }
    }

    #[inline(never)]
    fn intern_slowly(&mut self, name: &[u8]) -> u32 {
        let (mut head, length) = ([0; HEAD], name.len().min(HEAD));
        head[..length].copy_from_slice(&name[..length]);
        self.intern(bytemuck::cast(head), name)
    }

    #[inline(always)]
    fn intern(&mut self, head: Head, name: &[u8]) -> u32 {
        let Self { hasher, numbers, bytes, names, tallies, .. } = self;
        let name_of = |number: u32| &bytes[range(&names.ends, number as usize)];
        let hash = hash(hasher, head, name);
        let found = numbers.find(
            hash,
            #[inline(always)]
            |&old| tallies[old as usize].head == head && (name.len() < HEAD || name_of(old) == name),
        );
        if let Some(&number) = found {
            return number;
        }
        let number = tallies.len() as u32;
        numbers.insert_unique(hash, number, |&old| self::hash(hasher, tallies[old as usize].head, name_of(old)));
        let end = bytes.len() + name.len();
        if name.len() < HEAD {
            bytes.extend_from_slice(bytemuck::bytes_of(&head));
            bytes.truncate(end);
        } else {
            bytes.extend_from_slice(name);
        }
        names.ends.push(end);
        tallies.push(Tally { head, ..Tally::default() });
        number
    }

    #[inline(always)]
    fn count(&mut self, number: u32, line: u32) {
        let tally = &mut self.tallies[number as usize];
        // Whether a name is twice on a line cannot be guessed, so this has no branch.
        let is_new = std::mem::replace(&mut tally.last_line, line) != line;
        tally.count += 1;
        tally.lines += u32::from(is_new);
        let length = self.uses.len() + usize::from(is_new);
        self.uses.push((number, line));
        self.uses.truncate(length);
    }

    /// Sorts the uses by name, by counting.
    fn group(&self, identifiers: &mut Identifiers) {
        let Identifiers { names, counts, lines, line_ends } = identifiers;
        names.text.clone_from(&self.names.text);
        names.ends.clone_from(&self.names.ends);
        counts.clear();
        counts.extend(self.tallies.iter().map(|tally| tally.count));
        // Each end begins at the start of its name's lines, and moves on as they are filled in.
        let mut start = 0;
        line_ends.clear();
        for tally in &self.tallies {
            line_ends.push(start);
            start += tally.lines as usize;
        }
        lines.resize(self.uses.len(), 0);
        for &(number, line) in &self.uses {
            let end = &mut line_ends[number as usize];
            lines[*end] = line;
            *end += 1;
        }
    }
}

/// A window of this keeps any number of first bytes.
static MASKS: [u8; 2 * HEAD] = {
    let mut masks = [0; 2 * HEAD];
    masks.split_at_mut(HEAD).0.copy_from_slice(&[0xFF; HEAD]);
    masks
};

#[inline(always)]
fn hash(hasher: &RandomState, head: Head, name: &[u8]) -> u64 {
    if name.len() < HEAD { hasher.hash_one((head[0], head[1])) } else { hasher.hash_one(name) }
}
