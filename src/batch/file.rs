//! One lexed file, as a visitor sees it.

use std::{borrow::Cow, fmt, path::Path};

use super::paths::name_of;
use crate::Tokens;

named_enum! {
    /// How a file differs between two revisions. A rename is a deletion and an addition.
    pub enum Change {
        /// Only the newer revision has it.
        Added = "added",
        /// Both have it, with another content or mode.
        Modified = "modified",
        /// Only the older revision has it.
        Deleted = "deleted",
    }
}

/// A file and its tokens. It borrows the buffers of the thread that lexed it.
pub struct File<'a> {
    pub(super) path: &'a Path,
    pub(super) root: &'a Path,
    pub(super) commit: Option<&'a str>,
    pub(super) blob: Option<&'a str>,
    pub(super) change: Option<Change>,
    pub(super) bytes: &'a [u8],
    pub(super) tokens: Tokens<'a>,
}

impl<'a> File<'a> {
    /// The path as it was given, joined with the rest. An archive's entry is `src.zip!/a/B.java`.
    pub fn path(&self) -> &'a Path {
        self.path
    }

    /// The path as text. A byte that is not UTF-8 is written as `\xE9`, and the backslash of a name that is
    /// spelled so as `\x5C`. So distinct paths stay distinct.
    pub fn name(&self) -> Cow<'a, str> {
        name_of(self.path)
    }

    /// The path given to [`Scan::new`](super::Scan::new) that led to it, with which its own begins.
    pub fn root(&self) -> &'a Path {
        self.root
    }

    #[cfg(feature = "record")]
    pub(crate) fn root_name(&self) -> Cow<'a, str> {
        name_of(self.root)
    }

    /// The id of the commit that it was read from in hexadecimal, unless that was the disk or a bare tree.
    pub fn commit(&self) -> Option<&'a str> {
        self.commit
    }

    /// The id of its Git object in hexadecimal, if it was read from a revision.
    pub fn blob(&self) -> Option<&'a str> {
        self.blob
    }

    /// How it has changed, in a scan of the differences between two revisions.
    pub fn change(&self) -> Option<Change> {
        self.change
    }

    /// The file as it is stored, which the tokens' spans slice.
    pub fn bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// Its tokens, comments and diagnostics.
    pub fn tokens(&self) -> &Tokens<'a> {
        &self.tokens
    }
}

impl fmt::Debug for File<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("File").field("path", &self.path).finish_non_exhaustive()
    }
}
