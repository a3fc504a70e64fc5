//! The symbols of a file that `--kind` chooses.

use jlscan::symbols::{Symbol, SymbolKind, Symbols};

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
