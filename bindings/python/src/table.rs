//! Which table a caller wants, and its rows for one source as tuples.

use jlscan::{
    Lexer, Release,
    table::{self, Cell, Cells, Tabulator},
};
use pyo3::{IntoPyObjectExt, prelude::*, types::PyTuple};

use crate::{
    characters::Characters,
    errors::value_error,
    ffi::Batch,
    settings::{options, parse_release},
    source::Source,
};

#[pyclass(frozen, module = "jlscan._native")]
pub struct Table(pub table::Table);

impl Table {
    fn of(table: table::Table, fields: &str) -> PyResult<Self> {
        table.fields(fields).map(Self).map_err(value_error)
    }
}

fn parse_each<T: std::str::FromStr<Err: ToString>>(names: &str) -> PyResult<Vec<T>> {
    names.split_terminator(',').map(|name| name.trim().parse().map_err(value_error)).collect()
}

#[pymethods]
impl Table {
    #[staticmethod]
    fn records(fields: &str) -> PyResult<Self> {
        Self::of(table::Table::records(), fields)
    }

    #[staticmethod]
    fn tokens(fields: &str, trivia: bool) -> PyResult<Self> {
        Self::of(table::Table::tokens().trivia(trivia), fields)
    }

    #[staticmethod]
    fn symbols(fields: &str, kinds: &str) -> PyResult<Self> {
        Self::of(table::Table::symbols().kinds(parse_each(kinds)?), fields)
    }

    #[staticmethod]
    fn refs(fields: &str, roles: &str, names: &str) -> PyResult<Self> {
        let names: Vec<String> = parse_each(names)?;
        if let Some(name) = names.iter().find(|name| !jlscan::refs::is_simple_name(name)) {
            return Err(value_error(format!("{name:?} is not one identifier, such as add for List.add")));
        }
        Self::of(table::Table::refs().roles(parse_each(roles)?).names(names), fields)
    }

    fn field_names(&self) -> Vec<&'static str> {
        self.0.field_names()
    }

    /// A batch without rows, for its schema.
    fn empty_batch(&self) -> Batch {
        Batch(arrow_array::RecordBatch::new_empty(self.0.arrow_schema()))
    }

    /// The rows of one source without `path`, and a message for each omission. Their offsets slice the source.
    fn rows<'py>(
        &self,
        source: &Bound<'py, PyAny>,
        #[pyo3(from_py_with = parse_release)] release: Release,
        encoding: Option<&str>,
    ) -> PyResult<(Vec<Bound<'py, PyTuple>>, Vec<String>)> {
        let (py, source) = (source.py(), Source::of(source, encoding)?);
        let mut lexer = Lexer::with_options(options(release, encoding)?);
        let (characters, mut tuples) = (Characters::new(source.text().filter(|text| !text.is_ascii())), Vec::new());
        let omissions = Tabulator::new(&self.0).source("", &source.lex(&mut lexer)?, |rows| {
            tuples.extend(rows.iter().map(|mut row| {
                row.next();
                tuple(py, row, &characters)
            }));
        });
        let omissions = omissions.iter().map(|omission| format!("{}: {omission}", omission.position()));
        Ok((tuples.into_iter().collect::<PyResult<_>>()?, omissions.collect()))
    }
}

fn tuple<'py>(py: Python<'py>, cells: Cells<'_>, characters: &Characters<'_>) -> PyResult<Bound<'py, PyTuple>> {
    let values = cells.map(|cell| match cell {
        ("start" | "end", Cell::Integer(offset)) => characters.before(offset as usize).into_bound_py_any(py),
        (_, Cell::Flag(flag)) => flag.into_bound_py_any(py),
        (_, Cell::Integer(number)) => number.into_bound_py_any(py),
        (_, Cell::Double(number)) => number.into_bound_py_any(py),
        (_, Cell::Text(text)) => text.into_bound_py_any(py),
        (_, Cell::List(cells) | Cell::Group(cells)) => tuple(py, cells, characters).map(Bound::into_any),
        _ => Ok(py.None().into_bound(py)),
    });
    PyTuple::new(py, values.collect::<PyResult<Vec<_>>>()?)
}
