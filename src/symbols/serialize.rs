//! Symbols as maps, for any format of serde.

use serde::ser::{Serialize, Serializer};

use super::{Symbol, Symbols, columns};
use crate::columns::{Shape, serialize_one};

/// A sequence of [`Symbol`]s.
impl Serialize for Symbols {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (all, with_text) = (Vec::from_iter(self.iter()), !self.fingerprints.is_empty());
        let shape = Shape::list(columns::group(with_text));
        serialize_one(shape, |out| out.push_list(|out| columns::push_groups(&all, with_text, out)), serializer)
    }
}

/// The default fields of `jlscan symbols` from `name` on. `fingerprint` and `text` are there if they were asked for.
impl Serialize for Symbol<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let with_text = self.fingerprint().is_some();
        serialize_one(columns::group(with_text), |out| columns::push_groups(&[*self], with_text, out), serializer)
    }
}
