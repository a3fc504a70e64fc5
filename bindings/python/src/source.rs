//! One source, as a caller passes it: `bytes` or `str`.

use std::borrow::Cow;

use jlscan::{Lexer, Tokens};
use pyo3::{
    exceptions::PyTypeError,
    prelude::*,
    types::{PyBytes, PyString},
};

use crate::errors::value_error;

pub enum Source<'a> {
    Bytes(&'a [u8]),
    /// It is owned if it had to be repaired.
    Text(Cow<'a, str>),
}

impl<'a> Source<'a> {
    pub fn of(source: &'a Bound<'_, PyAny>, encoding: Option<&str>) -> PyResult<Self> {
        if let Ok(bytes) = source.cast::<PyBytes>() {
            return Ok(Self::Bytes(bytes.as_bytes()));
        }
        let Ok(string) = source.cast::<PyString>() else {
            let given = source.get_type().name()?;
            return Err(PyTypeError::new_err(format!("source must be str or bytes, not {given}")));
        };
        if encoding.is_some() {
            return Err(PyTypeError::new_err("a str is decoded already; give an encoding only with bytes"));
        }
        string.to_str().map(Cow::Borrowed).or_else(|_| without_surrogates(string).map(Cow::Owned)).map(Self::Text)
    }

    pub fn text(&self) -> Option<&str> {
        match self {
            Self::Bytes(_) => None,
            Self::Text(text) => Some(text),
        }
    }

    pub fn lex<'b>(&'b self, lexer: &'b mut Lexer) -> PyResult<Tokens<'b>> {
        match self {
            Self::Bytes(bytes) => lexer.lex_bytes(bytes),
            Self::Text(text) => lexer.lex(text),
        }
        .map_err(value_error)
    }
}

/// The text with one U+FFFD for each surrogate, which a `str` can hold and UTF-8 cannot.
fn without_surrogates(string: &Bound<'_, PyString>) -> PyResult<String> {
    let encoded = string.call_method1("encode", ("utf-32-le", "surrogatepass"))?;
    let code_points = encoded.cast::<PyBytes>()?.as_bytes().as_chunks().0.iter().copied().map(u32::from_le_bytes);
    Ok(code_points.map(|code_point| char::from_u32(code_point).unwrap_or(char::REPLACEMENT_CHARACTER)).collect())
}
