//! Arrays to and from Python without a copy, through Arrow's PyCapsule interface.

use arrow_array::{
    Array, ArrayRef, RecordBatch, StructArray,
    ffi::{FFI_ArrowArray, FFI_ArrowSchema, from_ffi_and_data_type},
    make_array,
};
use arrow_schema::DataType;
use pyo3::{exceptions::PyTypeError, prelude::*, types::PyCapsule};

use crate::errors::value_error;

type Capsules<'py> = (Bound<'py, PyCapsule>, Bound<'py, PyCapsule>);

/// What `pyarrow.record_batch` takes.
#[pyclass(frozen, module = "jlscan._native")]
pub struct Batch(pub RecordBatch);

#[pymethods]
impl Batch {
    #[pyo3(signature = (requested_schema = None))]
    fn __arrow_c_array__<'py>(&self, py: Python<'py>, requested_schema: Option<Py<PyAny>>) -> PyResult<Capsules<'py>> {
        // The protocol lets a producer keep to its own schema.
        drop(requested_schema);
        let schema = FFI_ArrowSchema::try_from(self.0.schema_ref().as_ref()).map_err(value_error)?;
        let array = FFI_ArrowArray::new(&StructArray::from(self.0.clone()).into_data());
        Ok((
            PyCapsule::new_with_value(py, schema, c"arrow_schema")?,
            PyCapsule::new_with_value(py, array, c"arrow_array")?,
        ))
    }
}

/// An array of sources. Text is held as binary too, since not every producer checks that it is UTF-8.
pub struct Sources {
    pub array: ArrayRef,
    pub is_text: bool,
}

impl Sources {
    pub fn import(array: &Bound<'_, PyAny>) -> PyResult<Self> {
        let capsules: Capsules<'_> = array.call_method0("__arrow_c_array__")?.extract()?;
        let schema = capsules.0.pointer_checked(Some(c"arrow_schema"))?.cast::<FFI_ArrowSchema>();
        let exported = capsules.1.pointer_checked(Some(c"arrow_array"))?.cast::<FFI_ArrowArray>();
        // SAFETY: by the protocol a capsule of this name holds a valid schema, and `capsules` keeps it alive.
        let given = DataType::try_from(unsafe { schema.as_ref() }).map_err(value_error)?;
        let binary = match given {
            DataType::Utf8 | DataType::Binary => DataType::Binary,
            DataType::LargeUtf8 | DataType::LargeBinary => DataType::LargeBinary,
            DataType::Utf8View | DataType::BinaryView => DataType::BinaryView,
            other => return Err(PyTypeError::new_err(format!("the column must hold strings or binary, not {other}"))),
        };
        let is_text = given != binary;
        // SAFETY: by the protocol this capsule holds a valid array of the schema's type, whose layout is that of
        // `binary`. `from_raw` moves it out and leaves a released array, which the capsule's destructor skips.
        let data = unsafe { from_ffi_and_data_type(FFI_ArrowArray::from_raw(exported.as_ptr()), binary) };
        Ok(Self { array: make_array(data.map_err(value_error)?), is_text })
    }
}
