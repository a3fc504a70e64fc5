//! The options of the commands that write a table, and the writing of it.

use jlscan::table::{Cell, Compression, Encoded, Encoder, Format, Table, Tabulator};

use super::{json, terminal::visible};
use crate::cli::{Failure, Output, Session, results::Message, scan_options::named_parser};

#[derive(clap::Args)]
pub(crate) struct TableOptions {
    /// The fields, between commas
    #[arg(long, value_name = "LIST")]
    pub(crate) fields: Option<String>,
    /// How Parquet is compressed [default: snappy]
    #[arg(long, value_name = "CODEC", value_parser = named_parser(Compression::ALL, Compression::name))]
    compression: Option<Compression>,
}

/// The help of `--fields`, from the table's own description.
pub(crate) fn with_fields_of(option: clap::Arg, table: &Table) -> clap::Arg {
    let names = |list| table.clone().fields(list).map(|table| table.field_names()).unwrap_or_default();
    let (default, all) = (names("default"), names("all"));
    let beyond = |some: &[&str], fewer: &[&str]| {
        some.iter().filter(|name| !fewer.contains(name)).copied().collect::<Vec<_>>().join(", ")
    };
    let (more, rest) = (beyond(&all, &default), beyond(&table.all_field_names(), &all));
    option.help(format!(
        "The fields, between commas. `default` is {}; `all` adds {more}; and there are {rest}",
        default.join(", ")
    ))
}

/// What a table is written as.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Form {
    Text,
    Jsonl,
    Parquet,
}

impl TableOptions {
    /// The table with the fields that were asked for, and with `more`, each of which has a comma before it.
    pub(crate) fn table(&self, table: Table, more: &str, form: Form) -> Result<Table, Failure> {
        if self.compression.is_some() && form != Form::Parquet {
            return Err(Failure::Refusal(
                "--compression is for Parquet; to compress text, end the --output in .gz or .zst".into(),
            ));
        }
        let names = format!("{}{more}", self.fields.as_deref().unwrap_or("default"));
        table.fields(&names).map_err(|error| Failure::Refusal(format!("invalid value for --fields: {error}")))
    }

    pub(crate) fn write(
        &self,
        table: &Table,
        form: Form,
        session: &mut Session,
        output: &mut Output,
    ) -> Result<(), Failure> {
        let format = match form {
            Form::Text => return write_text(table, session, output),
            Form::Jsonl => Format::JsonLines,
            Form::Parquet if output.is_terminal => {
                return Err(Failure::Refusal(
                    "Parquet is binary and would garble the terminal; add --output FILE".into(),
                ));
            }
            Form::Parquet => Format::Parquet(self.compression.unwrap_or(Compression::Snappy)),
        };
        let encoder = Encoder::new(table, format);
        let mut assembler = encoder.assembler(|encoded| match encoded {
            Encoded::Bytes(bytes) => output.push(bytes),
            _ => Ok(()),
        });
        session.stream(
            || encoder.worker(),
            |worker, file, results| worker.encode(file, results.0),
            |part| assembler.push(part),
        )?;
        assembler.finish()?;
        Ok(std::io::Write::flush(output)?)
    }
}

impl From<jlscan::table::Part> for Message<jlscan::table::Part> {
    fn from(part: jlscan::table::Part) -> Self {
        Self::Result(part)
    }
}

/// A line for each row, with tabs between its fields. A null is empty, and a list is JSON.
fn write_text(table: &Table, session: &mut Session, output: &mut Output) -> Result<(), Failure> {
    Ok(session.write(
        output,
        || Tabulator::new(table),
        |tabulator, file, results| {
            let omissions = tabulator.file(file, |rows| {
                results.write_each(rows.iter(), |out, row| {
                    for (_, cell) in row {
                        match cell {
                            Cell::Null => {}
                            Cell::Text(text) => out.extend_from_slice(visible(text).as_bytes()),
                            other => json::push(out, &other),
                        }
                        out.push(b'\t');
                    }
                    out.pop();
                    out.push(b'\n');
                });
            });
            results.warn_of(&omissions, file);
        },
    )?)
}
