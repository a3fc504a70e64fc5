//! Sorts a text's lines into code, comment and blank.
//!
//! Between comments and text blocks, a line holds a token exactly if it holds more than white
//! space. So masks count those stretches without a look at their tokens.

use std::ops::{AddAssign, Range};

use fearless_simd::{Level, dispatch, prelude::*};

use super::Tokens;
use crate::{
    Kind,
    simd::{BLOCK, Ones, bits, padded, where_in, white_space},
    source::{
        lines::{breaks, ends_line},
        unit::{Unit, Units, with_units},
    },
};

/// How many lines of each sort there are. A last line without a terminator counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct LineCounts {
    /// The sum of the other three.
    pub total: u64,
    /// Lines with any part of a token.
    pub code: u64,
    /// Other lines with any part of a comment.
    pub comment: u64,
    /// The rest.
    pub blank: u64,
}

impl AddAssign for LineCounts {
    fn add_assign(&mut self, other: Self) {
        self.total += other.total;
        self.code += other.code;
        self.comment += other.comment;
        self.blank += other.blank;
    }
}

impl LineCounts {
    pub(super) fn of(tokens: &Tokens<'_>) -> Self {
        with_units!(tokens.text, text => dispatch!(Level::new(), simd => count(simd, text, tokens)))
    }
}

#[inline(always)]
fn count<S: Simd, U: Unit>(simd: S, text: &[U], tokens: &Tokens<'_>) -> LineCounts {
    let mut counter = Counter { simd, text, total: 0, code: Marked::default(), filled: Marked::default() };
    // Escaped white space looks like a token, so then each token is visited.
    let (visited, shows_tokens) = match tokens.translated {
        true => (Kind::Identifier..=Kind::LAST, false),
        false => (Kind::MULTILINE, true),
    };
    let mut at = tokens.frame.start;
    for first in (0..tokens.len()).step_by(BLOCK) {
        for index in Ones(where_in(simd, tokens.kinds(), first, visited.clone())).map(|lane| first + lane) {
            let (kind, span) = (tokens.kinds()[index], tokens.buffer.span(index));
            if shows_tokens && kind == Kind::Error && !text.has(span.start, "/*") && !text.has(span.start, "\"\"\"") {
                // It stays on its line, as plain tokens do, and there may be millions.
                continue;
            }
            counter.stretch(at..span.start, shows_tokens);
            at = span.end;
            counter.element(kind, span);
        }
    }
    counter.stretch(at..tokens.frame.end, shows_tokens);
    counter.stretch(tokens.frame.end..text.len(), false);

    let unterminated = text.len() > tokens.frame.mark && !ends_line(text, text.len() - 1);
    let total = counter.total + u64::from(unterminated);
    let [code, filled] = [counter.code, counter.filled].map(|marked| marked.ended + u64::from(marked.open));
    LineCounts { total, code, comment: filled - code, blank: total - filled }
}

/// A count of the lines that have some mark.
#[derive(Clone, Copy, Default)]
struct Marked {
    ended: u64,
    /// Whether the current line has one.
    open: bool,
}

impl Marked {
    /// Adding a mark to the run of ones that is its line carries into the line's break.
    #[inline(always)]
    fn block(&mut self, marks: u64, breaks: u64) {
        let (sum, open) = (!breaks).carrying_add(marks, self.open);
        *self = Self { ended: self.ended + u64::from((sum & breaks).count_ones()), open };
    }
}

struct Counter<'a, S, U> {
    simd: S,
    text: &'a [U],
    /// Line terminators so far.
    total: u64,
    code: Marked,
    /// Lines with code or a comment.
    filled: Marked,
}

impl<S: Simd, U: Unit> Counter<'_, S, U> {
    #[inline(always)]
    fn stretch(&mut self, span: Range<usize>, shows_tokens: bool) {
        let simd = self.simd;
        for_each_block(
            self.text,
            span,
            #[inline(always)]
            |window, within| {
                let breaks = breaks(simd, window) & within;
                let solid = !bits(white_space(U::load_64(simd, window))) & within;
                let marks = if shows_tokens { solid } else { 0 };
                self.total += u64::from(breaks.count_ones());
                self.code.block(marks, breaks);
                self.filled.block(marks, breaks);
            },
        );
    }

    #[inline(always)]
    fn element(&mut self, kind: Kind, span: Range<usize>) {
        // Only an unclosed element can end with its line.
        let goes_on = kind != Kind::Error || !ends_line(self.text, span.end - 1);
        let mut lines = 0;
        for_each_block(
            self.text,
            span,
            #[inline(always)]
            |window, within| lines += u64::from((breaks(self.simd, window) & within).count_ones()),
        );
        self.total += lines;
        self.filled = Marked { ended: self.filled.ended + lines, open: goes_on };
        let Marked { ended, open } = self.code;
        self.code = match kind.is_comment() {
            true => Marked { ended: ended + u64::from(open & (lines > 0)), open: open & (lines == 0) },
            false => Marked { ended: ended + lines, open: goes_on },
        };
    }
}

/// Calls `visit` with each block of `span`, and the mask of its units that are within.
#[inline(always)]
fn for_each_block<U: Unit>(text: &[U], span: Range<usize>, mut visit: impl FnMut(&[U; BLOCK + 1], u64)) {
    let mut rest = &text[span.clone()];
    while let Some(window) = rest.first_chunk() {
        visit(window, u64::MAX);
        rest = &rest[BLOCK..];
    }
    let within = u64::MAX.unbounded_shr((BLOCK - rest.len()) as u32);
    visit(padded(text, span.end - rest.len(), b' '.into(), &mut None), within);
}
