//! The native half of the Python package. python/jlscan gives it its defaults, its types and its documentation.

mod analyze;
mod batches;
mod characters;
mod errors;
mod ffi;
mod scan;
mod settings;
mod source;
mod table;
mod token;
mod tokenize;
mod waiting;

/// The C library's allocator would give each batch's pages back to the system, and fault them in again for the next.
#[cfg(target_os = "linux")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

#[pyo3::pymodule]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        analyze::analyze, ffi::Batch, scan::Scanner, settings::Settings, table::Table, token::restore_token,
        tokenize::tokenize,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        module.add("Token", crate::token::shared(module.py())?.class.get(module.py()))
    }
}
