//! The positions of many offsets at once.
//!
//! Sixteen offsets in order lie on few lines. Each line's start is compared with all of them:
//!
//! ```text
//! offsets      3  5  9 14 15 22
//! start 8      .  .  1  1  1  1
//! start 20     .  .  .  .  .  1
//! line         1  1  2  2  2  3
//! ```

use fearless_simd::{Level, dispatch, prelude::*, u32x16};

use super::{
    lines::{Widths, breaks},
    unit::Unit,
};
use crate::simd::{BLOCK, opaque, padded};

const LANES: usize = 16;
/// So many lines are taken in one step, whether or not all are needed. Their number cannot be guessed.
const STEP: usize = 4;
/// Beyond every offset.
const NEVER: u32 = u32::MAX;

/// Where each line starts, and then [`NEVER`] for one more step.
#[derive(Debug)]
pub(crate) struct LineStarts(Vec<u32>);

impl LineStarts {
    pub(crate) fn new<U: Unit>(text: &[U]) -> Self {
        dispatch!(Level::new(), simd => Self::list(simd, text))
    }

    #[inline(always)]
    fn list<S: Simd, U: Unit>(simd: S, text: &[U]) -> Self {
        let (mut starts, mut count) = (vec![0; text.len() / 32 + 2 * BLOCK], 1);
        for first in (0..text.len()).step_by(BLOCK) {
            let mut mask = breaks(simd, padded(text, first, b' '.into(), &mut None));
            if count + BLOCK > starts.len() {
                starts.resize(2 * starts.len(), 0);
            }
            let room = starts[count..count + BLOCK].as_chunks_mut::<STEP>().0;
            count += mask.count_ones() as usize;
            for step in room {
                for start in step {
                    *start = (first as u32 + 1).wrapping_add(opaque(mask.trailing_zeros().into()) as u32);
                    mask &= mask.wrapping_sub(1);
                }
                if mask == 0 {
                    break;
                }
            }
        }
        starts.truncate(count);
        starts.extend([NEVER; STEP + 1]);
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
            let (mut lines, mut starts) = (u32x16::splat(simd, line as u32), u32x16::splat(simd, self.0[line - 1]));
            loop {
                let step = &self.0[line..=line + STEP];
                for &start in &step[..STEP] {
                    let is_reached = offsets.simd_ge(start);
                    lines = is_reached.select(lines + 1, lines);
                    starts = is_reached.select(u32x16::splat(simd, start), starts);
                    line += opaque((start <= chunk[LANES - 1]).into()) as usize;
                }
                if step[STEP] > chunk[LANES - 1] {
                    break;
                }
            }
            let (low, high) = lines.interleave(offsets + 1 - starts);
            positions
                .extend_from_slice(&bytemuck::cast::<[[u32; LANES]; 2], [[u32; 2]; LANES]>([low.into(), high.into()]));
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
