//! Records of the sources in an Arrow column.

use std::{
    num::NonZero,
    panic,
    sync::{
        Mutex,
        atomic::{AtomicBool, Ordering::Relaxed},
        mpsc::channel,
    },
    thread,
};

use arrow_array::cast::AsArray;
use arrow_schema::DataType;
use jlscan::{Encoding, Lexer, batch::is_text, record::Recorder};
use pyo3::prelude::*;
use rayon::{ThreadPoolBuilder, prelude::*};

use crate::{
    batches::Batches,
    ffi::{Batch, Sources},
    settings::Settings,
    waiting,
};

/// Small enough to keep the threads equally busy, and large enough to be worth a thread and a batch.
const JOB_BYTES: usize = 1 << 20;
/// A row takes about as long as so many more bytes would.
const ROW_BYTES: usize = 256;

type Row<'a> = Option<&'a [u8]>;

/// One row for each row of the column's chunks, in order.
#[pyfunction]
pub fn analyze(
    py: Python<'_>,
    chunks: Vec<Bound<'_, PyAny>>,
    settings: &Settings,
    text_only: bool,
) -> PyResult<Vec<Batch>> {
    let chunks = chunks.iter().map(Sources::import).collect::<PyResult<Vec<_>>>()?;
    let is_decoded = chunks.iter().any(|chunk| chunk.is_text);
    let options = if is_decoded { settings.options.encoding(Encoding::UTF_8) } else { settings.options };
    let rows = py.detach(|| rows(&chunks));
    let jobs = py.detach(|| jobs(&rows));
    let is_stopped = AtomicBool::new(false);
    let work = || run(&jobs, &Settings { options, ..*settings }, text_only, &is_stopped);
    if jobs.len() <= 1 {
        return Ok(py.detach(work));
    }
    // Only this thread can run Python's signal handlers, so another does the work.
    thread::scope(|scope| {
        let (alive, ended) = channel::<()>();
        let worker = thread::Builder::new().spawn_scoped(scope, move || (work(), drop(alive)).0);
        let Ok(worker) = worker else { return Ok(py.detach(work)) };
        let waited = waiting::receive(py, &Mutex::new(ended));
        is_stopped.store(true, Relaxed);
        let batches = py.detach(|| worker.join()).unwrap_or_else(|payload| panic::resume_unwind(payload));
        waited.map(|_| batches)
    })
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

fn jobs<'a>(rows: &'a [Row<'a>]) -> Vec<&'a [Row<'a>]> {
    let mut bytes = 0;
    let ends_job = |row: &Row<'_>| {
        bytes = if bytes >= JOB_BYTES { 0 } else { bytes } + ROW_BYTES + row.map_or(0, <[u8]>::len);
        bytes >= JOB_BYTES
    };
    rows.split_inclusive(ends_job).collect()
}

fn run(jobs: &[&[Row<'_>]], settings: &Settings, text_only: bool, is_stopped: &AtomicBool) -> Vec<Batch> {
    let &Settings { fields, options, threads } = settings;
    let tools = || (Lexer::with_options(options), Recorder::new(fields));
    let work = |(lexer, recorder): &mut (Lexer, Recorder), rows: &[Row<'_>]| {
        let mut batches = Batches::new(fields);
        for row in rows.iter().take_while(|_| !is_stopped.load(Relaxed)) {
            let tokens = row
                .and_then(|source| lexer.lex_bytes(source).ok().filter(|tokens| !text_only || is_text(source, tokens)));
            if tokens.is_none_or(|tokens| batches.push(recorder.record("", &tokens)).is_err()) {
                batches.push_null();
            }
        }
        batches.flush();
        batches.finished
    };
    let cores = || thread::available_parallelism().map_or(1, NonZero::get);
    let threads = NonZero::new(threads).map_or_else(cores, NonZero::get).min(jobs.len());
    // A pool of its own, because rayon's global one would have no threads after a fork.
    match (threads > 1).then(|| ThreadPoolBuilder::new().num_threads(threads).build()) {
        Some(Ok(pool)) => pool.install(|| jobs.par_iter().copied().map_init(tools, work).flatten_iter().collect()),
        _ => {
            let mut tools = tools();
            jobs.iter().flat_map(|rows| work(&mut tools, rows)).collect()
        }
    }
}
