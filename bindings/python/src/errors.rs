//! Rust's errors as Python's exceptions.

use pyo3::{PyErr, exceptions::PyValueError};

pub fn value_error(error: impl ToString) -> PyErr {
    PyValueError::new_err(error.to_string())
}
