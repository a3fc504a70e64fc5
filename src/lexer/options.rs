//! The settings of a lexer.

use std::{error, fmt};

use crate::{Encoding, Release, SimdLevel};

named_enum! {
    /// The width of the vector lanes. Both give the same results.
    pub enum Lanes {
        /// 8 bits for UTF-8, and 16 for other text.
        Auto = "auto",
        /// 16 bits for all text: UTF-8 is widened first.
        Sixteen = "16",
    }
}

/// The settings of a [`Lexer`](crate::Lexer).
///
/// ```
/// use jlscan::{Kind, Lexer, Options};
///
/// let mut lexer = Lexer::with_options(Options::new().release("1.4".parse()?));
/// assert_eq!(lexer.lex("enum")?.kinds(), [Kind::Identifier]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Options {
    pub(crate) release: Release,
    pub(crate) encoding: Option<Encoding>,
    pub(crate) lanes: Lanes,
    pub(crate) simd: SimdLevel,
}

impl Options {
    /// The latest release, detected encodings and the fastest instructions.
    pub fn new() -> Self {
        Self { release: Release::LATEST, encoding: None, lanes: Lanes::Auto, simd: SimdLevel::best() }
    }

    /// Lexes as this release of Java does.
    #[must_use]
    pub fn release(self, release: Release) -> Self {
        Self { release, ..self }
    }

    /// Reads bytes in this encoding, unless they begin with a byte-order mark.
    #[must_use]
    pub fn encoding(self, encoding: Encoding) -> Self {
        Self { encoding: Some(encoding), ..self }
    }

    /// Uses lanes of this width.
    #[must_use]
    pub fn lanes(self, lanes: Lanes) -> Self {
        Self { lanes, ..self }
    }

    /// Uses this instruction set.
    ///
    /// # Errors
    ///
    /// If the processor lacks it.
    pub fn simd(self, simd: SimdLevel) -> Result<Self, UnsupportedSimd> {
        if SimdLevel::available().any(|level| level == simd) {
            Ok(Self { simd, ..self })
        } else {
            Err(UnsupportedSimd(simd))
        }
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}

/// The processor lacks the instruction set that was asked for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnsupportedSimd(SimdLevel);

impl fmt::Display for UnsupportedSimd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let available: Vec<&str> = SimdLevel::available().map(SimdLevel::name).collect();
        write!(f, "this processor lacks {}; it has {}", self.0, available.join(", "))
    }
}

impl error::Error for UnsupportedSimd {}
