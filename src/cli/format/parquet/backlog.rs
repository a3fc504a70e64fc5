//! Shares out the encoding of the row groups' columns among the workers.

use std::{
    cmp::Reverse,
    collections::VecDeque,
    io,
    sync::{
        Arc, Mutex, MutexGuard, OnceLock, PoisonError,
        atomic::{AtomicUsize, Ordering::Relaxed},
    },
    thread,
};

use super::{
    chunk::{self, Chunk},
    piece::Piece,
    table::Table,
};

pub(super) struct Group {
    pub(super) rows: usize,
    pieces: Vec<Piece>,
    chunks: Vec<OnceLock<parquet::errors::Result<Chunk>>>,
}

impl Group {
    pub(super) fn is_encoded(&self) -> bool {
        self.chunks.iter().all(|chunk| chunk.get().is_some())
    }

    /// Encodes the column, unless that is done. If another thread is at it, this waits.
    fn chunk(&self, table: &Table, column: usize) -> io::Result<&Chunk> {
        let chunk = self.chunks[column].get_or_init(|| chunk::encode(table, column, &self.pieces));
        chunk.as_ref().map_err(|error| io::Error::other(error.to_string()))
    }
}

/// The columns that no thread has begun to encode.
pub(super) struct Backlog<'a> {
    table: &'a Table,
    columns: Mutex<VecDeque<(Arc<Group>, usize)>>,
    workers: AtomicUsize,
}

impl<'a> Backlog<'a> {
    pub(super) fn new(table: &'a Table) -> Self {
        Self { table, columns: Mutex::default(), workers: AtomicUsize::new(0) }
    }

    pub(super) fn add_worker(&self) {
        self.workers.fetch_add(1, Relaxed);
    }

    pub(super) fn workers(&self) -> usize {
        self.workers.load(Relaxed)
    }

    /// Makes a group of the pieces, and offers its columns to the workers.
    pub(super) fn add(&self, pieces: Vec<Piece>) -> Arc<Group> {
        let count = self.table.schema.num_columns();
        // The largest go first, so that the threads end together.
        let mut columns: Vec<usize> = (0..count).collect();
        columns.sort_by_cached_key(|&column| {
            Reverse(pieces.iter().map(|piece| piece.column_bytes(column)).sum::<usize>())
        });
        let rows = pieces.iter().map(|piece| piece.rows).sum();
        let group = Arc::new(Group { rows, pieces, chunks: (0..count).map(|_| OnceLock::new()).collect() });
        self.columns().extend(columns.into_iter().map(|column| (Arc::clone(&group), column)));
        group
    }

    pub(super) fn work_off(&self) {
        while let Some((group, column)) = { self.columns().pop_front() } {
            // A failure is reported when the group is written.
            let _ = group.chunk(self.table, column);
        }
    }

    /// Works it off once the scan's threads are gone. If the system gives no others, this one does it all.
    pub(super) fn work_off_on_new_threads(&self) {
        let threads = self.workers().min(self.columns().len());
        thread::scope(|scope| {
            (1..threads).for_each(|_| drop(thread::Builder::new().spawn_scoped(scope, || self.work_off())));
            self.work_off();
        });
    }

    /// The chunks of a group, for which this thread encodes or awaits the missing ones.
    pub(super) fn take<'g>(&self, group: &'g Arc<Group>) -> io::Result<Vec<&'g Chunk>> {
        let chunks = (0..group.chunks.len()).map(|column| group.chunk(self.table, column)).collect();
        self.columns().retain(|(waiting, _)| !Arc::ptr_eq(waiting, group));
        chunks
    }

    fn columns(&self) -> MutexGuard<'_, VecDeque<(Arc<Group>, usize)>> {
        self.columns.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
