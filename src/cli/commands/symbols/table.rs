//! Symbols as rows of Parquet, with the schema that the library's Arrow batches have.

use jlscan::symbols::Symbol;

use crate::cli::format::parquet::{Row, Style, Table, list_of};

/// It changes when a column goes or changes its meaning, not when one is added.
const SCHEMA_VERSION: &str = "1";
const PLACE: [&str; 5] = ["line", "column", "start", "end", "end_line"];

fn texts(names: &[&str]) -> String {
    names.iter().map(|name| format!("optional binary {name} (STRING);")).collect()
}

pub(super) fn table(with_text: bool) -> Table {
    let source = texts(if with_text { &["fingerprint", "text"] } else { &[] });
    Table::new(&(texts(&["path", "package"]) + &columns() + &source), SCHEMA_VERSION, |column| match column {
        "path" | "package" => Style::Searchable,
        "doc" | "fingerprint" | "text" => Style::Plain,
        _ if PLACE.contains(&column) => Style::Rising,
        _ => Style::Dictionary,
    })
}

/// The schema of the columns from `name` to `doc`.
pub(crate) fn columns() -> String {
    let place = PLACE.map(|name| format!("optional int32 {name};")).concat();
    let lists = ["modifiers", "annotations"].map(|name| list_of(name, &texts(&["element"]))).concat();
    texts(&["name", "kind", "container"]) + &place + &lists + &texts(&["type", "signature", "doc"])
}

pub(super) fn push(row: &mut Row<'_>, path: &str, symbol: Symbol<'_>) {
    row.file_text(path);
    row.optional(symbol.package(), Row::file_text);
    push_columns(row, symbol);
    if let Some(fingerprint) = symbol.fingerprint() {
        row.text(&fingerprint.to_string());
        row.optional_text(symbol.text());
    }
}

pub(crate) fn push_columns(row: &mut Row<'_>, symbol: Symbol<'_>) {
    for text in [symbol.name(), symbol.kind().name(), symbol.container()] {
        row.text(text);
    }
    let (position, span) = (symbol.position(), symbol.span());
    for number in [position.line, position.column, span.start as u32, span.end as u32, symbol.end_line()] {
        row.int32(number);
    }
    row.list(symbol.modifiers(), Row::text);
    row.list(symbol.annotations(), Row::text);
    for text in [symbol.written_type(), symbol.signature(), symbol.doc()] {
        row.optional_text(text);
    }
}
