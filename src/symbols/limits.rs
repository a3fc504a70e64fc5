//! What keeps the symbols of any file linear in its size.

use std::fmt;

use crate::{Position, Tokens};

/// How many declarations may be around one. The name of a class file is too short for that many.
pub(crate) const MAX_DEPTH: u8 = 128;

/// A symbol may repeat this many bytes of others: of their names in its container, and of an earlier field's statement.
const FREE_REPEATS: usize = 256;

/// What the symbols of one file may repeat beyond that.
const EXTRA_REPEATS: usize = 64 << 20;

/// What a modifier or an annotation counts for among those, besides its text.
pub(crate) const ITEM_BYTES: usize = 32;
/// A file may have so many declarations, which is twice what a class file holds...
const FREE_DECLARATIONS: usize = 1 << 17;
/// ...and one more for so many of its units. Each takes some 250 bytes of memory, and real code has one in 300.
const UNITS_PER_DECLARATION: usize = 16;

pub(crate) fn most_declarations(units: usize) -> usize {
    FREE_DECLARATIONS + units / UNITS_PER_DECLARATION
}

/// How many statements and brackets may be open.
pub(crate) const MAX_NESTING: usize = 1 << 18;
/// How deep annotations may be within types within annotations. Each level reads all within it once more.
pub(crate) const MAX_TYPE_ANNOTATIONS: usize = 4;
/// A file may have so many references, and one more for so many of its units. Real code has one in 20.
const FREE_REFERENCES: usize = 1 << 20;
const UNITS_PER_REFERENCE: usize = 8;

pub(crate) fn most_references(units: usize) -> usize {
    FREE_REFERENCES + units / UNITS_PER_REFERENCE
}

/// What is left of [`EXTRA_REPEATS`].
pub(crate) struct Allowance(usize);

impl Allowance {
    pub(crate) fn new() -> Self {
        Self(EXTRA_REPEATS)
    }

    /// Says whether one more symbol may repeat so many bytes.
    #[inline]
    pub(crate) fn take(&mut self, bytes: usize) -> bool {
        self.0.checked_sub(bytes.saturating_sub(FREE_REPEATS)).map(|left| self.0 = left).is_some()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Limit {
    Count,
    Depth,
    Repeats,
    RepeatedText,
    Size,
    Nesting,
    TypeAnnotations,
    References,
    RepeatsOfReferences,
}

/// Something was left out of a file's [`Symbols`](super::Symbols) or references, which would else be out of proportion to
/// its size. It displays as a message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Omission {
    pub(crate) limit: Limit,
    pub(crate) position: Position,
}

impl Omission {
    /// Adds one for the token, unless there is one for that limit.
    #[cold]
    pub(crate) fn note(all: &mut Vec<Self>, limit: Limit, tokens: &Tokens<'_>, token: usize) {
        if all.iter().all(|omission| omission.limit != limit) {
            all.push(Self { limit, position: tokens.position(tokens.buffer.span(token).start) });
        }
    }

    /// The position of the first name that it concerns.
    pub fn position(&self) -> Position {
        self.position
    }
}

impl fmt::Display for Omission {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let extra = EXTRA_REPEATS >> 20;
        match self.limit {
            Limit::Count => write!(
                f,
                "declarations beyond {FREE_DECLARATIONS} and one for each {UNITS_PER_DECLARATION} bytes are left out"
            ),
            Limit::Depth => write!(f, "declarations within more than {MAX_DEPTH} others are left out"),
            Limit::Repeats => {
                write!(f, "declarations that repeat more than {extra} MiB of names and comments are left out")
            }
            Limit::RepeatedText => {
                write!(f, "fields that repeat more than {extra} MiB of their statements have no text")
            }
            Limit::Size => f.write_str("rows after the first 4 GiB of text are left out"),
            Limit::Nesting => write!(f, "code from {MAX_NESTING} open statements and brackets on is left out"),
            Limit::TypeAnnotations => {
                write!(f, "the arguments of annotations on types within {MAX_TYPE_ANNOTATIONS} others are left out")
            }
            Limit::References => write!(
                f,
                "references beyond {FREE_REFERENCES} and one for each {UNITS_PER_REFERENCE} bytes are left out"
            ),
            Limit::RepeatsOfReferences => {
                write!(f, "references that repeat more than {extra} MiB of names and types are left out")
            }
        }
    }
}
