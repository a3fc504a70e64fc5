//! Finds where tokens start and end: at each unit that does not continue the one before it.
//!
//! ```text
//! input      ab += "c d"; // e
//! continues  .1..1..1111...
//! starts     1..1..1....1.1
//! ends       ..1..1.....11.
//! stops      .............1
//! ```

use fearless_simd::prelude::*;

use super::{
    prescan::{self, Window},
    strings::Strings,
};
use crate::source::unit::Unit;

/// What one block hands to the next. The default is right between two tokens.
#[derive(Default)]
pub(super) struct Boundaries {
    strings: Strings,
    words: u64,
    joined: u64,
    solid: u64,
}

/// The boundaries up to the first stop. The last start is then that of the token which holds the stop.
pub(super) struct Block {
    pub(super) starts: u64,
    /// The unit after each token.
    pub(super) ends: u64,
    pub(super) stops: u64,
}

impl Boundaries {
    #[inline(always)]
    pub(super) fn next<S: Simd, U: Unit>(&mut self, simd: S, window: &Window<U>, translated: bool) -> Block {
        let classes = prescan::classify(simd, window);
        let strings = self.strings.next(simd, window, classes.quotes, translated);
        let solid = !classes.spaces | strings.inside;
        let continues = (classes.words & after(classes.words, &mut self.words))
            | after(classes.joined | strings.inside, &mut self.joined)
            | strings.reopened;
        let stops = (classes.special & !strings.inside) | strings.stops | strings.reopened;
        let breaks = !continues & (stops ^ stops.wrapping_sub(1));
        Block { starts: breaks & solid, ends: breaks & after(solid, &mut self.solid), stops }
    }
}

/// The units just after those of `mask`, with `carry` passing the last bit between blocks.
#[inline(always)]
fn after(mask: u64, carry: &mut u64) -> u64 {
    mask << 1 | std::mem::replace(carry, mask >> 63)
}
