//! Gathers pieces into row groups, and writes those in order.

use std::{collections::VecDeque, io, mem, sync::Arc};

use super::{
    backlog::{Backlog, Group},
    file::Writer,
    piece::Piece,
};

/// The size of a row group before it is encoded. It stays in memory until it is written.
const GROUP_BYTES: usize = 8 << 20;
/// For so many workers, one more group may wait to be written.
const WORKERS_PER_GROUP: usize = 3;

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
        self.write_groups(2 + self.backlog.workers() / WORKERS_PER_GROUP)
    }

    pub(super) fn finish(mut self) -> io::Result<()> {
        if !self.pieces.is_empty() {
            self.end_group();
        }
        self.backlog.work_off_on_new_threads();
        self.write_groups(0)?;
        self.writer.finish()
    }

    fn end_group(&mut self) {
        self.bytes = 0;
        self.unwritten.push_back(self.backlog.add(mem::take(&mut self.pieces)));
    }

    /// Writes the groups that are encoded, and as many more as it takes to leave at most `most`.
    fn write_groups(&mut self, most: usize) -> io::Result<()> {
        while let Some(group) = self.unwritten.front()
            && (self.unwritten.len() > most || group.is_encoded())
        {
            self.writer.append(group.rows, &self.backlog.take(group)?)?;
            self.unwritten.pop_front();
        }
        Ok(())
    }
}
