//! `jlscan export`: one record for each file.

mod jsonl;
mod table;

use jlscan::record::{Field, Fields, Recorder};

use crate::cli::{
    Failure, Output, Session, Status, commands::symbols::selection::warn_of_omissions, format::parquet,
    scan_options::ScanOptions,
};

const EXAMPLES: &str = "\
Examples:
  jlscan export src > files.jsonl
  jlscan export --fields package,imports,types src
  jlscan export --fields default,minhash -o files.parquet src
  jlscan export --since v1.0 --fields default,blob . > changes.jsonl";

/// A line is written into a buffer that stays in the cache, and then copied. A longer one takes the buffer along.
const KEPT_BYTES: usize = 1 << 20;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Jsonl,
    Parquet,
}

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The output format [default: parquet for an --output of that name, else jsonl]
    #[arg(long)]
    format: Option<Format>,
    #[arg(long, value_name = "LIST", default_value = "default", help = fields_help())]
    fields: Fields,
    #[command(flatten)]
    pub(crate) scan_options: ScanOptions,
}

fn fields_help() -> String {
    let names: Vec<&str> = Field::ALL.iter().map(|field| field.name()).collect();
    let groups = "`default` is those before minhash; `all` those before blob";
    format!("The fields, between commas: {}; {groups}", names.join(", "))
}

impl Args {
    pub(crate) fn run(&self, session: &mut Session, output: &mut Output) -> Result<Status, Failure> {
        let mut fields = self.fields.with(Field::Path);
        if self.scan_options.since.is_some() {
            fields = fields.with(Field::Change);
            session.include_deleted();
        }
        let named =
            if parquet::is_named(self.scan_options.output.as_deref()) { Format::Parquet } else { Format::Jsonl };
        match self.format.unwrap_or(named) {
            Format::Jsonl => session.write(
                output,
                || (Recorder::new(fields), Vec::new()),
                |(recorder, buffer), file, results| {
                    buffer.clear();
                    let record = recorder.record_file(file);
                    warn_of_omissions(record.symbols(), file, |sort, text| results.warn(sort, text));
                    jsonl::push(buffer, record);
                    let line = if buffer.len() > KEPT_BYTES { std::mem::take(buffer) } else { buffer.clone() };
                    results.send(line.capacity(), line);
                },
            )?,
            Format::Parquet => table::table(fields).write(
                session,
                output,
                || Recorder::new(fields),
                |recorder, file, rows| {
                    let record = recorder.record_file(file);
                    warn_of_omissions(record.symbols(), file, |sort, text| rows.warn(sort, text));
                    rows.push(|row| table::push(row, fields, record));
                },
            )?,
        }
        session.mention_errors();
        Ok(Status::Done)
    }
}
