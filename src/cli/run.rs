//! Runs one command, and turns its outcome into an exit status.

use std::{io, path::Path};

use super::{
    outcome::{Failure, Status},
    output::Output,
    report::{self, Level},
    session::Session,
    shared::Shared,
};

pub(super) fn run(
    shared: &Shared,
    command: impl FnOnce(&mut Session, &mut Output) -> Result<Status, Failure>,
) -> Status {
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

pub(super) fn conclude(outcome: Result<Status, Failure>, output: Option<&Path>) -> Status {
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
