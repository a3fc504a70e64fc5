//! One lexed file, as a visitor sees it.

use std::{borrow::Cow, fmt, fmt::Write, path::Path};

use crate::Tokens;

/// A file and its tokens. It borrows the buffers of the thread that lexed it.
pub struct File<'a> {
    pub(super) path: &'a Path,
    pub(super) bytes: &'a [u8],
    pub(super) tokens: Tokens<'a>,
}

impl<'a> File<'a> {
    /// The path as it was given, joined with the rest. An archive's entry is `src.zip!/a/B.java`.
    pub fn path(&self) -> &'a Path {
        self.path
    }

    /// The path as text. A byte that is not UTF-8 is written as `\xE9`, so that such paths stay distinct.
    pub fn name(&self) -> Cow<'a, str> {
        name_of(self.path)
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

pub(super) fn name_of(path: &Path) -> Cow<'_, str> {
    if let Some(text) = path.to_str() {
        return text.into();
    }
    let mut name = String::new();
    for chunk in path.as_os_str().as_encoded_bytes().utf8_chunks() {
        name.push_str(chunk.valid());
        for byte in chunk.invalid() {
            // Writing to a string cannot fail.
            let _ = write!(name, "\\x{byte:02X}");
        }
    }
    name.into()
}
