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

use fearless_simd::{prelude::*, u8x64};

use super::{
    input::{Block, Input, REACH, Tail},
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
struct Carry {
    strings: Strings,
    not_words: u64,
    not_spaces: u64,
}

impl Default for Carry {
    fn default() -> Self {
        Self { strings: Strings::default(), not_words: 1, not_spaces: 1 }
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
    let near = &text[..text.len().min(last_block + REACH)];
    let plain = Plain { simd, text, near, tail, last_block, word_limit: prescan::word_limit(simd) };
    let mut backslashes = false;
    let ending = 'window: loop {
        let special = if splits_lines {
            plain.pass::<true>(&mut at, &mut count, &mut carry, blocks)
        } else {
            plain.pass::<false>(&mut at, &mut count, &mut carry, blocks)
        };
        let Some(Special { block, units, mut stops, mut boundaries }) = special else {
            break if at > text.len() { Ending::Text } else { Ending::Full(base + at) };
        };
        // This keeps LLVM from giving that loop a counter for each later use of `at`.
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

/// The loop over blocks without a string or a stop. It stands apart so that it keeps its state in registers.
#[derive(Clone, Copy)]
struct Plain<'a, S: Simd, U> {
    simd: S,
    text: &'a [U],
    /// A block within this needs neither the tail nor a new window.
    near: &'a [U],
    tail: &'a Tail<U>,
    last_block: usize,
    word_limit: u8x64<S>,
}

/// A block that has a string or a stop in it, as classified so far.
struct Special<'a, S: Simd, U> {
    block: &'a Block<U>,
    units: u8x64<S>,
    stops: u64,
    boundaries: u64,
}

impl<'a, S: Simd, U: Unit> Plain<'a, S, U> {
    /// Adds the plain blocks from `at` on, and gives the one after them, unless the window ends first.
    #[inline(always)]
    fn pass<const SPLITS_LINES: bool>(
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
