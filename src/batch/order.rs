//! Puts the results of parallel jobs back in order, in bounded memory.
//!
//! Jobs are numbered, and begin in that order. The earliest unfinished job has the turn: its items go
//! straight to the receiver. Later jobs hold theirs, and wait once all of them together hold too much.
//! The job with the turn never waits, so the scan always moves on.

use std::{
    collections::BTreeMap,
    fmt, mem,
    sync::{
        Condvar, Mutex, MutexGuard, PoisonError,
        atomic::{AtomicBool, Ordering::Relaxed},
    },
    thread,
};

use super::Notice;

/// How many bytes may be held for each thread. It lets a thread work on while another has a large file.
const HELD_PER_THREAD: usize = 8 << 20;

/// Takes the next item, and says whether to go on.
pub(super) type Receiver<'a, T> = dyn FnMut(Result<T, Notice>) -> bool + Send + 'a;

/// A panic closes the scan and is passed on by the pool, so poison tells nothing new.
pub(super) fn lock<T: ?Sized>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

struct Held<T> {
    items: Vec<Result<T, Notice>>,
    bytes: usize,
}

impl<T> Default for Held<T> {
    fn default() -> Self {
        Self { items: Vec::new(), bytes: 0 }
    }
}

struct Queue<T> {
    turn: usize,
    /// Jobs that ended before their turn.
    finished: BTreeMap<usize, Held<T>>,
    held_bytes: usize,
    waiting: usize,
}

pub(super) struct Order<'a, T> {
    queue: Mutex<Queue<T>>,
    moved: Condvar,
    receiver: Mutex<&'a mut Receiver<'a, T>>,
    closed: AtomicBool,
    budget: usize,
}

impl<'a, T: Send> Order<'a, T> {
    pub(super) fn new(receiver: &'a mut Receiver<'a, T>, threads: usize) -> Self {
        Self {
            queue: Mutex::new(Queue { turn: 0, finished: BTreeMap::new(), held_bytes: 0, waiting: 0 }),
            moved: Condvar::new(),
            receiver: Mutex::new(receiver),
            closed: AtomicBool::new(false),
            budget: threads * HELD_PER_THREAD,
        }
    }

    /// Runs job number `job`, which sends its items to the outbox.
    pub(super) fn run(&self, job: usize, work: impl FnOnce(&mut Outbox<'_, T>)) {
        let mut sender = Sender { order: self, job, held: Held::default() };
        work(&mut Outbox(&mut sender));
        sender.finish();
    }

    pub(super) fn is_closed(&self) -> bool {
        self.closed.load(Relaxed)
    }

    fn close(&self) {
        self.closed.store(true, Relaxed);
        self.wake(lock(&self.queue));
    }

    /// Waking is a system call, so it is made only when somebody waits.
    fn wake(&self, queue: MutexGuard<'_, Queue<T>>) {
        if queue.waiting > 0 {
            drop(queue);
            self.moved.notify_all();
        }
    }

    /// Only the thread that has the turn calls this.
    fn deliver(&self, held: Held<T>) {
        let mut receiver = lock(&self.receiver);
        if !self.is_closed() && !held.items.into_iter().all(&mut **receiver) {
            self.close();
        }
        let mut queue = lock(&self.queue);
        queue.held_bytes -= held.bytes;
        self.wake(queue);
    }
}

struct Sender<'o, 'a, T: Send> {
    order: &'o Order<'a, T>,
    job: usize,
    held: Held<T>,
}

impl<'o, T: Send> Sender<'o, '_, T> {
    /// Accounts for `bytes` more, and waits until there is room for them or the job has the turn.
    fn reserve(&mut self, bytes: usize) -> MutexGuard<'o, Queue<T>> {
        let order = self.order;
        // No item needs to count for more than the whole budget, and so the sums cannot overflow.
        let bytes = bytes.min(order.budget) + size_of::<Result<T, Notice>>();
        self.held.bytes += bytes;
        let mut queue = lock(&order.queue);
        queue.held_bytes += bytes;
        queue.waiting += 1;
        let is_full = |queue: &mut Queue<T>| queue.turn != self.job && queue.held_bytes > order.budget;
        queue = order
            .moved
            .wait_while(queue, |queue| is_full(queue) && !order.is_closed())
            .unwrap_or_else(PoisonError::into_inner);
        queue.waiting -= 1;
        queue
    }

    /// Leaves the job's items for their turn, or delivers them and those of the finished jobs that follow.
    fn finish(&mut self) {
        let mut queue = self.reserve(0);
        let mut held = mem::take(&mut self.held);
        if queue.turn != self.job {
            queue.finished.insert(self.job, held);
            return;
        }
        for turn in self.job + 1.. {
            drop(queue);
            self.order.deliver(held);
            queue = lock(&self.order.queue);
            queue.turn = turn;
            match queue.finished.remove(&turn) {
                Some(next) => held = next,
                None => break,
            }
        }
        self.order.wake(queue);
    }
}

impl<T: Send> Drop for Sender<'_, '_, T> {
    fn drop(&mut self) {
        // Otherwise later jobs would wait for ever for this one's turn to pass.
        if thread::panicking() {
            self.order.close();
        }
    }
}

/// Hides the receiver's lifetime from the public [`Outbox`].
trait Post<T> {
    fn post(&mut self, bytes: usize, item: Result<T, Notice>);
    fn is_closed(&self) -> bool;
}

impl<T: Send> Post<T> for Sender<'_, '_, T> {
    fn post(&mut self, bytes: usize, item: Result<T, Notice>) {
        self.held.items.push(item);
        let has_turn = self.reserve(bytes).turn == self.job;
        if has_turn || self.is_closed() {
            self.order.deliver(mem::take(&mut self.held));
        }
    }

    fn is_closed(&self) -> bool {
        self.order.is_closed()
    }
}

/// Where a visitor of [`Scan::stream`](super::Scan::stream) sends what it makes of a file.
pub struct Outbox<'a, T>(&'a mut dyn Post<T>);

impl<T> Outbox<'_, T> {
    /// Sends an item that owns about `bytes` of memory, and waits if too much is ahead of it.
    ///
    /// A file can give any number of items: send a large result in pieces.
    pub fn send(&mut self, bytes: usize, item: T) {
        self.0.post(bytes, Ok(item));
    }

    /// Whether the receiver has failed. Items are then dropped, and the visitor may as well return.
    pub fn is_closed(&self) -> bool {
        self.0.is_closed()
    }

    pub(super) fn notify(&mut self, notice: Notice) {
        self.0.post(notice.path().as_os_str().len() + notice.message().len(), Err(notice));
    }
}

impl<T> fmt::Debug for Outbox<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Outbox").field("closed", &self.is_closed()).finish_non_exhaustive()
    }
}
