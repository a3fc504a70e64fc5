//! The native half of the Python package. python/jlscan gives it its defaults, its types and its documentation.

mod analyze;
mod batches;
mod ffi;
mod scan;
mod settings;
mod token;
mod tokenize;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{analyze::analyze, ffi::Batch, scan::Scanner, settings::Settings, token::Token, tokenize::tokenize};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
