//! Times the work that only one thread can do at a time, for `scripts/speed/measure_serial.py`.
//!
//! It is off unless `JLSCAN_TIME_SERIAL` is set. Then a scan ends with one line of seconds on standard error.

use std::{
    env,
    io::{self, Write},
    sync::{
        Mutex,
        atomic::{AtomicU64, Ordering::Relaxed},
    },
    time::Instant,
};

use crate::batch::system::lock;

#[derive(Clone, Copy)]
pub(super) enum Part {
    /// The agenda is locked.
    Lock,
    /// The receiver runs.
    Receiver,
    /// One thread works, and the others find nothing to begin.
    Alone,
    /// All of the time in which jobs run. What the process spends outside it is serial too.
    Jobs,
}

pub(super) struct SerialTime {
    is_on: bool,
    nanoseconds: [AtomicU64; 4],
    alone_since: Mutex<Option<Instant>>,
}

impl SerialTime {
    pub(super) fn new() -> Self {
        let is_on = env::var_os("JLSCAN_TIME_SERIAL").is_some();
        Self { is_on, nanoseconds: Default::default(), alone_since: Mutex::default() }
    }

    fn add(&self, part: Part, since: Option<Instant>) {
        if let Some(since) = since {
            self.nanoseconds[part as usize].fetch_add(since.elapsed().as_nanos() as u64, Relaxed);
        }
    }

    pub(super) fn measure<R>(&self, part: Part, work: impl FnOnce() -> R) -> R {
        let start = self.is_on.then(Instant::now);
        let result = work();
        self.add(part, start);
        result
    }

    pub(super) fn set_working(&self, threads: usize) {
        if self.is_on {
            self.add(Part::Alone, std::mem::replace(&mut *lock(&self.alone_since), (threads == 1).then(Instant::now)));
        }
    }

    pub(super) fn report(&self) {
        if self.is_on {
            let [lock, receiver, alone, jobs] = self.nanoseconds.each_ref().map(|part| part.load(Relaxed) as f64 / 1e9);
            let _ = writeln!(io::stderr(), "serial: lock={lock} receiver={receiver} alone={alone} jobs={jobs}");
        }
    }
}
