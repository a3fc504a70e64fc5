//! What the passes hand to each other. The arrays have fixed sizes, and the parts in use stay in the cache.
//! Offsets in them count from the window's start, in 16 bits.

use bytemuck::Zeroable;

use super::compact::Mask;
use crate::simd::BLOCK;

/// Code units in a window, at most. Starting each pass costs more than a smaller window would save in the cache.
pub(super) const WINDOW: usize = 32768;

/// Blocks in a window, at most. They can overlap, since each comment starts a new one.
pub(super) const MAX_BLOCKS: usize = 2 * WINDOW / BLOCK;

/// One item for each unit of a window, and room to read or write a whole block at any of them.
#[derive(Zeroable)]
#[repr(C, align(64))]
pub(super) struct Lane<T>([T; WINDOW + 2 * BLOCK]);

/// Indices are less than [`WINDOW`]. Taking the remainder says so to the compiler, which then drops its checks.
impl<T: Copy> Lane<T> {
    #[inline(always)]
    pub(super) fn get(&self, index: usize) -> T {
        self.0[BLOCK + index % WINDOW]
    }

    #[inline(always)]
    pub(super) fn set(&mut self, index: usize, item: T) {
        self.0[BLOCK + index % WINDOW] = item;
    }

    #[inline(always)]
    pub(super) fn block(&self, index: usize) -> &[T; BLOCK] {
        self.0[BLOCK + index % WINDOW..].first_chunk().expect("there is room for a block")
    }

    #[inline(always)]
    pub(super) fn block_mut(&mut self, index: usize) -> &mut [T; BLOCK] {
        self.0[BLOCK + index % WINDOW..].first_chunk_mut().expect("there is room for a block")
    }

    /// All the items, and the room after them.
    #[inline(always)]
    pub(super) fn slots(&mut self) -> &mut [T; WINDOW + BLOCK] {
        self.0.last_chunk_mut().expect("one block comes before them")
    }

    /// The item before each of a block. Before the first item stands a zero.
    #[inline(always)]
    pub(super) fn block_before(&self, index: usize) -> &[T; BLOCK] {
        self.0[BLOCK - 1 + index % WINDOW..].first_chunk().expect("there is room for a block")
    }

    #[inline(always)]
    pub(super) fn first(&self, count: usize) -> &[T] {
        &self.0[BLOCK..][..count]
    }
}

/// The window's text as bytes, whatever its width, so that no later pass depends on that.
/// Any offset fits, and so needs no check. The half beyond the window is never touched.
#[derive(Zeroable)]
#[repr(C, align(64))]
pub(super) struct Copied([u8; (1 << 16) + BLOCK]);

impl Copied {
    #[inline(always)]
    pub(super) fn block(&self, offset: u16) -> &[u8; BLOCK] {
        self.0[offset.into()..].first_chunk().expect("there is room for a block")
    }

    #[inline(always)]
    pub(super) fn block_mut(&mut self, offset: u16) -> &mut [u8; BLOCK] {
        self.0[offset.into()..].first_chunk_mut().expect("there is room for a block")
    }
}

/// The text's blocks of code. What lies within comments is left out.
#[derive(Zeroable)]
pub(super) struct Blocks {
    pub(super) units: Copied,
    /// A bit for each boundary, the first lowest.
    pub(super) masks: [Mask; MAX_BLOCKS],
    pub(super) offsets: [u16; MAX_BLOCKS],
    pub(super) count: usize,
    /// Whether there is a backslash in a comment, or shortly after one.
    pub(super) may_have_escaped_comment: bool,
}

impl Blocks {
    /// Adds a block. The caller holds the count meanwhile, in a register.
    #[inline(always)]
    pub(super) fn set(&mut self, count: &mut u32, offset: usize, boundaries: u64) {
        *count %= MAX_BLOCKS as u32;
        (self.masks[*count as usize], self.offsets[*count as usize]) = (boundaries.to_le_bytes(), offset as u16);
        *count += 1;
    }
}

/// The boundaries in order: where a word, a symbol, a literal, a comment or white space begins.
#[derive(Zeroable)]
pub(super) struct Stream {
    pub(super) offsets: Lane<u16>,
    pub(super) firsts: Lane<u8>,
    pub(super) count: usize,
}

/// The tokens that both start and end in the window.
#[derive(Zeroable)]
pub(super) struct Spans {
    pub(super) starts: Lane<u16>,
    pub(super) ends: Lane<u16>,
    pub(super) firsts: Lane<u8>,
    /// Which boundaries of the stream start a token, and which end one.
    pub(super) masks: [[Mask; 2]; WINDOW / BLOCK],
    pub(super) count: usize,
}

/// In [`Blocks::units`] a comment's slash is replaced by a character that begins no token, and names its kind.
pub(super) mod mark {
    pub(in crate::lexer::vector) const LINE_COMMENT: u8 = b'#';
    pub(in crate::lexer::vector) const BLOCK_COMMENT: u8 = b'\\';
    pub(in crate::lexer::vector) const DOC_COMMENT: u8 = b'\x7F';
}

/// The first index of each block of `count` items.
#[inline(always)]
pub(super) fn blocks_of(count: usize) -> impl ExactSizeIterator<Item = usize> {
    (0..count.min(WINDOW).div_ceil(BLOCK)).map(|number| number * BLOCK)
}
