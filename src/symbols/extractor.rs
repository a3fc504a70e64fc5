//! The options and the buffers that last from file to file.

use std::fmt;

use super::{
    builder::{Builder, Placed},
    excerpts::Excerpts,
    limits::{Allowance, most_declarations},
    outline::Outline,
    symbol::Symbols,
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
    symbols: Symbols,
    outline: Outline,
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

    /// The symbols of one file. Clone them to keep them.
    pub fn extract(&mut self, tokens: &Tokens<'_>) -> &Symbols {
        let Self { skips_docs, gives_text, symbols, outline, placed, excerpts, scratch } = self;
        let mut reader = Reader::new(tokens, scratch);
        outline.read(tokens.kinds(), most_declarations(tokens.text.len()));
        symbols.clear();
        placed.clear();
        if *gives_text {
            excerpts.read(&mut reader, &mut symbols.text);
        }
        let excerpts = gives_text.then_some(&*excerpts);
        let (repeats, repeated_text) = (Allowance::new(), Allowance::new());
        Builder { reader, outline, excerpts, gives_docs: !*skips_docs, symbols, placed, repeats, repeated_text }
            .build();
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
            .finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use crate::{Lexer, steps};

    #[test]
    fn the_steps_are_linear_in_any_text() {
        let pieces = [
            "a",
            "a",
            "int",
            "void",
            "class A",
            "enum E",
            "record R(",
            "@interface I",
            "module m",
            "import",
            "package",
            "new",
            "new A(",
            "a a",
            "a a =",
            "a a(",
            "@",
            "@A",
            "@A(",
            "public",
            "static",
            "final",
            "default",
            "extends",
            "<",
            ">",
            ",",
            ",",
            ".",
            ";",
            "=",
            "(",
            ")",
            "{",
            "{",
            "}",
            "[",
            "[]",
            "#",
            "/**/",
            "/** d */",
            "///\n",
            "//\n",
        ];
        steps::assert_linear(&pieces, 3000, |text| {
            super::Extractor::new().extract(&Lexer::new().lex(text).unwrap());
        });
    }
}
