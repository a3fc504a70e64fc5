//! The memory of a Python token.
//!
//! Making and freeing these objects is most of what `tokenize` does. A `#[pyclass]` takes several times as long,
//! since it is made through `object.__new__` and tracked by the cycle collector. A token holds only strings and
//! numbers, so it can be in no cycle.

use std::{
    ffi::{CStr, c_int},
    mem::offset_of,
    ptr,
};

use pyo3::{
    ffi,
    prelude::*,
    types::{PyString, PyType},
};

/// A token's attributes. Python reads them in place.
#[repr(C)]
pub struct Members<'py> {
    pub kind: Bound<'py, PyString>,
    pub text: Bound<'py, PyString>,
    pub start: u32,
    pub end: u32,
    pub line: u32,
    pub column: u32,
    pub end_line: u32,
    pub end_column: u32,
    pub release: u32,
}

#[repr(C)]
struct Object<'py> {
    head: ffi::PyObject,
    members: Members<'py>,
}

/// The class whose instances are [`Object`]s. Python can neither call it nor derive from it.
pub struct Class(Py<PyType>);

impl Class {
    pub fn new(py: Python<'_>) -> PyResult<Self> {
        let member = |name: &'static CStr, type_code: c_int, offset: usize| ffi::PyMemberDef {
            name: name.as_ptr(),
            type_code,
            offset: (offset_of!(Object, members) + offset) as ffi::Py_ssize_t,
            flags: ffi::Py_READONLY,
            doc: ptr::null(),
        };
        let mut members = [
            member(c"kind", ffi::Py_T_OBJECT_EX, offset_of!(Members, kind)),
            member(c"text", ffi::Py_T_OBJECT_EX, offset_of!(Members, text)),
            member(c"start", ffi::Py_T_UINT, offset_of!(Members, start)),
            member(c"end", ffi::Py_T_UINT, offset_of!(Members, end)),
            member(c"line", ffi::Py_T_UINT, offset_of!(Members, line)),
            member(c"column", ffi::Py_T_UINT, offset_of!(Members, column)),
            member(c"end_line", ffi::Py_T_UINT, offset_of!(Members, end_line)),
            member(c"end_column", ffi::Py_T_UINT, offset_of!(Members, end_column)),
            member(c"_release", ffi::Py_T_UINT, offset_of!(Members, release)),
            ffi::PyMemberDef::default(),
        ];
        let mut slots = [
            ffi::PyType_Slot { slot: ffi::Py_tp_members, pfunc: members.as_mut_ptr().cast() },
            ffi::PyType_Slot { slot: ffi::Py_tp_dealloc, pfunc: free as ffi::destructor as *mut _ },
            ffi::PyType_Slot::default(),
        ];
        let mut spec = ffi::PyType_Spec {
            name: c"jlscan.Token".as_ptr(),
            basicsize: size_of::<Object>() as c_int,
            itemsize: 0,
            flags: (ffi::Py_TPFLAGS_DEFAULT | ffi::Py_TPFLAGS_DISALLOW_INSTANTIATION) as _,
            slots: slots.as_mut_ptr(),
        };
        // SAFETY: both tables end in a blank entry, and Python copies them; the names are static. Each member has the
        // type of the field at its offset, a `Bound` being a transparent pointer. The call gives a new reference.
        let class = unsafe { Bound::from_owned_ptr_or_err(py, ffi::PyType_FromSpec(&mut spec)) }?;
        Ok(Self(class.cast_into()?.unbind()))
    }

    pub fn get<'py>(&self, py: Python<'py>) -> &Bound<'py, PyType> {
        self.0.bind(py)
    }

    #[inline]
    pub fn instance<'py>(&self, members: Members<'py>) -> PyResult<Bound<'py, PyAny>> {
        let py = members.text.py();
        // SAFETY: the class has the size of an `Object`, so the call gives a new reference to one with only its head
        // filled in, or null. The members are written before anything can see or free it.
        unsafe {
            let object = Bound::from_owned_ptr_or_err(py, ffi::PyObject_New(self.0.as_ptr().cast()))?;
            (&raw mut (*object.as_ptr().cast::<Object>()).members).write(members);
            Ok(object)
        }
    }
}

/// # Safety
///
/// The thread is attached to Python, and `object` came from [`Class::instance`] and has no references left.
unsafe extern "C" fn free(object: *mut ffi::PyObject) {
    // SAFETY: by the contract the members are valid and nothing uses them again. `PyObject_New` took the memory
    // from `PyObject_Malloc`, and a reference to the class.
    unsafe {
        let class = ffi::Py_TYPE(object);
        (&raw mut (*object.cast::<Object>()).members).drop_in_place();
        ffi::PyObject_Free(object.cast());
        ffi::Py_DECREF(class.cast());
    }
}
