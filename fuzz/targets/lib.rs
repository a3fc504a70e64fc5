//! The targets assert what the property tests do, so a finding can be pasted into those as a test.

#[path = "../../tests/conformance/lexed.rs"]
pub mod lexed;
#[path = "../../tests/conformance/properties.rs"]
pub mod properties;
#[path = "../../tests/record/symbols/properties.rs"]
pub mod symbols;
