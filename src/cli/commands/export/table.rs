//! A record as a row of Parquet, with the schema that the library's Arrow batches have.

use jlscan::record::{Field, Fields, Fingerprint, Record, SCHEMA_VERSION};

use crate::cli::{
    commands::symbols,
    format::parquet::{Row, Style, Table, list_of},
};

pub(super) fn table(fields: Fields) -> Table {
    Table::new(&fields.iter().map(schema).collect::<String>(), &SCHEMA_VERSION.to_string(), |column| {
        match column.split_once('.') {
            None => Style::Searchable,
            Some(("strings" | "comments" | "doc_comments" | "minhash", _) | ("symbols", "list.element.doc")) => {
                Style::Plain
            }
            // The extremes of lists take time and help no query.
            _ => Style::Dictionary,
        }
    })
}

fn schema(field: Field) -> String {
    const NUMBER: &str = "optional int32 element;";
    let name = field.name();
    let list_of_groups = |members: &str| list_of(name, &format!("optional group element {{ {members} }}"));
    match field {
        Field::Size | Field::Tokens | Field::LongestLine | Field::Errors => format!("optional int64 {name};"),
        Field::Generated => format!("optional boolean {name};"),
        Field::Lines => {
            let members = ["total", "code", "comment", "blank"].map(|member| format!("optional int64 {member};"));
            format!("optional group {name} {{ {} }}", members.concat())
        }
        Field::Imports | Field::Subwords | Field::Strings | Field::Comments | Field::DocComments => {
            list_of(name, "optional binary element (STRING);")
        }
        Field::Types => {
            list_of_groups("optional binary name (STRING); optional binary kind (STRING); optional int32 line;")
        }
        Field::Identifiers => list_of_groups(&format!(
            "optional binary name (STRING); optional int32 count; {}",
            list_of("lines", NUMBER)
        )),
        Field::MinHash => list_of(name, NUMBER),
        Field::Symbols => list_of_groups(&symbols::table::columns()),
        _ => format!("optional binary {name} (STRING);"),
    }
}

/// A field that the record lacks is null.
pub(super) fn push(row: &mut Row<'_>, fields: Fields, record: &Record) {
    for field in fields.iter() {
        if record.fields().contains(field) { push_value(row, record, field) } else { row.null() }
    }
}

fn push_value(row: &mut Row<'_>, record: &Record, field: Field) {
    let fingerprint = |row: &mut Row<'_>, hash: Fingerprint| row.text(&hash.to_string());
    match field {
        Field::Path => row.text(record.path()),
        Field::Size => row.int64(record.size() as i64),
        Field::Encoding => row.optional_text(record.encoding().map(|encoding| encoding.name())),
        Field::Lines => {
            let lines = record.lines();
            row.group();
            [lines.total, lines.code, lines.comment, lines.blank].into_iter().for_each(|count| row.int64(count as i64));
        }
        Field::Tokens => row.int64(record.tokens() as i64),
        Field::LongestLine => row.int64(record.longest_line() as i64),
        Field::Errors => row.int64(record.errors() as i64),
        Field::Generated => row.flag(record.generated()),
        Field::Package => row.optional_text(record.package()),
        Field::Imports => row.texts(record.imports()),
        Field::Types => row.list(record.types(), |row, declared| {
            row.group();
            row.text(declared.name);
            row.text(declared.kind.name());
            row.int32(declared.line);
        }),
        Field::Identifiers => row.list(record.identifiers(), |row, identifier| {
            row.group();
            row.text(identifier.name);
            row.int32(identifier.count);
            row.int32s(identifier.lines);
        }),
        Field::Subwords => row.texts(record.subwords()),
        Field::Strings => row.texts(record.strings()),
        Field::Comments => row.texts(record.comments()),
        Field::DocComments => row.texts(record.doc_comments()),
        Field::Fingerprint => row.optional(record.fingerprint(), fingerprint),
        Field::ShapeFingerprint => row.optional(record.shape_fingerprint(), fingerprint),
        Field::MinHash => row.int32s(record.minhash()),
        Field::Symbols => row.list(record.symbols().iter(), |row, symbol| {
            row.group();
            symbols::table::push_columns(row, symbol);
        }),
        Field::Blob => row.optional_text(record.blob()),
        Field::Change => row.optional_text(record.change()),
        _ => unreachable!("a test writes every field"),
    }
}
