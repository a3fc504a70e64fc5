//! A fast, exact lexer for Java 1.0 to 25, as chapter 3 of the Java Language Specification defines it.
//!
//! ```
//! for token in &jlscan::Lexer::new().lex("int answer = 0x2A; // why?")? {
//!     println!("{} {:?} {}", token.start(), token.kind(), token.text());
//! }
//! # Ok::<(), jlscan::TooLarge>(())
//! ```
//!
//! A [`Lexer`] takes a string, UTF-16, or a file's bytes in any encoding, and gives [`Tokens`].
//! Bad input is no failure: it gives [`Kind::Error`] tokens and [`Diagnostic`]s.

#[macro_use]
mod named_enum;

#[cfg(feature = "batch")]
pub mod batch;
mod category;
#[cfg(feature = "record")]
mod columns;
mod diagnostic;
mod kind;
mod lexer;
mod literal;
mod parse_error;
#[cfg(feature = "record")]
pub mod record;
#[cfg(feature = "record")]
pub mod refs;
mod release;
mod simd;
mod source;
mod steps;
#[cfg(feature = "record")]
pub mod symbols;
#[cfg(feature = "table")]
pub mod table;
#[cfg(feature = "record")]
mod texts;
mod tokens;
mod unicode;
#[cfg(feature = "record")]
#[doc(hidden)]
pub mod writing;

pub use category::Category;
pub use diagnostic::{Code, Severity};
pub use kind::Kind;
#[cfg(feature = "bench-passes")]
#[doc(hidden)]
pub use lexer::passes::Passes;
pub use lexer::{Lanes, Lexer, Options, TooLarge, UnsupportedSimd};
pub use literal::Value;
pub use parse_error::ParseError;
pub use release::Release;
pub use simd::SimdLevel;
pub use source::{
    ascii::{AsciiError, from_ascii, to_ascii},
    encoding::Encoding,
    lines::Position,
};
pub use tokens::{Diagnostic, Iter, LineCounts, Token, Tokens};

/// Runs the examples of the library's manual as tests.
#[cfg(all(doctest, feature = "parquet"))]
#[doc = include_str!("../docs/library.md")]
struct Manual;
