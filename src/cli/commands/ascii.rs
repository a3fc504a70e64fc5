//! `jlscan ascii`: the standard transformation of a program into ASCII (JLS 3.3), and its reverse.

use std::{fs, io::Write, path::Path};

use clap::Arg;
use jlscan::{Code, batch::File};

use crate::cli::{
    Failure, Output, Session, Status,
    format::terminal::{escape_if, is_control},
    messages::{Level, say},
    scan_options::{FILES, ScanOptions},
};

const EXAMPLES: &str = "\
Examples:
  jlscan ascii Grüße.java
  jlscan ascii --encoding Shift_JIS Old.java -o Old.java
  jlscan ascii --reverse < Escaped.java";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES, mut_args = for_one_file)]
pub(crate) struct Args {
    /// Turn escapes back into characters, in UTF-8
    #[arg(long)]
    reverse: bool,
    #[command(flatten)]
    pub(crate) scan_options: ScanOptions,
}

/// The shared options are all accepted, but help shows only those that matter to one file's text.
fn for_one_file(arg: Arg) -> Arg {
    match arg.get_id().as_str() {
        "paths" => arg
            .value_name("FILE")
            .help("The file, or - for standard input")
            .action(clap::ArgAction::Set)
            .num_args(1)
            .default_value("-"),
        "encoding" | "max_filesize" => arg.help_heading(None),
        _ if arg.get_help_heading().is_some() => arg.help_heading(FILES).hide(true),
        _ => arg,
    }
}

impl Args {
    pub(crate) fn run(&self, session: &mut Session, output: &mut Output) -> Result<Status, Failure> {
        let path = self.scan_options.paths.first().map_or("-".as_ref(), |path| path.as_path());
        let not_one_file = || format!("{}: `jlscan ascii` takes one source file", path.display());
        if path.is_dir() {
            return Err(Failure::Refusal(not_one_file()));
        }
        session.overwrites_input = false;
        let old_file = output.old_file();
        let mut outcome = Ok(String::new());
        session.stream(
            || (),
            |(), file, results| {
                results.send(0, if file.path() == path { self.convert(file, old_file) } else { Err(not_one_file()) });
            },
            |converted| {
                if outcome.is_ok() {
                    outcome = converted;
                }
                Ok(())
            },
        )?;
        let text = outcome.map_err(Failure::Refusal)?;
        let is_unsafe = |character| is_control(character) && !matches!(character, '\t' | '\n' | '\r');
        output.write_all(if output.is_terminal { escape_if(&text, is_unsafe) } else { text.into() }.as_bytes())?;
        Ok(Status::Done)
    }

    fn convert(&self, file: &File<'_>, old_file: Option<&Path>) -> Result<String, String> {
        let name = file.name();
        let is_guessed = file.tokens().diagnostics().any(|found| found.code() == Code::AssumedEncoding);
        // By its content the source is known under any name, and through a pipe too.
        if is_guessed && old_file.is_some_and(|old| holds(old, file.bytes())) {
            return Err(format!(
                "{name}: not converted in place, since its encoding is a guess; name it with --encoding"
            ));
        }
        if let Some(bad) = file.tokens().diagnostics().find(|found| found.code() == Code::UndecodableBytes) {
            return Err(format!("{name}:{}: not converted, since these bytes would be lost", bad.start()));
        }
        let text = file.tokens().text();
        // The mark belongs to the encoding. As an escape it would be an illegal character.
        let program = text.strip_prefix('\u{FEFF}').unwrap_or(&text);
        if program.len() < text.len() {
            say(Level::Note, &format!("{name}: the byte-order mark is left out"));
        }
        let converted = if self.reverse { jlscan::from_ascii(program) } else { jlscan::to_ascii(program) };
        converted.map_err(|error| format!("{name}:{error}"))
    }
}

fn holds(path: &Path, bytes: &[u8]) -> bool {
    path.metadata().is_ok_and(|file| file.len() == bytes.len() as u64)
        && fs::read(path).map_or(true, |old| old == bytes)
}
