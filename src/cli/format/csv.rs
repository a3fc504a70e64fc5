//! CSV whose cells cannot become spreadsheet formulas.

use std::io::{self, Write};

use csv::{QuoteStyle, WriterBuilder};

use super::terminal::visible;

/// The names are the program's own, and need no quotes.
pub(crate) fn header<'a>(out: &mut impl Write, names: impl IntoIterator<Item = &'a str>) -> io::Result<()> {
    writeln!(out, "{}", names.into_iter().collect::<Vec<_>>().join(","))
}

/// A row of texts followed by numbers.
pub(crate) fn row(out: &mut impl Write, texts: &[&str], numbers: impl Iterator<Item = u64>) -> io::Result<()> {
    // Without quotes, a spreadsheet that splits at semicolons would find a formula in `a;=1`.
    let mut builder = WriterBuilder::new();
    let mut writer = builder.quote_style(QuoteStyle::NonNumeric).buffer_capacity(512).from_writer(Vec::new());
    writer.write_record(texts.iter().map(|text| inert(text)).chain(numbers.map(|number| number.to_string())))?;
    out.write_all(&writer.into_inner().map_err(|error| error.into_error())?)
}

/// An apostrophe marks as text what a spreadsheet would compute. One that is there already is doubled.
fn inert(text: &str) -> String {
    let is_marked = text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠', '\'']);
    [if is_marked { "'" } else { "" }, &visible(text)].concat()
}
