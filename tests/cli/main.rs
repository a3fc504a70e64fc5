//! End-to-end tests, which run the real binary in a scratch directory.

#![cfg(all(feature = "cli", unix))]

mod archives;
mod ascii;
mod bench;
mod check;
mod encodings;
mod faults;
mod output;
mod parquet;
mod safety;
mod schemas;
mod stats;
mod support;
mod tokens;
mod trees;
mod usage;
