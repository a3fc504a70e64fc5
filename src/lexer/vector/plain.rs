//! Finds the boundaries in blocks without a string or a stop, as most are. A loop of their own keeps its state in
//! registers.

use fearless_simd::{prelude::*, u8x64};

use super::{
    input::{Block, REACH, Tail},
    prescan,
    strings::Strings,
    window::{Blocks, WINDOW},
};
use crate::{
    simd::{BLOCK, after, ahead, prefetch},
    source::unit::Unit,
};

/// What one block hands to the next. The default is right between two tokens.
pub(super) struct Carry {
    pub(super) strings: Strings,
    not_words: u64,
    not_spaces: u64,
}

impl Default for Carry {
    fn default() -> Self {
        Self { strings: Strings::default(), not_words: 1, not_spaces: 1 }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Plain<'a, S: Simd, U> {
    simd: S,
    text: &'a [U],
    /// A block within this needs neither the tail nor a new window.
    near: &'a [U],
    tail: &'a Tail<U>,
    last_block: usize,
    word_limit: u8x64<S>,
}

/// A block that has a string or a stop in it, as classified so far.
pub(super) struct Special<'a, S: Simd, U> {
    pub(super) block: &'a Block<U>,
    pub(super) units: u8x64<S>,
    pub(super) stops: u64,
    pub(super) boundaries: u64,
}

impl<'a, S: Simd, U: Unit> Plain<'a, S, U> {
    /// `text` begins where the window does, and no block begins after `last_block`.
    #[inline(always)]
    pub(super) fn new(simd: S, text: &'a [U], tail: &'a Tail<U>, last_block: usize) -> Self {
        let near = &text[..text.len().min(last_block + REACH)];
        Self { simd, text, near, tail, last_block, word_limit: prescan::word_limit(simd) }
    }

    /// Adds the plain blocks from `at` on, and gives the one after them, unless the window ends first.
    #[inline(always)]
    pub(super) fn pass<const SPLITS_LINES: bool>(
        self,
        at: &mut usize,
        count: &mut u32,
        carry: &mut Carry,
        blocks: &mut Blocks,
    ) -> Option<Special<'a, S, U>> {
        let Self { simd, text, near, tail, last_block, word_limit } = self;
        loop {
            // No block begins so late. Saying so spares the checks of each index.
            *at %= WINDOW;
            let block = match near.get(*at..*at + REACH).and_then(<[U]>::as_array) {
                Some(block) => block,
                None => {
                    std::hint::cold_path();
                    (*at <= last_block).then(|| tail.block(text.len() - *at))?
                }
            };
            prefetch(block, ahead::<U>());
            let units = U::load_64(simd, block);
            units.store_array(blocks.units.block_mut(*at as u16));

            let classes = prescan::classify(units, word_limit);
            let mut boundaries = (classes.not_words | after(classes.not_words, &mut carry.not_words))
                & (classes.not_spaces | after(classes.not_spaces, &mut carry.not_spaces));
            if SPLITS_LINES {
                // What follows a CR is a boundary too, so the stream shows whether that is an LF.
                let (feeds, returns) = prescan::feeds_and_returns(units);
                boundaries |= feeds | returns | returns << 1;
                carry.not_spaces |= returns >> 63;
            }
            if carry.strings.reach(classes.any_special()) {
                return Some(Special { block, units, stops: classes.special(), boundaries });
            }
            blocks.set(count, *at, boundaries);
            *at += BLOCK;
        }
    }
}
