//! `jlscan refs`: one row for each identifier that uses a name.

use anstyle::{AnsiColor, Style};
use jlscan::{
    refs::{Finder, Reference, Role, is_simple_name},
    table::Table,
};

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
  jlscan refs --name computeIfAbsent --role call,method_reference
  jlscan refs --name Runnable --role supertype,new src
  jlscan refs -o refs.parquet src";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES, mut_arg("fields", |option| with_fields_of(option, &Table::refs())))]
pub(crate) struct Args {
    /// The output format [default: what the --output's name ends in, else text]
    #[arg(long)]
    format: Option<Form>,
    /// Only these roles, between commas
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = named_parser(Role::ALL, Role::name))]
    role: Vec<Role>,
    /// Only the uses of this simple name; may be repeated
    #[arg(long, value_name = "NAME", value_parser = parse_name)]
    name: Vec<String>,
    #[command(flatten)]
    table_options: TableOptions,
    #[command(flatten)]
    pub(crate) scan_options: ScanOptions,
}

fn parse_name(name: &str) -> Result<String, &'static str> {
    if !is_simple_name(name) {
        return Err("give one identifier, such as `add` for `List.add`, and repeat --name for more");
    }
    Ok(name.into())
}

impl Args {
    pub(crate) fn run(&self, session: &mut Session, output: &mut Output) -> Result<Status, Failure> {
        let (form, palette) =
            (name::choose(self.format, self.scan_options.output.as_deref()), Palette(output.is_colored));
        let table = self.table_options.table(Table::refs().roles(self.role.clone()).names(&self.name), "", form)?;
        session.adjust(|scan| table.narrow(scan));
        if form == Form::Text && self.table_options.fields.is_none() {
            session.write(
                output,
                || Finder::new().roles(self.role.clone()).names(&self.name),
                |finder, file, results| {
                    let references = finder.find(file.tokens());
                    results.warn_of(references.omissions(), file);
                    if !references.is_empty() {
                        let path = visible(&file.name()).into_owned();
                        results.write_each(references.iter(), |out, found| push_line(out, &path, found, palette));
                    }
                },
            )?;
        } else {
            self.table_options.write(&table, form, session, output)?;
        }
        session.mention_errors();
        Ok(Status::Done)
    }
}

/// Its place, role, qualified name, container and the type of its qualifier, between tabs.
fn push_line(out: &mut Vec<u8>, path: &str, found: Reference<'_>, palette: Palette) {
    palette.place(out, path, found.position());
    palette.paint(out, AnsiColor::Blue.on_default(), found.role().name());
    out.push(b'\t');
    if found.qualifier() != Some("") {
        out.extend_from_slice(visible(found.qualifier().unwrap_or("…")).as_bytes());
        out.extend_from_slice(if found.role() == Role::MethodReference { b"::" } else { b"." });
    }
    palette.paint(out, Style::new().bold(), &visible(found.name()));
    for column in [Some(found.container()), found.qualifier_type()].into_iter().flatten() {
        out.push(b'\t');
        out.extend_from_slice(visible(column).as_bytes());
    }
    out.push(b'\n');
}
