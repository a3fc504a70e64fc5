//! Shares out the encoding of groups of rows among the workers.

use std::{
    collections::VecDeque,
    ops::Range,
    sync::{
        Arc, Mutex, OnceLock,
        atomic::{AtomicUsize, Ordering::Relaxed},
    },
    thread,
};

use crate::batch::lock;

pub(super) type Slice<T> = (Arc<T>, Range<usize>);

/// A format that encodes many rows together, in jobs that can run side by side.
pub(super) trait Packer: Sync {
    /// Some rows.
    type Piece: Send + Sync;
    type Packed: Send + Sync;

    /// The jobs for these rows, numbered from 0, in the order in which to begin them.
    fn jobs(&self, slices: &[Slice<Self::Piece>]) -> Vec<usize>;
    fn pack(&self, slices: &[Slice<Self::Piece>], job: usize) -> Self::Packed;
}

pub(super) struct Group<P: Packer> {
    pub(super) rows: usize,
    slices: Vec<Slice<P::Piece>>,
    packed: Vec<OnceLock<Mutex<Option<P::Packed>>>>,
}

impl<P: Packer> Group<P> {
    pub(super) fn is_packed(&self) -> bool {
        self.packed.iter().all(|packed| packed.get().is_some())
    }
}

type Job<P> = (Arc<Group<P>>, usize);

pub(super) struct Backlog<P: Packer> {
    pub(super) packer: P,
    /// Those that no thread has begun.
    jobs: Mutex<VecDeque<Job<P>>>,
    workers: AtomicUsize,
}

impl<P: Packer> Backlog<P> {
    pub(super) fn new(packer: P) -> Self {
        Self { packer, jobs: Mutex::default(), workers: AtomicUsize::new(0) }
    }

    pub(super) fn add_worker(&self) {
        self.workers.fetch_add(1, Relaxed);
    }

    pub(super) fn workers(&self) -> usize {
        self.workers.load(Relaxed)
    }

    /// Makes a group of the slices, and offers its jobs to the workers.
    pub(super) fn add(&self, slices: Vec<Slice<P::Piece>>) -> Arc<Group<P>> {
        let (jobs, rows) = (self.packer.jobs(&slices), slices.iter().map(|(_, range)| range.len()).sum());
        let group = Arc::new(Group { rows, slices, packed: jobs.iter().map(|_| OnceLock::new()).collect() });
        lock(&self.jobs).extend(jobs.into_iter().map(|job| (Arc::clone(&group), job)));
        group
    }

    /// Does the job, unless that is done. If another thread is at it, this waits.
    fn pack<'g>(&self, group: &'g Group<P>, job: usize) -> &'g Mutex<Option<P::Packed>> {
        group.packed[job].get_or_init(|| Mutex::new(Some(self.packer.pack(&group.slices, job))))
    }

    pub(super) fn work_off(&self) {
        while let Some((group, job)) = { lock(&self.jobs).pop_front() } {
            self.pack(&group, job);
        }
    }

    /// Works it off once the scan's threads are gone. If the system gives no others, this one does it all.
    pub(super) fn work_off_on_new_threads(&self) {
        let threads = self.workers().min(lock(&self.jobs).len());
        thread::scope(|scope| {
            (1..threads).for_each(|_| drop(thread::Builder::new().spawn_scoped(scope, || self.work_off())));
            self.work_off();
        });
    }

    /// The results of a group's jobs, of which this thread does or awaits the missing ones.
    pub(super) fn take(&self, group: &Arc<Group<P>>) -> Vec<P::Packed> {
        let packed = (0..group.packed.len()).filter_map(|job| lock(self.pack(group, job)).take()).collect();
        lock(&self.jobs).retain(|(waiting, _)| !Arc::ptr_eq(waiting, group));
        packed
    }
}
