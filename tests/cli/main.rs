//! End-to-end tests, which run the real binary in a scratch directory.

#![cfg(all(feature = "cli", unix))]

mod archives;
mod ascii;
mod bench;
mod check;
mod ctags;
mod encodings;
mod faults;
mod ignored;
mod output;
mod parquet;
mod released;
mod repositories;
mod revisions;
mod safety;
mod schemas;
mod stats;
mod support;
mod symbols;
mod tarballs;
mod tokens;
mod trees;
mod usage;
