//! Which files a scan takes: by hidden names, by globs and by ignore files.

mod filter;
mod globs;
mod rules;
#[cfg_attr(not(feature = "table"), expect(dead_code))]
mod sieve;

pub(super) use filter::Filter;
pub(super) use rules::{Marks, Rules, Verdict};
pub(super) use sieve::Sieve;
