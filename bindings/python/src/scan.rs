//! Records of the files in trees, from a scan that runs beside Python and waits for it.

use std::{
    mem,
    num::NonZero,
    panic,
    path::PathBuf,
    process,
    sync::{
        Mutex, PoisonError,
        mpsc::{Receiver, SendError, SyncSender, sync_channel},
    },
    thread::{self, JoinHandle},
};

use jlscan::{
    batch::{Cause, Notice, Scan},
    record::{Fields, Record, Recorder},
};
use pyo3::{exceptions::PyRuntimeError, prelude::*};

use crate::{batches::Batches, errors::value_error, ffi::Batch, settings::Settings, waiting};

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Selection {
    globs: Vec<String>,
    hidden: bool,
    no_ignore: bool,
    follow: bool,
    archives: bool,
    max_filesize: Option<u64>,
}

#[derive(IntoPyObject)]
enum Item {
    Batch(Batch),
    /// The text, the path, the cause, and whether input was left out.
    Notice(String, String, &'static str, bool),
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
    fn new(paths: Vec<PathBuf>, settings: &Settings, selection: Selection, rows: NonZero<usize>) -> PyResult<Self> {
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
        let (sender, items) = sync_channel(1);
        let fields = settings.fields;
        // A failure to send only means that nobody listens any more.
        let thread = thread::Builder::new().spawn(move || produce(&scan, fields, rows.get(), &sender).unwrap_or(()))?;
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

fn produce(scan: &Scan, fields: Fields, rows: usize, sender: &SyncSender<Item>) -> Result<(), SendError<()>> {
    let send = |item| sender.send(item).map_err(|_| SendError(()));
    let send_finished = |batches: &mut Batches| batches.finished.drain(..).map(Item::Batch).try_for_each(send);
    let mut batches = Batches::new(fields, rows);
    scan.stream(
        || Recorder::new(fields),
        |recorder, file, outbox| outbox.send(file.bytes().len(), recorder.record(&file.name(), file.tokens()).clone()),
        |received: Result<Record, Notice>| match received {
            Ok(record) => match batches.push(&record) {
                Ok(()) => send_finished(&mut batches),
                Err(full) => {
                    let path = record.path();
                    send(Item::Notice(format!("{path}: {full}"), path.into(), Cause::TooLarge.name(), true))
                }
            },
            Err(notice) => {
                let text = notice.to_string();
                let path = text[..text.len() - ": ".len() - notice.message().len()].to_owned();
                send(Item::Notice(text, path, notice.cause().name(), notice.is_skip()))
            }
        },
    )?;
    batches.flush();
    send_finished(&mut batches)
}
