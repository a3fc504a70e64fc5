//! Gathers pieces into row groups, and shares out the encoding of their columns.

use std::{
    cmp::Reverse,
    collections::VecDeque,
    io, mem,
    sync::{
        Arc, Mutex, MutexGuard, OnceLock, PoisonError,
        atomic::{AtomicUsize, Ordering::Relaxed},
    },
    thread,
};

use super::{
    chunk::{self, Chunk},
    file::Writer,
    piece::Piece,
    table::Table,
};

/// The size of a row group before it is encoded. It stays in memory until it is written.
const GROUP_BYTES: usize = 8 << 20;
/// For so many workers, one more group may wait to be written.
const WORKERS_PER_GROUP: usize = 3;

struct Group {
    pieces: Vec<Piece>,
    chunks: Vec<OnceLock<parquet::errors::Result<Chunk>>>,
}

impl Group {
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

    pub(super) fn work_off(&self) {
        while let Some((group, column)) = { self.columns().pop_front() } {
            // A failure is reported when the group is written.
            let _ = group.chunk(self.table, column);
        }
    }

    fn columns(&self) -> MutexGuard<'_, VecDeque<(Arc<Group>, usize)>> {
        self.columns.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// The step that sees the pieces in order.
pub(super) struct Groups<'a> {
    backlog: &'a Backlog<'a>,
    writer: Writer<'a>,
    pieces: Vec<Piece>,
    bytes: usize,
    unwritten: VecDeque<Arc<Group>>,
}

impl<'a> Groups<'a> {
    pub(super) fn new(backlog: &'a Backlog<'a>, writer: Writer<'a>) -> Self {
        Self { backlog, writer, pieces: Vec::new(), bytes: 0, unwritten: VecDeque::new() }
    }

    pub(super) fn push(&mut self, piece: Piece) -> io::Result<()> {
        self.bytes += piece.bytes();
        self.pieces.push(piece);
        if self.bytes >= GROUP_BYTES {
            self.end_group();
        }
        // Workers encode before they read on, so only a burst of pieces that were held back reaches the limit.
        self.write_groups(2 + self.backlog.workers.load(Relaxed) / WORKERS_PER_GROUP)
    }

    pub(super) fn finish(mut self) -> io::Result<()> {
        if !self.pieces.is_empty() {
            self.end_group();
        }
        let backlog = self.backlog;
        let threads = backlog.workers.load(Relaxed).min(backlog.columns().len());
        thread::scope(|scope| {
            // The scan's threads are gone. If the system gives no others, this one does it all.
            (1..threads).for_each(|_| drop(thread::Builder::new().spawn_scoped(scope, || backlog.work_off())));
            backlog.work_off();
        });
        self.write_groups(0)?;
        self.writer.finish()
    }

    fn end_group(&mut self) {
        let (pieces, count) = (mem::take(&mut self.pieces), self.backlog.table.schema.num_columns());
        self.bytes = 0;
        // The largest go first, so that the threads end together.
        let mut columns: Vec<usize> = (0..count).collect();
        columns.sort_by_cached_key(|&column| {
            Reverse(pieces.iter().map(|piece| piece.column_bytes(column)).sum::<usize>())
        });
        let group = Arc::new(Group { pieces, chunks: (0..count).map(|_| OnceLock::new()).collect() });
        self.backlog.columns().extend(columns.into_iter().map(|column| (Arc::clone(&group), column)));
        self.unwritten.push_back(group);
    }

    /// Writes the groups that are encoded, and as many more as it takes to leave at most `most`.
    fn write_groups(&mut self, most: usize) -> io::Result<()> {
        while let Some(group) = self.unwritten.front()
            && (self.unwritten.len() > most || group.chunks.iter().all(|chunk| chunk.get().is_some()))
        {
            let chunks = (0..group.chunks.len()).map(|column| group.chunk(self.backlog.table, column));
            let rows = group.pieces.iter().map(|piece| piece.rows).sum();
            self.writer.append(rows, &chunks.collect::<io::Result<Vec<_>>>()?)?;
            self.backlog.columns().retain(|(waiting, _)| !Arc::ptr_eq(waiting, group));
            self.unwritten.pop_front();
        }
        Ok(())
    }
}
