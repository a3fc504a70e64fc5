//! Makes tokens of the stream: it joins the symbols of one operator and the parts of a fraction, and drops
//! white space. The stream has a quarter as many items as the text has units, so this is cheap here.
//!
//! ```text
//! input   ab  += 1.5;
//! firsts  a·+=·1.5;·
//! joined  ...1..11..
//! starts  1.1..1..1.
//! ends    .1..1...11
//! ```
//!
//! A few runs that are not one token are joined too, such as `+++`. [`super::numbers`] takes them apart.

use fearless_simd::{prelude::*, u8x64};

use super::{
    compact,
    window::{Spans, Stream, blocks_of},
};
use crate::simd::{after, bits, look_up_low};

/// Symbols that can be doubled, or have `=` after them, within one token. Each stands at its low nibble.
const JOINERS: [[u8; 16]; 2] = [*b"!!!!!%&!!!*+<->/", *b"!!!!!!!!!!:!|=^!"];
/// What else can follow a joiner, by its low nibble: `>` follows `-`.
const PARTNERS: [u8; 16] = *b"=============>==";

/// Gives the offset of what is left unfinished: the last token, or the white space after it.
#[inline(always)]
pub(super) fn find<S: Simd>(simd: S, stream: &Stream, spans: &mut Spans) -> usize {
    // The masks come first, in a loop of their own, so that the shuffles need not wait for them.
    let mut was_solid = 0;
    for (index, masks) in blocks_of(stream.count).zip(&mut spans.masks) {
        let firsts = u8x64::load_array_ref(simd, stream.firsts.block(index));
        let breaks = !joined(u8x64::load_array_ref(simd, stream.firsts.block_before(index)), firsts);
        let solid = bits(firsts.cast_signed().simd_gt(b' ' as i8));
        *masks = [breaks & solid, breaks & after(solid, &mut was_solid)].map(u64::to_le_bytes);
    }
    let mut chosen = compact::Chosen::new(spans.starts.slots(), spans.ends.slots(), spans.firsts.slots());
    for (index, masks) in blocks_of(stream.count).zip(&spans.masks) {
        chosen.add(simd, masks, stream.offsets.block(index), stream.firsts.block(index));
    }
    let started = chosen.started;
    let Some(last) = stream.count.checked_sub(1) else {
        spans.count = 0;
        return 0;
    };
    let is_open = stream.firsts.get(last) > b' ';
    spans.count = started - usize::from(is_open);
    // The next pass takes whole blocks too, and makes nothing of names that begin so.
    *spans.firsts.block_mut(spans.count) = [b'A'; _];
    if is_open { spans.starts.get(spans.count) } else { stream.offsets.get(last) }.into()
}

/// The boundaries that lie within a token. White space has its own, so neighbours in the stream touch in the text.
#[inline(always)]
fn joined<S: Simd>(before: u8x64<S>, firsts: u8x64<S>) -> u64 {
    let pairs = firsts.simd_eq(before) | firsts.simd_eq(b'=') | firsts.simd_eq(look_up_low(PARTNERS, before));
    let is_joiner = before.simd_eq(look_up_low(JOINERS[0], before)) | before.simd_eq(look_up_low(JOINERS[1], before));
    // A point joins a digit or a point on either side. In ASCII only `/` lies between those.
    let has_point = before.min(firsts).simd_eq(b'.') & before.max(firsts).cast_signed().simd_lt(b':' as i8);
    bits((pairs & is_joiner) | has_point)
}
