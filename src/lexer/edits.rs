//! Splits and joins of tokens, gathered during a pass and applied at once, so that the time stays linear.

use std::ops::Range;

use crate::{Kind, tokens::buffer::Buffer};

#[derive(Debug, Default)]
pub(super) struct Edits {
    /// The old tokens that go, and how many of `new` take their place.
    replacements: Vec<(Range<u32>, u32)>,
    new: Buffer,
}

impl Edits {
    /// Removes the tokens `old`, which lie after those of all earlier calls.
    #[inline]
    pub(super) fn remove(&mut self, old: Range<usize>) {
        match self.replacements.last_mut() {
            Some((last, _)) if last.end as usize == old.start => last.end = old.end as u32,
            _ => self.replacements.push((old.start as u32..old.end as u32, 0)),
        }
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
        splice(&mut buffer.kinds, &self.replacements, &self.new.kinds, Kind::Error);
        splice(&mut buffer.starts, &self.replacements, &self.new.starts, 0);
        splice(&mut buffer.ends, &self.replacements, &self.new.ends, 0);
        self.replacements.clear();
        self.new.truncate(0);
    }
}

/// Works in place, and moves each kept item at most once.
///
/// The stretches between replacements keep their order. So one that moves down can only land on earlier
/// ones that also move down, one that moves up on later ones that move up, and each sort takes one sweep.
fn splice<T: Copy>(items: &mut Vec<T>, replacements: &[(Range<u32>, u32)], mut new: &[T], filler: T) {
    let length = items.len();
    let stretch_after = |index: usize| {
        let end = replacements.get(index + 1).map_or(length, |next| next.0.start as usize);
        replacements[index].0.end as usize..end
    };
    let growth = |(old, count): &(Range<u32>, u32)| *count as isize - old.len() as isize;

    let mut shift = 0;
    for (index, replacement) in replacements.iter().enumerate() {
        shift += growth(replacement);
        if shift < 0 {
            move_by(items, stretch_after(index), shift);
        }
    }
    items.resize(length.strict_add_signed(shift.max(0)), filler);
    let new_length = length.strict_add_signed(shift);
    for (index, replacement) in replacements.iter().enumerate().rev() {
        if shift > 0 {
            move_by(items, stretch_after(index), shift);
        }
        shift -= growth(replacement);
    }
    for replacement @ (old, count) in replacements {
        let inserted = new.split_off(..*count as usize).expect("each insertion was counted");
        items[(old.start as usize).strict_add_signed(shift)..][..inserted.len()].copy_from_slice(inserted);
        shift += growth(replacement);
    }
    items.truncate(new_length);
}

#[inline]
fn move_by<T: Copy>(items: &mut [T], stretch: Range<usize>, shift: isize) {
    let to = stretch.start.strict_add_signed(shift);
    items.copy_within(stretch, to);
}

#[cfg(test)]
mod tests {
    use proptest::{collection::vec, prelude::*};

    use super::*;

    proptest! {
        #[test]
        fn splicing_in_place_equals_building_anew(steps in vec((0..4u32, 0..5u32, 0..5u32), 1..8), tail in 0..4u32) {
            let (mut replacements, mut new, mut expected, mut end) = (Vec::new(), Vec::new(), Vec::new(), 0);
            for (kept, removed, count) in steps {
                let start = end + kept;
                let inserted = (0..count).map(|offset| 1000 + expected.len() as u32 + offset).collect::<Vec<_>>();
                expected.extend((end..start).chain(inserted.iter().copied()));
                new.extend(inserted);
                end = start + removed;
                replacements.push((start..end, count));
            }
            expected.extend(end..end + tail);
            let mut items = (0..end + tail).collect();
            splice(&mut items, &replacements, &new, u32::MAX);
            prop_assert_eq!(items, expected);
        }
    }
}
