//! The parallel driver: it walks trees and archives, and lexes their Java files on every core.
//!
//! ```
//! use jlscan::{Kind, batch::{Scan, Stats}};
//!
//! let (parts, notices) = Scan::new(["corpora"]).fold(Stats::new, Stats::add_file);
//! let stats: Stats = parts.into_iter().sum();
//! println!("{} classes in {} files", stats.count(Kind::Class), stats.files());
//! for notice in notices {
//!     eprintln!("{notice}");
//! }
//! ```
//!
//! [`Scan::fold`] gathers a result on each thread, and [`Scan::stream`] also passes results on in path
//! order, in bounded memory. Every Java file is either visited as a [`File`] or named in a [`Notice`].

// The sources in `source/` list what `choose/` lets through, `schedule/` runs them on all threads and keeps
// their order, and `lexing.rs` lexes the files that they give.
mod buffer;
mod choose;
mod explain;
mod file;
mod format;
mod git;
mod inflate;
mod lexing;
mod notice;
mod paths;
mod plan;
mod repeats;
mod report;
mod roots;
mod scan;
mod schedule;
mod source;
mod stats;
mod system;
mod untrusted;

pub use file::{Change, File};
pub use lexing::is_text;
pub use notice::{Cause, Notice};
pub use report::{Report, State};
pub use scan::Scan;
pub use schedule::Outbox;
pub use stats::Stats;
#[cfg(feature = "table")]
pub(crate) use system::lock;
