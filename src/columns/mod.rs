//! What all tables are made of: the description of a column, and its values for a run of rows.
//!
//! Each table lists its columns once, in its own `columns.rs`. Every format is written from that list and from the
//! arrays that it fills, and knows no column by name.

// Without the writers, some of the description has no reader.
#![cfg_attr(not(feature = "parquet"), allow(dead_code, unused_imports))]

mod array;
#[cfg(feature = "arrow")]
pub(crate) mod arrow;
mod head;
mod origin;
mod rows;
mod value;

pub(crate) use self::{
    array::Array,
    head::{Column, Head, Name, Presence, Shape, Style, column},
    origin::{ORIGIN, Origin},
    value::serialize_one,
};
pub use self::{
    rows::Rows,
    value::{Cell, Cells},
};
