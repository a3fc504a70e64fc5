//! Some rows as Parquet needs them: for each leaf its levels, and the values that are not null.
//!
//! A piece is made while its rows are in the cache, and is one block of memory. By the time that its row group is
//! encoded it has long left the cache, and each further block would be one more miss.

use super::{levels, schema::Leaf};
use crate::{
    columns::{Array, Rows, Shape},
    simd::prefetch,
};

/// Where a leaf's four parts begin, where the last ends, and its [`Values::spelled`].
type Entry = [usize; 6];

/// An [`Entry`] for each leaf, and then all their parts.
#[derive(Debug)]
pub(in crate::table) struct Piece {
    pub(in crate::table) rows: usize,
    pub(in crate::table) bytes: Vec<u8>,
}

/// One leaf of a piece.
#[derive(Clone, Copy)]
pub(super) struct Values<'a> {
    pub(super) rows: usize,
    pub(super) levels: &'a [u8],
    /// A number, a long or a text's span for each value. For each run, its span and its rows.
    words: &'a [u8],
    pub(super) codes: &'a [u8],
    /// Other bytes follow it, so that it can be read in whole blocks.
    pub(super) text: &'a [u8],
    /// The bytes of all its parts.
    pub(super) stored: usize,
    /// The bytes of its texts, with every repeat.
    pub(super) spelled: usize,
}

impl Piece {
    pub(super) fn new(leaves: &[Leaf], rows: &Rows) -> Self {
        let room = |leaf: &Leaf| size_of::<Entry>() + leaf.most_levels(rows) + leaf.array(rows).own_bytes();
        let mut bytes = Vec::with_capacity(leaves.iter().map(room).sum());
        bytes.resize(size_of::<Entry>() * leaves.len(), 0);
        for (place, leaf) in leaves.iter().enumerate() {
            let entry = append(leaf, rows, &mut bytes);
            bytes[size_of::<Entry>() * place..][..size_of::<Entry>()].copy_from_slice(bytemuck::bytes_of(&entry));
        }
        Self { rows: rows.len, bytes }
    }

    pub(super) fn leaf(&self, place: usize) -> Values<'_> {
        let entry = &self.bytes[size_of::<Entry>() * place..][..size_of::<Entry>()];
        let [levels, words, codes, text, end, spelled]: Entry = bytemuck::pod_read_unaligned(entry);
        Values {
            rows: self.rows,
            levels: &self.bytes[levels..words],
            words: &self.bytes[words..codes],
            codes: &self.bytes[codes..text],
            text: &self.bytes[text..],
            stored: end - levels,
            spelled,
        }
    }
}

fn append(leaf: &Leaf, rows: &Rows, out: &mut Vec<u8>) -> Entry {
    let (array, shape, levels) = (leaf.array(rows), &leaf.head.shape, out.len());
    if leaf.has_levels() {
        levels::push(&leaf.field, &rows.arrays[leaf.route[0]], &leaf.route[1..], 0..rows.len, [0, 0], out);
    }
    let words = out.len();
    match shape {
        Shape::Text => append_present(array, &array.spans, out),
        Shape::Long | Shape::Double => append_present(array, &array.longs, out),
        Shape::Runs => {
            for (run, &[start, end]) in array.spans.iter().enumerate() {
                if array.is_valid(array.items_before(run)) {
                    out.extend_from_slice(bytemuck::bytes_of(&[start, end, array.items(run).len() as u32]));
                }
            }
        }
        _ => append_present(array, &array.numbers, out),
    }
    let codes = out.len();
    append_present(array, &array.codes, out);
    let text = out.len();
    out.extend_from_slice(array.text.as_bytes());
    // A column of codes takes a dictionary in any case.
    let spelled = if array.codes.is_empty() { array.span_bytes(0..array.spans.len()) } else { 0 };
    [levels, words, codes, text, out.len(), spelled]
}

/// `items` is a part of the array, and empty if its shape has no use for that.
fn append_present<T: bytemuck::NoUninit>(array: &Array, items: &[T], out: &mut Vec<u8>) {
    let Some((marked, rest)) = items.split_at_checked(array.valid.len()) else { return };
    for (item, &is_valid) in marked.iter().zip(&array.valid) {
        out.extend_from_slice(bytemuck::bytes_of(item));
        out.truncate(out.len() - size_of::<T>() * usize::from(!is_valid));
    }
    out.extend_from_slice(bytemuck::cast_slice(rest));
}

impl<'a> Values<'a> {
    pub(super) fn numbers(self) -> impl Iterator<Item = u32> {
        self.words.as_chunks().0.iter().map(|&bytes| u32::from_ne_bytes(bytes))
    }

    pub(super) fn longs(self) -> impl Iterator<Item = i64> {
        self.words.as_chunks().0.iter().map(|&bytes| i64::from_ne_bytes(bytes))
    }

    pub(super) fn spans(self) -> impl ExactSizeIterator<Item = [u32; 2]> + use<'a> {
        self.words.as_chunks::<8>().0.iter().map(|&bytes| bytemuck::cast(bytes))
    }

    #[inline(always)]
    pub(super) fn span(self, place: usize) -> [u32; 2] {
        bytemuck::cast(self.words.as_chunks::<8>().0[place])
    }

    /// The span and the number of rows of each.
    pub(super) fn runs(self) -> impl Iterator<Item = [u32; 3]> {
        self.words.as_chunks::<12>().0.iter().map(|&bytes| bytemuck::cast(bytes))
    }

    /// Asks for its start to be brought into the cache.
    pub(super) fn prefetch(self) {
        (0..self.stored.min(2048)).step_by(64).for_each(|at| prefetch(self.levels, at));
    }
}
