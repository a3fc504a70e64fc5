//! The lexer's entry points, which decode the input and hand it to the pipeline.

mod check;
mod context;
mod edits;
mod older;
mod options;
#[cfg(feature = "bench-passes")]
pub mod passes;
mod pipeline;
mod scalar;
mod spelling;
mod vector;

use std::{error, fmt, sync::OnceLock};

pub use options::{Lanes, Options, UnsupportedSimd};

use self::pipeline::Pipeline;
use crate::{
    Encoding, Tokens,
    diagnostic::Fault,
    simd,
    source::{decode::Decoded, detect, offsets::OffsetMap, unit::Text},
};

/// Turns Java text into [`Tokens`]. Keep one for many texts: it reuses its buffers.
#[derive(Default)]
pub struct Lexer {
    pipeline: Pipeline,
    decoded: Decoded,
}

impl Lexer {
    /// The length of the longest input, in bytes or UTF-16 code units: offsets are 32 bits wide.
    pub const MAX_INPUT: usize = i32::MAX as usize;

    /// A lexer with the default [`Options`].
    pub fn new() -> Self {
        Self::default()
    }

    /// A lexer with these options.
    pub fn with_options(options: Options) -> Self {
        let mut lexer = Self::new();
        lexer.pipeline.options = options;
        lexer
    }

    /// Lexes a string.
    ///
    /// # Errors
    ///
    /// If it is longer than [`Lexer::MAX_INPUT`].
    pub fn lex<'a>(&'a mut self, text: &'a str) -> Result<Tokens<'a>, TooLarge> {
        self.pipeline.begin(text.len())?;
        self.pipeline.run(text.as_bytes());
        self.pipeline.check_non_ascii(text.as_bytes());
        Ok(self.pipeline.finish(Text::Utf8(text), OffsetMap::IDENTITY, Encoding::UTF_8))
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
        self.pipeline.begin(text.len())?;
        self.pipeline.run(text);
        self.pipeline.check_non_ascii(text);
        let encoding = if cfg!(target_endian = "big") { Encoding::UTF_16BE } else { Encoding::UTF_16LE };
        Ok(self.pipeline.finish(Text::Utf16(text), OffsetMap::IDENTITY, encoding))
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
        let Self { pipeline, decoded } = self;
        pipeline.begin(bytes.len())?;
        let given = pipeline.options.encoding;
        let mut encoding = detect::evident(bytes, given);
        if encoding == Encoding::UTF_8 {
            // Lexing hides the wait for memory, which leaves validation only the cache to read.
            pipeline.run(bytes);
            let valid = simd::as_ascii(bytes)
                .or_else(|| simdutf8::basic::from_utf8(bytes).ok().inspect(|_| pipeline.check_non_ascii(bytes)));
            if let Some(text) = valid {
                return Ok(pipeline.finish(Text::Utf8(text), OffsetMap::IDENTITY, encoding));
            }
            pipeline.findings.clear();
            if given.is_none() && !bytes.starts_with("\u{FEFF}".as_bytes()) {
                encoding = detect::guess(bytes);
            }
            if encoding != Encoding::UTF_8 {
                let first = encoding_rs::Encoding::ascii_valid_up_to(bytes);
                pipeline.findings.add(Fault::AssumedEncoding(encoding.name()), first..first + 1);
            }
        }
        let units = match decoded.in_place(bytes, encoding) {
            Some(units) => units,
            None => {
                decoded.decode(bytes, encoding, &mut pipeline.findings);
                &decoded.units
            }
        };
        pipeline.run(units);
        pipeline.check_non_ascii(units);
        Ok(pipeline.finish(Text::Utf16(units), &decoded.offsets, encoding))
    }
}

impl Pipeline {
    fn begin(&mut self, length: usize) -> Result<(), TooLarge> {
        self.findings.clear();
        if length > Lexer::MAX_INPUT { Err(TooLarge(length)) } else { Ok(()) }
    }

    fn finish<'a>(&'a mut self, text: Text<'a>, offsets: &'a OffsetMap, encoding: Encoding) -> Tokens<'a> {
        self.findings.kept.sort_by_key(|finding| finding.span.start);
        let Self { buffer, findings, frame, translated, .. } = self;
        Tokens {
            text,
            buffer,
            findings,
            frame: *frame,
            translated: *translated,
            offsets,
            encoding,
            lines: OnceLock::new(),
        }
    }
}

impl fmt::Debug for Lexer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer").field("options", &self.pipeline.options).finish_non_exhaustive()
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
