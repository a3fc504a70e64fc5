//! Records as maps, for JSON Lines and any other format of serde.

use serde::ser::{Serialize, SerializeMap, SerializeStruct, Serializer};

use super::{
    DeclaredType, Fingerprint, Identifier, Record, SCHEMA_VERSION,
    file_record::{Cell, LINE_SORTS},
};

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
        let mut map = serializer.serialize_map(Some(1 + self.fields.iter().count()))?;
        map.serialize_entry("schema_version", &SCHEMA_VERSION)?;
        for field in self.fields.iter() {
            map.serialize_entry(field.name(), &self.cell(field))?;
        }
        map.end()
    }
}

impl Serialize for Cell<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match *self {
            Self::Flag(flag) => flag.serialize(serializer),
            Self::Count(count) => count.serialize(serializer),
            Self::Text(text) => text.serialize(serializer),
            Self::Fingerprint(fingerprint) => fingerprint.serialize(serializer),
            Self::Lines(counts) => serializer.collect_map(LINE_SORTS.iter().zip(counts)),
            Self::Strings(strings) => serializer.collect_seq(strings.iter()),
            Self::Numbers(numbers) => numbers.serialize(serializer),
            Self::Types(types) => serializer.collect_seq(types.iter()),
            Self::Identifiers(identifiers) => serializer.collect_seq(identifiers.iter()),
            Self::Symbols(symbols) => symbols.serialize(serializer),
        }
    }
}

impl Serialize for Fingerprint {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl Serialize for DeclaredType<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut members = serializer.serialize_struct("DeclaredType", 3)?;
        members.serialize_field("name", self.name)?;
        members.serialize_field("kind", self.kind.name())?;
        members.serialize_field("line", &self.line)?;
        members.end()
    }
}

impl Serialize for Identifier<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut members = serializer.serialize_struct("Identifier", 3)?;
        members.serialize_field("name", self.name)?;
        members.serialize_field("count", &self.count)?;
        members.serialize_field("lines", self.lines)?;
        members.end()
    }
}
