//! `jlscan bench`: the lexer's throughput on the user's own files, held in memory.

mod measure;
mod print;

use std::{io::Write, num::NonZeroUsize, thread};

use jlscan::{Lanes, SimdLevel, batch::Stats};

use self::measure::Setup;
use crate::cli::format::name;
use crate::cli::{
    Failure, Output, Session, Status, format::terminal::Palette, progress::Progress, scan_options::ScanOptions,
};

const EXAMPLES: &str = "\
Examples:
  jlscan bench src
  jlscan bench --format json --samples 11 $JAVA_HOME/lib/src.zip
  jlscan bench --simd auto --lanes auto -j 1 src

Each SIMD level and lane width is measured on one thread, and the fastest level on more threads.
--simd and --lanes keep to one choice, and --threads sets the most threads.";

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Table,
    Json,
}

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The output format [default: what the --output's name ends in, else table]
    #[arg(long)]
    format: Option<Format>,
    /// How often each run is timed
    #[arg(long, value_name = "N", default_value = "5")]
    samples: NonZeroUsize,
    #[command(flatten)]
    pub(crate) scan_options: ScanOptions,
}

impl Args {
    pub(crate) fn run(&self, session: &mut Session, output: &mut Output) -> Result<Status, Failure> {
        let format = name::choose(self.format, self.scan_options.output.as_deref());
        let mut files = Vec::new();
        let parts = session.stream(
            Stats::new,
            |stats, file, results| {
                stats.add_file(file);
                results.send(file.bytes().len(), file.bytes().to_vec());
            },
            |bytes| {
                files.push(bytes);
                Ok(())
            },
        )?;
        let stats: Stats = parts.into_iter().sum();
        if stats.bytes() == 0 {
            return Err(Failure::Refusal("there is no Java text to measure; give a PATH that has some".into()));
        }
        let progress = Progress::new(session.shows_progress, "samples");
        let runs = measure::all(&files, self.scan_options.options()?, &self.setups(), self.samples.get(), &progress)?;
        drop(progress);
        output.write_all(&match format {
            Format::Table => print::table(&stats, &runs, Palette(output.is_colored)).into_bytes(),
            Format::Json => print::json(&stats, &runs),
        })?;
        Ok(Status::Done)
    }

    fn setups(&self) -> Vec<Setup> {
        let ScanOptions { simd, lanes, threads, .. } = self.scan_options;
        let levels = simd.map_or_else(|| SimdLevel::available().collect(), |simd| vec![simd]);
        let widths = lanes.map_or_else(|| Lanes::ALL.to_vec(), |lanes| vec![lanes]);
        let mut setups = Vec::new();
        for &simd in &levels {
            // The scalar lexer has no lanes to compare.
            let widths = if simd == SimdLevel::Scalar { &widths[..1] } else { &widths };
            setups.extend(widths.iter().map(|&lanes| Setup { lexer: Some((simd, lanes)), threads: 1 }));
        }
        let most = threads.and_then(NonZeroUsize::new).or(thread::available_parallelism().ok()).map_or(1, usize::from);
        let counts = std::iter::successors(Some(1), |&count| (count < most).then(|| most.min(count * 2)));
        let fastest = levels.last().map(|&simd| (simd, widths[0]));
        setups.extend(counts.clone().skip(1).map(|threads| Setup { lexer: fastest, threads }));
        setups.extend(counts.map(|threads| Setup { lexer: None, threads }));
        setups
    }
}
