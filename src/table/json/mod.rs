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
