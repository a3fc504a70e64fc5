//! Tokens as rows of Parquet.

use jlscan::Token;

use super::value::Shown;
use crate::cli::format::parquet::{Row, Rows, Style, Table, list_of};

/// It changes when a column goes or changes its meaning, not when one is added.
const SCHEMA_VERSION: &str = "1";
const PLACE: [&str; 6] = ["start", "end", "line", "column", "end_line", "end_column"];
/// Decoding can triple a token's size, and a string of Parquet must stay under 2 GiB.
const MAX_TOKEN_BYTES: usize = 512 << 20;

pub(super) fn table(with_values: bool) -> Table {
    let mut fields = "required binary path (STRING); required binary kind (STRING);".to_owned();
    fields.extend(PLACE.map(|name| format!("required int64 {name};")));
    fields += "required binary text (STRING);";
    if with_values {
        fields += "optional int64 value_integer; optional double value_float; optional binary value_string (STRING);";
        fields += &list_of("value_utf16", "optional int32 item;");
    }
    Table::new(&fields, SCHEMA_VERSION, |column| match column {
        _ if PLACE.contains(&column) => Style::Rising,
        // Every row group has nearly the same extremes in these.
        "kind" | "text" => Style::Dictionary,
        _ => Style::Searchable,
    })
}

pub(super) fn push_all<'a>(
    rows: &mut Rows<'_, '_>,
    path: &str,
    tokens: impl Iterator<Item = Token<'a>>,
    with_values: bool,
) {
    for token in tokens {
        if token.span().len() > MAX_TOKEN_BYTES {
            return rows.fail(format!("the token at {} is too long for Parquet", token.start()));
        }
        if !rows.push(|row| push(row, path, token, with_values)) {
            return;
        }
    }
}

#[inline]
fn push(row: &mut Row<'_>, path: &str, token: Token<'_>, with_value: bool) {
    row.file_text(path);
    row.text(token.kind().category().name());
    let (span, start, end) = (token.span(), token.start(), token.end());
    for number in [span.start as u32, span.end as u32, start.line, start.column, end.line, end.column] {
        row.int64(number.into());
    }
    row.text(&token.text());
    if !with_value {
        return;
    }
    let (mut integer, mut float, mut string, mut units) = (None, None, None, None);
    match Shown::of(token) {
        Some(Shown::Integer(number)) => integer = Some(number),
        Some(Shown::Float(number)) => float = Some(number.into()),
        Some(Shown::Double(number)) => float = Some(number),
        Some(Shown::Text(text, exact)) => (string, units) = (Some(text), exact),
        None => {}
    }
    row.optional(integer, Row::int64);
    row.optional(float, Row::double);
    row.optional_text(string.as_deref());
    row.optional(units, |row, units| row.list(units.into_iter().map(u32::from), Row::int32));
}
