//! `jlscan export`: one record for each file.

use jlscan::table::Table;

use crate::cli::{
    Failure, Output, Session, Status,
    format::{
        name,
        table::{Form, TableOptions, with_fields_of},
    },
    scan_options::ScanOptions,
};

const EXAMPLES: &str = "\
Examples:
  jlscan export src > files.jsonl
  jlscan export --fields package,imports,types src
  jlscan export --fields default,minhash -o files.parquet src
  jlscan export --since v1.0 --fields default,blob . > changes.jsonl";

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Jsonl,
    Parquet,
}

#[derive(clap::Args)]
#[command(after_help = EXAMPLES, mut_arg("fields", |option| with_fields_of(option, &Table::records())))]
pub(crate) struct Args {
    /// The output format [default: what the --output's name ends in, else jsonl]
    #[arg(long)]
    format: Option<Format>,
    #[command(flatten)]
    table_options: TableOptions,
    #[command(flatten)]
    pub(crate) scan_options: ScanOptions,
}

impl Args {
    pub(crate) fn run(&self, session: &mut Session, output: &mut Output) -> Result<Status, Failure> {
        let form = match name::choose(self.format, self.scan_options.output.as_deref()) {
            Format::Jsonl => Form::Jsonl,
            Format::Parquet => Form::Parquet,
        };
        let has_changes = self.scan_options.reads_changes();
        session.adjust(|scan| scan.deleted(has_changes));
        let table = self.table_options.table(Table::records(), if has_changes { ",change" } else { "" }, form)?;
        self.table_options.write(&table, form, session, output)?;
        session.mention_errors();
        Ok(Status::Done)
    }
}
