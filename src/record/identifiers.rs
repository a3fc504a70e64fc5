//! A file's distinct identifiers, with how often and where each stands.

use fearless_simd::{Level, dispatch, prelude::*};

use super::interner::{HEAD, Interner, Key};
use crate::{
    Kind,
    simd::{BLOCK, Ones, where_in},
    texts::{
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

/// So many tokens go through each step together.
const RUN: usize = 16 * BLOCK;

#[derive(Clone, Copy, Default)]
struct Tally {
    count: u32,
    lines: u32,
    last_line: u32,
}

/// Counts the uses of a file's names.
#[derive(Default)]
pub(super) struct Census {
    interner: Interner,
    /// The keys, the numbers and the lines of the names in a run of tokens.
    keys: Vec<Key>,
    numbers: Vec<u32>,
    lines: Vec<u32>,
    tallies: Vec<Tally>,
    /// Pairs of a name's number and a line, in the order of the file.
    uses: Vec<(u32, u32)>,
}

impl Census {
    /// Gathers the names alone.
    pub(super) fn read_names(&mut self, reader: &mut Reader<'_>, names: &mut Strings) {
        dispatch!(Level::new(), simd => self.gather(simd, reader, false));
        self.interner.copy_names(names);
    }

    pub(super) fn read(&mut self, reader: &mut Reader<'_>, identifiers: &mut Identifiers) {
        // Dispatch also gives the instruction that counts bits, which finding a line needs.
        dispatch!(Level::new(), simd => self.gather(simd, reader, true));
        self.interner.copy_names(&mut identifiers.names);
        self.group(identifiers);
    }

    #[inline(always)]
    fn gather<S: Simd>(&mut self, simd: S, reader: &mut Reader<'_>, with_lines: bool) {
        let Self { interner, keys, numbers, lines, .. } = self;
        let (tokens, text) = (reader.tokens, reader.plain_text().unwrap_or_default());
        let line_index = tokens.line_index();
        interner.reset(tokens.len());
        self.tallies.clear();
        self.uses.clear();
        for run in (0..tokens.len()).step_by(RUN) {
            keys.clear();
            lines.clear();
            for first in (run..tokens.len().min(run + RUN)).step_by(BLOCK) {
                for lane in Ones(where_in(simd, tokens.kinds(), first, Kind::Identifier..=Kind::Identifier)) {
                    let span = tokens.buffer.span(first + lane);
                    if with_lines {
                        lines.push(line_index.line(span.start));
                    }
                    match text.get(span.start..).and_then(<[u8]>::first_chunk::<HEAD>) {
                        Some(head) => keys.push(interner.key(&text[span], head)),
                        None => keys.push(interner.unpadded_key(reader.name(first + lane).as_bytes())),
                    }
                }
            }
            interner.intern(keys, numbers);
            self.tallies.resize(interner.len(), Tally::default());
            count(numbers, lines, &mut self.tallies, &mut self.uses);
        }
    }

    /// Sorts the uses by name, by counting.
    fn group(&self, identifiers: &mut Identifiers) {
        let Identifiers { counts, lines, line_ends, .. } = identifiers;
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

fn count(numbers: &[u32], lines: &[u32], tallies: &mut [Tally], uses: &mut Vec<(u32, u32)>) {
    let mut length = uses.len();
    uses.resize(length + lines.len(), (0, 0));
    let room = uses.as_mut_slice();
    for (&number, &line) in numbers.iter().zip(lines) {
        // Whether a name is twice on a line cannot be guessed, so this has no branch.
        let tally = &mut tallies[number as usize];
        let is_new = std::mem::replace(&mut tally.last_line, line) != line;
        tally.count += 1;
        tally.lines += u32::from(is_new);
        room[length] = (number, line);
        length += usize::from(is_new);
    }
    uses.truncate(length);
}
