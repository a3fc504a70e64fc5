//! The row of all that waits, runs or is done and not yet delivered. Its first job has the turn.

use std::collections::{LinkedList, VecDeque};

use super::pending::Pending;
use crate::batch::source::Found;

/// Enough to make the cost of a job vanish, and few enough for its output to be held until its turn.
pub(super) const FILES_PER_JOB: usize = 16;
/// The most sources that one job lists before it lets other threads have what it found.
pub(super) const LISTINGS_PER_JOB: usize = 16;

/// Results that wait for their turn, and the memory that they count for.
pub(super) struct Held<I> {
    pub(super) items: Vec<I>,
    pub(super) bytes: usize,
}

impl<I> Default for Held<I> {
    fn default() -> Self {
        Self { items: Vec::new(), bytes: 0 }
    }
}

enum Slot<I> {
    Waiting(Pending),
    /// While a job lists, any amount of work may yet turn up right behind it.
    Running {
        job: usize,
        is_listing: bool,
    },
    /// Neighbours are joined, so the slots before the first that waits are at most twice as many as the threads.
    Done(LinkedList<Held<I>>),
}

pub(super) struct Agenda<I> {
    slots: VecDeque<Slot<I>>,
    threads: usize,
    jobs: usize,
    pub(super) held_bytes: usize,
    pub(super) budget: usize,
}

impl<I> Agenda<I> {
    pub(super) fn new(roots: Vec<Found>, threads: usize, budget: usize) -> Self {
        let mut pending = Pending::default();
        pending.prepend(roots);
        let slots = (!pending.is_empty()).then_some(Slot::Waiting(pending)).into_iter().collect();
        Self { slots, threads, jobs: 0, held_bytes: 0, budget }
    }

    /// The first jobs are single files, so that a few large files use every thread.
    pub(super) fn files_for(&self, job: usize) -> usize {
        FILES_PER_JOB.min(1 + job / (4 * self.threads))
    }

    /// The first slot that waits, unless its results would find no room.
    fn startable(&self) -> Option<usize> {
        let at = self.slots.iter().position(|slot| matches!(slot, Slot::Waiting(_)))?;
        // Results from far ahead must leave room for those of what a slow listing is about to bring.
        let is_ahead = || self.slots.range(..at).any(|slot| matches!(slot, Slot::Running { is_listing: true, .. }));
        let has_room = self.held_bytes <= self.budget / 2 || self.held_bytes <= self.budget && !is_ahead();
        (at == 0 || has_room).then_some(at)
    }

    pub(super) fn has_work(&self) -> bool {
        self.startable().is_some()
    }

    /// Begins a job with the first files or sources that wait, which go to `taken`, and gives its number.
    pub(super) fn begin(&mut self, taken: &mut Vec<Found>) -> Option<usize> {
        let (at, job) = (self.startable()?, self.jobs);
        let files = self.files_for(job);
        let Slot::Waiting(pending) = &mut self.slots[at] else { return None };
        let is_listing = pending.starts_with_source();
        let sources = (pending.first_listing().len() / (4 * self.threads)).clamp(1, LISTINGS_PER_JOB / 2);
        pending.take_alike(is_listing, if is_listing { sources } else { files }, taken);
        if pending.is_empty() {
            self.slots[at] = Slot::Running { job, is_listing };
        } else {
            self.slots.insert(at, Slot::Running { job, is_listing });
        }
        self.jobs += 1;
        Some(job)
    }

    fn place_of(&self, wanted: usize) -> usize {
        let place = self.slots.iter().position(|slot| matches!(slot, Slot::Running { job, .. } if *job == wanted));
        place.expect("a job has its slot until it ends")
    }

    /// Ends a job's listing, and puts what it will not do itself right behind it.
    pub(super) fn hand_back(&mut self, job: usize, rest: Pending) {
        let at = self.place_of(job);
        self.slots[at] = Slot::Running { job, is_listing: false };
        if !rest.is_empty() {
            self.slots.insert(at + 1, Slot::Waiting(rest));
        }
    }

    pub(super) fn has_turn(&self, wanted: usize) -> bool {
        matches!(self.slots.front(), Some(Slot::Running { job, .. }) if *job == wanted)
    }

    /// Ends a job, unless it has the turn and something to deliver: then it gets that, and must try again.
    pub(super) fn end(&mut self, job: usize, mut results: LinkedList<Held<I>>) -> Option<LinkedList<Held<I>>> {
        let at = self.place_of(job);
        if let Some(Slot::Done(later)) = self.slots.get_mut(at + 1) {
            results.append(later);
            self.slots.remove(at + 1);
        }
        if !results.is_empty() {
            let Some(before) = at.checked_sub(1) else { return Some(results) };
            let Slot::Done(earlier) = &mut self.slots[before] else {
                self.slots[at] = Slot::Done(results);
                return None;
            };
            earlier.append(&mut results);
        }
        self.slots.remove(at);
        None
    }
}
