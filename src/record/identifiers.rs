//! A file's distinct identifiers, with how often and where each stands.

use fearless_simd::{Level, dispatch, prelude::*};

use super::interner::{HEAD, Interner, Key};
use crate::{
    Kind,
    simd::{BLOCK, Ones, where_in},
    source::lines::LineIndex,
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
    /// The keys, the numbers and the starts of the names in a run of tokens.
    keys: Vec<Key>,
    numbers: Vec<u32>,
    starts: Vec<u32>,
    tallies: Vec<Tally>,
    /// Pairs of a name's number and a line, in the order of the file.
    uses: Vec<(u32, u32)>,
}

impl Census {
    /// Gathers the names alone.
    pub(super) fn read_names(&mut self, reader: &mut Reader<'_>, names: &mut Strings) {
        dispatch!(Level::new(), simd => self.gather(simd, reader, false, names));
    }

    pub(super) fn read(&mut self, reader: &mut Reader<'_>, identifiers: &mut Identifiers) {
        // Dispatch also gives the instruction that counts bits, which finding a line needs.
        dispatch!(Level::new(), simd => self.gather(simd, reader, true, &mut identifiers.names));
        self.group(identifiers);
    }

    #[inline(always)]
    fn gather<S: Simd>(&mut self, simd: S, reader: &mut Reader<'_>, with_lines: bool, names: &mut Strings) {
        let Self { interner, keys, starts, numbers, .. } = self;
        let (tokens, text) = (reader.tokens, reader.plain_text().unwrap_or_default());
        keys.resize(RUN, Key::default());
        starts.resize(RUN, 0);
        let (keys, starts) = (&mut keys[..RUN], &mut starts[..RUN]);
        interner.reset(tokens.len());
        self.tallies.clear();
        self.uses.clear();
        for run in (0..tokens.len()).step_by(RUN) {
            let mut found = 0;
            for first in (run..tokens.len().min(run + RUN)).step_by(BLOCK) {
                let (all_starts, all_ends) = (&tokens.buffer.starts[first..], &tokens.buffer.ends[first..]);
                for lane in Ones(where_in(simd, tokens.kinds(), first, Kind::Identifier..=Kind::Identifier)) {
                    let (start, length) = (all_starts[lane] as usize, (all_ends[lane] - all_starts[lane]) as usize);
                    match text.get(start..start + HEAD).and_then(<[u8]>::as_array) {
                        Some(head) if length <= HEAD => keys[found % RUN] = Key::of_head(simd, head, length),
                        _ => keys[found % RUN] = interner.key(reader.name(first + lane)),
                    }
                    starts[found % RUN] = start as u32;
                    found += 1;
                }
            }
            interner.intern(&keys[..found], numbers);
            if with_lines {
                self.tallies.resize(interner.len(), Tally::default());
                count(numbers, &starts[..found], tokens.line_index(), &mut self.tallies, &mut self.uses);
            }
        }
        interner.copy_names(simd, names);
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

#[inline(always)]
fn count(numbers: &[u32], starts: &[u32], lines: &LineIndex, tallies: &mut [Tally], uses: &mut Vec<(u32, u32)>) {
    let mut length = uses.len();
    uses.resize(length + starts.len(), (0, 0));
    let room = uses.as_mut_slice();
    for (&number, &start) in numbers.iter().zip(starts) {
        let line = lines.line(start as usize);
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
