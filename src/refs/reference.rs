//! The references of a file, and the view of one.

use std::{fmt, ops::Range};

use super::Role;
use crate::{
    Position,
    symbols::{
        Omission,
        outline::{Indices, NONE},
    },
};

/// The texts are ranges of [`References::text`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Row {
    pub(super) role: Role,
    pub(super) has_qualifier: bool,
    pub(super) position: Position,
    pub(super) span: Indices,
    pub(super) name: Indices,
    pub(super) container: Indices,
    pub(super) qualifier: Indices,
    pub(super) qualifier_type: Indices,
    pub(super) arguments: u32,
}

/// What a [`Finder`](super::Finder) found in one file, in the order of the file.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct References {
    pub(crate) rows: Vec<Row>,
    pub(crate) text: String,
    pub(super) omissions: Vec<Omission>,
}

impl References {
    /// How many there are.
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// Each reference in turn.
    #[inline]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Reference<'_>> + Clone {
        self.rows.iter().map(|row| Reference { text: &self.text, row })
    }

    /// What was left out, once for each reason. Real code gives none.
    pub fn omissions(&self) -> &[Omission] {
        &self.omissions
    }
}

impl fmt::Debug for References {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

/// An identifier that uses a name. Its texts have their Unicode escapes translated, and no ignorable characters.
#[derive(Clone, Copy)]
pub struct Reference<'a> {
    text: &'a str,
    row: &'a Row,
}

impl<'a> Reference<'a> {
    /// The name.
    #[inline]
    pub fn name(&self) -> &'a str {
        &self.text[self.row.name.range()]
    }

    /// How it is used.
    #[inline]
    pub fn role(&self) -> Role {
        self.row.role
    }

    /// Where the identifier begins.
    #[inline]
    pub fn position(&self) -> Position {
        self.row.position
    }

    /// The range that slices the identifier from the input, counted as [`Token::span`](crate::Token::span) is.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.row.span.range()
    }

    /// The full name of the innermost [symbol](crate::symbols::Symbol) around it, without the package.
    #[inline]
    pub fn container(&self) -> &'a str {
        &self.text[self.row.container.range()]
    }

    /// What stands before its `.` or `::`, if that is only names, `this`, `super` and `class` with dots between them.
    /// It is empty if nothing does, and `None` for any other expression.
    #[inline]
    pub fn qualifier(&self) -> Option<&'a str> {
        self.row.has_qualifier.then(|| &self.text[self.row.qualifier.range()])
    }

    /// If the qualifier is `x` or `this.x`, and that variable is declared in this file with a written type: that type.
    #[inline]
    pub fn qualifier_type(&self) -> Option<&'a str> {
        self.row.qualifier_type.some().map(|written| &self.text[written.range()])
    }

    /// How many a [`Role::Call`] or a [`Role::New`] has.
    #[inline]
    pub fn arguments(&self) -> Option<u32> {
        Some(self.row.arguments).filter(|&count| count != NONE)
    }
}

impl fmt::Debug for Reference<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}({:?}) in {:?} at {}", self.role(), self.name(), self.container(), self.position())
    }
}
