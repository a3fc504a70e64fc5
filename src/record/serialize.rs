//! Records as maps, for any format of serde.

use serde::ser::{Serialize, SerializeMap, Serializer};

use super::{DeclaredType, Fingerprint, Identifier, Record, SCHEMA_VERSION, columns};
use crate::columns::{Rows, serialize_one};

/// A map of `schema_version` and the fields that were asked for.
///
/// ```
/// use jlscan::{Lexer, record::Recorder};
///
/// let mut recorder = Recorder::new("path,package".parse()?);
/// let line = serde_json::to_string(recorder.record("A.java", &Lexer::new().lex("package a.b;")?))?;
/// assert_eq!(line, r#"{"schema_version":1,"path":"A.java","package":"a.b"}"#);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl Serialize for Record {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut rows = Rows::new(columns::heads(self.fields));
        columns::push(&mut rows, self.fields, Some(self));
        let mut map = serializer.serialize_map(Some(1 + rows.heads.len()))?;
        map.serialize_entry("schema_version", &SCHEMA_VERSION)?;
        rows.row(0).try_for_each(|(name, cell)| map.serialize_entry(name, &cell))?;
        map.end()
    }
}

impl Serialize for Fingerprint {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl Serialize for DeclaredType<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serialize_one(columns::declared_type(), |out| columns::push_types([*self].into_iter(), out), serializer)
    }
}

impl Serialize for Identifier<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serialize_one(columns::identifier(), |out| columns::push_identifier(*self, out), serializer)
    }
}
