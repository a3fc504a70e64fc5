//! Records or symbols of the files in trees, from a scan that runs beside Python and waits for it.

use std::{
    fmt::Display,
    mem,
    num::NonZero,
    panic,
    path::PathBuf,
    process,
    sync::{
        Mutex, PoisonError,
        mpsc::{Receiver, sync_channel},
    },
    thread::{self, JoinHandle},
};

use jlscan::{
    batch::{Cause, Notice, Scan},
    record::{Fields, Record, Recorder},
    symbols::Symbols,
};
use pyo3::{exceptions::PyRuntimeError, prelude::*};

use crate::{
    batches::{BATCH_BYTES, Batches},
    errors::value_error,
    ffi::Batch,
    settings::Settings,
    symbols::SymbolChoice,
    waiting,
};

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Selection {
    globs: Vec<String>,
    hidden: bool,
    no_ignore: bool,
    follow: bool,
    archives: bool,
    max_filesize: Option<u64>,
    rev: Option<String>,
    since: Option<String>,
}

#[derive(IntoPyObject)]
enum Item {
    Batch(Batch),
    /// The text, the path, the cause, and whether input was left out.
    Notice(String, String, &'static str, bool),
}

impl Item {
    fn of_notice(notice: &Notice) -> Self {
        Self::Notice(notice.to_string(), notice.name().into(), notice.cause().name(), notice.is_skip())
    }

    fn of_omissions(path: &str, symbols: &Symbols) -> impl Iterator<Item = Self> {
        symbols.omissions().iter().map(move |omission| {
            Self::Notice(format!("{path}:{}: {omission}", omission.position()), path.into(), "symbols-left-out", false)
        })
    }

    fn too_large(path: &str, reason: impl Display) -> Self {
        Self::Notice(format!("{path}: {reason}"), path.into(), Cause::TooLarge.name(), true)
    }
}

/// An iterator of batches and notices. Dropping it ends the scan.
#[pyclass(frozen, module = "jlscan._native")]
pub struct Scanner {
    producer: Option<Producer>,
    /// The process that has the producer's threads.
    process: u32,
}

struct Producer {
    items: Mutex<Receiver<Item>>,
    thread: Mutex<Option<JoinHandle<()>>>,
}

#[pymethods]
impl Scanner {
    #[new]
    fn new(
        paths: Vec<PathBuf>,
        settings: &Settings,
        symbols: Option<SymbolChoice>,
        selection: Selection,
        rows: NonZero<usize>,
    ) -> PyResult<Self> {
        let scan = Scan::new(paths)
            .options(settings.options)
            .threads(settings.threads)
            .hidden(selection.hidden)
            .no_ignore(selection.no_ignore)
            .follow(selection.follow)
            .archives(selection.archives)
            .max_filesize(selection.max_filesize.unwrap_or(Scan::DEFAULT_MAX_FILESIZE))
            .globs(selection.globs)
            .map_err(value_error)?;
        let scan = selection.rev.into_iter().fold(scan, Scan::rev);
        let scan = selection.since.into_iter().fold(scan, Scan::since).deleted(symbols.is_none());
        let (sender, items) = sync_channel(1);
        let fields = settings.fields;
        let thread = thread::Builder::new().spawn(move || {
            let send = |item| sender.send(item).map_err(|_| Closed);
            // A failure to send only means that nobody listens any more.
            let (Ok(()) | Err(Closed)) = match symbols {
                Some(choice) => produce_symbols(&scan, &choice, rows.get(), &send),
                None => produce_records(&scan, fields, rows.get(), &send),
            };
        })?;
        let producer = Producer { items: Mutex::new(items), thread: Mutex::new(Some(thread)) };
        Ok(Self { producer: Some(producer), process: process::id() })
    }

    fn __iter__(this: Py<Self>) -> Py<Self> {
        this
    }

    fn __next__(&self, py: Python<'_>) -> PyResult<Option<Item>> {
        let Some(Producer { items, thread }) = self.producer.as_ref().filter(|_| self.process == process::id()) else {
            return Err(PyRuntimeError::new_err("a scan cannot be read after a fork; call scan in the new process"));
        };
        let item = waiting::receive(py, items)?;
        if item.is_none() {
            // A scan that broke off must not pass for a complete one.
            let thread = thread.lock().unwrap_or_else(PoisonError::into_inner).take();
            thread.map_or(Ok(()), JoinHandle::join).unwrap_or_else(|payload| panic::resume_unwind(payload));
        }
        Ok(item)
    }
}

impl Drop for Scanner {
    fn drop(&mut self) {
        // The threads are gone after a fork, and may have left the channel locked.
        if self.process != process::id() {
            mem::forget(self.producer.take());
        }
    }
}

struct Closed;

type Sender<'a> = &'a (dyn Fn(Item) -> Result<(), Closed> + Sync);

fn produce_records(scan: &Scan, fields: Fields, rows: usize, send: Sender<'_>) -> Result<(), Closed> {
    let send_finished = |batches: &mut Batches| batches.finished.drain(..).map(Item::Batch).try_for_each(send);
    let mut batches = Batches::new(fields, rows);
    scan.stream(
        || Recorder::new(fields),
        |recorder, file, outbox| outbox.send(file.bytes().len(), recorder.record_file(file).clone()),
        |received: Result<Record, Notice>| match received {
            Ok(record) => {
                Item::of_omissions(record.path(), record.symbols()).try_for_each(send)?;
                match batches.push(&record) {
                    Ok(()) => send_finished(&mut batches),
                    Err(full) => send(Item::too_large(record.path(), full)),
                }
            }
            Err(notice) => send(Item::of_notice(&notice)),
        },
    )?;
    batches.flush();
    send_finished(&mut batches)
}

fn produce_symbols(scan: &Scan, choice: &SymbolChoice, rows: usize, send: Sender<'_>) -> Result<(), Closed> {
    let mut builder = choice.builder();
    scan.stream(
        || choice.extractor(),
        |extractor, file, outbox| {
            outbox.send(file.bytes().len(), (file.name().into_owned(), extractor.extract(file.tokens()).clone()));
        },
        |received: Result<(String, Symbols), Notice>| {
            let (path, symbols) = match received {
                Ok(file) => file,
                Err(notice) => return send(Item::of_notice(&notice)),
            };
            Item::of_omissions(&path, &symbols).try_for_each(send)?;
            choice.among(&symbols).try_for_each(|symbol| {
                if !builder.push(&path, symbol) {
                    return send(Item::too_large(&path, format!("{} is too large for an Arrow batch", symbol.name())));
                }
                let is_full = builder.len() >= rows || builder.bytes() >= BATCH_BYTES;
                if is_full { send(Item::Batch(Batch(builder.finish()))) } else { Ok(()) }
            })
        },
    )?;
    if builder.is_empty() { Ok(()) } else { send(Item::Batch(Batch(builder.finish()))) }
}
