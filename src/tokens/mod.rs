//! The result of lexing a text, and the views that compute text, positions and values from it on demand.

pub(crate) mod buffer;
mod diagnostic;
pub(crate) mod frame;
mod iter;
pub(crate) mod line_counts;
pub(crate) mod oddities;
mod token;

use std::{
    borrow::Cow,
    fmt,
    ops::Range,
    sync::{
        OnceLock,
        atomic::{AtomicBool, Ordering},
    },
};

pub use diagnostic::Diagnostic;
pub use iter::Iter;
pub use line_counts::LineCounts;
pub use token::Token;

use self::{buffer::Buffer, frame::Frame};
use crate::{
    Encoding, Kind, Position,
    diagnostic::Findings,
    source::{
        lines::{LineIndex, Widths},
        offsets::OffsetMap,
        survey::Ascii,
        sweep::LineStarts,
        unit::{Text, with_units},
    },
};

/// The tokens and comments of one text, in order. It borrows the text and the [`Lexer`](crate::Lexer)'s buffers.
///
/// ```
/// use jlscan::{Kind, Lexer};
///
/// let mut lexer = Lexer::new();
/// let tokens = lexer.lex("var n = 09;")?;
/// assert_eq!(tokens.kinds(), [Kind::Var, Kind::Identifier, Kind::Eq, Kind::Error, Kind::Semicolon]);
/// assert_eq!(tokens.error_count(), 1);
/// # Ok::<(), jlscan::TooLarge>(())
/// ```
pub struct Tokens<'a> {
    /// The buffer, the findings and the frame all count in units of this text.
    pub(crate) text: Text<'a>,
    /// The same text if it is ASCII in 8-bit units, and else empty.
    pub(crate) ascii: Ascii<'a>,
    pub(crate) buffer: &'a Buffer,
    pub(crate) findings: &'a Findings,
    pub(crate) frame: Frame,
    /// Whether Unicode escapes may stand outside comments and literals.
    pub(crate) translated: bool,
    #[cfg_attr(not(feature = "record"), expect(dead_code))]
    pub(crate) oddities: oddities::Oddities,
    /// From the text to the input as it was given.
    pub(crate) offsets: &'a OffsetMap,
    /// The buffer's starts and ends in the input as it was given. Mostly they are the very same arrays.
    pub(crate) stored: [&'a [u32]; 2],
    pub(crate) encoding: Encoding,
    /// If the lexer counted them on its way. It does for the next text whenever `wants_line_counts` is set.
    pub(crate) line_counts: Option<LineCounts>,
    pub(crate) wants_line_counts: &'a AtomicBool,
    /// Set when the start of the last token is asked for. The next text's starts are then swept in advance.
    pub(crate) wants_starts: &'a AtomicBool,
    pub(crate) places: Places,
    /// Whether the tokens are no longer all that the text has.
    #[cfg_attr(not(feature = "record"), expect(dead_code))]
    pub(crate) is_mended: bool,
}

/// What is built when the first position is asked for.
#[derive(Default)]
pub(crate) struct Places {
    lines: OnceLock<LineIndex>,
    line_starts: OnceLock<LineStarts>,
    widths: OnceLock<Widths>,
    /// The line and the column of each token's start.
    starts: OnceLock<Vec<[u32; 2]>>,
    /// The same if they were found in advance. An iterator reads these with no lock. The last token is left out.
    swept: Vec<[u32; 2]>,
}

/// Later tokens find their starts one by one, rather than take 8 more bytes each.
const MOST_SWEPT: usize = 1 << 20;

impl<'a> Tokens<'a> {
    /// How many tokens and comments there are.
    #[inline]
    pub fn len(&self) -> usize {
        self.buffer.len()
    }

    /// Whether the text has neither tokens nor comments.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The kind of each token and comment, one byte apiece.
    #[inline]
    pub fn kinds(&self) -> &'a [Kind] {
        &self.buffer.kinds
    }

    /// The token or comment at `index`.
    #[inline]
    pub fn get(&self, index: usize) -> Option<Token<'_>> {
        self.iter().nth(index)
    }

    /// The tokens and comments.
    #[inline]
    pub fn iter(&self) -> Iter<'_> {
        Iter::new(self)
    }

    /// The tokens and comments with [`Kind::Whitespace`] and [`Kind::Ignored`] between them. The spans tile the input.
    pub fn with_trivia(&self) -> impl Iterator<Item = Token<'_>> {
        let Frame { mark, start, end } = self.frame;
        let outer =
            move |kind, span: Range<usize>| Token::new(self, Token::TRIVIA, kind, span.clone(), self.stored(&span));
        let (before, after) = (outer(Kind::Ignored, mark..start), outer(Kind::Ignored, end..self.text.len()));
        let mut previous = before;
        let body = self
            .iter()
            .chain([after])
            .flat_map(move |token| [std::mem::replace(&mut previous, token).white_space_before(&token), token]);
        [outer(Kind::Ignored, 0..mark), before].into_iter().chain(body).filter(|token| !token.is_empty())
    }

    /// The errors and warnings, in order. At most 1,000 of each are kept.
    pub fn diagnostics(&self) -> impl ExactSizeIterator<Item = Diagnostic<'_>> {
        self.findings.kept.iter().map(|finding| Diagnostic { tokens: self, finding })
    }

    /// How many errors the text has, kept or not.
    pub fn error_count(&self) -> usize {
        self.findings.errors
    }

    /// How many warnings the text has, kept or not.
    pub fn warning_count(&self) -> usize {
        self.findings.warnings
    }

    /// How many lines hold code, comments or nothing.
    pub fn line_counts(&self) -> LineCounts {
        self.wants_line_counts.store(true, Ordering::Relaxed);
        self.line_counts.unwrap_or_else(|| LineCounts::of(self))
    }

    /// The encoding that the input was read in.
    pub fn encoding(&self) -> Encoding {
        self.encoding
    }

    /// The whole text, decoded, with its byte-order mark and its escapes untouched.
    pub fn text(&self) -> Cow<'a, str> {
        self.text.get(0..self.text.len())
    }

    /// The same text with other tokens. Their own spans count in the decoded text.
    #[cfg(feature = "record")]
    pub(crate) fn with_buffer<'b>(&'b self, buffer: &'b Buffer) -> Tokens<'b> {
        Tokens { buffer, stored: [&buffer.starts, &buffer.ends], places: Places::default(), is_mended: true, ..*self }
    }

    #[inline]
    pub(crate) fn line_index(&self) -> &LineIndex {
        self.places.lines.get_or_init(|| with_units!(self.text, units => LineIndex::new(units)))
    }

    /// Whether the text is ASCII in 8-bit units.
    #[inline]
    pub(crate) fn is_ascii(&self) -> bool {
        self.ascii.get(0..self.text.len()).is_some()
    }

    #[inline]
    fn widths(&self) -> &Widths {
        if self.is_ascii() {
            return Widths::NARROW;
        }
        self.places.widths.get_or_init(|| with_units!(self.text, units => Widths::new(units, self.frame.mark)))
    }

    #[inline]
    pub(crate) fn position(&self, offset: usize) -> Position {
        self.line_index().position(offset, self.widths())
    }

    /// The position of the token at `index`, which starts at `offset`. All are found in one sweep.
    #[inline]
    fn start_of(&self, index: u32, offset: usize) -> Position {
        #[inline(never)]
        fn sweep(tokens: &Tokens<'_>, index: usize, offset: usize) -> Position {
            if index >= MOST_SWEPT {
                return tokens.position(offset);
            } else if index + 1 == tokens.len() {
                tokens.wants_starts.store(true, Ordering::Relaxed);
            } else if let Some(&[line, column]) = tokens.places.starts.get_or_init(|| tokens.sweep_starts()).get(index)
            {
                return Position { line, column };
            }
            let [line, column] = tokens.positions(&[offset as u32])[0];
            Position { line, column }
        }
        match self.places.starts.get().and_then(|starts| starts.get(index as usize)) {
            Some(&[line, column]) => Position { line, column },
            None => sweep(self, index as usize, offset),
        }
    }

    fn sweep_starts(&self) -> Vec<[u32; 2]> {
        self.positions(&self.buffer.starts[..self.len().saturating_sub(1).min(MOST_SWEPT)])
    }

    pub(crate) fn sweep_in_advance(&mut self) {
        self.places.swept = self.sweep_starts();
    }

    /// The line and the column of each offset. They must not descend.
    pub(crate) fn positions(&self, offsets: &[u32]) -> Vec<[u32; 2]> {
        let starts = self.places.line_starts.get_or_init(|| with_units!(self.text, units => LineStarts::new(units)));
        starts.sweep(offsets, self.widths())
    }

    /// Whether each unit takes one column.
    #[cfg(feature = "table")]
    pub(crate) fn is_narrow(&self) -> bool {
        self.widths().is_narrow()
    }

    #[inline]
    fn stored(&self, span: &Range<usize>) -> Range<usize> {
        self.offsets.original(span.start)..self.offsets.original(span.end)
    }
}

impl fmt::Debug for Tokens<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self).finish()
    }
}

impl<'a> IntoIterator for &'a Tokens<'_> {
    type Item = Token<'a>;
    type IntoIter = Iter<'a>;

    #[inline]
    fn into_iter(self) -> Iter<'a> {
        self.iter()
    }
}
