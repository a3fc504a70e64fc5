//! The targets assert what the property tests do, so a finding can be pasted into those as a test.

#[path = "../../tests/cli/git/forge.rs"]
pub mod forge;
#[path = "../../tests/conformance/lexed.rs"]
pub mod lexed;
#[path = "../../tests/conformance/properties.rs"]
pub mod properties;
#[path = "../../tests/record/refs/properties.rs"]
pub mod refs;
pub mod scratch;
#[path = "../../tests/record/symbols/properties.rs"]
pub mod symbols;
