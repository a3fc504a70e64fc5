//! Puts the caller's closures behind one interface, so that the pool is compiled once and not for each scan.

use std::sync::Mutex;

use super::outbox::{Outbox, Post};
use crate::batch::{File, Notice, system::lock};

/// Hands an item to the caller's receiver, and says whether to go on.
pub(super) type Delivery<'a> = Box<dyn FnOnce() -> bool + Send + 'a>;

/// What one thread does with its files.
pub(super) trait Visitor<'a>: Send {
    fn visit(&mut self, file: &File<'_>, post: &mut dyn Post<Delivery<'a>>);
    fn finish(self: Box<Self>);
}

pub(in crate::batch) type Visit<'a, S, T> = dyn Fn(&mut S, &File<'_>, &mut Outbox<'_, T>) + Sync + 'a;
pub(super) type Receive<'a, T> = dyn Fn(Result<T, Notice>) -> bool + Sync + 'a;

pub(super) struct WithState<'a, S, T> {
    pub(super) state: S,
    pub(super) visit: &'a Visit<'a, S, T>,
    pub(super) receive: &'a Receive<'a, T>,
    /// Where the state goes in the end.
    pub(super) finished: &'a Mutex<Vec<S>>,
}

impl<'a, S: Send, T: Send> Visitor<'a> for WithState<'a, S, T> {
    fn visit(&mut self, file: &File<'_>, post: &mut dyn Post<Delivery<'a>>) {
        (self.visit)(&mut self.state, file, &mut Outbox(&mut Packer { post, receive: self.receive }));
    }

    fn finish(self: Box<Self>) {
        lock(self.finished).push(self.state);
    }
}

/// Makes a delivery of each item.
struct Packer<'p, 'a, T> {
    post: &'p mut dyn Post<Delivery<'a>>,
    receive: &'a Receive<'a, T>,
}

impl<T: Send> Post<T> for Packer<'_, '_, T> {
    fn post(&mut self, bytes: usize, item: T) {
        let receive = self.receive;
        self.post.post(bytes.saturating_add(size_of::<T>()), Box::new(move || receive(Ok(item))));
    }

    fn notice(&mut self, notice: Notice) {
        self.post.notice(notice);
    }

    fn is_closed(&self) -> bool {
        self.post.is_closed()
    }
}
