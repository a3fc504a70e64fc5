//! The declarations of a file as javac sees them: what `jlscan symbols` writes.
//!
//! ```
//! use jlscan::{Lexer, symbols::Extractor};
//!
//! let (mut lexer, mut extractor) = (Lexer::new(), Extractor::new());
//! let tokens = lexer.lex("class Cart { /** The sum. */ long total(int tax) { return 0; } }")?;
//! let method = extractor.extract(&tokens).get(1).unwrap();
//! assert_eq!((method.container(), method.name()), ("Cart", "total"));
//! assert_eq!((method.signature(), method.doc()), (Some("(int tax)"), Some("The sum.")));
//! # Ok::<(), jlscan::TooLarge>(())
//! ```
//!
//! The result is exact for a valid program. Of a broken one it has what can be made out, in linear time.

#[cfg(feature = "arrow")]
mod arrow;
mod builder;
pub(crate) mod columns;
mod doc;
mod excerpts;
mod extractor;
mod heads;
pub(crate) mod keywords;
mod kind;
pub(crate) mod limits;
pub(crate) mod outline;
pub(crate) mod repair;
mod serialize;
mod symbol;
pub(crate) mod walk;
pub(crate) mod written;

#[cfg(feature = "arrow")]
pub use arrow::TableBuilder;
pub use extractor::Extractor;
pub use heads::Parameter;
pub use kind::SymbolKind;
pub use limits::Omission;
pub use symbol::{Symbol, Symbols};
