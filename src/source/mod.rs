//! From stored bytes to the characters that the lexer reads, and from offsets back to positions.

pub(crate) mod ascii;
pub(crate) mod decode;
pub(crate) mod detect;
pub(crate) mod encoding;
pub(crate) mod escape;
pub(crate) mod lines;
pub(crate) mod offsets;
pub(crate) mod survey;
pub(crate) mod sweep;
pub(crate) mod unit;
