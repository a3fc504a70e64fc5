//! Records of the files in trees, from a scan that runs beside Python and waits for it.

use std::{
    num::NonZero,
    panic,
    path::PathBuf,
    sync::{
        Mutex, PoisonError,
        mpsc::{Receiver, RecvTimeoutError, SendError, SyncSender, sync_channel},
    },
    thread::{self, JoinHandle},
    time::Duration,
};

use jlscan::{
    batch::{Cause, Notice, Scan},
    record::{Fields, Record, Recorder},
};
use pyo3::prelude::*;

use crate::{
    batches::Batches,
    ffi::Batch,
    settings::{Settings, value_error},
};

/// How long a Ctrl-C can go unnoticed.
const PATIENCE: Duration = Duration::from_millis(100);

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
    Notice(String, PathBuf, &'static str, bool),
}

/// An iterator of batches and notices. Dropping it ends the scan.
#[pyclass(frozen, module = "jlscan._native")]
pub struct Scanner {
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
        Ok(Self { items: Mutex::new(items), thread: Mutex::new(Some(thread)) })
    }

    fn __iter__(this: Py<Self>) -> Py<Self> {
        this
    }

    fn __next__(&self, py: Python<'_>) -> PyResult<Option<Item>> {
        loop {
            match py.detach(|| self.items.lock().unwrap_or_else(PoisonError::into_inner).recv_timeout(PATIENCE)) {
                Ok(item) => return Ok(Some(item)),
                Err(RecvTimeoutError::Timeout) => py.check_signals()?,
                Err(RecvTimeoutError::Disconnected) => break,
            }
        }
        // A scan that broke off must not pass for a complete one.
        let thread = self.thread.lock().unwrap_or_else(PoisonError::into_inner).take();
        thread.map_or(Ok(()), JoinHandle::join).unwrap_or_else(|payload| panic::resume_unwind(payload));
        Ok(None)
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
                send(Item::Notice(notice.to_string(), notice.path().into(), notice.cause().name(), notice.is_skip()))
            }
        },
    )?;
    batches.flush();
    send_finished(&mut batches)
}
