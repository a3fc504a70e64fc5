//! One record for each file, for search engines and data sets: what `jlscan export` writes.
//!
//! ```
//! use jlscan::{Lexer, record::Recorder};
//!
//! let (mut lexer, mut recorder) = (Lexer::new(), Recorder::new("imports,subwords".parse()?));
//! let tokens = lexer.lex("import java.net.URL; class HttpCache {}")?;
//! let record = recorder.record("HttpCache.java", &tokens);
//! assert!(record.imports().eq(["java.net.URL"]));
//! assert!(record.subwords().eq(["java", "net", "url", "http", "cache"]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A [`Record`] implements `serde::Serialize`. With the `arrow` feature, a `BatchBuilder` gathers records into
//! Arrow batches.

#[cfg(feature = "arrow")]
mod arrow;
pub(crate) mod columns;
mod declarations;
mod field;
mod file_record;
mod generated;
mod identifiers;
mod interner;
mod longest_line;
mod minhash;
mod recorder;
mod serialize;
mod subwords;

#[cfg(feature = "arrow")]
pub use arrow::{BatchBuilder, BatchFull};
pub use declarations::{DeclaredType, TypeKind};
pub use field::{Field, Fields};
pub use file_record::Record;
pub use identifiers::Identifier;
pub use recorder::Recorder;

pub use crate::texts::fingerprint::Fingerprint;

/// The version of the record's schema. It changes when a field goes or changes its meaning, not when one is added.
pub const SCHEMA_VERSION: u32 = 1;
