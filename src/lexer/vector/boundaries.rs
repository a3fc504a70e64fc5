//! Finds the boundaries of one window: the units that do not continue a word, a string or white space.
//!
//! Masks decide a block up to its first *stop*, a special unit outside strings. After a comment a new
//! block begins, so no comment can upset the count of quotes, and none is classified.
//!
//! ```text
//! input       ab  += "c d"/'e'; // f
//! continues   .1.1....1111..........
//! stops       ............11.1..11..
//! boundaries  1.1.1111....11..111...
//! ```

use fearless_simd::prelude::*;

use super::{
    input::{Input, Tail},
    plain::{Carry, Plain, Special},
    stops::{self, Stop},
    window::{Blocks, MAX_BLOCKS, WINDOW},
};
use crate::{
    Kind,
    simd::{BLOCK, below, bits, opaque},
    source::unit::Unit,
};

/// Why a window ends. Whatever begins at its last boundary is not yet finished.
#[derive(Clone, Copy)]
pub(super) enum Ending {
    /// The text is over.
    Text,
    /// There is no more room. The blocks reach this far.
    Full(usize),
    /// A comment or a character literal ends here, beyond the window.
    Element(Kind, usize),
    /// Only the scalar lexer can decide the unit here.
    Slow(usize),
}

impl Ending {
    /// How far the text has been read, at least.
    pub(super) fn reach(self) -> usize {
        match self {
            Self::Text => usize::MAX,
            Self::Full(reach) | Self::Element(_, reach) | Self::Slow(reach) => reach,
        }
    }
}

/// Fills `blocks` from `base` on, where no token is open. With `splits_lines`, each line terminator is a boundary.
#[inline(always)]
pub(super) fn find<S: Simd, U: Unit>(
    simd: S,
    Input { text, release, translated, .. }: Input<'_, U>,
    tail: &Tail<U>,
    base: usize,
    splits_lines: bool,
    blocks: &mut Blocks,
) -> Ending {
    let text = &text[base..];
    // The last token can end at the first unit of the padding.
    let last_block = text.len().min(WINDOW - 2 * BLOCK);
    let (mut at, mut count, mut carry) = (0, 0, Carry::default());
    let (plain, mut backslashes) = (Plain::new(simd, text, tail, last_block), false);
    let ending = 'window: loop {
        let special = if splits_lines {
            plain.pass::<true>(&mut at, &mut count, &mut carry, blocks)
        } else {
            plain.pass::<false>(&mut at, &mut count, &mut carry, blocks)
        };
        let Some(Special { block, units, mut stops, mut boundaries }) = special else {
            break if at > text.len() { Ending::Text } else { Ending::Full(base + at) };
        };
        // This keeps LLVM from giving the plain loop a counter for each later use of `at`.
        at = opaque(at as u64) as usize % WINDOW;

        let (quotes, mut broken) = (bits(units.simd_eq(b'"')), 0);
        if carry.strings.reach(quotes) {
            let strings = carry.strings.next(simd, block, units, quotes, translated);
            boundaries &= !strings.continued;
            (stops, broken) = ((stops & !strings.continued & !strings.openers) | strings.stops, strings.stops);
        }
        while stops != 0 {
            let lane = stops.trailing_zeros() as usize;
            let stop = if broken >> lane & 1 == 0 { stops::read(block, lane, release, translated) } else { Stop::Slow };
            let (kind, end) = match stop {
                Stop::Slash => {
                    stops &= stops - 1;
                    continue;
                }
                Stop::Character(end) if end < BLOCK && quotes & below(end) & !below(lane) == 0 => {
                    boundaries &= !below(end) | below(lane + 1);
                    stops &= !below(end);
                    continue;
                }
                Stop::Character(end) => (Kind::CharLiteral, Some(at + end)),
                Stop::LineComment(kind) => {
                    (kind, stops::comment_end::<S, U, true>(simd, text, tail, at + lane, &mut backslashes))
                }
                Stop::Comment(kind) => {
                    (kind, stops::comment_end::<S, U, false>(simd, text, tail, at + lane, &mut backslashes))
                }
                Stop::Slow => (Kind::Error, None),
            };
            let Some(end) = end else {
                blocks.set(&mut count, at, boundaries & below(lane));
                break 'window Ending::Slow(base + at + lane);
            };
            blocks.units.block_mut(at as u16)[lane] = stops::first_unit(kind);
            blocks.set(&mut count, at, boundaries & (stops ^ (stops - 1)));
            // Enough blocks must be left for a window without another comment.
            if end > last_block || count as usize >= MAX_BLOCKS - WINDOW / BLOCK {
                break 'window Ending::Element(kind, base + end);
            }
            (at, carry) = (end, Carry::default());
            continue 'window;
        }
        blocks.set(&mut count, at, boundaries);
        at += BLOCK;
    };
    blocks.count = count as usize;
    blocks.may_have_escaped_comment = backslashes;
    ending
}
