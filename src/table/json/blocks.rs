//! The last step of joining cells.

use std::mem::MaybeUninit;

/// Appends many short texts from blocks of 32 bytes, with its place in a register.
pub(super) struct Blocks<'a> {
    room: &'a mut [MaybeUninit<u8>],
    length: usize,
    count: usize,
}

impl Blocks<'_> {
    /// Lets `fill` push at most so many blocks, and gives how many it did.
    #[inline(always)]
    pub(super) fn append(out: &mut Vec<u8>, most: usize, fill: impl FnOnce(&mut Blocks<'_>)) -> usize {
        out.reserve(most.checked_mul(32).expect("the blocks are in memory"));
        let mut blocks = Blocks { room: out.spare_capacity_mut(), length: 0, count: 0 };
        fill(&mut blocks);
        let Blocks { length, count, .. } = blocks;
        // SAFETY: each push wrote 32 bytes at `length`, and then raised that by less.
        unsafe { out.set_len(out.len() + length) };
        count
    }

    /// Keeps as many of the bytes as the low five bits of `length` say.
    #[inline(always)]
    pub(super) fn push(&mut self, block: &[u8; 32], length: u8) {
        self.room[self.length..self.length + 32].write_copy_of_slice(block);
        (self.length, self.count) = (self.length + usize::from(length % 32), self.count + 1);
    }

    /// The same for four, with one check of the room.
    #[inline(always)]
    pub(super) fn push_four(&mut self, blocks: &[[u8; 32]; 4], lengths: [u8; 4]) {
        let (room, mut length) = (&mut self.room[self.length..self.length + 4 * 32], 0);
        for (block, kept) in blocks.iter().zip(lengths) {
            room[length..length + 32].write_copy_of_slice(block);
            length += usize::from(kept % 32);
        }
        (self.length, self.count) = (self.length + length, self.count + 4);
    }

    /// How many have been pushed.
    #[inline(always)]
    pub(super) fn count(&self) -> usize {
        self.count
    }
}
