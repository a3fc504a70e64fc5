//! `jlscan stats`: counts of files, lines and tokens.

mod csv;
mod figures;
mod json;
mod rows;
mod table;
mod top;

use std::{
    collections::BTreeMap,
    io::{self, Write},
    num::NonZeroUsize,
    time::{Duration, Instant},
};

use jlscan::{SimdLevel, batch::Stats};

use self::{
    figures::Figures,
    top::{Counter, Top},
};
use crate::cli::format::name;
use crate::cli::{Failure, Output, Session, Status, scan_options::ScanOptions};

const EXAMPLES: &str = "\
Examples:
  jlscan stats src
  jlscan stats --top 10 -g '!**/test/**'
  jlscan stats --by dir --format csv src > directories.csv
  jlscan stats --by dir --depth 1";

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    Table,
    Json,
    Csv,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum By {
    File,
    Dir,
}

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The output format [default: what the --output's name ends in, else table]
    #[arg(long)]
    format: Option<Format>,
    /// Add a row for each file, or for each directory's own files
    #[arg(long, value_name = "UNIT")]
    by: Option<By>,
    /// With --by dir, count each file in the directory at most N levels below its PATH
    #[arg(long, value_name = "N")]
    depth: Option<usize>,
    /// Add the N most frequent identifiers, imports and strings
    #[arg(long, value_name = "N")]
    top: Option<NonZeroUsize>,
    #[command(flatten)]
    pub(crate) scan_options: ScanOptions,
}

/// All that is known at the end of a run.
struct Summary {
    stats: Stats,
    skipped: u64,
    top: Option<Top>,
    elapsed: Duration,
    simd: SimdLevel,
    threads: usize,
}

/// An output format. With `--by` the rows come first, so that they need not be kept.
trait Layout: Send {
    fn row(&mut self, out: &mut Vec<u8>, path: &str, figures: &Figures) -> io::Result<()>;
    fn end(&mut self, out: &mut Vec<u8>, summary: &Summary) -> io::Result<()>;
}

impl Args {
    pub(crate) fn run(&self, session: &mut Session, output: &mut Output) -> Result<Status, Failure> {
        let format = name::choose(self.format, self.scan_options.output.as_deref());
        if self.depth.is_some() && self.by != Some(By::Dir) {
            return Err(Failure::Refusal("--depth rolls up the rows of --by dir; give both".into()));
        }
        let mut layout: Box<dyn Layout> = match format {
            Format::Table => Box::new(table::Table::new(output, self.by == Some(By::Dir))),
            Format::Json => Box::new(json::Json::new(self.by.is_some())),
            Format::Csv if self.by.is_some() && self.top.is_some() => {
                return Err(Failure::Refusal("a CSV file holds one table; give either --by or --top".into()));
            }
            Format::Csv => Box::new(csv::Csv::new(self.by.is_some())),
        };
        let mut text = Vec::new();
        let mut write_row = |path: &str, figures: &Figures| {
            text.clear();
            layout.row(&mut text, path, figures)?;
            output.write_all(&text)
        };

        let started = Instant::now();
        let mut directories = BTreeMap::<String, Figures>::new();
        let parts = session.stream(
            || (Stats::new(), self.top.map(|_| Counter::new())),
            |(total, counter), file, results| {
                if let Some(counter) = counter {
                    counter.add_file(file);
                }
                if self.by.is_none() {
                    return total.add_file(file);
                }
                let path =
                    if self.by == Some(By::Dir) { rows::key(file, self.depth) } else { file.name().into_owned() };
                let mut own = Stats::new();
                own.add_file(file);
                *total += &own;
                results.send(path.len(), (path, Figures::of(&own)));
            },
            |(path, figures)| {
                if self.by == Some(By::File) {
                    return write_row(&path, &figures);
                }
                directories.entry(path).or_default().add(&figures);
                Ok(())
            },
        )?;
        for (path, figures) in &directories {
            write_row(rows::label(path), figures)?;
        }

        let (parts, counters): (Vec<_>, Vec<_>) = parts.into_iter().unzip();
        let summary = Summary {
            threads: parts.len(),
            stats: parts.into_iter().sum(),
            skipped: session.messages.skipped,
            top: self.top.map(|length| Top::of(counters.into_iter().flatten(), length.get())),
            elapsed: started.elapsed(),
            simd: self.scan_options.simd.unwrap_or_else(SimdLevel::best),
        };
        text.clear();
        layout.end(&mut text, &summary)?;
        output.write_all(&text)?;
        output.flush()?;
        session.messages.mention_older_sources();
        Ok(Status::Done)
    }
}
