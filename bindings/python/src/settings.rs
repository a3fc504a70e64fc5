//! Arguments that the functions share, checked once.

use jlscan::{
    Encoding, Options, Release,
    record::{BatchBuilder, Field, Fields},
};
use pyo3::prelude::*;

use crate::{errors::value_error, ffi::Batch};

/// Reads `25` as well as `"1.4"`.
pub fn parse_release(release: &Bound<'_, PyAny>) -> PyResult<Release> {
    release.str()?.to_str()?.parse().map_err(value_error)
}

pub fn options(release: Release, encoding: Option<&str>) -> PyResult<Options> {
    let encoding = encoding.map(str::parse::<Encoding>).transpose().map_err(value_error)?;
    Ok(encoding.into_iter().fold(Options::new().release(release), Options::encoding))
}

/// How sources are lexed, and which fields `analyze` gives.
#[pyclass(frozen, module = "jlscan._native")]
pub struct Settings {
    pub fields: Fields,
    pub options: Options,
    /// 0 is one for each core.
    pub threads: usize,
}

#[pymethods]
impl Settings {
    #[new]
    fn new(
        fields: &str,
        #[pyo3(from_py_with = parse_release)] release: Release,
        encoding: Option<&str>,
        threads: isize,
    ) -> PyResult<Self> {
        let fields: Fields = fields.parse().map_err(value_error)?;
        Ok(Self {
            fields: fields.without(Field::Path),
            options: options(release, encoding)?,
            threads: threads.try_into().map_err(|_| value_error("threads must be 0, for every core, or more"))?,
        })
    }

    /// A batch without rows, for its schema.
    fn empty_batch(&self) -> Batch {
        Batch(BatchBuilder::new(self.fields).finish())
    }
}
