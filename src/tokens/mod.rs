//! The result of lexing a text, and the views that compute text, positions and values from it on demand.

pub(crate) mod buffer;
mod diagnostic;
pub(crate) mod frame;
mod line_counts;
mod token;

use std::{borrow::Cow, fmt, iter::FusedIterator, ops::Range, sync::OnceLock};

pub use diagnostic::Diagnostic;
pub use line_counts::LineCounts;
pub use token::Token;

use self::{buffer::Buffer, frame::Frame};
use crate::{
    Encoding, Kind, Position,
    diagnostic::Findings,
    source::{
        lines::LineIndex,
        offsets::OffsetMap,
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
    pub(crate) buffer: &'a Buffer,
    pub(crate) findings: &'a Findings,
    pub(crate) frame: Frame,
    /// Whether Unicode escapes may stand outside comments and literals.
    pub(crate) translated: bool,
    /// From the text to the input as it was given.
    pub(crate) offsets: &'a OffsetMap,
    pub(crate) encoding: Encoding,
    pub(crate) lines: OnceLock<LineIndex>,
}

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
        let kind = *self.buffer.kinds.get(index)?;
        Some(Token::new(self, kind, self.buffer.span(index)))
    }

    /// The tokens and comments.
    #[inline]
    pub fn iter(&self) -> Iter<'_> {
        Iter { tokens: self, indices: 0..self.len() }
    }

    /// The tokens and comments with [`Kind::Whitespace`] and [`Kind::Ignored`] between them. The spans tile the input.
    pub fn with_trivia(&self) -> impl Iterator<Item = Token<'_>> {
        let Frame { mark, start, end } = self.frame;
        let gap = move |before: usize| {
            let from = before.checked_sub(1).map_or(start, |previous| self.buffer.span(previous).end);
            (Kind::Whitespace, from..self.buffer.starts.get(before).map_or(end, |&next| next as usize))
        };
        let body = (0..self.len()).flat_map(move |index| [gap(index), (self.kinds()[index], self.buffer.span(index))]);
        [(Kind::Ignored, 0..mark), (Kind::Ignored, mark..start)]
            .into_iter()
            .chain(body)
            .chain([gap(self.len()), (Kind::Ignored, end..self.text.len())])
            .filter(|(_, span)| !span.is_empty())
            .map(|(kind, span)| Token::new(self, kind, span))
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
        LineCounts::of(self)
    }

    /// The encoding that the input was read in.
    pub fn encoding(&self) -> Encoding {
        self.encoding
    }

    /// The whole text, decoded, with its byte-order mark and its escapes untouched.
    pub fn text(&self) -> Cow<'a, str> {
        self.text.get(0..self.text.len())
    }

    #[inline]
    pub(crate) fn line_index(&self) -> &LineIndex {
        self.lines.get_or_init(|| with_units!(self.text, units => LineIndex::new(units, self.frame.mark)))
    }

    #[inline]
    fn position(&self, offset: usize) -> Position {
        self.line_index().position(offset)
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

/// The iterator of [`Tokens::iter`].
#[derive(Clone, Debug)]
pub struct Iter<'a> {
    tokens: &'a Tokens<'a>,
    indices: Range<usize>,
}

impl<'a> Iterator for Iter<'a> {
    type Item = Token<'a>;

    #[inline]
    fn next(&mut self) -> Option<Token<'a>> {
        self.tokens.get(self.indices.next()?)
    }

    fn nth(&mut self, skipped: usize) -> Option<Token<'a>> {
        self.tokens.get(self.indices.nth(skipped)?)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indices.size_hint()
    }
}

impl DoubleEndedIterator for Iter<'_> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.tokens.get(self.indices.next_back()?)
    }
}

impl ExactSizeIterator for Iter<'_> {}

impl FusedIterator for Iter<'_> {}
