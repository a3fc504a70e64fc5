//! The output formats. Text from files and paths stays mere text in each of them.

pub(crate) mod csv;
pub(crate) mod human;
pub(crate) mod json;
pub(crate) mod name;
pub(crate) mod table;
pub(crate) mod tags;
pub(crate) mod terminal;

pub(crate) use jlscan::writing::append;
