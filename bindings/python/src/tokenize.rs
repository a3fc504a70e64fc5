//! From a `str` or `bytes` to a list of tokens whose offsets slice it.

use std::{borrow::Cow, ops::Range};

use jlscan::{Lexer, Release, Token, Tokens};
use pyo3::{
    prelude::*,
    types::{PyList, PySlice, PyString},
};

use crate::{
    settings::{options, parse_release},
    source::Source,
    token::{Members, Shared, shared},
};

/// How offsets in the lexer's input become offsets in the caller's object.
enum Offsets<'a> {
    Same,
    /// Characters are counted on from the last offset that was asked for.
    Characters {
        rest: &'a [u8],
        bytes: usize,
        characters: usize,
    },
}

impl Offsets<'_> {
    #[inline]
    fn of(&mut self, offset: usize) -> u32 {
        let Self::Characters { rest, bytes, characters } = self else { return offset as u32 };
        let passed;
        (passed, *rest) = rest.split_at(offset - *bytes);
        *characters += passed.iter().filter(|byte| !matches!(byte, 0x80..0xC0)).count();
        *bytes = offset;
        *characters as u32
    }
}

#[pyfunction]
pub fn tokenize<'py>(
    source: &Bound<'py, PyAny>,
    #[pyo3(from_py_with = parse_release)] release: Release,
    encoding: Option<&str>,
    trivia: bool,
) -> PyResult<Bound<'py, PyList>> {
    let (py, given) = (source.py(), Source::of(source, encoding)?);
    let mut lexer = Lexer::with_options(options(release, encoding)?);
    let offsets = match given.text().filter(|text| !text.is_ascii()) {
        Some(text) => Offsets::Characters { rest: text.as_bytes(), bytes: 0, characters: 0 },
        None => Offsets::Same,
    };
    let original = source.cast().ok().filter(|_| matches!(given, Source::Text(Cow::Owned(_))));
    Maker { py, shared: shared(py)?, release, offsets, original }.list(&given.lex(&mut lexer)?, trivia)
}

struct Maker<'a, 'py> {
    py: Python<'py>,
    shared: &'py Shared,
    release: Release,
    offsets: Offsets<'a>,
    /// The caller's string, if the lexer has read a repaired copy.
    original: Option<&'a Bound<'py, PyString>>,
}

impl<'py> Maker<'_, 'py> {
    fn list(&mut self, tokens: &Tokens<'_>, trivia: bool) -> PyResult<Bound<'py, PyList>> {
        let list = PyList::empty(self.py);
        let mut append = |token| list.append(self.token(token)?);
        if trivia { tokens.with_trivia().try_for_each(append) } else { tokens.iter().try_for_each(&mut append) }?;
        Ok(list)
    }

    #[inline]
    fn token(&mut self, token: Token<'_>) -> PyResult<Bound<'py, PyAny>> {
        let (py, Range { start, end }) = (self.py, token.span());
        let (start, end) = (self.offsets.of(start), self.offsets.of(end));
        let names = &self.shared.names[token.kind() as usize];
        let raw = token.text();
        let text = match (self.original, &names.spelling) {
            (Some(original), _) => original.get_item(PySlice::new(py, start as isize, end as isize, 1))?.cast_into()?,
            // An escape or an ignorable character makes a spelling longer.
            (_, Some(shared)) if token.kind().spelling().map(str::len) == Some(raw.len()) => shared.bind(py).clone(),
            _ => PyString::new(py, &raw),
        };
        let (from, to) = (token.start(), token.end());
        self.shared.class.instance(Members {
            kind: names.category.bind(py).clone(),
            text,
            start,
            end,
            line: from.line,
            column: from.column,
            end_line: to.line,
            end_column: to.column,
            release: self.release.number(),
        })
    }
}
