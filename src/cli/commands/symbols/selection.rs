//! The symbols of a file that `--kind` chooses.

use jlscan::{
    batch::File,
    symbols::{Extractor, Symbol, SymbolKind, Symbols},
};

use crate::cli::session::Results;

/// A bit for each kind.
#[derive(Clone, Copy)]
pub(super) struct Selection(u64);

impl Selection {
    /// These kinds, or all if none is given.
    pub(super) fn of(kinds: &[SymbolKind]) -> Self {
        Self(kinds.iter().map(|&kind| 1 << kind as u32).reduce(|all, bit| all | bit).unwrap_or(u64::MAX))
    }

    /// The package and the chosen symbols. It warns of what the extractor has left out.
    pub(super) fn extract<'a, T>(
        self,
        extractor: &'a mut Extractor,
        file: &File<'_>,
        results: &mut Results<'_, '_, T>,
    ) -> (Option<&'a str>, impl Iterator<Item = Symbol<'a>> + use<'a, T>) {
        let symbols = extractor.extract(file.tokens());
        warn_of_omissions(symbols, file, results);
        (symbols.package(), symbols.iter().filter(move |symbol| self.0 >> symbol.kind() as u32 & 1 != 0))
    }
}

pub(crate) fn warn_of_omissions<T>(symbols: &Symbols, file: &File<'_>, results: &mut Results<'_, '_, T>) {
    for omission in symbols.omissions() {
        results.warn("symbols-left-out", format!("{}:{}: {omission}", file.name(), omission.position()));
    }
}
