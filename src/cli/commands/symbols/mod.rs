//! `jlscan symbols`: one row for each declaration.

pub(crate) mod jsonl;
pub(crate) mod selection;
pub(crate) mod table;
mod tags;
mod text;

use std::{ffi::OsStr, path::Path};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use jlscan::symbols::{Extractor, SymbolKind};

use self::selection::{Selection, warn_of_omissions};
use crate::cli::{
    Failure, Output, Session, Status,
    format::terminal::{Palette, visible},
    scan_options::ScanOptions,
};

const EXAMPLES: &str = "\
Examples:
  jlscan symbols Main.java
  jlscan symbols --kind class,interface,enum,record --format jsonl src
  jlscan symbols --kind method,constructor --text -o methods.parquet src
  jlscan symbols -o tags";

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Jsonl,
    Parquet,
    Tags,
}

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The output format [default: what an --output named *.jsonl, *.parquet or tags asks for, else text]
    #[arg(long)]
    format: Option<Format>,
    /// Only these kinds, between commas
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = kind_parser())]
    kind: Vec<SymbolKind>,
    /// Add each declaration's fingerprint and source
    #[arg(long)]
    text: bool,
    #[command(flatten)]
    pub(crate) scan_options: ScanOptions,
}

fn kind_parser() -> impl TypedValueParser<Value = SymbolKind> {
    PossibleValuesParser::new(SymbolKind::ALL.iter().map(|kind| kind.name())).try_map(|name| name.parse::<SymbolKind>())
}

fn named_format(output: Option<&Path>) -> Format {
    let name = output.and_then(Path::file_name).map(OsStr::to_ascii_lowercase).unwrap_or_default();
    match name.to_string_lossy().rsplit('.').next() {
        Some("jsonl") => Format::Jsonl,
        Some("parquet") => Format::Parquet,
        Some("tags") => Format::Tags,
        _ => Format::Text,
    }
}

impl Args {
    pub(crate) fn run(&self, session: &mut Session, output: &mut Output) -> Result<Status, Failure> {
        let selection = Selection::of(&self.kind);
        let extractor = |with_docs| move || Extractor::new().docs(with_docs).text(self.text);
        let palette = Palette(output.is_colored);
        match self.format.unwrap_or_else(|| named_format(self.scan_options.output.as_deref())) {
            Format::Text => session.write(output, extractor(false), |extractor, file, results| {
                let path = visible(&file.name()).into_owned();
                let symbols = extractor.extract(file.tokens());
                warn_of_omissions(symbols, file, |sort, text| results.warn(sort, text));
                results.write_each(selection.among(symbols), |out, symbol| text::push(out, &path, symbol, palette));
            })?,
            Format::Jsonl => session.write(output, extractor(true), |extractor, file, results| {
                let symbols = extractor.extract(file.tokens());
                warn_of_omissions(symbols, file, |sort, text| results.warn(sort, text));
                let opening = jsonl::opening(&file.name(), symbols.package());
                results.write_each(selection.among(symbols), |out, symbol| jsonl::push(out, &opening, symbol));
            })?,
            Format::Parquet => {
                table::table(self.text).write(session, output, extractor(true), |extractor, file, rows| {
                    let (path, symbols) = (file.name(), extractor.extract(file.tokens()));
                    warn_of_omissions(symbols, file, |sort, text| rows.warn(sort, text));
                    selection.among(symbols).all(|symbol| rows.push(|row| table::push(row, &path, symbol)));
                })?
            }
            Format::Tags if self.text => {
                return Err(Failure::Refusal("a tags file has no place for --text; use --format jsonl".into()));
            }
            Format::Tags => tags::write(selection, self.scan_options.output.as_deref(), session, output)?,
        }
        session.mention_errors();
        Ok(Status::Done)
    }
}
