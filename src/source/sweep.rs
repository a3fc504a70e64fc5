//! The positions of many offsets at once.
//!
//! Sixteen offsets in order lie on few lines. Each line's start is compared with all of them, or with AVX-512 each
//! offset is sought among sixteen starts:
//!
//! ```text
//! offsets      3  5  9 14 15 22
//! start 8      .  .  1  1  1  1
//! start 20     .  .  .  .  .  1
//! line         1  1  2  2  2  3
//! ```

use fearless_simd::{Level, dispatch, mask8x64, prelude::*, u8x64, u32x8, u32x16};

use super::{
    lines::{Widths, breaks, for_each_block},
    unit::Unit,
};
use crate::simd::{BLOCK, has_compress, opaque};

const LANES: usize = 16;
/// So many lines are taken in one step, whether or not all are needed. Their number cannot be guessed.
const STEP: usize = 4;
/// Beyond every offset.
const NEVER: u32 = u32::MAX;

/// Where each line starts, and then [`NEVER`] for one more vector.
#[derive(Debug)]
pub(crate) struct LineStarts(Vec<u32>);

impl LineStarts {
    pub(crate) fn new<U: Unit>(text: &[U]) -> Self {
        dispatch!(Level::new(), simd => Self::list(simd, text))
    }

    #[inline(always)]
    fn list<S: Simd, U: Unit>(simd: S, text: &[U]) -> Self {
        let (mut starts, mut count, mut first) = (vec![0; text.len() / 32 + 2 * BLOCK], 1, 1u32);
        for_each_block(
            text,
            0..text.len(),
            #[inline(always)]
            |block, _| {
                if count + BLOCK > starts.len() {
                    starts.resize(2 * starts.len(), 0);
                }
                let mask = breaks(simd, block);
                write_lanes(simd, mask, first, &mut starts[count..count + BLOCK]);
                (count, first) = (count + mask.count_ones() as usize, first.wrapping_add(BLOCK as u32));
            },
        );
        starts.truncate(count);
        starts.extend([NEVER; LANES]);
        Self(starts)
    }

    /// The line and the column of each offset. They must not descend.
    pub(crate) fn sweep(&self, offsets: &[u32], widths: &Widths) -> Vec<[u32; 2]> {
        debug_assert!(offsets.is_sorted());
        let mut positions = Vec::with_capacity(offsets.len() + LANES);
        dispatch!(Level::new(), simd => self.fill(simd, offsets, &mut positions));
        positions.truncate(offsets.len());
        if !widths.is_narrow() {
            dispatch!(Level::new(), _simd => narrow(&mut positions, offsets, widths));
        }
        positions
    }

    #[inline(always)]
    fn fill<S: Simd>(&self, simd: S, offsets: &[u32], positions: &mut Vec<[u32; 2]>) {
        let (Some(&first), Some(&last)) = (offsets.first(), offsets.last()) else { return };
        let ((whole, rest), mut spare) = (offsets.as_chunks::<LANES>(), [last; LANES]);
        spare[..rest.len()].copy_from_slice(rest);
        let mut line = self.0.partition_point(|&start| start <= first);
        for chunk in whole.iter().chain([&spare]) {
            let offsets = u32x16::load_array_ref(simd, chunk);
            let (lines, starts) = if has_compress(simd) {
                self.search(offsets, chunk[LANES - 1], &mut line)
            } else {
                self.compare(offsets, chunk[LANES - 1], &mut line)
            };
            let (low, high) = lines.interleave(offsets + 1 - starts);
            positions
                .extend_from_slice(&bytemuck::cast::<[[u32; LANES]; 2], [[u32; 2]; LANES]>([low.into(), high.into()]));
        }
    }

    /// The line of each of the `offsets`, and where it starts. None lies before `line`, which moves on to the `last`.
    #[inline(always)]
    fn compare<S: Simd>(&self, offsets: u32x16<S>, last: u32, line: &mut usize) -> (u32x16<S>, u32x16<S>) {
        let simd = offsets.simd;
        let (mut lines, mut starts) = (u32x16::splat(simd, *line as u32), u32x16::splat(simd, self.0[*line - 1]));
        loop {
            let step = &self.0[*line..=*line + STEP];
            for &start in &step[..STEP] {
                let is_reached = offsets.simd_ge(start);
                lines = is_reached.select(lines + 1, lines);
                starts = is_reached.select(u32x16::splat(simd, start), starts);
                *line += opaque((start <= last).into()) as usize;
            }
            if step[STEP] > last {
                return (lines, starts);
            }
        }
    }

    /// The same by a binary search in each lane, for processors that shuffle a whole vector at once.
    #[inline(always)]
    fn search<S: Simd>(&self, offsets: u32x16<S>, last: u32, line: &mut usize) -> (u32x16<S>, u32x16<S>) {
        /// What moves the shuffle of a lane's four bytes on by one lane.
        const NEXT: u32 = 0x0404_0404;
        let simd = offsets.simd;
        let (mut lines, mut starts) = (u32x16::splat(simd, 0), u32x16::splat(simd, 0));
        loop {
            let window = &self.0[*line - 1..*line + LANES];
            let near = u32x16::from_slice(simd, &window[..LANES]);
            let mut found = u32x16::splat(simd, 0x0302_0100);
            for step in [8, 4, 2, 1] {
                let later = found + step * NEXT;
                found = offsets.simd_ge(near.swizzle_dyn(later.bitcast::<u8x64<S>>())).select(later, found);
            }
            let is_within = offsets.simd_ge(window[0]);
            lines = is_within.select(((found & 0xFF) >> 2) + *line as u32, lines);
            starts = is_within.select(near.swizzle_dyn(found.bitcast::<u8x64<S>>()), starts);
            *line += u32x16::from_slice(simd, &window[1..]).simd_le(last).to_bitmask().count_ones() as usize;
            if window[LANES] > last {
                return (lines, starts);
            }
        }
    }
}

/// Writes `first` plus the lane of each set bit, and anything after them.
#[inline(always)]
fn write_lanes<S: Simd>(simd: S, mut mask: u64, first: u32, slots: &mut [u32]) {
    if has_compress(simd) && mask.count_ones() <= 8 {
        let lanes = u8x64::from_fn(simd, |lane| lane as u8).compress(mask8x64::from_bitmask(simd, mask));
        return (u32x8::from_fn(simd, |lane| lanes[lane].into()) + first).store_slice(&mut slots[..8]);
    }
    for step in slots.as_chunks_mut::<STEP>().0 {
        for slot in step {
            *slot = first.wrapping_add(opaque(mask.trailing_zeros().into()) as u32);
            mask &= mask.wrapping_sub(1);
        }
        if mask == 0 {
            break;
        }
    }
}

/// Takes the units that begin no column out of each column. Most runs of offsets have none on their lines.
#[inline(always)]
fn narrow(positions: &mut [[u32; 2]], offsets: &[u32], widths: &Widths) {
    let unseen = |from: u32, column: u32, to: u32| {
        widths.unseen_before(to as usize) - widths.unseen_before((from + 1 - column) as usize)
    };
    for (positions, offsets) in positions.chunks_mut(LANES).zip(offsets.chunks(LANES)) {
        if unseen(offsets[0], positions[0][1], offsets[offsets.len() - 1]) > 0 {
            for ([_, column], &offset) in positions.iter_mut().zip(offsets) {
                *column -= unseen(offset, *column, offset);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::{collection::vec, prelude::*, sample::select};

    use super::*;
    use crate::{SimdLevel, source::lines::LineIndex};

    proptest! {
        #[test]
        fn each_level_sweeps_what_the_index_gives(
            runs in vec((select(&["\n", "\r", "\r\n", "a", "a\n"][..]), 0..40usize), 0..30),
            stride in 1..50usize,
        ) {
            let text = runs.iter().map(|(piece, times)| piece.repeat(*times)).collect::<String>().into_bytes();
            let (offsets, index) = (Vec::from_iter((0..=text.len() as u32).step_by(stride)), LineIndex::new(&text));
            let expected = offsets.iter().map(|&offset| index.position(offset as usize, Widths::NARROW));
            let expected = Vec::from_iter(expected.map(|at| [at.line, at.column]));
            for level in SimdLevel::available().filter_map(SimdLevel::proof).chain([Level::new()]) {
                let mut positions = Vec::new();
                dispatch!(level, simd => LineStarts::list(simd, &text).fill(simd, &offsets, &mut positions));
                prop_assert_eq!(&positions[..offsets.len()], &expected);
            }
        }
    }
}
