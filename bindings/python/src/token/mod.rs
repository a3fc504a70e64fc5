//! A token as a Python object.

mod object;

use jlscan::{Category, Kind, Lexer, Options, Release, Value};
use pyo3::{
    IntoPyObjectExt,
    prelude::*,
    sync::PyOnceLock,
    types::{PyBytes, PyString},
};

pub use self::object::{Class, Members};
use crate::errors::value_error;

const NATIVE_UTF_16: &str = if cfg!(target_endian = "big") { "utf-16-be" } else { "utf-16-le" };

/// What all tokens share.
pub struct Shared {
    pub class: Class,
    /// Indexed by kind.
    pub names: Vec<Names>,
}

pub struct Names {
    pub category: Py<PyString>,
    pub spelling: Option<Py<PyString>>,
}

pub fn shared(py: Python<'_>) -> PyResult<&Shared> {
    static SHARED: PyOnceLock<Shared> = PyOnceLock::new();
    SHARED.get_or_try_init(py, || {
        let class = Class::new(py)?;
        let property = py.import("builtins")?.getattr("property")?;
        class.get(py).setattr("__doc__", "A token, a comment or a piece of trivia.")?;
        class.get(py).setattr("value", property.call1((wrap_pyfunction!(value, py)?,))?)?;
        let intern = |text| PyString::intern(py, text).unbind();
        let of =
            |kind: &Kind| Names { category: intern(kind.category().name()), spelling: kind.spelling().map(intern) };
        Ok(Shared { class, names: Kind::ALL.iter().map(of).collect() })
    })
}

/// Makes a token from a pickle, which holds this function's name and arguments.
#[pyfunction]
pub fn restore_token<'py>(
    kind: Bound<'py, PyString>,
    text: Bound<'py, PyString>,
    place: [u32; 6],
    release: u32,
) -> PyResult<Bound<'py, PyAny>> {
    let [start, end, line, column, end_line, end_column] = place;
    shared(text.py())?.class.instance(Members { kind, text, start, end, line, column, end_line, end_column, release })
}

/// The value of a literal or the name of an identifier; `None` for `null`, a malformed literal and other kinds.
#[pyfunction]
fn value(token: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
    let py = token.py();
    let kind = token.getattr("kind")?.extract::<&str>()?.parse();
    if matches!(
        kind,
        Ok(Category::Keyword
            | Category::ContextualKeyword
            | Category::Separator
            | Category::Operator
            | Category::Error)
    ) {
        return Ok(py.None());
    }
    let release = Release::new(token.getattr("_release")?.extract()?);
    // Few tokens are asked, so each is lexed again rather than keep the whole text alive.
    let bytes = token.getattr("text")?.call_method1("encode", (NATIVE_UTF_16, "surrogatepass"))?;
    let pairs = bytes.cast::<PyBytes>()?.as_bytes().as_chunks().0;
    let units: Vec<u16> = pairs.iter().copied().map(u16::from_ne_bytes).collect();
    let mut lexer = Lexer::with_options(Options::new().release(release));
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
