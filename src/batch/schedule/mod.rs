//! Runs sources and files on all threads, and puts the results back in order, in bounded memory.
//!
//! All that is left to do or to deliver stands in one row, in the order of the results (`agenda.rs`). A thread
//! takes the first thing that waits. If that is a source, it lists it, keeps a few files, and puts the rest back
//! in the same place. So the threads stay close together, and only a few directories are listed at a time.

mod agenda;
mod order;
mod outbox;
mod pending;
mod pool;
mod serial;
mod visitor;

use std::{mem, sync::Mutex};

pub use outbox::Outbox;

pub(super) use self::visitor::Visit;
use self::visitor::WithState;
use super::{Notice, Report, plan::Plan, system::lock};

/// Gives the state of each thread that had a file, or else a fresh one. `receive` says whether to go on.
pub(super) fn run<S: Send, T: Send>(
    plan: &Plan,
    init: &(dyn Fn() -> S + Sync),
    visit: &Visit<'_, S, T>,
    receive: &mut (dyn FnMut(Result<T, Notice>) -> bool + Send),
    receive_report: Option<&mut (dyn FnMut(Report) -> bool + Send + '_)>,
) -> Vec<S> {
    let (receive, finished) = (Mutex::new(receive), &Mutex::new(Vec::new()));
    let receive = &|item| lock(&receive)(item);
    let receive_notice = &|notice| receive(Err(notice));
    pool::run(
        plan,
        &|| Box::new(WithState { state: init(), visit, receive, finished }),
        receive_notice,
        receive_report,
    );
    let states = mem::take(&mut *lock(finished));
    if states.is_empty() { vec![init()] } else { states }
}
