//! Rows that are split into columns, and not yet encoded.

use std::io;

/// A large file is cut into pieces of about this size.
pub(super) const PIECE_BYTES: usize = 512 << 10;

/// In the place of a text's length: it is the text before it again.
pub(super) const SAME_TEXT: u32 = u32::MAX;

/// The entries of one column.
#[derive(Clone, Default)]
pub(super) struct Leaf {
    /// For each entry, its repetition level in the high half and its definition level in the low.
    pub(super) levels: Vec<u8>,
    /// The entries that are not null, in little-endian order. A text has its length before it, in four bytes.
    pub(super) values: Vec<u8>,
}

#[inline]
pub(super) fn bytes_of(leaves: &[Leaf]) -> usize {
    leaves.iter().map(|leaf| leaf.levels.len() + leaf.values.len()).sum()
}

/// Whole rows of one file, in one allocation.
pub(super) struct Piece {
    pub(super) rows: usize,
    data: Vec<u8>,
    /// For each column, where its levels begin, where its values begin, and where they end.
    bounds: Vec<[u32; 3]>,
}

impl Piece {
    /// Moves the entries of so many rows out of `leaves`.
    pub(super) fn take(rows: usize, leaves: &mut [Leaf]) -> io::Result<Self> {
        let bytes = bytes_of(leaves);
        if bytes > i32::MAX as usize {
            leaves.fill_with(Leaf::default);
            return Err(io::Error::other("a row of Parquet holds at most 2 GiB"));
        }
        let mut data = Vec::with_capacity(bytes);
        let bounds = leaves.iter_mut().map(|leaf| {
            let start = data.len() as u32;
            let [values, end] = [&mut leaf.levels, &mut leaf.values].map(|part| {
                data.append(part);
                part.shrink_to(4 * PIECE_BYTES);
                data.len() as u32
            });
            [start, values, end]
        });
        Ok(Self { rows, bounds: bounds.collect(), data })
    }

    pub(super) fn bytes(&self) -> usize {
        self.data.len() + size_of_val(self.bounds.as_slice())
    }

    pub(super) fn column_bytes(&self, column: usize) -> usize {
        let [start, _, end] = self.bounds[column];
        (end - start) as usize
    }

    pub(super) fn levels(&self, column: usize) -> &[u8] {
        let [start, end, _] = self.bounds[column];
        &self.data[start as usize..end as usize]
    }

    /// The bytes from the column's values on, and how many of them are those values.
    pub(super) fn values(&self, column: usize) -> (&[u8], usize) {
        let [_, start, end] = self.bounds[column];
        (&self.data[start as usize..], (end - start) as usize)
    }
}
