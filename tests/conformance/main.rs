//! Chapter 3 of the Java Language Specification, through the library. docs/conformance.md maps it to these tests.

mod ascii;
mod cases;
mod diagnostics;
mod encodings;
mod first_edition;
mod generated;
mod java_17;
mod lexed;
mod properties;
mod releases;
mod support;
mod values;
