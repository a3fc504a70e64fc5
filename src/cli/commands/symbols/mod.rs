//! `jlscan symbols`: one row for each declaration.

mod selection;
mod tags;
mod text;

use jlscan::{symbols::SymbolKind, table::Table};

use self::selection::Selection;
use crate::cli::{
    Failure, Output, Session, Status,
    format::{
        name,
        table::{Form, TableOptions, with_fields_of},
        terminal::{Palette, visible},
    },
    scan_options::{ScanOptions, named_parser},
};

const EXAMPLES: &str = "\
Examples:
  jlscan symbols Main.java
  jlscan symbols --kind class,interface,enum,record --format jsonl src
  jlscan symbols --kind method,constructor --text -o methods.parquet src
  jlscan symbols -o tags
  jlscan symbols --since HEAD~1 --append -o tags";

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Jsonl,
    Parquet,
    Tags,
}

#[derive(clap::Args)]
#[command(after_help = EXAMPLES, mut_arg("fields", |option| with_fields_of(option, &Table::symbols())))]
pub(crate) struct Args {
    /// The output format [default: what the --output's name ends in, else text]
    #[arg(long)]
    format: Option<Format>,
    /// Only these kinds, between commas; the last three come only when named
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = named_parser(SymbolKind::ALL, SymbolKind::name))]
    kind: Vec<SymbolKind>,
    /// Add each declaration's fingerprint and source
    #[arg(long)]
    text: bool,
    /// Update the tags file: keep the tags of the files that are not read, unless those are deleted
    #[arg(long)]
    append: bool,
    #[command(flatten)]
    table_options: TableOptions,
    #[command(flatten)]
    pub(crate) scan_options: ScanOptions,
}

impl Args {
    pub(crate) fn run(&self, session: &mut Session, output: &mut Output) -> Result<Status, Failure> {
        let format = name::choose(self.format, self.scan_options.output.as_deref());
        let form = match format {
            Format::Text | Format::Tags => Form::Text,
            Format::Jsonl => Form::Jsonl,
            Format::Parquet => Form::Parquet,
        };
        let table = Table::symbols().kinds(self.kind.iter().copied());
        let table = self.table_options.table(table, if self.text { ",fingerprint,text" } else { "" }, form)?;
        let (selection, has_fields) = (Selection::of(&self.kind), self.table_options.fields.is_some());
        let palette = Palette(output.is_colored);
        match format {
            Format::Tags if self.text || has_fields => {
                return Err(Failure::Refusal(
                    "a tags file has no place for --text or --fields; use --format jsonl".into(),
                ));
            }
            Format::Tags => tags::write(selection, self.append, &self.scan_options, session, output)?,
            _ if self.append => return Err(Failure::Refusal("--append is for a tags file".into())),
            Format::Text if !has_fields => session.write(
                output,
                || selection.extractor().text(self.text),
                |extractor, file, results| {
                    let path = visible(&file.name()).into_owned();
                    let symbols = extractor.extract(file.tokens());
                    results.warn_of(symbols.omissions(), file);
                    results.write_each(selection.among(symbols), |out, symbol| text::push(out, &path, symbol, palette));
                },
            )?,
            _ => self.table_options.write(&table, form, session, output)?,
        }
        session.mention_errors();
        Ok(Status::Done)
    }
}
