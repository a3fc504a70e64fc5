//! Runs sources and files on all threads, and puts the results back in order, in bounded memory.
//!
//! All that is left to do or to deliver stands in one row, in the order of the results (`agenda.rs`). A thread
//! takes the first thing that waits. If that is a source, it lists it, keeps a few files, and puts the rest back
//! in the same place. So the threads stay close together, and only a few directories are listed at a time.

mod agenda;
mod order;
mod outbox;
mod pending;
mod pool;
mod serial;

pub use outbox::Outbox;
pub(super) use pool::run;
