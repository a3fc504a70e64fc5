//! The symbols of a file, and the view of one.

use std::{fmt, ops::Range};

use super::{heads::Head, kind::SymbolKind, limits::Omission, outline::Indices};
use crate::{
    Kind, Position,
    texts::{
        fingerprint::Fingerprint,
        strings::{self, Strings},
    },
};

/// What the fields of one statement have in common. Any other declaration has its own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Statement {
    pub(super) span: Indices,
    pub(super) start_line: u32,
    pub(super) end_line: u32,
    /// Into [`Symbols::modifiers`].
    pub(super) modifiers: Indices,
    /// Into [`Symbols::annotations`].
    pub(super) annotations: Indices,
    /// Into [`Symbols::docs`].
    pub(super) doc: Option<u32>,
}

/// The texts are ranges of [`Symbols::text`]. None that is there is empty, but for the container.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Row {
    pub(super) kind: SymbolKind,
    pub(super) depth: u8,
    pub(super) is_anonymous: bool,
    pub(super) parent: Option<u32>,
    pub(super) statement: u32,
    pub(super) position: Position,
    pub(super) name_span: Indices,
    pub(super) name: Indices,
    pub(super) container: Indices,
    pub(super) written_type: Indices,
    pub(super) signature: Indices,
    pub(super) source: Indices,
}

/// What an [`Extractor`](super::Extractor) found in one file: its declarations, in the order of their names.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Symbols {
    pub(super) rows: Vec<Row>,
    pub(super) statements: Vec<Statement>,
    /// Of each statement, or of none.
    pub(super) fingerprints: Vec<Fingerprint>,
    /// Of each statement, or of none.
    pub(super) heads: Vec<Head>,
    /// The texts in the lists of heads.
    pub(super) items: Vec<Indices>,
    pub(super) text: String,
    pub(super) package: Indices,
    pub(super) modifiers: Vec<Kind>,
    pub(super) annotations: Vec<Indices>,
    pub(super) docs: Strings,
    pub(super) omissions: Vec<Omission>,
}

impl Symbols {
    /// How many there are.
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// Whether the file declares nothing.
    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// The symbol at `index`.
    #[inline]
    pub fn get(&self, index: usize) -> Option<Symbol<'_>> {
        self.rows.get(index).map(|row| Symbol { symbols: self, row })
    }

    /// Each symbol in turn.
    #[inline]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Symbol<'_>> + Clone {
        self.rows.iter().map(|row| Symbol { symbols: self, row })
    }

    /// The package, if the file declares one.
    pub fn package(&self) -> Option<&str> {
        self.optional(self.package)
    }

    /// What was left out, once for each reason. Real code gives none.
    pub fn omissions(&self) -> &[Omission] {
        &self.omissions
    }

    #[inline]
    fn optional(&self, text: Indices) -> Option<&str> {
        text.some().map(|text| &self.text[text.range()])
    }

    pub(super) fn clear(&mut self) {
        let Self {
            rows,
            statements,
            fingerprints,
            heads,
            items,
            text,
            package,
            modifiers,
            annotations,
            docs,
            omissions,
        } = self;
        rows.clear();
        statements.clear();
        fingerprints.clear();
        heads.clear();
        items.clear();
        text.clear();
        *package = Indices::default();
        modifiers.clear();
        annotations.clear();
        docs.clear();
        omissions.clear();
    }
}

impl fmt::Debug for Symbols {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

/// One declaration.
///
/// All text but [`Symbol::text`] has its Unicode escapes translated, and names have no ignorable characters.
#[derive(Clone, Copy)]
pub struct Symbol<'a> {
    pub(super) symbols: &'a Symbols,
    pub(super) row: &'a Row,
}

impl<'a> Symbol<'a> {
    #[inline]
    fn statement(&self) -> &'a Statement {
        &self.symbols.statements[self.row.statement as usize]
    }

    /// The simple name. A constructor has its class's, and a package or a module its whole dotted name.
    #[inline]
    pub fn name(&self) -> &'a str {
        &self.symbols.text[self.row.name.range()]
    }

    /// What it declares.
    #[inline]
    pub fn kind(&self) -> SymbolKind {
        self.row.kind
    }

    /// The package of its file, if that declares one.
    #[inline]
    pub fn package(&self) -> Option<&'a str> {
        self.symbols.package()
    }

    /// The names of the declarations around it, joined with `.`, without the package.
    /// Anonymous classes, lambdas and initializer blocks add no name.
    #[inline]
    pub fn container(&self) -> &'a str {
        &self.symbols.text[self.row.container.range()]
    }

    /// The declaration whose name ends the container.
    #[inline]
    pub fn parent(&self) -> Option<Self> {
        self.symbols.get(self.row.parent? as usize)
    }

    /// The position of the name.
    #[inline]
    pub fn position(&self) -> Position {
        self.row.position
    }

    /// The range that slices the name from the input, counted as [`Token::span`](crate::Token::span) is.
    #[inline]
    pub fn name_span(&self) -> Range<usize> {
        self.row.name_span.range()
    }

    /// The same for the whole declaration, from its first modifier or annotation through its `}` or `;`.
    /// The fields of one statement share it.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.statement().span.range()
    }

    /// The line on which its span starts.
    #[inline]
    pub fn start_line(&self) -> u32 {
        self.statement().start_line
    }

    /// Whether it is a direct member of an anonymous class, or of the body of an enum constant.
    #[inline]
    pub fn is_anonymous(&self) -> bool {
        self.row.is_anonymous
    }

    /// The line on which the declaration ends.
    #[inline]
    pub fn end_line(&self) -> u32 {
        self.statement().end_line
    }

    /// The modifiers that are written, in order.
    #[inline]
    pub fn modifiers(&self) -> impl ExactSizeIterator<Item = &'a str> + use<'a> {
        self.modifier_kinds().iter().map(|kind| kind.spelling().unwrap_or_default())
    }

    #[inline]
    pub(super) fn modifier_kinds(&self) -> &'a [Kind] {
        &self.symbols.modifiers[self.statement().modifiers.range()]
    }

    /// The size of those of its texts that other rows may repeat.
    #[cfg(feature = "table")]
    #[inline]
    pub(crate) fn text_bytes(&self) -> usize {
        let Row { container, written_type, source, .. } = self.row;
        container.range().len()
            + written_type.range().len()
            + source.range().len()
            + self.doc_range().map_or(0, |doc| doc.len())
    }

    /// The names of the annotations as written, without the `@`.
    #[inline]
    pub fn annotations(&self) -> impl ExactSizeIterator<Item = &'a str> + use<'a> {
        let Symbols { annotations, text, .. } = self.symbols;
        annotations[self.statement().annotations.range()].iter().map(|name| &text[name.range()])
    }

    /// The type that a variable is declared with, or a method's result. It is `int[]` for `int a[]`.
    #[inline]
    pub fn written_type(&self) -> Option<&'a str> {
        self.symbols.optional(self.row.written_type)
    }

    /// The parameter list with its parentheses, on one line and without comments. A compact constructor has none.
    #[inline]
    pub fn signature(&self) -> Option<&'a str> {
        self.symbols.optional(self.row.signature)
    }

    /// The text of the doc comment that javac attaches to it, without its markers.
    #[inline]
    pub fn doc(&self) -> Option<&'a str> {
        self.doc_range().map(|doc| &self.symbols.docs.text[doc])
    }

    #[inline]
    pub(super) fn doc_range(&self) -> Option<Range<usize>> {
        self.statement().doc.map(|doc| strings::range(&self.symbols.docs.ends, doc as usize))
    }

    /// The fingerprint that a file with just its tokens would have. It needs [`Extractor::text`](super::Extractor::text).
    #[inline]
    pub fn fingerprint(&self) -> Option<Fingerprint> {
        self.symbols.fingerprints.get(self.row.statement as usize).copied()
    }

    /// The source of its span, decoded, with escapes untouched. It needs [`Extractor::text`](super::Extractor::text).
    #[inline]
    pub fn text(&self) -> Option<&'a str> {
        self.symbols.optional(self.row.source)
    }
}

impl fmt::Debug for Symbol<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}({:?}) in {:?} at {}", self.kind(), self.name(), self.container(), self.position())
    }
}
