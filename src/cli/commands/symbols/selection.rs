//! The symbols of a file that `--kind` chooses.

use jlscan::symbols::{Extractor, Symbol, SymbolKind, Symbols};

/// A bit for each kind.
#[derive(Clone, Copy)]
pub(super) struct Selection(u64);

impl Selection {
    /// These kinds, or the default ones if none is given.
    pub(super) fn of(kinds: &[SymbolKind]) -> Self {
        let is_wanted = |kind: &&SymbolKind| if kinds.is_empty() { !kind.is_local() } else { kinds.contains(kind) };
        Self(SymbolKind::ALL.iter().filter(is_wanted).fold(0, |all, &kind| all | 1 << kind as u32))
    }

    fn has(self, kind: SymbolKind) -> bool {
        self.0 >> kind as u32 & 1 != 0
    }

    /// One that finds them, without doc comments.
    pub(super) fn extractor(self) -> Extractor {
        Extractor::new().docs(false).locals(SymbolKind::ALL.iter().any(|&kind| kind.is_local() && self.has(kind)))
    }

    pub(super) fn among(self, symbols: &Symbols) -> impl Iterator<Item = Symbol<'_>> {
        symbols.iter().filter(move |symbol| self.has(symbol.kind()))
    }
}
