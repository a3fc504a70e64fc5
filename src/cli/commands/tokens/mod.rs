//! `jlscan tokens`: every token and comment, in path order.

mod text;

use jlscan::{Token, Tokens, table::Table};

use crate::cli::{
    Failure, Output, Session, Status,
    format::{
        name,
        table::{Form, TableOptions, with_fields_of},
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

#[derive(clap::Args)]
#[command(after_help = EXAMPLES, mut_arg("fields", |option| with_fields_of(option, &Table::tokens())))]
pub(crate) struct Args {
    /// The output format [default: what the --output's name ends in, else text]
    #[arg(long)]
    format: Option<Form>,
    /// Add white space and ignored text, so that the spans tile each file
    #[arg(long)]
    trivia: bool,
    /// Add the values of literals and the names of identifiers
    #[arg(long)]
    values: bool,
    #[command(flatten)]
    table_options: TableOptions,
    #[command(flatten)]
    pub(crate) scan_options: ScanOptions,
}

impl Args {
    pub(crate) fn run(&self, session: &mut Session, output: &mut Output) -> Result<Status, Failure> {
        let palette = Palette(output.is_colored);
        let form = name::choose(self.format, self.scan_options.output.as_deref());
        let table = Table::tokens().trivia(self.trivia);
        let table = self.table_options.table(table, if self.values { ",value" } else { "" }, form)?;
        if form == Form::Text && self.table_options.fields.is_none() {
            session.write(
                output,
                || (),
                |(), file, results| {
                    let path = visible(&file.name()).into_owned();
                    results.write_each(self.select(file.tokens()), |out, token| {
                        text::push(out, &path, token, self.values, palette);
                    });
                },
            )?;
        } else {
            self.table_options.write(&table, form, session, output)?;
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
