//! Lays rows out as cells, fills those by columns, and joins them.

use std::{mem, ops::Range};

use fearless_simd::prelude::*;

use super::{
    Writer,
    blocks::Blocks,
    lists::{Joined, is_short_list},
};
use crate::{
    columns::{Array, Head, Name, Shape},
    simd::prefetch,
    writing::json,
};

const CELL: usize = 32;
/// The place of a cell's length.
const LENGTH: usize = CELL - 1;
/// Set in a length if the value is not in the cell, and is to be written after it.
const SLOW: u8 = 0x80;
/// So many rows of cells stay in the first cache.
pub(super) const MOST_ROWS: usize = 32;

pub(super) type Cell = [u8; CELL];

/// A column, and where in a row its values go.
struct Member<'a> {
    head: &'a Head,
    array: &'a Array,
    cell: usize,
    /// How much of the key is in that cell.
    key: u8,
}

/// The cells of one row.
#[derive(Default)]
pub(super) struct Layout<'a> {
    cells: Vec<Cell>,
    members: Vec<Member<'a>>,
    /// For each cell, the member that ends in it or after it.
    member_of: Vec<u8>,
    /// Whether the last cell has room for more.
    is_open: bool,
}

impl<'a> Layout<'a> {
    pub(super) fn of_object(opening: &str, heads: &'a [Head], arrays: &'a [Array], closing: &str) -> Self {
        let (mut layout, mut is_first) = (Self::with_room(heads.len()), opening == "{");
        layout.add(opening.as_bytes());
        for (head, array) in heads.iter().zip(arrays).filter(|(_, array)| !array.is_absent) {
            // A key that may be left out has a cell to itself.
            layout.is_open &= head.sparse_key.is_none();
            let quote = if mem::take(&mut is_first) { "\"" } else { ",\"" };
            [quote, head.sparse_key.unwrap_or(head.name), "\":"].iter().for_each(|part| layout.add(part.as_bytes()));
            layout.add_value(head, array);
        }
        layout.add(closing.as_bytes());
        layout
    }

    /// Each item has a comma after it.
    pub(super) fn of_items(head: &'a Head, array: &'a Array) -> Self {
        if let Shape::Group(heads) = &head.shape {
            return Self::of_object("{", heads, &array.children, "},");
        }
        let mut layout = Self::with_room(1);
        layout.add_value(head, array);
        layout.add(b",");
        layout
    }

    fn with_room(members: usize) -> Self {
        let (cells, member_of) = (Vec::with_capacity(2 * members + 8), Vec::with_capacity(2 * members + 8));
        Self { cells, members: Vec::with_capacity(members), member_of, is_open: false }
    }

    /// The last cell, or a new one if that has no room for so many bytes.
    fn cell_for(&mut self, bytes: usize) -> &mut Cell {
        if !self.is_open || self.cells.last().is_none_or(|last| usize::from(last[LENGTH]) + bytes > LENGTH) {
            self.cells.push([0; CELL]);
            self.member_of.push(self.members.len() as u8);
            self.is_open = true;
        }
        self.cells.last_mut().expect("there is a cell")
    }

    fn add(&mut self, mut bytes: &[u8]) {
        while !bytes.is_empty() {
            let cell = self.cell_for(1);
            let (at, count) = (usize::from(cell[LENGTH]), bytes.len().min(LENGTH - usize::from(cell[LENGTH])));
            cell[at..at + count].copy_from_slice(&bytes[..count]);
            (cell[LENGTH], bytes) = ((at + count) as u8, &bytes[count..]);
        }
    }

    fn add_value(&mut self, head: &'a Head, array: &'a Array) {
        let room = match head.shape {
            // The rows are of one file, so they are one run.
            Shape::Runs if array.is_valid(0) => {
                let mut text = Vec::with_capacity(array.text.len() + 2 * CELL);
                json::push_str(&mut text, array.run_text(0));
                return self.add(&text);
            }
            Shape::Runs => return self.add(b"null"),
            _ if head.sparse_key.is_some() => 0,
            Shape::Text => LENGTH,
            _ if is_short_list(head) => LENGTH,
            Shape::Named(_) => Name::QUOTED,
            _ => 8,
        };
        let key = self.cell_for(room)[LENGTH];
        self.members.push(Member { head, array, cell: self.cells.len() - 1, key });
        self.is_open = false;
    }
}

impl Member<'_> {
    /// Fills this member's cell in each row of the grid.
    #[inline(always)]
    fn fill<S: Simd>(&self, simd: S, joined: &mut Joined, grid: &mut [Cell], width: usize, places: Range<usize>) {
        let (array, key, slow) = (self.array, usize::from(self.key), self.key | SLOW);
        // Copies, which no store to a cell can be thought to change.
        let (own, key_length) = (self.cell, self.key);
        let cells = grid.chunks_exact_mut(width).map(|row| &mut row[own]);
        match &self.head.shape {
            _ if self.head.sparse_key.is_some() => {
                return cells
                    .zip(places)
                    .for_each(|(cell, place)| cell[LENGTH] = slow * u8::from(array.is_valid(place)));
            }
            Shape::Int32 | Shape::Count if key + 8 <= LENGTH => {
                let (mut digits, mut lengths) = ([0; MOST_ROWS], [0; MOST_ROWS]);
                spell(&array.numbers[places.clone()], &mut digits, &mut lengths);
                for ((cell, digits), &length) in cells.zip(&digits).zip(&lengths) {
                    cell[key..key + 8].copy_from_slice(&digits.to_le_bytes());
                    cell[LENGTH] = key_length + length;
                }
            }
            Shape::Named(names) if key + Name::QUOTED <= LENGTH => {
                for (cell, &code) in cells.zip(&array.codes[places.clone()]) {
                    let name = &names[usize::from(code)];
                    cell[key..][..name.quoted.len()].copy_from_slice(&name.quoted);
                    cell[LENGTH] = (key + name.text.len() + 2) as u8;
                }
            }
            Shape::Text => {
                let text = array.text.as_bytes();
                for (cell, &[start, end]) in cells.zip(&array.spans[places.clone()]) {
                    let block = text[start as usize..].first_chunk::<CELL>().expect("the text is padded");
                    let length = end - start;
                    let fits = length <= (json::doubtful(simd, block) | 1 << (LENGTH - 2)).trailing_zeros();
                    cell[1..].copy_from_slice(&block[..LENGTH]);
                    (cell[0], cell[(length as usize + 1) % CELL]) = (b'"', b'"');
                    cell[LENGTH] = std::hint::select_unpredictable(fits, (length as u8).wrapping_add(2), SLOW);
                }
            }
            Shape::List(item) if is_short_list(self.head) => {
                let first = array.items_before(places.start);
                let is_joined = joined.write(item, &array.children[0], first..array.items_before(places.end));
                let mut start = 0;
                for (cell, &end) in cells.zip(&array.numbers[places.clone()]) {
                    if !is_joined {
                        cell[LENGTH] = SLOW;
                        continue;
                    }
                    let end = joined.end_of(end as usize - first);
                    let closer = (end - start).max(1);
                    *cell = *joined.block(mem::replace(&mut start, end));
                    (cell[0], cell[closer % CELL]) = (b'[', b']');
                    cell[LENGTH] = std::hint::select_unpredictable(closer < LENGTH, (closer + 1) as u8, SLOW);
                }
            }
            Shape::List(_) if key + 8 <= LENGTH => {
                for (cell, place) in cells.zip(places.clone()) {
                    cell[key..key + 2].copy_from_slice(b"[]");
                    cell[LENGTH] = if array.items(place).is_empty() { self.key + 2 } else { slow };
                }
            }
            _ => cells.take(places.len()).for_each(|cell| cell[LENGTH] = slow),
        }
        let valid = array.valid.get(places.start..places.end.min(array.valid.len())).unwrap_or_default();
        for (row, _) in grid.chunks_exact_mut(width).zip(valid).filter(|(_, is_valid)| !**is_valid) {
            row[self.cell][key..key + 4].copy_from_slice(b"null");
            row[self.cell][LENGTH] = self.key + 4;
        }
    }
}

/// The digits of each number and their count, or [`SLOW`] if there are more than eight. Each loop has a fixed length
/// and only arithmetic, so that it is done in vector lanes.
#[inline(always)]
pub(super) fn spell(given: &[u32], digits: &mut [u64; MOST_ROWS], lengths: &mut [u8; MOST_ROWS]) {
    /// The digits of a number below 10,000, the first in the lowest byte. The products stand for divisions.
    #[inline(always)]
    fn four(number: u32) -> u32 {
        let hundreds = number.wrapping_mul(5243) >> 19;
        let pairs = hundreds | number.wrapping_sub(hundreds.wrapping_mul(100)) << 16;
        let tens = pairs.wrapping_mul(103) >> 10 & 0x000F_000F;
        tens | pairs.wrapping_sub(tens.wrapping_mul(10)) << 8 | 0x3030_3030
    }
    let mut padded = [0; MOST_ROWS];
    let numbers = given.first_chunk::<MOST_ROWS>().unwrap_or_else(|| {
        padded[..given.len()].copy_from_slice(given);
        &padded
    });
    let below = |number: u32, power: u32| u32::from(number < power);
    if numbers.iter().fold(0, |most, &number| number.max(most)) < 10_000 {
        for ((&number, digits), length) in numbers.iter().zip(digits).zip(lengths) {
            let zeros = below(number, 10) + below(number, 100) + below(number, 1000);
            (*digits, *length) = (u64::from(four(number) >> (8 * zeros)), 4 - zeros as u8);
        }
        return;
    }
    for ((&number, digits), length) in numbers.iter().zip(digits).zip(lengths) {
        let zeros = below(number, 10) + below(number, 100) + below(number, 1000) + below(number, 10_000);
        let zeros = zeros + below(number, 100_000) + below(number, 1_000_000) + below(number, 10_000_000);
        *digits = (u64::from(four(number / 10_000)) | u64::from(four(number % 10_000)) << 32) >> (8 * zeros);
        *length = if number < 100_000_000 { 8 - zeros as u8 } else { SLOW };
    }
}

/// Joins cells up to and with the first slow one. Gives how many it took.
#[inline(always)]
fn join(cells: &[Cell], out: &mut Vec<u8>) -> usize {
    Blocks::append(
        out,
        cells.len(),
        #[inline(always)]
        |blocks| {
            // Four lengths are read before any is used, so that no load waits for a store whose place is not yet known.
            for four in cells.as_chunks::<4>().0 {
                let lengths = [four[0][LENGTH], four[1][LENGTH], four[2][LENGTH], four[3][LENGTH]];
                if (lengths[0] | lengths[1] | lengths[2] | lengths[3]) & SLOW != 0 {
                    break;
                }
                blocks.push_four(four, lengths);
            }
            for cell in &cells[blocks.count()..] {
                blocks.push(cell, cell[LENGTH]);
                if cell[LENGTH] & SLOW != 0 {
                    break;
                }
            }
        },
    )
}

impl Writer<'_, '_> {
    /// It recurses, so it cannot be inlined, and must bring the instruction set along itself.
    #[inline(never)]
    pub(super) fn push_rows<S: Simd>(&mut self, simd: S, layout: &Layout<'_>, places: Range<usize>) {
        let (mut grid, width) = (self.lines.grids.pop().unwrap_or_default(), layout.cells.len());
        grid.clear();
        (0..MOST_ROWS.min(places.len())).for_each(|_| grid.extend_from_slice(&layout.cells));
        simd.vectorize(
            #[inline(always)]
            || {
                for first in places.clone().step_by(MOST_ROWS) {
                    let rows = first..places.end.min(first + MOST_ROWS);
                    let grid = &mut grid[..rows.len() * width];
                    // The room for the text is mostly out of the cache. It comes in while the cells are filled.
                    let (text, share) = (&self.lines.text, grid.len() * CELL / 2 / layout.members.len().max(1));
                    for (member, from) in layout.members.iter().zip((text.len()..).step_by(share.max(1))) {
                        (from..from + share).step_by(64).for_each(|at| prefetch(text, at));
                        member.fill(simd, &mut self.lines.joined, grid, width, rows.clone());
                    }
                    let mut done = 0;
                    while done < grid.len() {
                        done += join(&grid[done..], &mut self.lines.text);
                        if grid[done - 1][LENGTH] & SLOW != 0 {
                            let (row, cell) = ((done as u32 - 1) / width as u32, (done as u32 - 1) % width as u32);
                            let Member { head, array, .. } =
                                layout.members[usize::from(layout.member_of[cell as usize])];
                            self.push_value(simd, head, array, first + row as usize);
                        }
                    }
                    // A list takes back its last comma, so that must not have been sent.
                    if rows.end < places.end {
                        self.send_if_full();
                    }
                }
            },
        );
        self.lines.grids.push(grid);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_spelled_as_the_standard_library_does() {
        let halves = (0..10_000).flat_map(|half| [half, half * 10_000, half * 10_001, half * 10_000 + 9_999]);
        let (mut digits, mut lengths) = ([0; MOST_ROWS], [0; MOST_ROWS]);
        for number in halves {
            for numbers in [&[number][..], &[number, 100_000_000 + number, u32::MAX - number]] {
                spell(numbers, &mut digits, &mut lengths);
                assert_eq!(&digits[0].to_le_bytes()[..lengths[0].into()], number.to_string().as_bytes());
            }
            assert_eq!(lengths[1..3], [SLOW; 2]);
        }
    }
}
