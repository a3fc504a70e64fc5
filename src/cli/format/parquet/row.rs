//! Splits rows into Parquet's columns.

use std::{io, mem};

use super::{
    piece::{Leaf, Piece, SAME_TEXT, bytes_of},
    table::{Node, Style, Table},
};
use crate::cli::format::append;

/// Takes the values of a row, in the order of the schema.
pub(crate) struct Row<'a> {
    nodes: &'a [Node],
    styles: &'a [Style],
    leaves: Vec<Leaf>,
    /// How many rows are before this one in its piece.
    earlier: usize,
    /// The node that gets the next value.
    next: usize,
    /// The repetition level of that value, in the high half.
    repetition: u8,
}

impl<'a> Row<'a> {
    pub(super) fn new(table: &'a Table) -> Self {
        let leaves = vec![Leaf::default(); table.schema.num_columns()];
        Self { nodes: &table.nodes, styles: &table.styles, leaves, earlier: 0, next: 0, repetition: 0 }
    }

    /// Makes ready for the next row, and gives the size of all since the last piece.
    #[inline]
    pub(super) fn end(&mut self) -> usize {
        assert_eq!(mem::take(&mut self.next), self.nodes.len(), "a row has a value for each field");
        self.earlier += 1;
        bytes_of(&self.leaves)
    }

    /// The rows since the last piece, if there are any.
    pub(super) fn take_piece(&mut self) -> Option<io::Result<Piece>> {
        (self.earlier > 0).then(|| Piece::take(mem::take(&mut self.earlier), &mut self.leaves))
    }

    #[inline(always)]
    fn value<const N: usize>(&mut self, bytes: [u8; N]) -> &mut Vec<u8> {
        let node = &self.nodes[self.next];
        self.next += 1;
        let leaf = &mut self.leaves[node.leaves.start];
        leaf.levels.push(self.repetition | node.definition);
        leaf.values.extend_from_slice(&bytes);
        &mut leaf.values
    }

    pub(crate) fn flag(&mut self, flag: bool) {
        self.value([flag.into()]);
    }

    #[inline(always)]
    pub(crate) fn int32(&mut self, number: u32) {
        self.value(number.to_le_bytes());
    }

    #[inline]
    pub(crate) fn int64(&mut self, number: i64) {
        self.value(number.to_le_bytes());
    }

    pub(crate) fn double(&mut self, number: f64) {
        self.value(number.to_le_bytes());
    }

    #[inline(always)]
    pub(crate) fn text(&mut self, text: &str) {
        // A length that does not fit is caught when the piece is made.
        append::bytes(self.value((text.len() as u32).to_le_bytes()), text.as_bytes());
    }

    /// A text that is the same in all the rows of a file, such as its path.
    #[inline]
    pub(crate) fn file_text(&mut self, text: &str) {
        // Only a dictionary knows the short form.
        if self.earlier == 0 || self.styles[self.nodes[self.next].leaves.start] == Style::Plain {
            self.text(text);
        } else {
            self.value(SAME_TEXT.to_le_bytes());
        }
    }

    #[inline]
    pub(crate) fn optional_text(&mut self, text: Option<&str>) {
        self.optional(text, Self::text);
    }

    #[inline]
    pub(crate) fn optional<T>(&mut self, value: Option<T>, push: impl FnOnce(&mut Self, T)) {
        match value {
            Some(value) => push(self, value),
            None => self.null(),
        }
    }

    /// For a value, a list or a group.
    #[inline]
    pub(crate) fn null(&mut self) {
        self.without_values(self.nodes[self.next].definition - 1);
    }

    /// The members of a group come next.
    #[inline]
    pub(crate) fn group(&mut self) {
        self.next += 1;
    }

    #[inline(always)]
    pub(crate) fn list<T>(&mut self, items: impl IntoIterator<Item = T>, mut push: impl FnMut(&mut Self, T)) {
        let (at, outer) = (self.next, self.repetition);
        let list = &self.nodes[at];
        for item in items {
            self.next = at + 1;
            push(self, item);
            self.repetition = (list.repetition + 1) << 4;
        }
        self.repetition = outer;
        if self.next == at {
            self.without_values(list.definition);
        }
    }

    /// As [`Row::list`] of [`Row::text`], but quicker.
    #[inline]
    pub(crate) fn texts<'t>(&mut self, texts: impl ExactSizeIterator<Item = &'t str>) {
        let values = self.begin_list(texts.len());
        for text in texts {
            values.extend_from_slice(&(text.len() as u32).to_le_bytes());
            append::bytes(values, text.as_bytes());
        }
    }

    /// As [`Row::list`] of [`Row::int32`], but quicker.
    #[inline(always)]
    pub(crate) fn int32s(&mut self, numbers: &[u32]) {
        let values = self.begin_list(numbers.len());
        // Most such lists are short, and a copy of a fixed size has no loop whose end must be guessed.
        let first = std::array::from_fn::<_, 4, _>(|at| {
            numbers.get(at.min(numbers.len().wrapping_sub(1))).map_or(0, |number| number.to_le())
        });
        append::padded::<16>(values, bytemuck::cast(first), 4 * numbers.len().min(4));
        values.extend(numbers.iter().skip(4).flat_map(|number| number.to_le_bytes()));
    }

    /// Adds the levels of a list of so many values, and gives the place for those.
    #[inline(always)]
    fn begin_list(&mut self, length: usize) -> &mut Vec<u8> {
        let list = &self.nodes[self.next];
        let definition = if length == 0 { list.definition } else { self.nodes[self.next + 1].definition };
        let Leaf { levels, values } = &mut self.leaves[list.leaves.start];
        let (later, end) = ((list.repetition + 1) << 4 | definition, levels.len() + length.max(1));
        let mut first = [later; 16];
        first[0] = self.repetition | definition;
        append::literal(levels, &first);
        levels.resize(end, later);
        self.next = list.end;
        values
    }

    #[inline]
    fn without_values(&mut self, definition: u8) {
        let node = &self.nodes[self.next];
        self.leaves[node.leaves.clone()].iter_mut().for_each(|leaf| leaf.levels.push(self.repetition | definition));
        self.next = node.end;
    }
}
