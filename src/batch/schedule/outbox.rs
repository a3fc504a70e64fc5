//! A visitor's way to the receiver.

use std::fmt;

use crate::batch::Notice;

/// Hides the receiver's lifetime from the public [`Outbox`].
pub(super) trait Post<T> {
    fn post(&mut self, bytes: usize, item: T);
    fn notice(&mut self, notice: Notice);
    fn is_closed(&self) -> bool;
}

/// Where a visitor of [`Scan::stream`](crate::batch::Scan::stream) sends what it makes of a file.
pub struct Outbox<'a, T>(pub(super) &'a mut dyn Post<T>);

impl<T> Outbox<'_, T> {
    /// Sends an item that owns about `bytes` of memory, and waits if too much is ahead of it.
    ///
    /// A file can give any number of items: send a large result in pieces.
    pub fn send(&mut self, bytes: usize, item: T) {
        self.0.post(bytes, item);
    }

    /// Adds to the scan's own notices.
    #[cfg(feature = "table")]
    pub(crate) fn notice(&mut self, notice: Notice) {
        self.0.notice(notice);
    }

    /// Whether the receiver has failed. Items are then dropped, and the visitor may as well return.
    pub fn is_closed(&self) -> bool {
        self.0.is_closed()
    }
}

impl<T> fmt::Debug for Outbox<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Outbox").field("closed", &self.is_closed()).finish_non_exhaustive()
    }
}
