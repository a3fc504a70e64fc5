//! One module for each command, with its options and its `run`.

pub(crate) mod ascii;
pub(crate) mod bench;
pub(crate) mod check;
pub(crate) mod completions;
pub(crate) mod ctags;
pub(crate) mod export;
pub(crate) mod refs;
pub(crate) mod stats;
pub(crate) mod symbols;
pub(crate) mod tokens;
