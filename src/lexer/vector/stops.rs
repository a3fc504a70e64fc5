//! Takes the token that holds a stop. Comments and character literals have fast paths; the rest go to the scalar lexer.

use fearless_simd::{mask8x64, prelude::*, u8x64};

use super::{Input, Vector, strings::SIMPLE_ESCAPES};
use crate::{
    Kind, Release,
    lexer::scalar,
    release::Feature,
    simd::{BLOCK, BLOCKS_AHEAD, Ones, bits, padded, prefetch},
    source::{
        escape,
        unit::{Unit, Units, is_line_terminator, is_white_space},
    },
    tokens::buffer::Buffer,
};

impl Vector {
    /// Ends the last token in `buffer`, which holds `stop`, and gives the place where blocks resume.
    /// The units of a comment are or-ed into `seen`.
    #[inline(always)]
    pub(super) fn take_stop<S: Simd, U: Unit>(
        &mut self,
        simd: S,
        input: Input<'_, U>,
        stop: usize,
        seen: &mut u8x64<S>,
        buffer: &mut Buffer,
    ) -> usize {
        let Input { text, release, .. } = input;
        let start = buffer.starts[buffer.ends.len()] as usize;
        let quick = match (text.at(start), text.at(start + 1)) {
            (b'/', b'/') => {
                let end = self.find_in_comment(
                    simd,
                    input,
                    start,
                    seen,
                    #[inline(always)]
                    |units, _| units.simd_eq(b'\n') | units.simd_eq(b'\r'),
                );
                Some((scalar::end_of_line_comment_kind(text, start, release), end.unwrap_or(text.len())))
            }
            (b'/', b'*') => self
                .find_in_comment(
                    simd,
                    input,
                    start,
                    seen,
                    #[inline(always)]
                    |units, next| units.simd_eq(b'*') & next.simd_eq(b'/'),
                )
                .map(|closer| (scalar::traditional_comment_kind(text, start, release), closer + 2)),
            (b'\'', _) => plain_character_literal(input, start).map(|end| (Kind::CharLiteral, end)),
            _ => None,
        };
        match quick {
            Some((kind, end)) => {
                self.settle(kind, end, buffer);
                end
            }
            None => self.take_slowly(input, start, stop, buffer),
        }
    }

    #[inline(always)]
    fn settle(&mut self, kind: Kind, end: usize, buffer: &mut Buffer) {
        self.settled.push((buffer.ends.len() as u32, kind));
        buffer.ends.push(end as u32);
    }

    /// Where `closes`, given each unit and the next, first holds in the comment at `start`.
    #[inline(always)]
    fn find_in_comment<S: Simd, U: Unit>(
        &mut self,
        simd: S,
        Input { text, translated, .. }: Input<'_, U>,
        start: usize,
        seen: &mut u8x64<S>,
        closes: impl Fn(u8x64<S>, u8x64<S>) -> mask8x64<S>,
    ) -> Option<usize> {
        let mut at = start + 2;
        while at < text.len() {
            prefetch(text, at + BLOCKS_AHEAD * BLOCK);
            let mut spare = None;
            let window: &[U; BLOCK + 1] = padded(text, at, b' '.into(), &mut spare);
            let (units, next) = (U::load_64(simd, window), U::load_64(simd, &window[1..]));
            *seen |= units;
            for found in Ones(bits(closes(units, next) | units.simd_eq(b'\\'))).map(|lane| at + lane) {
                if text.at(found) != b'\\' {
                    return Some(found);
                }
                self.doubt |=
                    text.at(found + 1) == b'u' && !translated && !escape::is_none_of(text, found, b"\n\r*/\\");
            }
            at += BLOCK;
        }
        None
    }

    /// Runs the scalar lexer from `start` until it is past `stop`.
    #[inline(never)]
    fn take_slowly<U: Unit>(
        &mut self,
        input: Input<'_, U>,
        mut start: usize,
        mut stop: usize,
        buffer: &mut Buffer,
    ) -> usize {
        let Input { text, release, .. } = input;
        self.is_ascii = false;
        loop {
            let (kind, end) = scalar::element(text, start, release);
            self.doubt = self.doubt || raises_doubt(kind, &text[start..end], release);
            // A point before the digit may belong to the number, so that is left for the pass on numbers.
            self.settle(if text.at(start).is_ascii_digit() { Kind::IntLiteral } else { kind }, end, buffer);
            if kind == Kind::Error {
                // Errors come in crowds, and a block for each would be slower than none.
                stop = end + BLOCK;
            }
            start = text.skip(end, is_white_space);
            if start > stop || start == text.len() {
                return start;
            }
            buffer.starts.push(start as u32);
            self.firsts.push(text.at(start));
        }
    }
}

/// The end of the character literal at `start`, if it has a form that is valid in every release.
#[inline(always)]
fn plain_character_literal<U: Unit>(Input { text, translated, .. }: Input<'_, U>, start: usize) -> Option<usize> {
    let length = match (text.at(start + 1), text.at(start + 2)) {
        (b'\\', b'u') if !translated && escape::is_none_of(text, start + 1, b"\n\r'\\") => 6,
        (b'\\', escaped) if SIMPLE_ESCAPES.has(escaped) => 2,
        (b'\\' | b'\'' | 0x80.., _) => return None,
        (unit, _) if is_line_terminator(unit) => return None,
        _ => 1,
    };
    (text.at(start + 1 + length) == b'\'').then_some(start + length + 2)
}

/// Whether an element from the scalar lexer may be wrong, too new, or changed by a Unicode escape.
#[inline]
pub(super) fn raises_doubt<U: Unit>(kind: Kind, element: &[U], release: Release) -> bool {
    match kind {
        Kind::Error | Kind::Ignored => true,
        Kind::IntLiteral | Kind::LongLiteral | Kind::FloatLiteral | Kind::DoubleLiteral => {
            super::numbers::raises_doubt(element, release)
        }
        Kind::TextBlock if !release.has(Feature::TextBlocks) => true,
        Kind::CharLiteral | Kind::StringLiteral | Kind::TextBlock => U::find(element, b'\\').is_some(),
        _ if kind.is_comment() => U::find(element, b'\\').is_some(),
        _ => release < Release::LATEST && element.iter().any(|unit| !unit.narrow().is_ascii()),
    }
}
