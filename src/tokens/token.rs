//! One token.

use std::{borrow::Cow, fmt, ops::Range};

use super::Tokens;
use crate::{Kind, Position, Value, literal, source::unit::with_units};

/// A token, a comment or a piece of trivia.
///
/// ```
/// use jlscan::{Kind, Lexer, Value};
///
/// let mut lexer = Lexer::new();
/// let tokens = lexer.lex("mask =\n  0xFFFF_FFFF;")?;
/// let number = tokens.get(2).unwrap();
/// assert_eq!((number.kind(), number.span()), (Kind::IntLiteral, 9..20));
/// assert_eq!(number.start().to_string(), "2:3");
/// assert_eq!(number.value(), Some(Value::Int(-1)));
/// # Ok::<(), jlscan::TooLarge>(())
/// ```
#[derive(Clone, Copy)]
pub struct Token<'a> {
    tokens: &'a Tokens<'a>,
    /// Its place among the tokens.
    index: u32,
    /// The line and the column of its start, if they were known when the iterator was made.
    swept: Option<&'a [u32; 2]>,
    kind: Kind,
    /// In the decoded text.
    start: u32,
    end: u32,
    /// In the input as it was given.
    stored_start: u32,
    /// With this rather than the end, the compiler sees that `span().len()` cannot underflow.
    stored_length: u32,
}

impl<'a> Token<'a> {
    /// The index of what has no place among the tokens.
    pub(super) const TRIVIA: usize = u32::MAX as usize;

    #[inline]
    pub(super) fn new(
        tokens: &'a Tokens<'a>,
        index: usize,
        kind: Kind,
        decoded: Range<usize>,
        stored: Range<usize>,
    ) -> Self {
        let (start, end) = (decoded.start as u32, decoded.end as u32);
        Self {
            tokens,
            index: index as u32,
            swept: None,
            kind,
            start,
            end,
            stored_start: stored.start as u32,
            stored_length: (stored.end - stored.start) as u32,
        }
    }

    #[inline]
    pub(super) fn with_swept(self, starts: &'a [[u32; 2]]) -> Self {
        Self { swept: starts.get(self.index as usize), ..self }
    }

    #[inline]
    pub(super) fn at(self, start: &'a [u32; 2]) -> Self {
        Self { swept: Some(start), ..self }
    }

    /// What lies between this token and the `next`.
    #[inline]
    pub(super) fn white_space_before(&self, next: &Self) -> Self {
        let stored = self.span().end..next.span().start;
        Self::new(self.tokens, Self::TRIVIA, Kind::Whitespace, self.decoded().end..next.decoded().start, stored)
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.start == self.end
    }

    #[inline]
    pub(crate) fn decoded(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// What it is.
    #[inline]
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// The range that slices it from the input: in bytes, or in code units if the input was `&[u16]`.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.stored_start as usize..self.stored_start as usize + self.stored_length as usize
    }

    /// Its spelling, with escapes untouched. It is borrowed if the input is valid UTF-8.
    #[inline]
    pub fn text(&self) -> Cow<'a, str> {
        // Out of line, so that the rest is small enough for any caller to inline.
        #[inline(never)]
        fn beyond_ascii<'a>(tokens: &Tokens<'a>, span: Range<usize>) -> Cow<'a, str> {
            tokens.text.get(span)
        }
        match self.tokens.ascii.get(self.decoded()) {
            Some(text) => Cow::Borrowed(text),
            None => beyond_ascii(self.tokens, self.decoded()),
        }
    }

    /// The position of its first character.
    #[inline]
    pub fn start(&self) -> Position {
        match self.swept {
            Some(&[line, column]) => Position { line, column },
            None => self.tokens.start_of(self.index, self.decoded().start),
        }
    }

    /// The position just after its last character.
    #[inline]
    pub fn end(&self) -> Position {
        self.tokens.position(self.decoded().end)
    }

    /// The value of a literal or the name of an identifier.
    ///
    /// `None` for other kinds, for `null`, and for a literal that is out of range or has a bad escape.
    pub fn value(&self) -> Option<Value> {
        with_units!(self.tokens.text, units => literal::value(self.kind, &units[self.decoded()]))
    }
}

impl fmt::Debug for Token<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}({:?}) at {:?}", self.kind, self.text(), self.span())
    }
}
