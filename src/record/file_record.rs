//! The record.

use super::{DeclaredType, Fields, Fingerprint, Identifier, declarations::Declarations, identifiers::Identifiers};
use crate::{Encoding, LineCounts, symbols::Symbols, texts::strings::Strings};

/// What a [`Recorder`](super::Recorder) found in one file.
///
/// A field that was not asked for reads as zero, false, empty or `None`, and is not serialized.
/// Text has its Unicode escapes translated, and U+FFFD for each lone surrogate.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Record {
    pub(super) fields: Fields,
    pub(super) path: String,
    pub(super) size: u64,
    pub(super) encoding: Option<Encoding>,
    pub(super) lines: LineCounts,
    pub(super) tokens: u64,
    pub(super) longest_line: u64,
    pub(super) errors: u64,
    pub(super) generated: bool,
    pub(super) declarations: Declarations,
    pub(super) identifiers: Identifiers,
    pub(super) subwords: Strings,
    pub(super) strings: Strings,
    pub(super) comments: Strings,
    pub(super) doc_comments: Strings,
    pub(super) fingerprint: Option<Fingerprint>,
    pub(super) shape_fingerprint: Option<Fingerprint>,
    pub(super) minhash: Vec<u32>,
    pub(super) symbols: Symbols,
    pub(super) blob: Option<String>,
    pub(super) change: Option<&'static str>,
    pub(super) root: Option<String>,
    pub(super) commit: Option<String>,
    pub(super) content: String,
}

impl Record {
    /// The fields that were asked for.
    pub fn fields(&self) -> Fields {
        self.fields
    }

    /// The path, as the caller gave it.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// The size of the input: in bytes, or in code units if it was `&[u16]`.
    pub fn size(&self) -> u64 {
        self.size
    }

    /// The encoding that the file was read in.
    pub fn encoding(&self) -> Option<Encoding> {
        self.encoding
    }

    /// How many lines hold code, comments or nothing.
    pub fn lines(&self) -> LineCounts {
        self.lines
    }

    /// How many tokens there are, without comments.
    pub fn tokens(&self) -> u64 {
        self.tokens
    }

    /// The length of the longest line in code points, without its terminator.
    pub fn longest_line(&self) -> u64 {
        self.longest_line
    }

    /// How many lexical errors there are.
    pub fn errors(&self) -> u64 {
        self.errors
    }

    /// Whether a comment or a `@Generated` before the first type's body says that the file is generated.
    pub fn generated(&self) -> bool {
        self.generated
    }

    /// The package, if the file declares one.
    pub fn package(&self) -> Option<&str> {
        self.declarations.package.iter().next()
    }

    /// The imports in order: `java.util.List`, `java.io.*`, `static java.lang.Math.max`, `module java.sql`.
    pub fn imports(&self) -> impl ExactSizeIterator<Item = &str> {
        self.declarations.imports.iter()
    }

    /// The declared types in order, nested and local ones too.
    pub fn types(&self) -> impl ExactSizeIterator<Item = DeclaredType<'_>> {
        self.declarations.types.iter()
    }

    /// Each identifier once, in order of first use.
    pub fn identifiers(&self) -> impl ExactSizeIterator<Item = Identifier<'_>> {
        self.identifiers.iter()
    }

    /// The words of each distinct identifier in turn, in lower case: `parseHTTPHeader2` gives
    /// `parse`, `http`, `header` and `2`.
    pub fn subwords(&self) -> impl ExactSizeIterator<Item = &str> {
        self.subwords.iter()
    }

    /// The value of each string literal and text block that has one, in order.
    pub fn strings(&self) -> impl ExactSizeIterator<Item = &str> {
        self.strings.iter()
    }

    /// The text of each line and block comment that has any, without its markers.
    pub fn comments(&self) -> impl ExactSizeIterator<Item = &str> {
        self.comments.iter()
    }

    /// The same for documentation comments. A run of `///` lines is one.
    pub fn doc_comments(&self) -> impl ExactSizeIterator<Item = &str> {
        self.doc_comments.iter()
    }

    /// A hash of the tokens that is blind to layout, comments, encoding and escapes.
    pub fn fingerprint(&self) -> Option<Fingerprint> {
        self.fingerprint
    }

    /// A hash that is also blind to names and literal values.
    pub fn shape_fingerprint(&self) -> Option<Fingerprint> {
        self.shape_fingerprint
    }

    /// 128 numbers below 2³¹. The share of places in which two files agree estimates
    /// the Jaccard similarity of their token 5-grams.
    pub fn minhash(&self) -> &[u32] {
        &self.minhash
    }

    /// Every declaration, without its text and fingerprint.
    pub fn symbols(&self) -> &Symbols {
        &self.symbols
    }

    /// The id of the file's Git object, if it was read from a revision.
    pub fn blob(&self) -> Option<&str> {
        self.blob.as_deref()
    }

    /// `added`, `modified` or `deleted`, if the file comes from a comparison of two revisions.
    pub fn change(&self) -> Option<&str> {
        self.change
    }

    /// The path of the scan that gave the file, if one did.
    pub fn root(&self) -> Option<&str> {
        self.root.as_deref()
    }

    /// The id of the commit that the file was read from, if any.
    pub fn commit(&self) -> Option<&str> {
        self.commit.as_deref()
    }

    /// The file's text, decoded, with its escapes untouched. A byte-order mark is kept only in UTF-8, where the
    /// offsets of tokens count it.
    pub fn content(&self) -> &str {
        &self.content
    }
}
