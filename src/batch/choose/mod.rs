//! Which files a scan takes: by hidden names, by globs and by ignore files.

mod filter;
mod globs;
mod rules;

pub(super) use filter::Filter;
pub(super) use rules::{Marks, Rules, Verdict};
