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
    input::{Input, REACH, Tail},
    prescan,
    stops::{self, Stop},
    strings::Strings,
    window::{Blocks, MAX_BLOCKS, WINDOW},
};
use crate::{
    Kind,
    simd::{BLOCK, after, ahead, below, bits, opaque, prefetch},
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

/// What one block hands to the next. The default is right between two tokens.
#[derive(Default)]
struct Carry {
    strings: Strings,
    words: u64,
    spaces: u64,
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
    // A block within this needs neither the tail nor a new window.
    let near = &text[..text.len().min(last_block + REACH)];
    let (mut at, mut count, mut carry) = (0, 0, Carry::default());
    let (mut backslashes, to_sign) = (false, prescan::to_sign(simd));
    let ending = 'window: loop {
        // Plain blocks have a loop of their own, so that it keeps its state in registers.
        let (block, units, mut stops, mut continues) = loop {
            // No block begins so late. Saying so spares the checks of each index.
            at %= WINDOW;
            let block = match near.get(at..at + REACH).and_then(<[U]>::as_array) {
                Some(block) => block,
                None => {
                    std::hint::cold_path();
                    if at > last_block {
                        break 'window if at > text.len() { Ending::Text } else { Ending::Full(base + at) };
                    }
                    tail.block(text.len() - at)
                }
            };
            prefetch(block, ahead::<U>());
            let units = U::load_64(simd, block);
            units.store_array(blocks.units.block_mut(at));

            let classes = prescan::classify(units, to_sign);
            let mut continues = (classes.words & after(classes.words, &mut carry.words))
                | (classes.spaces & after(classes.spaces, &mut carry.spaces));
            if splits_lines {
                // What follows a CR is a boundary too, so the stream shows whether that is an LF.
                let (feeds, returns) = prescan::feeds_and_returns(units);
                continues &= !(feeds | returns | returns << 1);
                carry.spaces &= !(returns >> 63);
            }
            if carry.strings.reach(classes.special) {
                break (block, units, classes.special, continues);
            }
            blocks.set(&mut count, at, !continues);
            at += BLOCK;
        };
        // This keeps LLVM from giving that loop a counter for each later use of `at`.
        at = opaque(at as u64) as usize % WINDOW;

        let (quotes, mut broken) = (bits(units.simd_eq(b'"')), 0);
        if carry.strings.reach(quotes) {
            let strings = carry.strings.next(simd, block, units, quotes, translated);
            continues |= strings.continued;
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
                    continues |= below(end) & !below(lane + 1);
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
                blocks.set(&mut count, at, !continues & below(lane));
                break 'window Ending::Slow(base + at + lane);
            };
            blocks.units.set(at + lane, stops::first_unit(kind));
            blocks.set(&mut count, at, !continues & (stops ^ (stops - 1)));
            // Enough blocks must be left for a window without another comment.
            if end > last_block || count >= MAX_BLOCKS - WINDOW / BLOCK {
                break 'window Ending::Element(kind, base + end);
            }
            (at, carry) = (end, Carry::default());
            continue 'window;
        }
        blocks.set(&mut count, at, !continues);
        at += BLOCK;
    };
    blocks.count = count;
    blocks.may_have_escaped_comment = backslashes;
    ending
}
