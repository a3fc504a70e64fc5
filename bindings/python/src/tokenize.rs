//! From a `str` or `bytes` to a list of tokens whose offsets slice it.

use std::ops::Range;

use jlscan::{Lexer, Release, Token, Tokens};
use pyo3::{
    exceptions::PyTypeError,
    prelude::*,
    types::{PyBytes, PyList, PySlice, PyString},
};

use crate::{
    errors::value_error,
    settings::{options, parse_release},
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
    let py = source.py();
    let mut lexer = Lexer::with_options(options(release, encoding)?);
    let mut maker = Maker { py, shared: shared(py)?, release, offsets: Offsets::Same, original: None };
    if let Ok(bytes) = source.cast::<PyBytes>() {
        return maker.list(&lexer.lex_bytes(bytes.as_bytes()).map_err(value_error)?, trivia);
    }
    let Ok(string) = source.cast::<PyString>() else {
        return Err(PyTypeError::new_err(format!("source must be str or bytes, not {}", source.get_type().name()?)));
    };
    if encoding.is_some() {
        return Err(PyTypeError::new_err("a str is decoded already; give an encoding only with bytes"));
    }
    let repaired;
    let text = match string.to_str() {
        Ok(text) => text,
        Err(_) => {
            maker.original = Some(string);
            repaired = without_surrogates(string)?;
            &repaired
        }
    };
    if !text.is_ascii() {
        maker.offsets = Offsets::Characters { rest: text.as_bytes(), bytes: 0, characters: 0 };
    }
    maker.list(&lexer.lex(text).map_err(value_error)?, trivia)
}

/// The text with one U+FFFD for each surrogate, which a `str` can hold and UTF-8 cannot.
fn without_surrogates(string: &Bound<'_, PyString>) -> PyResult<String> {
    let encoded = string.call_method1("encode", ("utf-32-le", "surrogatepass"))?;
    let code_points = encoded.cast::<PyBytes>()?.as_bytes().as_chunks().0.iter().copied().map(u32::from_le_bytes);
    Ok(code_points.map(|code_point| char::from_u32(code_point).unwrap_or(char::REPLACEMENT_CHARACTER)).collect())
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
