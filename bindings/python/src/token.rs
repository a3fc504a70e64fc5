//! A token as a Python object.

use jlscan::{Category, Kind, Lexer, Options, Position, Release, Value};
use pyo3::{
    IntoPyObjectExt,
    prelude::*,
    sync::PyOnceLock,
    types::{PyBytes, PyString},
};

use crate::settings::value_error;

const NATIVE_UTF_16: &str = if cfg!(target_endian = "big") { "utf-16-be" } else { "utf-16-le" };

/// The strings that all tokens of a kind share.
pub struct Names {
    category: Py<PyString>,
    pub spelling: Option<Py<PyString>>,
}

/// Indexed by kind.
pub fn names(py: Python<'_>) -> &[Names] {
    static NAMES: PyOnceLock<Vec<Names>> = PyOnceLock::new();
    let intern = |text| PyString::intern(py, text).unbind();
    let of = |kind: &Kind| Names { category: intern(kind.category().name()), spelling: kind.spelling().map(intern) };
    NAMES.get_or_init(py, || Kind::ALL.iter().map(of).collect())
}

/// A token, a comment or a piece of trivia.
#[pyclass(frozen, module = "jlscan")]
pub struct Token {
    /// The spelling, with escapes untouched.
    #[pyo3(get)]
    pub text: Py<PyString>,
    /// The offset at which it starts in the source: in characters of a `str`, or in bytes.
    #[pyo3(get)]
    pub start: u32,
    /// The offset just after it.
    #[pyo3(get)]
    pub end: u32,
    pub from: Position,
    pub to: Position,
    pub kind: Kind,
    pub release: Release,
}

#[pymethods]
impl Token {
    /// What it is: "identifier", "keyword", "int_literal" and so on.
    #[getter]
    fn kind(&self, py: Python<'_>) -> Py<PyString> {
        names(py)[self.kind as usize].category.clone_ref(py)
    }

    /// The line of its first character, from 1.
    #[getter]
    fn line(&self) -> u32 {
        self.from.line
    }

    /// The column of its first character, from 1, in code points.
    #[getter]
    fn column(&self) -> u32 {
        self.from.column
    }

    /// The line of the position just after it.
    #[getter]
    fn end_line(&self) -> u32 {
        self.to.line
    }

    /// The column of the position just after it.
    #[getter]
    fn end_column(&self) -> u32 {
        self.to.column
    }

    /// The value of a literal or the name of an identifier; `None` for `null`, a malformed literal and other kinds.
    #[getter]
    fn value(&self, py: Python<'_>) -> PyResult<Py<PyAny>> {
        if matches!(self.kind.category(), Category::ContextualKeyword | Category::Error) {
            return Ok(py.None());
        }
        // Few tokens are asked, so each is lexed again rather than keep the whole text alive.
        let bytes = self.text.bind(py).call_method1("encode", (NATIVE_UTF_16, "surrogatepass"))?;
        let pairs = bytes.cast::<PyBytes>()?.as_bytes().as_chunks().0;
        let units: Vec<u16> = pairs.iter().copied().map(u16::from_ne_bytes).collect();
        let mut lexer = Lexer::with_options(Options::new().release(self.release));
        let tokens = lexer.lex_utf16(&units).map_err(value_error)?;
        let string = |units: &[u16]| {
            let bytes: Vec<u8> = units.iter().flat_map(|unit| unit.to_ne_bytes()).collect();
            PyBytes::new(py, &bytes).call_method1("decode", (NATIVE_UTF_16, "surrogatepass")).map(Bound::unbind)
        };
        match tokens.get(0).and_then(|token| token.value()) {
            Some(Value::Int(number)) => number.into_py_any(py),
            Some(Value::Long(number)) => number.into_py_any(py),
            Some(Value::Float(number)) => number.into_py_any(py),
            Some(Value::Double(number)) => number.into_py_any(py),
            Some(Value::Boolean(truth)) => truth.into_py_any(py),
            Some(Value::Char(unit)) => string(&[unit]),
            Some(Value::String(units)) => string(&units),
            Some(Value::Name(name)) => name.into_py_any(py),
            _ => Ok(py.None()),
        }
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        Ok(format!("<Token {} {} at {}>", self.kind.category(), self.text.bind(py).repr()?, self.from))
    }
}
