//! Counts rows off into groups, and hands those on in order once they are packed.
//!
//! Only the sizes of the rows decide where a group ends, so the output does not depend on the threads.

use std::{collections::VecDeque, io, mem, sync::Arc};

use super::backlog::{Backlog, Group, Packer, Slice};

/// For so many workers, one more group may wait to be handed on.
const WORKERS_PER_GROUP: usize = 3;

/// Takes the number of a group's rows, and the results of its jobs.
pub(super) type Emit<'a, T> = dyn FnMut(usize, Vec<T>) -> io::Result<()> + 'a;

pub(super) struct Groups<'a, P: Packer> {
    backlog: &'a Backlog<P>,
    /// A group ends once it has so many rows or bytes.
    most: (usize, usize),
    slices: Vec<Slice<P::Piece>>,
    rows: usize,
    bytes: usize,
    waiting: VecDeque<Arc<Group<P>>>,
}

impl<'a, P: Packer> Groups<'a, P> {
    pub(super) fn new(backlog: &'a Backlog<P>, most_rows: usize, most_bytes: usize) -> Self {
        Self { backlog, most: (most_rows, most_bytes), slices: Vec::new(), rows: 0, bytes: 0, waiting: VecDeque::new() }
    }

    pub(super) fn push(
        &mut self,
        piece: P::Piece,
        rows: usize,
        bytes: usize,
        emit: &mut Emit<'_, P::Packed>,
    ) -> io::Result<()> {
        // Large rows stand alone, so that no group is much larger than they are.
        if bytes > self.most.1 {
            self.end_group();
        }
        let (piece, mut start) = (Arc::new(piece), 0);
        while start < rows {
            let count = (rows - start).min(self.most.0 - self.rows);
            self.slices.push((piece.clone(), start..start + count));
            (start, self.rows, self.bytes) = (start + count, self.rows + count, self.bytes + bytes / rows * count);
            if self.rows == self.most.0 || self.bytes >= self.most.1 {
                self.end_group();
            }
            // Workers pack before they read on, so only a burst of rows that were held back reaches the limit.
            self.hand_on(2 + self.backlog.workers() / WORKERS_PER_GROUP, emit)?;
        }
        Ok(())
    }

    pub(super) fn finish(mut self, emit: &mut Emit<'_, P::Packed>) -> io::Result<()> {
        self.end_group();
        self.backlog.work_off_on_new_threads();
        self.hand_on(0, emit)
    }

    fn end_group(&mut self) {
        if !self.slices.is_empty() {
            (self.rows, self.bytes) = (0, 0);
            self.waiting.push_back(self.backlog.add(mem::take(&mut self.slices)));
        }
    }

    /// Hands on the groups that are packed, and as many more as it takes to leave at most `most`.
    fn hand_on(&mut self, most: usize, emit: &mut Emit<'_, P::Packed>) -> io::Result<()> {
        while let Some(group) = self.waiting.front()
            && (self.waiting.len() > most || group.is_packed())
        {
            emit(group.rows, self.backlog.take(group))?;
            self.waiting.pop_front();
        }
        Ok(())
    }
}
