//! Sorts a text's lines into code, comment and blank.
//!
//! Between comments and text blocks, a line holds a token exactly if it holds more than white
//! space. So masks count those stretches without a look at their tokens.

use std::ops::{AddAssign, Range};

use fearless_simd::{Level, dispatch, prelude::*};

use super::{Tokens, buffer::Buffer, frame::Frame};
use crate::{
    Kind,
    simd::{BLOCK, Ones, bits, where_in, white_space},
    source::{
        lines::{breaks, count_breaks_with_returns, ends_line, for_each_block},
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
        let Tokens { buffer, frame, translated, .. } = *tokens;
        with_units!(tokens.text, text => {
            let mut tally = Tally::default();
            let sign = if translated { SignOfCode::Token } else { SignOfCode::Text };
            tally.add(text, frame.start..frame.end, buffer, 0, sign);
            // What follows a Ctrl-Z has no tokens, and so is blank.
            tally.add(text, frame.end..text.len(), buffer, buffer.len(), SignOfCode::Token);
            tally.finish(text, frame, tally.breaks)
        })
    }
}

/// What shows that a line has code.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum SignOfCode {
    /// Anything but white space and comments.
    Text,
    /// Only a token, so that each must be visited. Escaped white space needs this.
    Token,
}

/// The lines of a text so far.
#[derive(Clone, Copy, Default)]
pub(crate) struct Tally {
    /// Line terminators. Those within a comment may be left out, and then count as lines of comment.
    pub(crate) breaks: u64,
    pub(crate) code: Marked,
    /// Lines with code or a comment.
    pub(crate) filled: Marked,
}

impl Tally {
    /// Takes in `span` of the text, which holds the tokens from `first` on.
    pub(crate) fn add<U: Unit>(
        &mut self,
        text: &[U],
        span: Range<usize>,
        buffer: &Buffer,
        first: usize,
        sign: SignOfCode,
    ) {
        if !span.is_empty() {
            *self = dispatch!(Level::new(), simd => {
                Counter { simd, text, tally: *self }.count(span, buffer, first, sign)
            });
        }
    }

    /// The counts of a text that has been taken in whole, and has `breaks` line terminators in all.
    pub(crate) fn finish<U: Unit>(self, text: &[U], frame: Frame, breaks: u64) -> LineCounts {
        let unterminated = u64::from(text.len() > frame.mark && !ends_line(text, text.len() - 1));
        let [code, filled] = [self.code, self.filled].map(|marked| marked.ended + u64::from(marked.open));
        let (total, blank) = (breaks + unterminated, self.breaks + unterminated - filled);
        LineCounts { total, code, comment: total - code - blank, blank }
    }
}

/// A count of the lines that have some mark.
#[derive(Clone, Copy, Default)]
pub(crate) struct Marked {
    ended: u64,
    /// Whether the current line has one.
    open: bool,
}

impl Marked {
    /// Adding a mark to the run of ones that is its line carries into the line's break.
    #[inline(always)]
    pub(crate) fn block(&mut self, marks: u64, breaks: u64) {
        let (sum, open) = (!breaks).carrying_add(marks, self.open);
        *self = Self { ended: self.ended + u64::from((sum & breaks).count_ones()), open };
    }

    /// The unmarked lanes of the next block that follow a mark on their line.
    #[inline(always)]
    pub(crate) fn after_marks(self, marks: u64, breaks: u64) -> u64 {
        !(!breaks).carrying_add(marks, self.open).0 & !marks & !breaks
    }
}

struct Counter<'a, S, U> {
    simd: S,
    text: &'a [U],
    tally: Tally,
}

impl<S: Simd, U: Unit> Counter<'_, S, U> {
    #[inline(always)]
    fn count(mut self, whole: Range<usize>, buffer: &Buffer, first: usize, sign: SignOfCode) -> Tally {
        let shows_tokens = sign == SignOfCode::Text;
        let visited = if shows_tokens { Kind::MULTILINE } else { Kind::Identifier..=Kind::LAST };
        let (text, mut at) = (self.text, whole.start);
        for first in (first..buffer.len()).step_by(BLOCK) {
            for index in Ones(where_in(self.simd, &buffer.kinds, first, visited.clone())).map(|lane| first + lane) {
                let (kind, span) = (buffer.kinds[index], buffer.span(index));
                if shows_tokens && kind == Kind::Error && !text.has(span.start, "/*") && !text.has(span.start, "\"\"\"")
                {
                    // It stays on its line, as plain tokens do, and there may be millions.
                    continue;
                }
                self.stretch(at..span.start, shows_tokens);
                at = span.end;
                self.element(kind, span);
            }
        }
        self.stretch(at..whole.end, shows_tokens);
        self.tally
    }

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
                self.tally.breaks += u64::from(breaks.count_ones());
                self.tally.code.block(marks, breaks);
                self.tally.filled.block(marks, breaks);
            },
        );
    }

    #[inline(always)]
    fn element(&mut self, kind: Kind, span: Range<usize>) {
        // Only an unclosed element can end with its line.
        let goes_on = kind != Kind::Error || !ends_line(self.text, span.end - 1);
        let lines = count_breaks_with_returns(self.simd, self.text, span);
        self.tally.breaks += lines;
        self.tally.filled = Marked { ended: self.tally.filled.ended + lines, open: goes_on };
        let Marked { ended, open } = self.tally.code;
        self.tally.code = match kind.is_comment() {
            true => Marked { ended: ended + u64::from(open & (lines > 0)), open: open & (lines == 0) },
            false => Marked { ended: ended + lines, open: goes_on },
        };
    }
}
