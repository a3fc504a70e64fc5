//! The lexer's entry points. [`pipeline`] is the place to start reading.

mod candidates;
mod check;
mod context;
mod edits;
mod options;
#[cfg(feature = "bench-passes")]
pub mod passes;
mod pipeline;
mod scalar;
mod spelling;
mod vector;

use std::{error, fmt};

pub use options::{Lanes, Options, UnsupportedSimd};

use self::pipeline::Pipeline;
use crate::Tokens;

/// Turns Java text into [`Tokens`]. Keep one for many texts: it reuses its buffers.
pub struct Lexer {
    pipeline: Pipeline,
}

impl Lexer {
    /// The length of the longest input, in bytes or UTF-16 code units: offsets are 32 bits wide.
    pub const MAX_INPUT: usize = i32::MAX as usize;

    /// A lexer with the default [`Options`].
    pub fn new() -> Self {
        Self::with_options(Options::new())
    }

    /// A lexer with these options.
    pub fn with_options(options: Options) -> Self {
        Self { pipeline: Pipeline::new(options) }
    }

    /// Lexes a string.
    ///
    /// # Errors
    ///
    /// If it is longer than [`Lexer::MAX_INPUT`].
    pub fn lex<'a>(&'a mut self, text: &'a str) -> Result<Tokens<'a>, TooLarge> {
        fits(text.len()).map(|()| self.pipeline.string(text))
    }

    /// Lexes UTF-16, which may hold lone surrogates. Spans count code units.
    ///
    /// ```
    /// let text: Vec<u16> = "char c = 'é';".encode_utf16().collect();
    /// let mut lexer = jlscan::Lexer::new();
    /// assert_eq!(lexer.lex_utf16(&text)?.len(), 5);
    /// # Ok::<(), jlscan::TooLarge>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If it is longer than [`Lexer::MAX_INPUT`].
    pub fn lex_utf16<'a>(&'a mut self, text: &'a [u16]) -> Result<Tokens<'a>, TooLarge> {
        fits(text.len()).map(|()| self.pipeline.utf16(text))
    }

    /// Lexes a file as it is stored. Spans count its bytes.
    ///
    /// A byte-order mark decides the encoding, else [`Options::encoding`]. Without either, UTF-8
    /// and UTF-16 are recognized, and any other encoding is guessed, with a warning.
    ///
    /// ```
    /// let mut lexer = jlscan::Lexer::new();
    /// let tokens = lexer.lex_bytes(b"int caf\xE9;")?;
    /// assert_eq!(tokens.get(1).unwrap().text(), "café");
    /// assert_eq!(tokens.encoding().name(), "windows-1252");
    /// # Ok::<(), jlscan::TooLarge>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If it is longer than [`Lexer::MAX_INPUT`].
    pub fn lex_bytes<'a>(&'a mut self, bytes: &'a [u8]) -> Result<Tokens<'a>, TooLarge> {
        fits(bytes.len()).map(|()| self.pipeline.file(bytes))
    }
}

fn fits(length: usize) -> Result<(), TooLarge> {
    if length > Lexer::MAX_INPUT { Err(TooLarge(length)) } else { Ok(()) }
}

impl Default for Lexer {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Lexer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer").field("options", &self.pipeline.options()).finish_non_exhaustive()
    }
}

/// An input is longer than [`Lexer::MAX_INPUT`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TooLarge(usize);

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the input has a length of {}, and the lexer takes at most {}", self.0, Lexer::MAX_INPUT)
    }
}

impl error::Error for TooLarge {}
