//! The way to Git: its own plumbing commands, run so that a repository cannot make them do anything but read.

mod checkout;
#[cfg(feature = "git")]
mod objects;
mod repository;
#[cfg(feature = "git")]
mod tree;

pub(super) use checkout::{Checkout, Tracked};
#[cfg(feature = "git")]
pub(super) use objects::Objects;
pub(super) use repository::{Repository, is_git_directory};
#[cfg(feature = "git")]
pub(super) use tree::{Mode, Object, find, read_object, read_tree};
