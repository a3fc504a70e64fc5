//! A symbol in the terms of ctags, for tags files and the interactive protocol.

mod file;
mod way;

use jlscan::{
    Encoding, Tokens,
    symbols::{Symbol, SymbolKind},
};

pub(crate) use self::{
    file::{CHUNK, check_file, header, path_field, push_value, split, unreadable, write_gathered},
    way::Way,
};

/// The letter and the name of the nearest kind that ctags has for Java. It has none for a module.
pub(crate) fn kind(kind: SymbolKind) -> (u8, &'static str) {
    match kind {
        SymbolKind::Package => (b'p', "package"),
        SymbolKind::Module => (b'M', "module"),
        SymbolKind::Interface => (b'i', "interface"),
        SymbolKind::Enum => (b'g', "enum"),
        SymbolKind::Annotation => (b'a', "annotation"),
        SymbolKind::Method | SymbolKind::Constructor => (b'm', "method"),
        SymbolKind::Field | SymbolKind::RecordComponent => (b'f', "field"),
        SymbolKind::EnumConstant => (b'e', "enumConstant"),
        SymbolKind::Local => (b'l', "local"),
        SymbolKind::Parameter => (b'z', "parameter"),
        SymbolKind::TypeParameter => (b'Z', "typeParameter"),
        _ => (b'c', "class"),
    }
}

/// The access modifier, if one is written.
pub(crate) fn access(symbol: Symbol<'_>) -> Option<&str> {
    symbol.modifiers().find(|modifier| matches!(*modifier, "public" | "protected" | "private"))
}

/// Lines as editors and search engines count them: by LF alone, where Java also ends one at a lone CR.
pub(crate) struct Lines {
    /// The numbers, as Java counts them, of the lines that a lone CR ends.
    ended_by_cr: Vec<u32>,
}

impl Lines {
    pub(crate) fn of(bytes: &[u8], tokens: &Tokens<'_>) -> Self {
        let is_wide = matches!(tokens.encoding(), Encoding::UTF_16BE | Encoding::UTF_16LE);
        let decoded = is_wide.then(|| tokens.text());
        let bytes = decoded.as_deref().map_or(bytes, str::as_bytes);
        let is_lone_cr = |at: usize| bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n');
        if !memchr::memchr_iter(b'\r', bytes).any(is_lone_cr) {
            return Self { ended_by_cr: Vec::new() };
        }
        let ends = memchr::memchr2_iter(b'\r', b'\n', bytes).filter(|&at| bytes[at] == b'\n' || is_lone_cr(at));
        Self { ended_by_cr: ends.zip(1..).filter(|&(at, _)| is_lone_cr(at)).map(|(_, line)| line).collect() }
    }

    /// The lines of a symbol's name and of its end.
    pub(crate) fn of_symbol(&self, symbol: Symbol<'_>) -> [u32; 2] {
        [symbol.position().line, symbol.end_line()]
            .map(|line| line - self.ended_by_cr.partition_point(|&ended| ended < line) as u32)
    }
}
