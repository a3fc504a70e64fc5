//! Tokens, records, symbols and references as tables: what the commands write, at the same speed.
//!
//! ```
//! use jlscan::{batch::Scan, table::{Format, Table}};
//!
//! let (table, mut lines) = (Table::symbols().fields("name,kind,line")?, Vec::new());
//! let notices = table.write(&Scan::new(["corpora"]), Format::JsonLines, &mut lines)?;
//! assert!(notices.is_empty() && lines.starts_with(br#"{"path":"corpora/"#));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`Table::write`] is made of an [`Encoder`] and [`Scan::stream`](crate::batch::Scan::stream). Put those together
//! yourself for Arrow batches, or to see files and notices as they come. A [`Tabulator`] gives the rows themselves.

// A worker's `Tabulator` fills the columns of a few thousand rows. JSON Lines are written from them at once. For
// Parquet and Arrow, `groups.rs` counts such pieces off in order, and `backlog.rs` has the workers encode the groups.
mod backlog;
mod batches;
mod choice;
mod encoder;
mod groups;
mod json;
#[cfg(feature = "parquet")]
mod parquet;
mod tabulator;
mod tokens;

pub use choice::Table;
pub use encoder::{Assembler, Encoded, Encoder, Format, Part, Worker};
#[cfg(feature = "parquet")]
pub use parquet::Compression;
pub use tabulator::Tabulator;

pub use crate::columns::{Cell, Cells, Rows};
