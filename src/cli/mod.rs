//! Reads the arguments, runs one command, and turns its outcome into an exit status.

mod args;
mod commands;
mod file_list;
mod format;
mod outcome;
mod output;
mod progress;
mod report;
mod session;
mod shared;

use std::{io, path::Path, process::ExitCode};

use self::{
    args::Command,
    outcome::{Failure, Status},
    output::Output,
    report::Level,
    session::Session,
    shared::Shared,
};

pub(crate) fn main() -> ExitCode {
    let status = match args::parse() {
        Command::Stats(args) => run(&args.shared, |session, output| args.run(session, output)),
        Command::Tokens(args) => run(&args.shared, |session, output| args.run(session, output)),
        Command::Check(args) => run(&args.shared, |session, output| args.run(session, output)),
        Command::Export(args) => run(&args.shared, |session, output| args.run(session, output)),
        Command::Ascii(args) => run(&args.shared, |session, output| args.run(session, output)),
        Command::Bench(args) => run(&args.shared, |session, output| args.run(session, output)),
        Command::Completions(args) => conclude(args.run(args::definition()), None),
    };
    if status == Status::Trouble
        && let Some(name) = args::mistyped_command()
    {
        report::say(Level::Note, &format!("did you mean `jlscan {name}`?"));
    }
    ExitCode::from(status as u8)
}

fn run(shared: &Shared, command: impl FnOnce(&mut Session, &mut Output) -> Result<Status, Failure>) -> Status {
    shared.color.apply();
    let attempt = || {
        let scan = shared.scan()?;
        let mut output = Output::open(shared.output.as_deref())?;
        let mut session = Session::new(scan, &output);
        let status = command(&mut session, &mut output)?;
        let skipped = session.report.skipped;
        match (skipped, session.totals.files) {
            (0, _) => output.commit()?,
            (_, 0) => output.abandon()?,
            _ => output.commit_partial()?,
        }
        Ok(if skipped > 0 { Status::Trouble } else { status })
    };
    conclude(attempt(), shared.output.as_deref())
}

fn conclude(outcome: Result<Status, Failure>, output: Option<&Path>) -> Status {
    let message = match outcome {
        Ok(status) => return status,
        Err(Failure::Write(error)) if error.kind() == io::ErrorKind::BrokenPipe => return Status::Done,
        Err(Failure::Write(error)) => {
            format!("cannot write to {}: {error}", output.unwrap_or("standard output".as_ref()).display())
        }
        Err(Failure::Refusal(message)) => message,
    };
    report::say(Level::Error, &message);
    Status::Trouble
}
