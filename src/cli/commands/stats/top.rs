//! The most frequent identifiers, imports and strings, counted exactly.

use std::cmp::Reverse;

use hashbrown::HashMap;
use jlscan::{
    batch::File,
    record::{Field, Recorder},
};

const FIELDS: [Field; 3] = [Field::Identifiers, Field::Imports, Field::Strings];

#[derive(Default)]
struct Counts(HashMap<Box<str>, u64, foldhash::fast::RandomState>);

impl Counts {
    fn add(&mut self, text: &str, count: u64) {
        match self.0.get_mut(text) {
            Some(total) => *total += count,
            None => drop(self.0.insert(text.into(), count)),
        }
    }

    fn merge(&mut self, other: Self) {
        other.0.into_iter().for_each(|(text, count)| *self.0.entry(text).or_default() += count);
    }

    /// Equal counts go by their text, so that the list does not depend on the threads.
    fn most_frequent(self, length: usize) -> Vec<(Box<str>, u64)> {
        let mut ranked: Vec<_> = self.0.into_iter().map(|(text, count)| (Reverse(count), text)).collect();
        if length < ranked.len() {
            ranked.select_nth_unstable(length);
            ranked.truncate(length);
        }
        ranked.sort_unstable();
        ranked.into_iter().map(|(Reverse(count), text)| (text, count)).collect()
    }
}

/// One thread's counts.
pub(super) struct Counter {
    recorder: Recorder,
    counts: [Counts; FIELDS.len()],
}

impl Counter {
    pub(super) fn new() -> Self {
        Self { recorder: Recorder::new(FIELDS.into_iter().collect()), counts: Default::default() }
    }

    pub(super) fn add_file(&mut self, file: &File<'_>) {
        let record = self.recorder.record("", file.tokens());
        let [identifiers, imports, strings] = &mut self.counts;
        record.identifiers().for_each(|identifier| identifiers.add(identifier.name, identifier.count.into()));
        record.imports().for_each(|import| imports.add(import, 1));
        record.strings().for_each(|string| strings.add(string, 1));
    }
}

pub(super) struct Top([Vec<(Box<str>, u64)>; FIELDS.len()]);

impl Top {
    pub(super) fn of(counters: impl Iterator<Item = Counter>, length: usize) -> Self {
        let merged = counters.map(|counter| counter.counts).reduce(|mut all, more| {
            all.iter_mut().zip(more).for_each(|(all, more)| all.merge(more));
            all
        });
        Self(merged.unwrap_or_default().map(|counts| counts.most_frequent(length)))
    }

    /// Each list with its name.
    pub(super) fn lists(&self) -> impl Iterator<Item = (&'static str, &[(Box<str>, u64)])> {
        FIELDS.iter().zip(&self.0).map(|(field, list)| (field.name(), list.as_slice()))
    }
}
