//! The arrays that hold a text's tokens.

use std::ops::Range;

use crate::Kind;

/// Tokens and comments in order, as three arrays of one length. They are reused from text to text.
#[derive(Debug, Default)]
pub(crate) struct Buffer {
    pub(crate) kinds: Vec<Kind>,
    pub(crate) starts: Vec<u32>,
    pub(crate) ends: Vec<u32>,
}

impl Buffer {
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.kinds.len()
    }

    #[inline]
    pub(crate) fn span(&self, index: usize) -> Range<usize> {
        self.starts[index] as usize..self.ends[index] as usize
    }

    #[inline]
    pub(crate) fn push(&mut self, kind: Kind, span: Range<usize>) {
        self.kinds.push(kind);
        self.starts.push(span.start as u32);
        self.ends.push(span.end as u32);
    }

    pub(crate) fn truncate(&mut self, length: usize) {
        self.kinds.truncate(length);
        self.starts.truncate(length);
        self.ends.truncate(length);
    }
}
