//! Symbols as maps, for JSON and any other format of serde.

use serde::ser::{Serialize, SerializeStruct, Serializer};

use super::symbol::{Symbol, Symbols};

/// A sequence of [`Symbol`]s.
impl Serialize for Symbols {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter())
    }
}

/// The fields of `jlscan symbols` from `name` on. `fingerprint` and `text` are there if they were asked for.
impl Serialize for Symbol<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let fingerprint = self.fingerprint();
        let mut members = serializer.serialize_struct("Symbol", if fingerprint.is_some() { 15 } else { 13 })?;
        members.serialize_field("name", self.name())?;
        members.serialize_field("kind", self.kind().name())?;
        members.serialize_field("container", self.container())?;
        members.serialize_field("line", &self.position().line)?;
        members.serialize_field("column", &self.position().column)?;
        members.serialize_field("start", &self.span().start)?;
        members.serialize_field("end", &self.span().end)?;
        members.serialize_field("end_line", &self.end_line())?;
        members.serialize_field("modifiers", &self.modifiers().collect::<Vec<_>>())?;
        members.serialize_field("annotations", &self.annotations().collect::<Vec<_>>())?;
        members.serialize_field("type", &self.written_type())?;
        members.serialize_field("signature", &self.signature())?;
        members.serialize_field("doc", &self.doc())?;
        if let Some(fingerprint) = fingerprint {
            members.serialize_field("fingerprint", &format_args!("{fingerprint}"))?;
            members.serialize_field("text", &self.text())?;
        }
        members.end()
    }
}
