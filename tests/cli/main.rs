//! End-to-end tests, which run the real binary in a scratch directory.

#![cfg(all(feature = "cli", unix))]

mod archives;
mod ascii;
mod bench;
mod check;
mod ctags;
mod encodings;
mod faults;
mod fields;
mod git;
mod inflating;
mod output;
mod parquet;
mod refs;
mod released;
mod safety;
mod schemas;
mod stats;
mod support;
mod symbols;
mod tar_headers;
mod tarballs;
mod tokens;
mod trees;
mod usage;
