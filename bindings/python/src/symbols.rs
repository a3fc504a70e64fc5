//! The declarations of one source as tuples, and which declarations a caller wants.

use jlscan::{
    Lexer, Release,
    symbols::{Extractor, Symbol, SymbolKind, Symbols, TableBuilder},
};
use pyo3::{prelude::*, types::PyTuple};

use crate::{
    errors::value_error,
    ffi::Batch,
    settings::{options, parse_release},
    source::Source,
};

/// Which symbols are wanted, and whether with their text.
#[pyclass(frozen, from_py_object, module = "jlscan._native")]
#[derive(Clone)]
pub struct SymbolChoice {
    /// All, if it is empty.
    kinds: Vec<SymbolKind>,
    with_text: bool,
}

#[pymethods]
impl SymbolChoice {
    #[new]
    fn new(kinds: &str, with_text: bool) -> PyResult<Self> {
        let kinds = kinds.split_terminator(',').map(|name| name.trim().parse().map_err(value_error));
        Ok(Self { kinds: kinds.collect::<PyResult<_>>()?, with_text })
    }

    /// A batch without rows, for its schema.
    fn empty_batch(&self) -> Batch {
        Batch(self.builder().finish())
    }
}

impl SymbolChoice {
    pub fn extractor(&self) -> Extractor {
        Extractor::new().text(self.with_text)
    }

    pub fn builder(&self) -> TableBuilder {
        TableBuilder::new(self.with_text)
    }

    pub fn among<'a>(&self, symbols: &'a Symbols) -> impl Iterator<Item = Symbol<'a>> {
        symbols.iter().filter(|symbol| self.kinds.is_empty() || self.kinds.contains(&symbol.kind()))
    }
}

/// The members of each `Symbol` in order, and a message for each omission.
#[pyfunction]
pub fn symbols<'py>(
    source: &Bound<'py, PyAny>,
    #[pyo3(from_py_with = parse_release)] release: Release,
    encoding: Option<&str>,
    choice: &SymbolChoice,
) -> PyResult<(Vec<Bound<'py, PyTuple>>, Vec<String>)> {
    let (py, source) = (source.py(), Source::of(source, encoding)?);
    let (mut lexer, mut extractor) = (Lexer::with_options(options(release, encoding)?), choice.extractor());
    let symbols = extractor.extract(&source.lex(&mut lexer)?);
    let characters = Characters::new(source.text().filter(|text| !text.is_ascii()));
    let tuple = |symbol: Symbol<'_>| {
        let (position, span) = (symbol.position(), symbol.span());
        let names = (symbol.package(), symbol.name(), symbol.kind().name(), symbol.container());
        let place = (position.line, position.column, characters.before(span.start), characters.before(span.end));
        let lists = (symbol.end_line(), PyTuple::new(py, symbol.modifiers())?, PyTuple::new(py, symbol.annotations())?);
        let fingerprint = symbol.fingerprint().map(|fingerprint| fingerprint.to_string());
        let texts = (symbol.written_type(), symbol.signature(), symbol.doc(), fingerprint, symbol.text());
        // No tuple of Rust's with this many members converts.
        let parts =
            [names.into_pyobject(py)?, place.into_pyobject(py)?, lists.into_pyobject(py)?, texts.into_pyobject(py)?];
        PyTuple::new(py, parts.iter().flatten().collect::<Vec<_>>())
    };
    let omissions = symbols.omissions().iter().map(|omission| format!("{}: {omission}", omission.position()));
    Ok((choice.among(symbols).map(tuple).collect::<PyResult<_>>()?, omissions.collect()))
}

/// Turns offsets in UTF-8 into offsets in a `str`, in any order.
struct Characters<'a> {
    /// `None` if they are the same.
    text: Option<&'a [u8]>,
    /// How many characters come before each block.
    counts: Vec<usize>,
}

impl<'a> Characters<'a> {
    const BLOCK: usize = 64;

    fn new(text: Option<&'a str>) -> Self {
        let text = text.map(str::as_bytes);
        let mut counts = vec![0];
        for block in text.unwrap_or_default().chunks(Self::BLOCK) {
            counts.push(counts[counts.len() - 1] + Self::count(block));
        }
        Self { text, counts }
    }

    fn count(bytes: &[u8]) -> usize {
        bytes.iter().filter(|byte| !matches!(byte, 0x80..0xC0)).count()
    }

    fn before(&self, offset: usize) -> usize {
        let block = offset / Self::BLOCK;
        self.text.map_or(offset, |text| self.counts[block] + Self::count(&text[block * Self::BLOCK..offset]))
    }
}
