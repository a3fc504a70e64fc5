//! A table of the files in trees, from a scan that runs beside Python and waits for it.

use std::{
    io, mem,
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
    batch::{Notice, Report, Scan},
    table::{Encoded, Encoder, Format},
};
use pyo3::{exceptions::PyRuntimeError, prelude::*, pybacked::PyBackedBytes};

use crate::{errors::value_error, ffi::Batch, settings::Settings, table::Table, waiting};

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
    java_only: bool,
    old_commits: Option<Vec<(String, String)>>,
    /// The bytes of each path.
    contents: Option<Vec<PyBackedBytes>>,
    reports: bool,
}

impl Selection {
    fn scan(self, paths: Vec<PathBuf>) -> PyResult<Scan> {
        let scan = match self.contents {
            Some(contents) => Scan::of_contents(paths.into_iter().zip(contents.iter().map(|bytes| bytes.to_vec()))),
            None => Scan::new(paths).empty_repositories(self.reports),
        };
        let scan = self.rev.into_iter().fold(scan, Scan::rev);
        let scan = self.since.into_iter().fold(scan, Scan::since);
        (self.old_commits.into_iter().fold(scan, Scan::since_each))
            .hidden(self.hidden)
            .no_ignore(self.no_ignore)
            .follow(self.follow)
            .archives(self.archives)
            .java_only(self.java_only)
            .max_filesize(self.max_filesize.unwrap_or(Scan::DEFAULT_MAX_FILESIZE))
            .globs(self.globs)
            .map_err(value_error)
    }
}

#[derive(IntoPyObject)]
enum Item {
    Batch(Batch),
    /// The text, the path, the cause, and whether input was left out.
    Notice(String, String, &'static str, bool),
    /// The line of JSON, and whether the path could be read.
    Report(String, bool),
}

impl Item {
    fn of_notice(notice: &Notice) -> Self {
        Self::Notice(notice.to_string(), notice.name().into(), notice.cause().name(), notice.is_skip())
    }
}

/// An iterator of batches, notices and reports. Dropping it ends the scan.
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
        table: &Table,
        selection: Selection,
        rows: NonZero<usize>,
    ) -> PyResult<Self> {
        let (reports, has_change) = (selection.reports, table.0.field_names().contains(&"change"));
        let scan = selection.scan(paths)?.options(settings.options).threads(settings.threads).deleted(has_change);
        let scan = table.0.narrow(scan);
        // Batches are often finished in pairs, and a worker should not have to wait for Python to wake.
        let (sender, items) = sync_channel(2);
        let encoder = Encoder::new(&table.0, Format::Arrow(rows));
        let thread = thread::Builder::new().spawn(move || {
            // A failure to send only means that nobody listens any more.
            let _ = produce(&scan, &encoder, reports, &|item| {
                sender.send(item).map_err(|_| io::ErrorKind::BrokenPipe.into())
            });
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

fn produce(
    scan: &Scan,
    encoder: &Encoder,
    reports: bool,
    send: &(dyn Fn(Item) -> io::Result<()> + Sync),
) -> io::Result<()> {
    let mut assembler = encoder.assembler(|encoded| match encoded {
        Encoded::Batch(batch) => send(Item::Batch(Batch(batch))),
        _ => Ok(()),
    });
    let receive = |received| match received {
        Ok(part) => assembler.push(part),
        Err(notice) => send(Item::of_notice(&notice)),
    };
    let report =
        |report: Report| if reports { send(Item::Report(report.json_line(), report.was_read())) } else { Ok(()) };
    scan.stream_with_reports(|| encoder.worker(), |worker, file, outbox| worker.encode(file, outbox), receive, report)?;
    assembler.finish()
}
