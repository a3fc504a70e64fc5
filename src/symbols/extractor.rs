//! The options and the buffers that last from file to file.

use std::fmt;

use super::{
    builder::{Builder, Placed},
    excerpts::Excerpts,
    limits::{Allowance, Omission},
    outline::{Containers, Outline},
    repair::Repairs,
    symbol::Symbols,
    walk::Walk,
};
use crate::{
    Tokens,
    texts::token_text::{Reader, Scratch},
};

/// Makes [`Symbols`] from [`Tokens`]. Keep one for many files: it reuses its buffers.
#[derive(Default)]
pub struct Extractor {
    skips_docs: bool,
    gives_text: bool,
    gives_heads: bool,
    gives_locals: bool,
    symbols: Symbols,
    outline: Outline,
    repairs: Repairs,
    walk: Walk,
    placed: Vec<Option<Placed>>,
    excerpts: Excerpts,
    scratch: Scratch,
}

impl Extractor {
    /// An extractor that gives doc comments, but neither text nor fingerprints.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether symbols have their [`doc`](super::Symbol::doc), which takes much of the time.
    #[must_use]
    pub fn docs(self, wanted: bool) -> Self {
        Self { skips_docs: !wanted, ..self }
    }

    /// Whether symbols have their [`text`](super::Symbol::text) and [`fingerprint`](super::Symbol::fingerprint).
    #[must_use]
    pub fn text(self, wanted: bool) -> Self {
        Self { gives_text: wanted, ..self }
    }

    /// Whether symbols have the rest of their heads, such as [`extends`](super::Symbol::extends).
    #[must_use]
    pub fn heads(self, wanted: bool) -> Self {
        Self { gives_heads: wanted, ..self }
    }

    /// Whether local variables, parameters and type parameters are among the symbols.
    #[must_use]
    pub fn locals(self, wanted: bool) -> Self {
        Self { gives_locals: wanted, ..self }
    }

    /// The symbols of one file. Clone them to keep them.
    pub fn extract(&mut self, tokens: &Tokens<'_>) -> &Symbols {
        let Self { skips_docs, gives_text, symbols, outline, repairs, walk, placed, excerpts, scratch, .. } = self;
        let mended = repairs.read(tokens, outline);
        let mut reader = Reader::new(mended.as_ref().unwrap_or(tokens), scratch);
        symbols.clear();
        placed.clear();
        if self.gives_locals {
            let members = outline.declarations.len();
            walk.read(&mut reader, outline);
            let mut containers = Containers::new(members);
            for number in members..outline.declarations.len() {
                outline.declarations[number].parent =
                    containers.around(outline, outline.declarations[number].name as usize);
            }
            walk.cut
                .into_iter()
                .for_each(|(limit, at)| Omission::note(&mut symbols.omissions, limit, reader.tokens, at));
        }
        if *gives_text {
            excerpts.read(&mut reader, &mut symbols.text);
        }
        let excerpts = gives_text.then_some(&*excerpts);
        let (repeats, repeated_text) = (Allowance::new(), Allowance::new());
        let (gives_docs, gives_heads) = (!*skips_docs, self.gives_heads);
        Builder { reader, outline, excerpts, gives_docs, gives_heads, symbols, placed, repeats, repeated_text }.build();
        &self.symbols
    }

    /// The same into `symbols`, whose buffers it reuses.
    pub(crate) fn extract_into(&mut self, tokens: &Tokens<'_>, symbols: &mut Symbols) {
        std::mem::swap(&mut self.symbols, symbols);
        self.extract(tokens);
        std::mem::swap(&mut self.symbols, symbols);
    }
}

impl fmt::Debug for Extractor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Extractor")
            .field("docs", &!self.skips_docs)
            .field("text", &self.gives_text)
            .field("heads", &self.gives_heads)
            .field("locals", &self.gives_locals)
            .finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use crate::{Lexer, steps};

    #[test]
    fn the_steps_are_linear_in_any_text() {
        let pieces = "a|a|int|void|class A|enum E|record R(|@interface I|module m|import|package|new|new A(|a a|a a =|\
            a a(|@|@A|@A(|public|static|final|default|extends|<|>|,|,|.|;|=|(|)|{|{|}|[|[]|#|/**/|/** d */|///\n|//\n|\n|\n  |${";
        steps::assert_linear(&Vec::from_iter(pieces.split('|')), 3000, |text| {
            super::Extractor::new().heads(true).locals(true).extract(&Lexer::new().lex(text).unwrap());
        });
    }
}
