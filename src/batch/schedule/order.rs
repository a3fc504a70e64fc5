//! Shares the agenda between threads, and makes them wait when too many results are held.
//!
//! The job with the turn sends its items straight to the receiver. Later jobs hold theirs, and wait once all of them
//! together hold too much. The job with the turn never waits, and the thread that ends it goes on with the first
//! thing that waits, so the scan always moves on.

use std::{
    collections::LinkedList,
    mem,
    sync::{
        Condvar, Mutex, PoisonError,
        atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed},
    },
    thread,
};

use super::{
    agenda::{Agenda, Held},
    pending::Pending,
    serial::{Part, SerialTime},
};
use crate::batch::{source::Found, system::lock};

/// How many bytes may be held for each thread. It lets a thread work on while another has a large file.
const HELD_PER_THREAD: usize = 8 << 20;

/// Takes the next item, and says whether to go on.
pub(super) type Receiver<'a, I> = dyn FnMut(I) -> bool + Send + 'a;

struct State<I> {
    agenda: Agenda<I>,
    /// How many jobs wait for room.
    blocked: usize,
}

pub(super) struct Order<'a, I> {
    state: Mutex<State<I>>,
    moved: Condvar,
    receiver: Mutex<&'a mut Receiver<'a, I>>,
    closed: AtomicBool,
    /// How many threads are at work or called to it. It changes only under the lock.
    working: AtomicUsize,
    threads: usize,
    time: &'a SerialTime,
}

impl<'a, I> Order<'a, I> {
    /// The caller counts as the first thread at work.
    pub(super) fn new(
        roots: Vec<Found>,
        threads: usize,
        receiver: &'a mut Receiver<'a, I>,
        time: &'a SerialTime,
    ) -> Self {
        let agenda = Agenda::new(roots, threads, threads * HELD_PER_THREAD);
        time.set_working(1);
        Self {
            state: Mutex::new(State { agenda, blocked: 0 }),
            moved: Condvar::new(),
            receiver: Mutex::new(receiver),
            closed: AtomicBool::new(false),
            working: AtomicUsize::new(1),
            threads,
            time,
        }
    }

    fn locked<R>(&self, change: impl FnOnce(&mut State<I>) -> R) -> R {
        let mut state = lock(&self.state);
        self.time.measure(Part::Lock, || change(&mut state))
    }

    /// Makes a change that may let a blocked job go on. Waking is a system call, so it is made only if one waits.
    fn locked_and_wake<R>(&self, change: impl FnOnce(&mut Agenda<I>) -> R) -> R {
        let (result, blocked) = self.locked(|state| (change(&mut state.agenda), state.blocked));
        if blocked > 0 {
            self.moved.notify_all();
        }
        result
    }

    /// Begins the next job, and says how many more threads to call. Without a job, this thread's work is over.
    pub(super) fn begin(&self, taken: &mut Vec<Found>) -> Option<(Job<'_, 'a, I>, usize)> {
        self.locked(|State { agenda, .. }| {
            let Some(number) = (!self.is_closed()).then(|| agenda.begin(taken)).flatten() else {
                self.set_working(self.working.load(Relaxed) - 1);
                return None;
            };
            let job = Job { order: self, number, files: agenda.files_for(number), held: Held::default() };
            Some((job, self.call_help(agenda)))
        })
    }

    /// For a thread that was called and cannot work.
    pub(super) fn decline(&self) {
        self.locked(|_| self.set_working(self.working.load(Relaxed) - 1));
    }

    fn set_working(&self, count: usize) {
        self.working.store(count, Relaxed);
        self.time.set_working(count);
    }

    /// Each that comes calls two more, so that many threads start quickly and few for nothing.
    fn call_help(&self, agenda: &Agenda<I>) -> usize {
        if !self.has_idle_threads() || !agenda.has_work() {
            return 0;
        }
        let working = self.working.load(Relaxed);
        let called = (self.threads - working).min(2);
        self.set_working(working + called);
        called
    }

    pub(super) fn has_idle_threads(&self) -> bool {
        self.working.load(Relaxed) < self.threads
    }

    pub(super) fn is_closed(&self) -> bool {
        self.closed.load(Relaxed)
    }

    fn close(&self) {
        self.closed.store(true, Relaxed);
        self.locked_and_wake(|_| ());
    }

    /// Only the thread that has the turn calls this.
    fn deliver(&self, held: &mut Held<I>) {
        let mut receiver = lock(&self.receiver);
        if !self.is_closed() && !self.time.measure(Part::Receiver, || held.items.drain(..).all(&mut **receiver)) {
            self.close();
        }
        held.items.clear();
        self.locked_and_wake(|agenda| agenda.held_bytes -= mem::take(&mut held.bytes));
    }
}

pub(super) struct Job<'o, 'a, I> {
    order: &'o Order<'a, I>,
    number: usize,
    /// How many files it should take from what it lists.
    pub(super) files: usize,
    held: Held<I>,
}

impl<I> Job<'_, '_, I> {
    /// Ends the listing, leaves `rest` to any thread, and says how many more threads to call.
    pub(super) fn hand_back(&self, rest: Pending) -> usize {
        self.order.locked(|State { agenda, .. }| {
            agenda.hand_back(self.number, rest);
            self.order.call_help(agenda)
        })
    }

    /// Sends an item that owns about `bytes`, and waits until there is room for it or the job has the turn.
    pub(super) fn send(&mut self, bytes: usize, item: I) {
        let (order, number) = (self.order, self.number);
        // No item needs to count for more than the whole budget, and so the sums cannot overflow.
        let bytes = bytes.min(order.threads * HELD_PER_THREAD) + size_of::<I>();
        self.held.items.push(item);
        self.held.bytes += bytes;
        let may_deliver = |agenda: &Agenda<I>| agenda.has_turn(number) || order.is_closed();
        let is_full = |agenda: &Agenda<I>| agenda.held_bytes > agenda.budget && !may_deliver(agenda);
        let (mut delivers, waits) = order.locked(|State { agenda, .. }| {
            agenda.held_bytes += bytes;
            (may_deliver(agenda), is_full(agenda))
        });
        if waits {
            let mut state = lock(&order.state);
            state.blocked += 1;
            state =
                order.moved.wait_while(state, |state| is_full(&state.agenda)).unwrap_or_else(PoisonError::into_inner);
            state.blocked -= 1;
            delivers = may_deliver(&state.agenda);
        }
        if delivers {
            order.deliver(&mut self.held);
        }
    }

    pub(super) fn is_closed(&self) -> bool {
        self.order.is_closed()
    }

    /// Leaves the job's items for their turn, or delivers them and those of the finished jobs that follow.
    pub(super) fn end(mut self) {
        let mut results: LinkedList<_> =
            Some(mem::take(&mut self.held)).filter(|held| !held.items.is_empty()).into_iter().collect();
        while let Some(due) = self.order.locked_and_wake(|agenda| agenda.end(self.number, mem::take(&mut results))) {
            due.into_iter().for_each(|mut held| self.order.deliver(&mut held));
        }
    }
}

impl<I> Drop for Job<'_, '_, I> {
    fn drop(&mut self) {
        // Otherwise later jobs would wait for ever for this one's turn to pass.
        if thread::panicking() {
            self.order.close();
        }
    }
}
