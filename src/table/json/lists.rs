//! Writes the items of several short lists in one loop, since the length of each cannot be guessed.
//!
//! ```text
//! lists    [3, 17]  []  [4]
//! text     ,3,17,4
//! ends     0 2  5 7
//! ```

use std::{mem, ops::Range};

use super::grid::{Cell, MOST_ROWS, spell};
use crate::{
    columns::{Array, Head, Shape},
    writing::append,
};

/// Lists with more items than this between them are not short.
const MOST_ITEMS: usize = 1024;

pub(super) fn is_short_list(head: &Head) -> bool {
    matches!(&head.shape, Shape::List(item) if matches!(item.shape, Shape::Int32 | Shape::Named(_)))
}

/// Items with a comma before each.
#[derive(Default)]
pub(super) struct Joined {
    text: Vec<u8>,
    ends: Vec<u16>,
}

impl Joined {
    /// Writes the `items` at `places`, and says whether that worked: not for too many, nor for large numbers.
    #[inline(always)]
    pub(super) fn write(&mut self, head: &Head, items: &Array, places: Range<usize>) -> bool {
        if places.len() > MOST_ITEMS {
            return false;
        }
        let (mut text, mut is_short) = (mem::take(&mut self.text), true);
        text.clear();
        self.ends.resize(MOST_ITEMS + 1, 0);
        if let Shape::Named(names) = &head.shape {
            for (end, &code) in self.ends[1..].iter_mut().zip(&items.codes[places]) {
                let name = &names[usize::from(code)];
                append::literal(&mut text, b",");
                append::padded(&mut text, name.quoted, name.text.len() + 2);
                *end = text.len() as u16;
            }
        } else {
            let (mut digits, mut lengths) = ([0; MOST_ROWS], [0; MOST_ROWS]);
            for (ends, numbers) in self.ends[1..].chunks_mut(MOST_ROWS).zip(items.numbers[places].chunks(MOST_ROWS)) {
                spell(numbers, &mut digits, &mut lengths);
                is_short &= lengths.iter().fold(0, |all, length| all | length) < 8;
                for ((end, digits), &length) in ends[..numbers.len()].iter_mut().zip(digits).zip(&lengths) {
                    append::padded(&mut text, (digits << 8 | u64::from(b',')).to_le_bytes(), usize::from(length) + 1);
                    *end = text.len() as u16;
                }
            }
        }
        append::literal(&mut text, &Cell::default());
        self.text = text;
        is_short
    }

    /// Where the first `count` items end.
    #[inline(always)]
    pub(super) fn end_of(&self, count: usize) -> usize {
        self.ends[count].into()
    }

    #[inline(always)]
    pub(super) fn block(&self, start: usize) -> &Cell {
        self.text[start..].first_chunk().expect("the text is padded")
    }
}
