//! A declaration, as indices of tokens.

use std::ops::Range;

use crate::symbols::kind::SymbolKind;

/// In the place of an index.
pub(crate) const NONE: u32 = u32::MAX;

/// A range that is small and `Copy`. One of tokens may end in comments.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Indices {
    start: u32,
    end: u32,
}

impl Indices {
    #[inline]
    pub(crate) fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    #[inline]
    pub(crate) fn is_empty(self) -> bool {
        self.start == self.end
    }

    /// Itself, unless it is empty.
    #[inline]
    pub(crate) fn some(self) -> Option<Self> {
        (!self.is_empty()).then_some(self)
    }
}

impl From<Range<usize>> for Indices {
    #[inline]
    fn from(range: Range<usize>) -> Self {
        Self { start: range.start as u32, end: range.end as u32 }
    }
}

/// ```text
/// @A public <T> int f(int a) [] { }
/// ^first    ^core   ^name         ^last
///               ^^^  ^^^^^^^ ^^
///       written_type parameters brackets
/// ```
#[derive(Clone, Copy)]
pub(crate) struct Declaration {
    pub(crate) kind: SymbolKind,
    /// The nearest declaration around it.
    pub(crate) parent: Option<u32>,
    /// For a member, its class: the token of the name, the `{` if it has none, or [`NONE`] at the top of the file.
    pub(crate) home: u32,
    /// The first declaration of its statement. Only that one has the `last` of several fields.
    pub(crate) leader: u32,
    pub(crate) first: u32,
    pub(crate) core: u32,
    /// The first part, if the name is dotted.
    pub(crate) name: u32,
    pub(crate) last: u32,
    /// Into the outline's modifiers.
    pub(crate) modifiers: Indices,
    pub(crate) written_type: Indices,
    pub(crate) parameters: Indices,
    pub(crate) brackets: Indices,
}
