//! A file's distinct identifiers, with how often and where each stands.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use crate::{
    Kind,
    reading::{
        strings::{Strings, range},
        token_text::Reader,
    },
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

#[derive(Clone, Copy, Default)]
struct Tally {
    count: u32,
    lines: u32,
    last_line: u32,
}

/// Numbers the names of a file in order of first use.
#[derive(Default)]
pub(super) struct Interner {
    hasher: RandomState,
    numbers: HashTable<u32>,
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
        self.names.clear();
        self.tallies.clear();
        self.uses.clear();
        let located = identifiers.is_some();
        reader.find(|kind| kind == Kind::Identifier).for_each(|index| {
            // A spelling that is in the table is a name already, and needs no second look.
            let known = reader.raw(index).and_then(|raw| self.find(raw));
            let number = known.unwrap_or_else(|| self.intern(reader.name(index)));
            if located {
                self.count(number, reader.line(index));
            }
        });
        if let Some(identifiers) = identifiers {
            self.group(identifiers);
        }
    }

    #[inline]
    fn find(&self, name: &str) -> Option<u32> {
        self.numbers.find(self.hasher.hash_one(name), |&number| self.names.get(number as usize) == name).copied()
    }

    fn intern(&mut self, name: &str) -> u32 {
        let Self { hasher, numbers, names, tallies, .. } = self;
        let name_of = |number: &u32| names.get(*number as usize);
        let entry =
            numbers.entry(hasher.hash_one(name), |old| name_of(old) == name, |old| hasher.hash_one(name_of(old)));
        let number = *entry.or_insert(names.len() as u32).get();
        if number as usize == names.len() {
            names.push(name);
            tallies.push(Tally::default());
        }
        number
    }

    #[inline]
    fn count(&mut self, number: u32, line: u32) {
        let tally = &mut self.tallies[number as usize];
        tally.count += 1;
        if tally.last_line != line {
            tally.last_line = line;
            tally.lines += 1;
            self.uses.push((number, line));
        }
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
