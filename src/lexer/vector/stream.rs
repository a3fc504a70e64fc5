//! Turns the masks of boundaries into one stream of their offsets and first units.
//!
//! ```text
//! input       ab  += c;
//! boundaries  1.1.11111
//! offsets     0 2 4 5 6 7 8
//! firsts      a · + = · c ;
//! ```

use fearless_simd::prelude::*;

use super::{
    compact,
    window::{Blocks, Stream, WINDOW},
};

#[inline(always)]
pub(super) fn fill<S: Simd>(simd: S, blocks: &Blocks, stream: &mut Stream) {
    let mut count = 0;
    for (mask, &offset) in blocks.masks[..blocks.count].iter().zip(&blocks.offsets) {
        let units = (blocks.units.block(offset), stream.firsts.block_mut(count));
        count = (count + compact::positions(simd, mask, (offset, stream.offsets.block_mut(count)), units)) % WINDOW;
    }
    // The next pass takes whole blocks. White space adds no token to them.
    *stream.firsts.block_mut(count) = [b' '; _];
    stream.count = count;
}
