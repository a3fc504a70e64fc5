//! The figures that every row of statistics has, under their names in JSON and CSV.

use jlscan::{Category, Kind, LineCounts, batch::Stats};

/// A small extract of [`Stats`], of which `--by dir` keeps one for each directory.
#[derive(Default)]
pub(super) struct Figures {
    pub(super) files: u64,
    pub(super) bytes: u64,
    pub(super) lines: LineCounts,
    pub(super) tokens: u64,
    pub(super) errors: u64,
    pub(super) warnings: u64,
    categories: [u64; Category::ALL.len()],
}

impl Figures {
    pub(super) fn of(stats: &Stats) -> Self {
        let mut categories = [0; Category::ALL.len()];
        Kind::ALL.iter().for_each(|&kind| categories[kind.category() as usize] += stats.count(kind));
        let (files, bytes, lines, tokens) = (stats.files(), stats.bytes(), stats.lines(), stats.tokens());
        Self { files, bytes, lines, tokens, errors: stats.errors(), warnings: stats.warnings(), categories }
    }

    pub(super) fn add(&mut self, more: &Self) {
        self.files += more.files;
        self.bytes += more.bytes;
        self.lines += more.lines;
        self.tokens += more.tokens;
        self.errors += more.errors;
        self.warnings += more.warnings;
        self.categories.iter_mut().zip(more.categories).for_each(|(count, more)| *count += more);
    }

    /// The count of each kind but trivia, zeros too.
    pub(super) fn kinds(&self) -> impl Iterator<Item = (Category, u64)> {
        let counts = Category::ALL.iter().copied().zip(self.categories);
        counts.filter(|(category, _)| !matches!(category, Category::Whitespace | Category::Ignored))
    }
}

/// The count of each keyword that occurs, contextual ones too, in the order of their spellings.
pub(super) fn keywords(stats: &Stats) -> Vec<(&'static str, u64)> {
    let words =
        Kind::ALL.iter().filter(|kind| matches!(kind.category(), Category::Keyword | Category::ContextualKeyword));
    let counts = words.filter_map(|&kind| Some((kind.spelling()?, stats.count(kind))));
    let mut used: Vec<_> = counts.filter(|&(_, count)| count > 0).collect();
    used.sort_unstable();
    used
}
