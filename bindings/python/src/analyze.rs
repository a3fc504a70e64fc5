//! Records of the sources in an Arrow column.

use std::num::NonZero;

use arrow_array::cast::AsArray;
use arrow_schema::DataType;
use jlscan::{
    Encoding, Lexer, Options,
    record::{Fields, Recorder},
};
use pyo3::prelude::*;
use rayon::{ThreadPoolBuilder, prelude::*};

use crate::{
    batches::Batches,
    ffi::{Batch, Sources},
    settings::Settings,
};

/// Small enough to keep the threads equally busy, and large enough to be worth a thread and a batch.
const JOB_BYTES: usize = 1 << 20;

type Row<'a> = Option<&'a [u8]>;

/// One row for each row of the column's chunks, in order.
#[pyfunction]
pub fn analyze(py: Python<'_>, chunks: Vec<Bound<'_, PyAny>>, settings: &Settings) -> PyResult<Vec<Batch>> {
    let chunks = chunks.iter().map(Sources::import).collect::<PyResult<Vec<_>>>()?;
    let is_text = chunks.iter().any(|chunk| chunk.is_text);
    let options = if is_text { settings.options.encoding(Encoding::UTF_8) } else { settings.options };
    Ok(py.detach(|| run(&rows(&chunks), options, settings.fields, settings.threads)))
}

fn rows(chunks: &[Sources]) -> Vec<Row<'_>> {
    let mut rows = Vec::new();
    for Sources { array, .. } in chunks {
        match array.data_type() {
            DataType::Binary => rows.extend(array.as_binary::<i32>()),
            DataType::LargeBinary => rows.extend(array.as_binary::<i64>()),
            _ => rows.extend(array.as_binary_view()),
        }
    }
    rows
}

fn run(rows: &[Row<'_>], options: Options, fields: Fields, threads: usize) -> Vec<Batch> {
    let mut bytes = 0;
    let jobs: Vec<_> = rows
        .split_inclusive(|row| {
            bytes = if bytes >= JOB_BYTES { 0 } else { bytes } + row.map_or(0, <[u8]>::len);
            bytes >= JOB_BYTES
        })
        .collect();
    let tools = || (Lexer::with_options(options), Recorder::new(fields));
    let work = |(lexer, recorder): &mut (Lexer, Recorder), rows: &[Row<'_>]| {
        let mut batches = Batches::new(fields, usize::MAX);
        for row in rows {
            let tokens = row.and_then(|source| lexer.lex_bytes(source).ok());
            if tokens.is_none_or(|tokens| batches.push(recorder.record("", &tokens)).is_err()) {
                batches.push_null();
            }
        }
        batches.flush();
        batches.finished
    };
    let cores = || std::thread::available_parallelism().map_or(1, NonZero::get);
    let threads = NonZero::new(threads).map_or_else(cores, NonZero::get).min(jobs.len());
    // A pool of its own, because rayon's global one would have no threads after a fork.
    match (threads > 1).then(|| ThreadPoolBuilder::new().num_threads(threads).build()) {
        Some(Ok(pool)) => pool.install(|| jobs.into_par_iter().map_init(tools, work).flatten_iter().collect()),
        _ => {
            let mut tools = tools();
            jobs.into_iter().flat_map(|rows| work(&mut tools, rows)).collect()
        }
    }
}
