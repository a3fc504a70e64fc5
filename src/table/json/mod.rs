//! Rows as JSON Lines.
//!
//! A few rows at a time are laid out as a grid of cells of 32 bytes, each with its length in the last. Keys, and values
//! that all rows share, are written there once. One small loop for each column fills in the rest, and a last loop
//! joins the cells. A value that fits no cell is written in its turn, by `value.rs`.
//!
//! ```text
//! {"path":"src/main/java/shop/Car │ t.java","line":12 │ ,"text": │ "int" │ }⏎
//! {"path":"src/main/java/shop/Car │ t.java","line":12 │ ,"text": │ (slow) │ }⏎
//! ```

mod blocks;
mod grid;
mod lists;
mod value;

use std::mem;

use fearless_simd::{Level, dispatch};

use self::grid::Layout;
use crate::{
    columns::{Array, Rows},
    writing::json::PADDING,
};

/// Large enough to make a write cheap, and small enough to stay in the cache.
const CHUNK: usize = 128 << 10;

/// Writes text, and hands it on in chunks however long a row is.
#[derive(Default)]
pub(super) struct Lines {
    text: Vec<u8>,
    /// Spare grids, since objects nest.
    grids: Vec<Vec<grid::Cell>>,
    joined: lists::Joined,
}

struct Writer<'a, 's> {
    lines: &'a mut Lines,
    send: &'a mut (dyn FnMut(Vec<u8>) + 's),
}

impl Lines {
    /// `opening` begins each line.
    pub(super) fn push(&mut self, rows: &mut Rows, opening: &str, send: &mut dyn FnMut(Vec<u8>)) {
        rows.arrays.iter_mut().for_each(pad);
        let layout = Layout::of_object(opening, &rows.heads, &rows.arrays, "}\n");
        dispatch!(Level::new(), simd => Writer { lines: self, send }.push_rows(simd, &layout, 0..rows.len));
    }

    pub(super) fn flush(&mut self, send: &mut dyn FnMut(Vec<u8>)) {
        match self.text.len() {
            0 => {}
            length if length < CHUNK / 2 => {
                send(self.text.clone());
                self.text.clear();
            }
            _ => send(mem::replace(&mut self.text, Vec::with_capacity(CHUNK))),
        }
    }
}

/// Lets each text be read in whole blocks, the last too.
fn pad(array: &mut Array) {
    if !array.spans.is_empty() {
        array.text.push_str(PADDING);
    }
    array.children.iter_mut().for_each(pad);
}

impl Writer<'_, '_> {
    #[inline]
    fn send_if_full(&mut self) {
        if self.lines.text.len() >= CHUNK - CHUNK / 4 {
            self.lines.flush(self.send);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::columns::{Head, Shape};

    #[test]
    fn lists_and_texts_of_any_length_are_written_whole() {
        let heads = [Head::new("numbers", Shape::list(Shape::Int32)), Head::new("text", Shape::Text)];
        for (number, repeats) in [(7, 1), (123, 1), (9_999_999, 1), (10_000_000, 1), (2_000_000_000, 1), (7, 9)] {
            let mut rows = Rows::new(heads.clone().into());
            rows.len = 70;
            let mut expected = String::new();
            for length in 0..rows.len {
                let (numbers, text) =
                    (vec![number; length % 18 * repeats], "x".repeat(length / 2) + ["", "\""][length % 2]);
                expected += &format!("{{\"numbers\":{numbers:?},\"text\":{text:?}}}\n").replace(' ', "");
                rows.arrays[0].push_list(|out| out.push_numbers(numbers));
                rows.arrays[1].push_text(Some(&text));
            }
            let (mut lines, mut written) = (Lines::default(), Vec::new());
            lines.push(&mut rows, "{", &mut |text| written.extend(text));
            lines.flush(&mut |text| written.extend(text));
            assert_eq!(String::from_utf8(written).unwrap(), expected);
        }
    }
}
