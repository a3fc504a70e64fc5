//! Runs a command that takes PATHs, and decides what becomes of its output and with which status it ends.

use std::{io, path::Path};

use super::{
    inputs::is_input,
    outcome::{Failure, Status, is_read},
    output::Output,
    report::{Level, say},
    scan_options::ScanOptions,
    session::Session,
};

pub(super) fn run(
    scan_options: &ScanOptions,
    command: &dyn Fn(&mut Session, &mut Output) -> Result<Status, Failure>,
) -> Status {
    scan_options.color.apply();
    let attempt = || {
        let paths = scan_options.all_paths()?;
        let scan = scan_options.scan(&paths)?;
        let mut output = Output::open(scan_options.output.as_deref(), scan_options.threads.unwrap_or(0))?;
        let list = scan_options.files_from.as_ref();
        let overwrites_input = output.old_file().is_some_and(|old| is_input(old, &scan, &paths, list));
        drop(paths);
        let mut session = Session::new(scan, &output);
        session.overwrites_input = overwrites_input;
        let status = match command(&mut session, &mut output) {
            Err(Failure::Write(error)) => is_read(Err(error)).map(|_| Status::Done)?,
            outcome => outcome?,
        };
        finish(output, &session, scan_options)?;
        Ok(if session.report.skipped > 0 { Status::Trouble } else { status })
    };
    conclude(attempt(), scan_options.output.as_deref())
}

fn finish(output: Output, session: &Session, scan_options: &ScanOptions) -> Result<(), Failure> {
    // Between two revisions, nothing is a true result. Elsewhere it is what an unmounted volume gives.
    let has_read_nothing = session.totals.files == 0 && session.totals.deleted == 0;
    let written = match (session.report.skipped > 0, has_read_nothing, output.old_file()) {
        (true, true, _) => output.abandon(),
        (true, false, _) => output.commit_partial(),
        (false, true, Some(old)) if scan_options.since.is_none() => {
            return Err(Failure::Refusal(format!("no file was read, so {} is unchanged", old.display())));
        }
        (false, ..) => output.commit(),
    };
    Ok(is_read(written).map(drop)?)
}

pub(super) fn conclude(outcome: Result<Status, Failure>, output: Option<&Path>) -> Status {
    let message = match outcome {
        Ok(status) => return status,
        Err(Failure::Write(error)) if error.kind() == io::ErrorKind::BrokenPipe => return Status::Done,
        Err(Failure::Write(error)) => {
            format!("cannot write to {}: {error}", output.unwrap_or("standard output".as_ref()).display())
        }
        Err(Failure::Refusal(message)) => message,
    };
    say(Level::Error, &message);
    Status::Trouble
}
