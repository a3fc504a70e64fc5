//! What a command sends from the scan's threads, to be written in path order.

use jlscan::{
    batch::{Cause, File, Outbox},
    symbols::Omission,
};

use super::messages::Remark;

/// Large enough to make a write cheap, and small enough to stay in the cache.
const CHUNK: usize = 128 << 10;

pub(super) enum Message<T> {
    Result(T),
    Remark(Remark),
}

/// Where a command sends what it makes of a file.
pub(crate) struct Results<'a, 'b, T>(pub(super) &'a mut Outbox<'b, Message<T>>);

impl<T> Results<'_, '_, T> {
    /// Sends an item of about so many bytes, and says whether more are wanted.
    pub(crate) fn send(&mut self, bytes: usize, item: T) -> bool {
        self.0.send(bytes, Message::Result(item));
        !self.0.is_closed()
    }

    /// Warns about the file, in path order. On a terminal only the first of each `sort` are shown.
    pub(crate) fn warn(&mut self, sort: &'static str, text: String) {
        self.remark(Remark::OfCommand(sort, text));
    }

    pub(crate) fn warn_of(&mut self, omissions: &[Omission], file: &File<'_>) {
        for omission in omissions {
            self.warn(Cause::SymbolsLeftOut.name(), format!("{}:{}: {omission}", file.name(), omission.position()));
        }
    }

    pub(super) fn remark(&mut self, remark: Remark) {
        let (Remark::Encoding(_, text) | Remark::OfCommand(_, text) | Remark::OlderSource(text)) = &remark;
        self.0.send(text.len(), Message::Remark(remark));
    }
}

impl Results<'_, '_, Vec<u8>> {
    /// Sends the text that `write` makes of the items, in pieces, however much it is.
    pub(crate) fn write_each<I>(&mut self, items: impl Iterator<Item = I>, mut write: impl FnMut(&mut Vec<u8>, I)) {
        let fresh = || Vec::with_capacity(CHUNK);
        let mut text = fresh();
        for item in items {
            write(&mut text, item);
            if text.len() >= CHUNK - CHUNK / 16 && !self.send(text.capacity(), std::mem::replace(&mut text, fresh())) {
                return;
            }
        }
        if !text.is_empty() {
            self.send(text.capacity(), text);
        }
    }
}
