//! What can be wrong with a text, as data.

mod fault;

use std::ops::Range;

pub(crate) use fault::{Cause, Fault, Novelty};

named_enum! {
    /// Whether a diagnostic makes a file invalid.
    pub enum Severity {
        /// A compiler must reject the file.
        Error = "error",
        /// The file may not be what it seems.
        Warning = "warning",
    }
}

named_enum! {
    /// The stable code of a diagnostic.
    pub enum Code {
        /// A character that no token can hold, such as `#`.
        IllegalCharacter = "illegal-character",
        /// `\u` without four hexadecimal digits.
        MalformedUnicodeEscape = "malformed-unicode-escape",
        /// `/*` without `*/`.
        UnclosedComment = "unclosed-comment",
        /// A string that its line ends in.
        UnclosedString = "unclosed-string",
        /// A character literal that its line ends in.
        UnclosedChar = "unclosed-char",
        /// `"""` without another.
        UnclosedTextBlock = "unclosed-text-block",
        /// `''`
        EmptyChar = "empty-char",
        /// More than one code unit between apostrophes.
        CharTooLong = "char-too-long",
        /// Text on the line of an opening `"""`.
        TextBlockOpening = "text-block-opening",
        /// `\q` in a literal.
        InvalidEscapeSequence = "invalid-escape-sequence",
        /// `STR."\{x}"`: a preview feature that was withdrawn.
        StringTemplate = "string-template",
        /// `0x` or `0b` alone.
        MissingDigits = "missing-digits",
        /// `09` or `0b2`.
        InvalidDigit = "invalid-digit",
        /// `1_` or `0x_1`.
        MisplacedUnderscore = "misplaced-underscore",
        /// `1e` or `0x1.8`.
        MissingExponent = "missing-exponent",
        /// An integer beyond the range of its type.
        IntegerTooLarge = "integer-too-large",
        /// A floating-point literal that rounds to infinity.
        FloatTooLarge = "float-too-large",
        /// A floating-point literal that is not zero, but rounds to it.
        FloatTooSmall = "float-too-small",
        /// A construct of a later release than the one chosen.
        NeedsNewerRelease = "needs-newer-release",
        /// Warning: a Unicode escape ends a comment or a literal.
        MisleadingEscape = "misleading-escape",
        /// Warning: a bidirectional control is left open, and reorders the code after it.
        UnclosedBidiControl = "unclosed-bidi-control",
        /// Warning: text follows a Ctrl-Z, and is ignored.
        TextAfterCtrlZ = "text-after-ctrl-z",
        /// Warning: the file is not UTF-8, and its encoding was guessed.
        AssumedEncoding = "assumed-encoding",
        /// Warning: bytes that the encoding does not allow were read as U+FFFD.
        UndecodableBytes = "undecodable-bytes",
        /// Warning: a word that a later release reserved is used as a name, so the file is for an older one.
        OlderSource = "older-source",
    }
}

impl Code {
    /// Whether diagnostics with this code are errors or warnings.
    pub const fn severity(self) -> Severity {
        match self {
            Self::MisleadingEscape
            | Self::UnclosedBidiControl
            | Self::TextAfterCtrlZ
            | Self::AssumedEncoding
            | Self::UndecodableBytes
            | Self::OlderSource => Severity::Warning,
            _ => Severity::Error,
        }
    }
}

/// How many errors, and how many warnings, are kept for a file.
const KEPT: usize = 1000;

#[derive(Clone, Debug)]
pub(crate) struct Finding {
    pub(crate) fault: Fault,
    pub(crate) span: Range<usize>,
}

/// The first faults of a file, and the count of all.
#[derive(Debug, Default)]
pub(crate) struct Findings {
    pub(crate) kept: Vec<Finding>,
    pub(crate) errors: usize,
    pub(crate) warnings: usize,
}

impl Findings {
    pub(crate) fn clear(&mut self) {
        self.kept.clear();
        (self.errors, self.warnings) = (0, 0);
    }

    #[inline(always)]
    pub(crate) fn add(&mut self, fault: Fault, span: Range<usize>) {
        let count = match fault.code().severity() {
            Severity::Error => &mut self.errors,
            Severity::Warning => &mut self.warnings,
        };
        *count += 1;
        if *count <= KEPT {
            self.kept.push(Finding { fault, span });
        }
    }
}
