//! Parquet files. The parquet crate gives the schema, the headers of pages and the footer.
//!
//! | Step | File |
//! |---|---|
//! | The heads become a schema, and a leaf for each of its columns. | [`schema`] |
//! | A worker turns some rows into leaves. | [`piece`], with [`levels`] |
//! | A leaf of a row group is encoded and compressed. | [`chunk`], with [`dictionary`], [`packing`] and [`extremes`] |
//! | Finished groups are appended in order. | [`file`] |

mod chunk;
mod dictionary;
mod extremes;
mod file;
mod levels;
mod packing;
mod pages;
mod piece;
mod schema;

pub(super) use self::{file::Writer, piece::Piece, schema::Columns};

/// The size of a row group before it is encoded. It stays in memory until it is written.
pub(super) const GROUP_BYTES: usize = 8 << 20;

named_enum! {
    /// How the pages of a Parquet file are compressed.
    pub enum Compression {
        /// Quick, and read by everything.
        Snappy = "snappy",
        /// About a fifth smaller than with Snappy.
        Zstd = "zstd",
        /// Not at all.
        None = "none",
    }
}
