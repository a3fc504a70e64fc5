//! `jlscan tokens`: every token and comment, in path order.

mod jsonl;
mod table;
mod text;
mod value;

use jlscan::{Token, Tokens};

use crate::cli::{
    Failure, Output, Session, Status,
    format::{
        json, parquet,
        terminal::{Palette, visible},
    },
    scan_options::ScanOptions,
};

const EXAMPLES: &str = "\
Examples:
  jlscan tokens Main.java
  echo 'int x = 0x1F;' | jlscan tokens --values -
  jlscan tokens --format jsonl src > tokens.jsonl
  jlscan tokens -o tokens.parquet src";

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Jsonl,
    Parquet,
}

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The output format [default: parquet for an --output of that name, else text]
    #[arg(long)]
    format: Option<Format>,
    /// Add white space and ignored text, so that the spans tile each file
    #[arg(long)]
    trivia: bool,
    /// Add the values of literals and the names of identifiers
    #[arg(long)]
    values: bool,
    #[command(flatten)]
    pub(crate) scan_options: ScanOptions,
}

impl Args {
    pub(crate) fn run(&self, session: &mut Session, output: &mut Output) -> Result<Status, Failure> {
        let palette = Palette(output.is_colored);
        let named = if parquet::is_named(self.scan_options.output.as_deref()) { Format::Parquet } else { Format::Text };
        match self.format.unwrap_or(named) {
            Format::Text => session.write(
                output,
                || (),
                |(), file, results| {
                    let path = visible(&file.name()).into_owned();
                    results.write_each(self.select(file.tokens()), |out, token| {
                        text::push(out, &path, token, self.values, palette);
                    });
                },
            )?,
            Format::Jsonl => session.write(
                output,
                || (),
                |(), file, results| {
                    let opening = json::opening(&file.name());
                    results.write_each(self.select(file.tokens()), |out, token| {
                        jsonl::push(out, &opening, token, self.values);
                    });
                },
            )?,
            Format::Parquet => table::table(self.values).write(
                session,
                output,
                || (),
                |(), file, rows| table::push_all(rows, &file.name(), self.select(file.tokens()), self.values),
            )?,
        }
        session.mention_errors();
        Ok(Status::Done)
    }

    fn select<'a>(&self, tokens: &'a Tokens<'_>) -> impl Iterator<Item = Token<'a>> {
        let (mut plain, mut all) = (tokens.iter(), self.trivia.then(|| tokens.with_trivia()));
        std::iter::from_fn(move || match &mut all {
            Some(all) => all.next(),
            None => plain.next(),
        })
    }
}
