//! Every use of a name in a file, as javac sees it: what `jlscan refs` writes.
//!
//! ```
//! use jlscan::{Lexer, refs::{Finder, Role}};
//!
//! let (mut lexer, mut finder) = (Lexer::new(), Finder::new());
//! let tokens = lexer.lex("class Cart { void add(List<Item> items) { items.add(0, null); } }")?;
//! let call = finder.find(&tokens).iter().find(|found| found.role() == Role::Call).unwrap();
//! assert_eq!((call.name(), call.container(), call.arguments()), ("add", "Cart.add", Some(2)));
//! assert_eq!((call.qualifier(), call.qualifier_type()), (Some("items"), Some("List<Item>")));
//! # Ok::<(), jlscan::TooLarge>(())
//! ```
//!
//! These are facts of one file: nothing is resolved across files, and nothing is guessed.

#[cfg(feature = "table")]
pub(crate) mod columns;
mod finder;
mod reference;
mod role;
mod writer;

pub use finder::Finder;
pub use reference::{Reference, References};
pub use role::Role;

/// Whether a reference could have this name. A search for any other would find nothing, and seem to show that nothing
/// uses it.
pub fn is_simple_name(name: &str) -> bool {
    !name.is_empty()
        && name.bytes().all(|byte| !byte.is_ascii() || byte.is_ascii_alphanumeric() || b"_$".contains(&byte))
}
