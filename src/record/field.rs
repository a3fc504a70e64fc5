//! The fields of a record, and sets of them.

use std::{fmt, str::FromStr};

use crate::ParseError;

named_enum! {
    /// A field of a [`Record`](super::Record). Output has the fields in this order.
    pub enum Field {
        /// The path, as the caller gave it.
        Path = "path",
        /// The size as stored.
        Size = "size",
        /// The encoding that the file was read in.
        Encoding = "encoding",
        /// The counts of lines: total, code, comment and blank.
        Lines = "lines",
        /// The count of tokens, without comments.
        Tokens = "tokens",
        /// The length of the longest line.
        LongestLine = "longest_line",
        /// The count of lexical errors.
        Errors = "errors",
        /// Whether the file says that it is generated.
        Generated = "generated",
        /// The package.
        Package = "package",
        /// The imports.
        Imports = "imports",
        /// The declared types.
        Types = "types",
        /// The identifiers, with their counts and lines.
        Identifiers = "identifiers",
        /// The words that the identifiers are made of.
        Subwords = "subwords",
        /// The values of strings and text blocks.
        Strings = "strings",
        /// The text of comments other than documentation.
        Comments = "comments",
        /// The text of documentation comments.
        DocComments = "doc_comments",
        /// A hash of the tokens.
        Fingerprint = "fingerprint",
        /// A hash of the tokens that is blind to names and literal values.
        ShapeFingerprint = "shape_fingerprint",
        /// A MinHash over token 5-grams. It is not a default.
        MinHash = "minhash",
        /// Every declaration. It is not a default.
        Symbols = "symbols",
        /// The id of the file's Git object. It is not among [`Fields::ALL`].
        Blob = "blob",
        /// How the file differs from an older revision. It is not among [`Fields::ALL`].
        Change = "change",
        /// The path of a scan that gave the file. It is not among [`Fields::ALL`].
        Root = "root",
        /// The id of the commit that the file was read from. It is not among [`Fields::ALL`].
        Commit = "commit",
        /// The file's text, decoded. It is not among [`Fields::ALL`].
        Content = "content",
    }
}

/// A set of [`Field`]s. It parses from names between commas, among which `default` and `all` may be.
///
/// ```
/// use jlscan::record::{Field, Fields};
///
/// assert_eq!("imports,path".parse(), Ok(Fields::from_iter([Field::Path, Field::Imports])));
/// assert_eq!("default,minhash".parse(), Ok(Fields::default().with(Field::MinHash)));
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Fields(u64);

impl Fields {
    /// Every field before [`Field::Blob`]. The others come only by name.
    pub const ALL: Self = Self((1 << Field::Blob as u32) - 1);

    /// Whether `field` is in the set.
    #[inline]
    pub const fn contains(self, field: Field) -> bool {
        self.0 >> field as u32 & 1 != 0
    }

    /// The set with `field` added.
    #[must_use]
    pub const fn with(self, field: Field) -> Self {
        Self(self.0 | 1 << field as u32)
    }

    /// The set with `field` taken out.
    #[must_use]
    pub const fn without(self, field: Field) -> Self {
        Self(self.0 & !(1 << field as u32))
    }

    /// The fields, in the order of output.
    pub fn iter(self) -> impl Iterator<Item = Field> {
        Field::ALL.iter().copied().filter(move |&field| self.contains(field))
    }

    pub(super) fn contains_any(self, fields: &[Field]) -> bool {
        fields.iter().any(|&field| self.contains(field))
    }
}

impl Default for Fields {
    /// [`Fields::ALL`] without [`Field::MinHash`] and [`Field::Symbols`].
    fn default() -> Self {
        Self::ALL.without(Field::MinHash).without(Field::Symbols)
    }
}

impl FromIterator<Field> for Fields {
    fn from_iter<I: IntoIterator<Item = Field>>(fields: I) -> Self {
        fields.into_iter().fold(Self(0), Self::with)
    }
}

impl FromStr for Fields {
    type Err = ParseError;

    fn from_str(names: &str) -> Result<Self, ParseError> {
        names.split(',').try_fold(Self(0), |fields, name| match name.trim() {
            "all" => Ok(Self(fields.0 | Self::ALL.0)),
            "default" => Ok(Self(fields.0 | Self::default().0)),
            name => match name.parse() {
                Ok(field) => Ok(fields.with(field)),
                Err(ParseError(choices)) => Err(ParseError(format!("{choices}, default, all"))),
            },
        })
    }
}

impl fmt::Debug for Fields {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}
