//! Reads Git's files within the process. Nothing here starts a program, writes, or trusts what it reads.
//!
//! gix's lower crates decode pack indexes, entry headers, packed refs, reflogs, dates and the syntax of the
//! configuration. Which files are opened, and how much time and memory they may cost, is decided here.

mod checkout;
mod config;
mod cursor;
mod index;
mod location;
mod objects;
mod refs;
mod repository;
mod revision;
mod tree;

use std::{fmt::Display, io, path::Path};

pub(super) use checkout::{Checkout, Tracked};
pub(super) use location::{Location, is_git_directory};
pub(super) use objects::{Bases, MAX_OBJECT, Objects};
pub(super) use repository::Repository;
pub(super) use revision::{Resolved, has_no_commits, resolve};
pub(super) use tree::{Lookups, Mode, Object, Tree};

fn malformed(what: impl Display) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, what.to_string())
}

/// Names the file in an error.
fn in_file(path: &Path) -> impl Fn(io::Error) -> io::Error {
    |error| io::Error::new(error.kind(), format!("{}: {error}", super::paths::name_of(path)))
}
