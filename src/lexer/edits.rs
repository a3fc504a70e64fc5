//! Splits and joins of tokens, gathered during a pass and applied at once, so that the time stays linear.

use std::ops::Range;

use crate::{Kind, tokens::buffer::Buffer};

#[derive(Debug, Default)]
pub(super) struct Edits {
    /// The old tokens that go, and how many of `new` take their place.
    replacements: Vec<(Range<u32>, u32)>,
    new: Buffer,
    spare: Buffer,
}

impl Edits {
    /// Removes the tokens `old`, which lie after those of all earlier calls.
    #[inline]
    pub(super) fn remove(&mut self, old: Range<usize>) {
        self.replacements.push((old.start as u32..old.end as u32, 0));
    }

    /// Adds a token in the place of those last removed.
    #[inline]
    pub(super) fn insert(&mut self, kind: Kind, span: Range<usize>) {
        self.new.push(kind, span);
        self.replacements.last_mut().expect("a removal comes first").1 += 1;
    }

    pub(super) fn apply(&mut self, buffer: &mut Buffer) {
        if self.replacements.is_empty() {
            return;
        }
        splice(&mut buffer.kinds, &self.replacements, &self.new.kinds, &mut self.spare.kinds);
        splice(&mut buffer.starts, &self.replacements, &self.new.starts, &mut self.spare.starts);
        splice(&mut buffer.ends, &self.replacements, &self.new.ends, &mut self.spare.ends);
        self.replacements.clear();
        self.new.truncate(0);
    }
}

fn splice<T: Copy>(items: &mut Vec<T>, replacements: &[(Range<u32>, u32)], mut new: &[T], spare: &mut Vec<T>) {
    spare.clear();
    let mut copied = 0;
    for (old, count) in replacements {
        spare.extend_from_slice(&items[copied..old.start as usize]);
        spare.extend_from_slice(new.split_off(..*count as usize).expect("each insertion was counted"));
        copied = old.end as usize;
    }
    spare.extend_from_slice(&items[copied..]);
    std::mem::swap(items, spare);
}
