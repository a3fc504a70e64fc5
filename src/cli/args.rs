//! The commands and their help. Each command's own options are beside its code.

use std::{env, ffi::OsStr, path::Path};

use clap::{CommandFactory, Parser, Subcommand, error::ContextKind};
use jlscan::SimdLevel;

use super::{
    commands::{ascii, bench, check, completions, ctags, export, refs, stats, symbols, tokens},
    format::terminal::visible,
};

const EXAMPLES: &str = "\
Examples:
  jlscan                          Count files, lines and tokens here
  jlscan $JAVA_HOME/lib/src.zip   Count an archive without unpacking it
  jlscan tokens Main.java         Print a file's tokens
  jlscan check --release 8 src    Find lexical errors as Java 8 would
  jlscan export -o files.parquet  Write one record a file for an indexer
  jlscan symbols -o tags          Write every declaration to a tags file
  jlscan refs --name add          Find the uses of a name

Exit status: 0 done; 1 `check` found an error; 2 bad usage, or some input could not be read.";

/// A fast, exact Java lexer for whole source trees
#[derive(Parser)]
#[command(name = "jlscan", bin_name = "jlscan", version = version(), after_help = EXAMPLES, max_term_width = 100)]
#[command(args_conflicts_with_subcommands = true, args_override_self = true)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    stats: stats::Args,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Count files, lines and tokens (the default)
    Stats(stats::Args),
    /// Print every token and comment
    Tokens(tokens::Args),
    /// Report lexical errors and warnings
    Check(check::Args),
    /// Write one record a file, for search engines and data sets
    Export(export::Args),
    /// List every declaration, or write a tags file
    Symbols(symbols::Args),
    /// List every use of a name: calls, types, fields and locals
    Refs(refs::Args),
    /// Answer editors and code search engines in the place of Universal Ctags
    Ctags(ctags::Args),
    /// Convert a file to ASCII with Unicode escapes, or back
    Ascii(ascii::Args),
    /// Measure the lexer's throughput on your files, held in memory
    Bench(bench::Args),
    /// Print shell completions
    Completions(completions::Args),
}

fn version() -> String {
    format!("{} (SIMD: {})", env!("CARGO_PKG_VERSION"), SimdLevel::best())
}

/// Exits on bad usage, and after `--help` and `--version`.
pub(crate) fn parse() -> Command {
    let mut words: Vec<_> = env::args_os().collect();
    // Those of ctags follow its own rules.
    match &words[..] {
        [program, arguments @ ..] if is_named_ctags(program) => {
            return Command::Ctags(ctags::Args { arguments: arguments.into() });
        }
        [_, command, arguments @ ..] if command == "ctags" => {
            return Command::Ctags(ctags::Args { arguments: arguments.into() });
        }
        _ => {}
    }
    let cli = Cli::try_parse_from(&words);
    if let Ok(Cli { command: Some(command), .. }) = cli {
        return command;
    }
    // In `jlscan -j2 check src`, clap has taken the command for a path.
    let first_path = match &cli {
        Ok(cli) => cli.stats.scan_options.paths.first().map(|path| path.as_os_str().to_owned()),
        Err(_) => words.iter().skip(1).find(|word| is_command(word)).cloned(),
    };
    let late_command = first_path.filter(|word| is_command(word) && !Path::new(word).exists());
    let cli = match late_command.and_then(|command| words.iter().position(|word| *word == command)) {
        Some(at @ 2..) => {
            words[1..=at].rotate_right(1);
            Cli::try_parse_from(&words)
        }
        _ => cli,
    };
    let cli = cli.unwrap_or_else(|error| {
        // The message quotes the arguments, and a shell's `*` can put any file's name among them.
        let harmless = words.iter().map(|word| visible(&word.to_string_lossy()).into_owned());
        Cli::try_parse_from(harmless).err().unwrap_or_else(|| clap::Error::new(error.kind())).exit()
    });
    cli.command.unwrap_or(Command::Stats(cli.stats))
}

fn is_named_ctags(program: &OsStr) -> bool {
    Path::new(program).file_name().is_some_and(|name| name.to_string_lossy().contains("ctags"))
}

fn is_command(word: &OsStr) -> bool {
    word.to_str().is_some_and(Command::has_subcommand)
}

pub(crate) fn definition() -> clap::Command {
    Cli::command()
}

/// The command that the first argument resembles, if that is a word and neither a command nor a path.
pub(crate) fn mistyped_command() -> Option<String> {
    let word = env::args_os().nth(1).filter(|word| !Path::new(word).exists())?.into_string().ok();
    let word = word.filter(|word| word.chars().all(|letter| letter.is_ascii_alphabetic()))?;
    let names: Vec<String> = definition().get_subcommands().map(|command| command.get_name().into()).collect();
    let commands = clap::Command::new("jlscan").subcommands(names.into_iter().map(clap::Command::new));
    let error = commands.try_get_matches_from(["jlscan", &word]).err()?;
    // The best match comes last.
    error.get(ContextKind::SuggestedSubcommand)?.to_string().rsplit(", ").next().map(str::to_owned)
}
