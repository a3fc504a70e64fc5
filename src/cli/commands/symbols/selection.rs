//! The symbols of a file that `--kind` chooses, and warnings of those that are left out unasked.

use jlscan::{
    batch::File,
    symbols::{Symbol, SymbolKind, Symbols},
};

/// A bit for each kind.
#[derive(Clone, Copy)]
pub(super) struct Selection(u64);

impl Selection {
    /// These kinds, or all if none is given.
    pub(super) fn of(kinds: &[SymbolKind]) -> Self {
        Self(kinds.iter().map(|&kind| 1 << kind as u32).reduce(|all, bit| all | bit).unwrap_or(u64::MAX))
    }

    pub(super) fn among(self, symbols: &Symbols) -> impl Iterator<Item = Symbol<'_>> {
        symbols.iter().filter(move |symbol| self.0 >> symbol.kind() as u32 & 1 != 0)
    }
}

pub(crate) fn warn_of_omissions(symbols: &Symbols, file: &File<'_>, mut warn: impl FnMut(&'static str, String)) {
    for omission in symbols.omissions() {
        warn("symbols-left-out", format!("{}:{}: {omission}", file.name(), omission.position()));
    }
}
