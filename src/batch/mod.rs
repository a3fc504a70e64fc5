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

mod archive;
mod file;
mod filter;
mod input;
mod notice;
mod order;
mod pool;
mod read;
mod roots;
mod scan;
mod seen;
mod stats;
mod walk;

pub use file::File;
pub use notice::{Cause, Notice};
pub use order::Outbox;
pub use scan::Scan;
pub use stats::Stats;
