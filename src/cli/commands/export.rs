//! `jlscan export`: one record for each file.

use std::io;

use jlscan::record::{BatchBuilder, Field, Fields, Record, Recorder};
use parquet::file::properties::EnabledStatistics;

use crate::cli::{
    Failure, Output, Session, Status,
    format::{self, json},
    shared::Shared,
};

const EXAMPLES: &str = "\
Examples:
  jlscan export src > files.jsonl
  jlscan export --fields package,imports,types src
  jlscan export --fields default,minhash -o files.parquet src";

/// Records are gathered into batches that still fit the cache.
const BATCH_BYTES: usize = 1 << 20;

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
    pub(crate) shared: Shared,
}

fn fields_help() -> String {
    let names: Vec<&str> = Field::ALL.iter().map(|field| field.name()).collect();
    format!("The fields, between commas: {}; `default` is all but minhash; `all`", names.join(", "))
}

impl Args {
    pub(crate) fn run(&self, session: &mut Session, output: &mut Output) -> Result<Status, Failure> {
        let fields = self.fields.with(Field::Path);
        let named =
            if format::parquet::is_named(self.shared.output.as_deref()) { Format::Parquet } else { Format::Jsonl };
        match self.format.unwrap_or(named) {
            Format::Jsonl => session.write(
                output,
                || Recorder::new(fields),
                |recorder, file, results| {
                    let line = json::line(recorder.record(&file.name(), file.tokens()));
                    results.send(line.capacity(), line);
                },
            )?,
            Format::Parquet => write_parquet(fields, session, output)?,
        }
        session.mention_errors();
        Ok(Status::Done)
    }
}

fn write_parquet(fields: Fields, session: &mut Session, output: &mut Output) -> Result<(), Failure> {
    let mut batch = BatchBuilder::new(fields);
    // Minima and maxima of lists take time and help no query, and prose is too varied for a dictionary.
    let mut properties = format::parquet::properties().set_statistics_enabled(EnabledStatistics::None);
    for field in batch.schema().fields().iter().filter(|field| !field.data_type().is_nested()) {
        properties = properties.set_column_statistics_enabled(field.name().as_str().into(), EnabledStatistics::Chunk);
    }
    for prose in [Field::Strings, Field::Comments, Field::DocComments] {
        let column = Vec::from([prose.name(), "list", "element"].map(String::from));
        properties = properties.set_column_dictionary_enabled(column.into(), false);
    }
    let mut writer = format::parquet::Writer::new(output, batch.schema(), properties)?;
    session.stream(
        || Recorder::new(fields),
        |recorder, file, results| {
            // A record is about as large as its file.
            let bytes = size_of::<Record>() + 1024 + file.bytes().len();
            results.send(bytes, Box::new(recorder.record(&file.name(), file.tokens()).clone()));
        },
        |record| {
            batch.push(&record).map_err(|error| io::Error::other(format!("{}: {error}", record.path())))?;
            if batch.bytes() >= BATCH_BYTES { writer.write(&batch.finish()) } else { Ok(()) }
        },
    )?;
    writer.write(&batch.finish())?;
    Ok(writer.finish()?)
}
