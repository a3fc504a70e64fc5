//! `jlscan check`: lexical errors and warnings.

mod snippet;

use std::io::{self, Write};

use jlscan::{Code, Diagnostic, Severity, batch::File};

use self::snippet::Snippets;
use crate::cli::format::name;
use crate::cli::{
    Failure, Output, Session, Status,
    format::{human::counted, json},
    messages::{Level, Ration, say, tell},
    outcome::is_read,
    scan_options::ScanOptions,
};

const EXAMPLES: &str = "\
Examples:
  jlscan check src
  jlscan check --release 8 --encoding Cp1252 legacy
  git ls-files -z '*.java' | jlscan check --files-from - --format jsonl

The exit status is 1 if there is an error. Warnings leave it at 0.";

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    Text,
    Jsonl,
}

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The output format [default: what the --output's name ends in, else text]
    #[arg(long)]
    format: Option<Format>,
    #[command(flatten)]
    pub(crate) scan_options: ScanOptions,
}

enum Item {
    Diagnostic(Code, Vec<u8>),
    /// A file has more diagnostics than the lexer keeps.
    Overflow(String),
}

impl Args {
    pub(crate) fn run(&self, session: &mut Session, output: &mut Output) -> Result<Status, Failure> {
        let format = name::choose(self.format, self.scan_options.output.as_deref());
        session.warns_of_encodings = false;
        let renderer = snippet::renderer(output.is_colored, output.columns());
        let mut warnings = Ration::default();
        let (mut has_errors, mut has_reader) = (false, true);
        let outcome = session.stream(
            || (),
            |(), file, results| {
                let mut snippets = None;
                for diagnostic in file.tokens().diagnostics() {
                    let text = match format {
                        Format::Text => {
                            snippets.get_or_insert_with(|| Snippets::new(file)).render(&renderer, diagnostic)
                        }
                        Format::Jsonl => json_line(file, diagnostic),
                    };
                    results.send(text.capacity(), Item::Diagnostic(diagnostic.code(), text));
                }
                if let Some(message) = overflow(file) {
                    results.send(message.len(), Item::Overflow(message));
                }
            },
            |item| {
                match item {
                    Item::Diagnostic(code, text) => {
                        let is_rationed = format == Format::Text && code.severity() == Severity::Warning;
                        has_errors |= code.severity() == Severity::Error;
                        if has_reader && (!is_rationed || warnings.allows(Level::Warning, code.name())) {
                            has_reader = is_read(output.write_all(&text))?;
                        }
                    }
                    Item::Overflow(message) => say(Level::Note, &message),
                }
                // Without a reader the status is still wanted, and the first error settles it.
                if has_errors && !has_reader { Err(io::ErrorKind::BrokenPipe.into()) } else { Ok(()) }
            },
        );
        if is_read(outcome.and_then(|_| output.flush()))? && has_reader {
            warnings.sum_up("--format jsonl lists them all");
            tell(&summary(session));
        }
        Ok(if has_errors { Status::LexicalErrors } else { Status::Done })
    }
}

fn json_line(file: &File<'_>, diagnostic: Diagnostic<'_>) -> Vec<u8> {
    let mut line = json::opening(&file.name());
    json::push_text(&mut line, b",\"severity\":", diagnostic.severity().name());
    json::push_text(&mut line, b",\"code\":", diagnostic.code().name());
    json::push_text(&mut line, b",\"message\":", &diagnostic.message());
    json::push_place(&mut line, diagnostic.span(), diagnostic.start(), diagnostic.end());
    if let Some(hint) = diagnostic.hint() {
        json::push_text(&mut line, b",\"hint\":", hint);
    }
    line.extend_from_slice(b"}\n");
    line
}

fn findings(errors: u64, warnings: u64) -> String {
    format!("{} and {}", counted(errors, "error"), counted(warnings, "warning"))
}

fn overflow(file: &File<'_>) -> Option<String> {
    let tokens = file.tokens();
    let (errors, warnings, kept) = (tokens.error_count(), tokens.warning_count(), tokens.diagnostics().len());
    (errors + warnings > kept).then(|| {
        let (all, kept) = (findings(errors as u64, warnings as u64), counted(kept as u64, "diagnostic"));
        format!("{} has {all}; only {kept} are kept", file.name())
    })
}

fn summary(session: &Session) -> String {
    let totals = session.totals;
    let checked = format!("Checked {}: {}", counted(totals.files, "file"), findings(totals.errors, totals.warnings));
    match session.messages.skipped {
        0 => format!("{checked}."),
        skipped => format!("{checked}; {} skipped.", counted(skipped, "path")),
    }
}
