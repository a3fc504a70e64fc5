//! Counts of files, lines and tokens, which threads gather apart and merge at the end.

use std::{fmt, iter::Sum, ops::AddAssign};

use super::File;
use crate::{Category, Kind, LineCounts};

/// Neighbouring tokens count in different tables, so that equal kinds do not wait for each other's store.
const TABLES: usize = 4;

/// The statistics of any number of files. The [module's example](super) gathers them.
#[derive(Clone)]
pub struct Stats {
    files: u64,
    bytes: u64,
    lines: LineCounts,
    errors: u64,
    warnings: u64,
    kinds: [[u64; Kind::ALL.len()]; TABLES],
}

impl Stats {
    /// The statistics of no files.
    pub fn new() -> Self {
        let kinds = [[0; Kind::ALL.len()]; TABLES];
        Self { files: 0, bytes: 0, lines: LineCounts::default(), errors: 0, warnings: 0, kinds }
    }

    /// Counts a file.
    pub fn add_file(&mut self, file: &File<'_>) {
        let tokens = file.tokens();
        self.files += 1;
        self.bytes += file.bytes().len() as u64;
        self.lines += tokens.line_counts();
        self.errors += tokens.error_count() as u64;
        self.warnings += tokens.warning_count() as u64;
        let mut count = |kinds: &[Kind]| {
            self.kinds.iter_mut().zip(kinds).for_each(|(table, &kind)| table[kind as usize] += 1);
        };
        let (groups, rest) = tokens.kinds().as_chunks::<TABLES>();
        groups.iter().for_each(|group| count(group));
        count(rest);
    }

    /// How many files were counted.
    pub fn files(&self) -> u64 {
        self.files
    }

    /// Their size as stored.
    pub fn bytes(&self) -> u64 {
        self.bytes
    }

    /// Their lines.
    pub fn lines(&self) -> LineCounts {
        self.lines
    }

    /// How many tokens they have, comments not counted.
    pub fn tokens(&self) -> u64 {
        self.count_where(|kind| !kind.is_comment())
    }

    /// How many tokens or comments have this kind. Trivia are not counted.
    pub fn count(&self, kind: Kind) -> u64 {
        self.kinds.iter().map(|table| table[kind as usize]).sum()
    }

    /// How many tokens or comments have a kind of this category.
    pub fn count_category(&self, category: Category) -> u64 {
        self.count_where(|kind| kind.category() == category)
    }

    /// How many lexical errors they have.
    pub fn errors(&self) -> u64 {
        self.errors
    }

    /// How many warnings they have.
    pub fn warnings(&self) -> u64 {
        self.warnings
    }

    fn count_where(&self, test: impl Fn(Kind) -> bool) -> u64 {
        Kind::ALL.iter().filter(|&&kind| test(kind)).map(|&kind| self.count(kind)).sum()
    }
}

impl Default for Stats {
    fn default() -> Self {
        Self::new()
    }
}

impl AddAssign<&Self> for Stats {
    fn add_assign(&mut self, other: &Self) {
        self.files += other.files;
        self.bytes += other.bytes;
        self.lines += other.lines;
        self.errors += other.errors;
        self.warnings += other.warnings;
        for (count, more) in self.kinds.as_flattened_mut().iter_mut().zip(other.kinds.as_flattened()) {
            *count += more;
        }
    }
}

impl Sum for Stats {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        let mut total = Self::new();
        parts.for_each(|part| total += &part);
        total
    }
}

impl fmt::Debug for Stats {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Stats");
        fields.field("files", &self.files).field("lines", &self.lines).field("tokens", &self.tokens());
        fields.finish_non_exhaustive()
    }
}
