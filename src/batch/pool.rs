//! Feeds the walk to a rayon pool in small jobs, so that walking and lexing overlap.

use std::{
    mem,
    ops::ControlFlow,
    path::PathBuf,
    sync::{
        Mutex,
        atomic::{AtomicUsize, Ordering::Relaxed},
    },
    thread,
};

use rayon::{ThreadPool, ThreadPoolBuilder, Yield};

use super::{
    File, Outbox,
    filter::Filter,
    input::Found,
    order::{Order, Receiver, lock},
    read::Reader,
    roots::{self, Form, Root},
    walk,
};
use crate::Options;

const MAX_THREADS: usize = 512;
/// Enough to make the cost of a job vanish, and few enough for its output to be held until its turn.
const FILES_PER_JOB: usize = 8;
/// How far the walk runs ahead. It lasts the other threads while the walker lexes a large file.
const QUEUED_PER_THREAD: usize = 32;

type Visitor<'a, S, T> = dyn Fn(&mut S, &File<'_>, &mut Outbox<'_, T>) + Sync + 'a;

/// The settings of a scan.
#[derive(Clone, Debug)]
pub(super) struct Plan {
    pub(super) paths: Vec<PathBuf>,
    pub(super) filter: Filter,
    pub(super) options: Options,
    pub(super) threads: usize,
    pub(super) max_filesize: u64,
}

struct Worker<S> {
    reader: Reader,
    state: S,
}

pub(super) fn run<S: Send, T: Send>(
    plan: &Plan,
    init: &(dyn Fn() -> S + Sync),
    visit: &Visitor<'_, S, T>,
    receive: &mut Receiver<'_, T>,
) -> Vec<S> {
    let roots = roots::resolve(&plan.paths);
    let pool = start_pool(plan.threads, &roots);
    let threads = pool.as_ref().map_or(1, ThreadPool::current_num_threads);
    let order = Order::new(receive, threads);
    // A thread has several workers only if a visitor makes rayon begin one job within another.
    let idle: Vec<Mutex<Vec<Worker<S>>>> = (0..threads).map(|_| Mutex::default()).collect();
    let work = |thread: usize, job: usize, inputs: Vec<Found>| {
        order.run(job, |outbox| {
            let worker = lock(&idle[thread]).pop();
            let mut worker = worker
                .unwrap_or_else(|| Worker { reader: Reader::new(plan.options, plan.max_filesize), state: init() });
            for found in inputs.into_iter().take_while(|_| !order.is_closed()) {
                let visited =
                    found.and_then(|input| worker.reader.lex(&input, |file| visit(&mut worker.state, file, outbox)));
                visited.unwrap_or_else(|notice| outbox.notify(notice));
            }
            lock(&idle[thread]).push(worker);
        });
    };
    let is_closed = || order.is_closed();
    let queued = AtomicUsize::new(0);
    match pool {
        None => make_jobs(plan, roots, threads, is_closed, |job, inputs| work(0, job, inputs)),
        Some(pool) => pool.scope_fifo(|scope| {
            let (work, queued) = (&work, &queued);
            make_jobs(plan, roots, threads, is_closed, |job, inputs| {
                queued.fetch_add(1, Relaxed);
                scope.spawn_fifo(move |_| {
                    queued.fetch_sub(1, Relaxed);
                    work(rayon::current_thread_index().unwrap_or(0), job, inputs);
                });
                // With a full queue the walker lexes too: memory is bounded, and no thread idles.
                while queued.load(Relaxed) > threads * QUEUED_PER_THREAD {
                    if rayon::yield_now() != Some(Yield::Executed) {
                        break;
                    }
                }
            });
        }),
    }
    let mut states: Vec<S> =
        idle.iter().flat_map(|workers| mem::take(&mut *lock(workers))).map(|worker| worker.state).collect();
    if states.is_empty() {
        states.push(init());
    }
    states
}

/// A pool, unless there is one thread or one file, or the system gives no threads.
fn start_pool(threads: usize, roots: &[Root]) -> Option<ThreadPool> {
    if roots.len() <= 1 && !roots.iter().any(|root| matches!(root.form, Ok(Form::Directory | Form::Archive))) {
        return None;
    }
    let threads = if threads == 0 { thread::available_parallelism().ok()?.get() } else { threads };
    (threads > 1).then(|| ThreadPoolBuilder::new().num_threads(threads.min(MAX_THREADS)).build().ok())?
}

/// Walks, and submits numbered jobs. The first are single files, so that a few large files use every thread.
fn make_jobs(
    plan: &Plan,
    roots: Vec<Root>,
    threads: usize,
    is_closed: impl Fn() -> bool,
    mut submit: impl FnMut(usize, Vec<Found>),
) {
    let mut inputs = Vec::new();
    let mut job = 0;
    let _ = walk::all(&plan.filter, roots, &mut |found| {
        inputs.push(found);
        if inputs.len() >= FILES_PER_JOB.min(1 + job / (4 * threads)) {
            submit(job, mem::replace(&mut inputs, Vec::with_capacity(FILES_PER_JOB)));
            job += 1;
        }
        if is_closed() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    if !inputs.is_empty() {
        submit(job, inputs);
    }
}
