//! The options that the commands share, and the scan that they describe.

use std::path::PathBuf;

use anstream::ColorChoice;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use jlscan::{Encoding, Lanes, Options, ParseError, Release, SimdLevel, batch::Scan};

use super::{
    Failure, file_list,
    messages::{Level, say},
    report_file,
};

pub(crate) const FILES: &str = "Choosing files";
const MANY: &str = "Many repositories";
const LEXING: &str = "Lexing";

/// Under this name, clap parses the whole option rather than take it for an argument that may be absent.
type GivenEncoding = Option<Encoding>;

#[derive(clap::Args)]
pub(crate) struct ScanOptions {
    /// Directories, files, archives (.zip, .jar, .tar.gz, ...), or - for standard input [default: .]
    #[arg(value_name = "PATH")]
    pub(crate) paths: Vec<PathBuf>,
    /// Write the results to FILE, which is replaced only on success
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    /// When to use colors
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    pub(crate) color: Color,

    /// Take only files that match GLOB, or with a leading ! leave them out; may be repeated
    #[arg(short, long, help_heading = FILES)]
    glob: Vec<String>,
    /// Take hidden files and directories too
    #[arg(short = '.', long, help_heading = FILES)]
    hidden: bool,
    /// Disregard .gitignore, .ignore and .rgignore
    #[arg(long, help_heading = FILES)]
    no_ignore: bool,
    /// Follow symbolic links
    #[arg(short = 'L', long, help_heading = FILES)]
    follow: bool,
    /// Also open the archives that are met in directories
    #[arg(long, help_heading = FILES)]
    archives: bool,
    /// Take a PATH that is a file only if a walk would take that name
    #[arg(long, help_heading = FILES)]
    java_only: bool,
    /// Read more PATHs from FILE (- for standard input), one a line or between NULs
    #[arg(long, value_name = "FILE", help_heading = FILES)]
    pub(crate) files_from: Option<PathBuf>,
    /// Read Git's revision REV from its objects; each PATH is a repository or a directory in one
    #[arg(long, value_name = "REV", help_heading = FILES)]
    rev: Option<String>,
    /// Take only the files that differ between the revision OLD and --rev [default for --rev: HEAD]
    #[arg(long, value_name = "OLD", help_heading = FILES)]
    since: Option<String>,
    /// Skip larger files; K, M and G are powers of 1024 [default: 256M]
    #[arg(long, value_name = "SIZE", value_parser = parse_size, help_heading = FILES)]
    max_filesize: Option<u64>,

    /// Name skipped input, but still replace the output and exit with 0
    #[arg(long, help_heading = MANY)]
    pub(crate) allow_skips: bool,
    /// Write a JSON line for each PATH to FILE: its commit, what has changed and what was skipped
    #[arg(long, value_name = "FILE", help_heading = MANY)]
    pub(crate) report: Option<PathBuf>,
    /// Like --since, but each PATH has its own old commit: the one in an earlier --report
    #[arg(long, value_name = "FILE", conflicts_with = "since", help_heading = MANY)]
    pub(crate) since_report: Option<PathBuf>,

    /// The Java release: 1.0 to 1.4, or 5 to 25
    #[arg(long, value_name = "N", default_value = Release::LATEST.to_string(), value_parser = parse_release)]
    #[arg(help_heading = LEXING)]
    release: (Release, Option<u32>),
    /// The files' encoding, such as Cp1252 or Shift_JIS; auto detects it
    #[arg(short = 'E', long, value_name = "LABEL", default_value = "auto", value_parser = parse_encoding)]
    #[arg(help_heading = LEXING)]
    encoding: GivenEncoding,
    /// The number of threads [default: one for each core]
    #[arg(short = 'j', long, value_name = "N", help_heading = LEXING)]
    pub(crate) threads: Option<usize>,
    /// The instruction set [default: auto]
    #[arg(long, value_name = "LEVEL", value_parser = simd_parser(), help_heading = LEXING)]
    pub(crate) simd: Option<SimdLevel>,
    /// The width of the vector lanes; 16 widens UTF-8 first [default: auto]
    #[arg(long, value_name = "WIDTH", value_parser = named_parser(Lanes::ALL, Lanes::name), help_heading = LEXING)]
    pub(crate) lanes: Option<Lanes>,
}

impl ScanOptions {
    pub(crate) fn options(&self) -> Result<Options, Failure> {
        let options = Options::new().release(self.release.0).lanes(self.lanes.unwrap_or(Lanes::Auto));
        let options = self.encoding.map_or(options, |encoding| options.encoding(encoding));
        self.simd.map_or(Ok(options), |simd| options.simd(simd)).map_err(|error| Failure::Refusal(error.to_string()))
    }

    pub(crate) fn reads_changes(&self) -> bool {
        self.since.is_some() || self.since_report.is_some()
    }

    pub(crate) fn reads_revisions(&self) -> bool {
        self.rev.is_some() || self.reads_changes()
    }

    /// Whether each PATH must be accounted for.
    pub(crate) fn needs_reports(&self) -> bool {
        self.allow_skips || self.report.is_some()
    }

    /// The PATHs, with those of `--files-from`.
    pub(crate) fn all_paths(&self) -> Result<Vec<PathBuf>, Failure> {
        let mut paths = self.paths.clone();
        match &self.files_from {
            Some(list) => paths.extend(file_list::read(list)?),
            None if paths.is_empty() => paths.push(".".into()),
            None => {}
        }
        Ok(paths)
    }

    pub(crate) fn scan(&self, paths: &[PathBuf]) -> Result<Scan, Failure> {
        if let (latest, Some(newer)) = self.release {
            say(Level::Note, &format!("release {newer} is newer than this jlscan knows; lexing as {latest}"));
        }
        let scan = self.rev.iter().fold(Scan::new(paths), Scan::rev);
        let scan = self.since.iter().fold(scan, Scan::since).empty_repositories(self.needs_reports());
        let old_commits = self.since_report.as_deref().map(report_file::old_commits).transpose()?;
        let scan = old_commits.into_iter().fold(scan, Scan::since_each);
        scan.options(self.options()?)
            .threads(self.threads.unwrap_or(0))
            .max_filesize(self.max_filesize.unwrap_or(Scan::DEFAULT_MAX_FILESIZE))
            .hidden(self.hidden)
            .no_ignore(self.no_ignore)
            .follow(self.follow)
            .archives(self.archives)
            .java_only(self.java_only)
            .globs(&self.glob)
            .map_err(|error| Failure::Refusal(error.to_string()))
    }
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub(crate) enum Color {
    Auto,
    Always,
    Ansi,
    Never,
}

impl Color {
    pub(crate) fn apply(self) {
        let choice = match self {
            Self::Auto => ColorChoice::Auto,
            Self::Always => ColorChoice::Always,
            Self::Ansi => ColorChoice::AlwaysAnsi,
            Self::Never => ColorChoice::Never,
        };
        choice.write_global();
    }
}

/// The release, and the number that was asked for if it is beyond the latest.
fn parse_release(text: &str) -> Result<(Release, Option<u32>), ParseError> {
    Ok((text.parse()?, text.parse().ok().filter(|&number| number > Release::LATEST.number())))
}

fn parse_encoding(label: &str) -> Result<GivenEncoding, ParseError> {
    (label != "auto").then(|| label.parse()).transpose()
}

fn parse_size(text: &str) -> Result<u64, &'static str> {
    let (digits, unit) = text.split_at(text.find(|digit: char| !digit.is_ascii_digit()).unwrap_or(text.len()));
    let shift = match unit.to_ascii_uppercase().as_str() {
        "" => Some(0),
        "K" | "KIB" => Some(10),
        "M" | "MIB" => Some(20),
        "G" | "GIB" => Some(30),
        _ => None,
    };
    let size = digits.parse::<u64>().ok().zip(shift).map(|(number, shift)| number.saturating_mul(1 << shift));
    size.ok_or("write a whole number of bytes, with or without K, M or G, such as 500K")
}

fn simd_parser() -> impl TypedValueParser<Value = SimdLevel> {
    let names = ["auto"].into_iter().chain(SimdLevel::ALL.iter().map(|level| level.name()));
    PossibleValuesParser::new(names).map(|name| name.parse().unwrap_or_else(|_| SimdLevel::best()))
}

/// Takes the name of one of the library's variants, and lists them all in the help.
pub(crate) fn named_parser<T>(all: &[T], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T> + use<T>
where
    T: Copy + Send + Sync + std::str::FromStr<Err = ParseError> + 'static,
{
    PossibleValuesParser::new(all.iter().copied().map(name)).try_map(|name| name.parse::<T>())
}
