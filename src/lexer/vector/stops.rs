//! Reads what begins at a stop. Comments, slashes and plain character literals are settled here.

use fearless_simd::{mask8x32, prelude::*};

use super::{
    input::{Block, Tail},
    strings::{HEX_DIGITS, SIMPLE_ESCAPES},
    window::mark,
};
use crate::{
    Kind, Release,
    lexer::scalar,
    simd::{BLOCK, ahead, bits, prefetch},
    source::{
        escape,
        unit::{Unit, Units},
    },
    tokens::buffer::Buffer,
};

pub(super) enum Stop {
    /// A slash that opens no comment, and so is a symbol like any other.
    Slash,
    /// A character literal, and the lane after it.
    Character(usize),
    LineComment(Kind),
    Comment(Kind),
    /// Anything else, which is for the scalar lexer.
    Slow,
}

#[inline(always)]
pub(super) fn read<U: Unit>(block: &Block<U>, lane: usize, release: Release, translated: bool) -> Stop {
    let head: &[U; 8] = block[lane..].first_chunk().expect("a block reaches that far");
    match (head.at(0), head.at(1)) {
        (b'/', b'/') => Stop::LineComment(scalar::end_of_line_comment_kind(head, 0, release)),
        (b'/', b'*') => Stop::Comment(scalar::traditional_comment_kind(head, 0, release)),
        (b'/', _) => Stop::Slash,
        (b'\'', _) => plain_character_literal(head, translated).map_or(Stop::Slow, |end| Stop::Character(lane + end)),
        _ => Stop::Slow,
    }
}

/// The length of the character literal in `head`, if it has a form that is valid in every release.
#[inline(always)]
fn plain_character_literal<U: Unit>(head: &[U; 8], translated: bool) -> Option<usize> {
    let closer = match (head.at(1), head.at(2)) {
        (b'\\', b'u') if !translated && is_harmless_in_character(head) => 7,
        (b'\\', escaped) if SIMPLE_ESCAPES.has(escaped) => 3,
        (b'\\' | b'\'' | ..b' ' | 0x80.., _) => return None,
        _ => 2,
    };
    (head.at(closer) == b'\'').then_some(closer + 1)
}

/// Whether `'\\u` goes on with four digits, for a character that can stand between apostrophes.
#[inline(always)]
fn is_harmless_in_character<U: Unit>(head: &[U; 8]) -> bool {
    let digits = [head.at(3), head.at(4), head.at(5), head.at(6)];
    digits.iter().all(|&digit| HEX_DIGITS.has(digit))
        && !matches!(&(u32::from_ne_bytes(digits) | 0x2020_2020).to_ne_bytes(), b"000a" | b"000d" | b"0027" | b"005c")
}

/// What stands first in the window's copy of an element, and tells the pass on kinds what it is.
#[inline(always)]
pub(super) fn first_unit(kind: Kind) -> u8 {
    // A `match` would become branches, which are hard to predict.
    const MARKS: [u8; 256] = {
        let mut marks = [b'\''; _];
        marks[Kind::LineComment as usize] = mark::LINE_COMMENT;
        marks[Kind::BlockComment as usize] = mark::BLOCK_COMMENT;
        marks[Kind::DocComment as usize] = mark::DOC_COMMENT;
        marks
    };
    MARKS[kind as usize]
}

/// The end of the comment at `start`, unless it is unclosed. It notes any `backslashes` on the way.
#[inline(always)]
pub(super) fn comment_end<S: Simd, U: Unit, const ENDS_WITH_LINE: bool>(
    simd: S,
    text: &[U],
    tail: &Tail<U>,
    start: usize,
    backslashes: &mut bool,
) -> Option<usize> {
    let (mut rest, mut seen) = (&text[start + 2..], mask8x32::splat(simd, false));
    let closers = loop {
        let Some(block) = rest.first_chunk::<{ BLOCK + 1 }>() else {
            std::hint::cold_path();
            break closers_in(simd, tail.block(rest.len()), ENDS_WITH_LINE, &mut seen);
        };
        prefetch(rest, ahead::<U>());
        match closers_in(simd, block, ENDS_WITH_LINE, &mut seen) {
            0 => rest = &rest[BLOCK..],
            closers => break closers,
        }
    };
    *backslashes |= seen.any_true();
    let closer = (closers != 0).then(|| text.len() - rest.len() + closers.trailing_zeros() as usize);
    if ENDS_WITH_LINE { closer.or(Some(text.len())) } else { closer.map(|closer| closer + 2) }
}

/// Where the block has a line terminator, or else a `*/`.
#[inline(always)]
fn closers_in<S: Simd, U: Unit>(simd: S, block: &[U], ends_with_line: bool, backslashes: &mut mask8x32<S>) -> u64 {
    let units = U::load_64(simd, block);
    let (low, high) = simd.split_mask8x64(units.simd_eq(b'\\'));
    *backslashes |= low | high;
    if ends_with_line {
        bits(units.simd_eq(b'\n') | units.simd_eq(b'\r'))
    } else if size_of::<U>() == 1 {
        bits(units.simd_eq(b'*') & U::load_64(simd, &block[1..]).simd_eq(b'/'))
    } else {
        // A shift is cheaper than packing the block a second time.
        bits(units.simd_eq(b'*')) & (bits(units.simd_eq(b'/')) >> 1 | u64::from(block[BLOCK] == b'/'.into()) << 63)
    }
}

/// Whether a comment among the tokens from `first` on has a Unicode escape that is malformed or may end it.
pub(super) fn has_doubtful_comment<U: Unit>(text: &[U], buffer: &Buffer, first: usize) -> bool {
    let kinds = bytemuck::cast_slice(&buffer.kinds[first..]);
    let mut comments =
        memchr::memchr3_iter(Kind::LineComment as u8, Kind::BlockComment as u8, Kind::DocComment as u8, kinds);
    comments.any(|index| {
        let std::ops::Range { mut start, end } = buffer.span(first + index);
        while let Some(distance) = U::find(&text[start..end], b'\\') {
            start += distance + 1;
            if text.at(start) == b'u' && !escape::is_none_of(text, start - 1, b"\n\r*/\\") {
                return true;
            }
        }
        false
    })
}
