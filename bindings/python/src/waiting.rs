//! Waiting for another thread, without the GIL and with an ear for Ctrl-C.

use std::{
    sync::{
        Mutex, PoisonError,
        mpsc::{Receiver, RecvTimeoutError},
    },
    time::Duration,
};

use pyo3::prelude::*;

/// How long a Ctrl-C can go unnoticed.
const PATIENCE: Duration = Duration::from_millis(50);

/// The next item, or `None` once the sender is gone. It fails with what a signal handler raises.
pub fn receive<T: Send>(py: Python<'_>, items: &Mutex<Receiver<T>>) -> PyResult<Option<T>> {
    loop {
        // A reader that never has to wait may run no Python code for long, either.
        py.check_signals()?;
        match py.detach(|| items.lock().unwrap_or_else(PoisonError::into_inner).recv_timeout(PATIENCE)) {
            Ok(item) => return Ok(Some(item)),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => return Ok(None),
        }
    }
}
