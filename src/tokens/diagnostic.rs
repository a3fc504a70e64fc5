//! One error or warning, with its place.

use std::{fmt, ops::Range};

use super::Tokens;
use crate::{Code, Position, Severity, diagnostic::Finding};

/// An error or a warning.
///
/// ```
/// let mut lexer = jlscan::Lexer::new();
/// let tokens = lexer.lex("long n = 9876543210;")?;
/// let error = tokens.diagnostics().next().unwrap();
/// assert_eq!(error.to_string(), "1:10: error[integer-too-large]: the number is too large for an int");
/// assert_eq!(error.hint(), Some("add the suffix `L` to make it a long"));
/// # Ok::<(), jlscan::TooLarge>(())
/// ```
#[derive(Clone, Copy)]
pub struct Diagnostic<'a> {
    pub(super) tokens: &'a Tokens<'a>,
    pub(super) finding: &'a Finding,
}

impl<'a> Diagnostic<'a> {
    /// Its stable code.
    pub fn code(&self) -> Code {
        self.finding.fault.code()
    }

    /// Whether it makes the text invalid.
    pub fn severity(&self) -> Severity {
        self.code().severity()
    }

    /// What is wrong, for people. The wording may change between versions.
    pub fn message(&self) -> String {
        self.finding.fault.message()
    }

    /// What to do about it, where the cause is a usual one.
    pub fn hint(&self) -> Option<&'a str> {
        self.finding.fault.hint()
    }

    /// The part of the input that it points at, in the units of [`Token::span`](crate::Token::span).
    pub fn span(&self) -> Range<usize> {
        self.tokens.stored(&self.finding.span)
    }

    /// The position of the span's first character.
    pub fn start(&self) -> Position {
        self.tokens.position(self.finding.span.start)
    }

    /// The position just after the span.
    pub fn end(&self) -> Position {
        self.tokens.position(self.finding.span.end)
    }
}

impl fmt::Display for Diagnostic<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}[{}]: {}", self.start(), self.severity(), self.code(), self.message())
    }
}

impl fmt::Debug for Diagnostic<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} at {:?}", self.span())
    }
}
