//! Runs a command that takes PATHs, and decides what becomes of its output and with which status it ends.

use std::{
    io,
    path::{Path, PathBuf},
};

use super::{
    inputs::is_input,
    messages::{Level, say},
    outcome::{Failure, Status, is_read},
    output::Output,
    report_file::Reports,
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
        let lists = [scan_options.files_from.as_ref(), scan_options.since_report.as_ref()];
        let is_lost = |output: &Output, lists: &[Option<&PathBuf>]| {
            output
                .old_file()
                .is_some_and(|old| is_input(old, &scan, paths.iter().chain(lists.iter().copied().flatten())))
        };
        let reports = Reports::open(scan_options.report.as_deref())?;
        if let Some((path, report)) = &reports.file
            && (report.is_same_as(&output) || is_lost(report, &lists[..1]))
        {
            return Err(Failure::Refusal(format!("--report {} is also the output or an input", path.display())));
        }
        let overwrites_input = is_lost(&output, &lists);
        let mut session = Session::new(scan, paths.len(), &output);
        drop(paths);
        (session.overwrites_input, session.reports) =
            (overwrites_input, scan_options.needs_reports().then_some(reports));
        let status = match command(&mut session, &mut output) {
            Err(Failure::Write(error)) => {
                session.is_complete = false;
                is_read(Err(error)).map(|_| Status::Done)?
            }
            outcome => outcome?,
        };
        let has_skips = session.messages.skipped > 0 && !scan_options.allow_skips;
        let reports = session.reports.take().unwrap_or_default();
        if scan_options.allow_skips && session.is_complete && !reports.is_any_read {
            return Err(Failure::Refusal("no PATH could be read, so nothing is replaced".into()));
        }
        reports.commit_after(|| Ok(finish(output, &session, has_skips, scan_options)? && session.is_complete))?;
        Ok(if has_skips { Status::Trouble } else { status })
    };
    conclude(attempt(), scan_options.output.as_deref())
}

/// Says whether the results are where they were asked for.
fn finish(output: Output, session: &Session, has_skips: bool, scan_options: &ScanOptions) -> Result<bool, Failure> {
    // In a revision, nothing is a true result. Elsewhere it is what an unmounted volume gives.
    let may_be_empty = scan_options.reads_revisions() || scan_options.allow_skips || session.has_own_results;
    let has_read_nothing = session.totals.files == 0 && session.totals.deleted == 0;
    let written = match (has_skips, has_read_nothing, output.old_file()) {
        (true, true, _) => output.abandon(),
        (true, false, _) => output.commit_partial(),
        (false, true, Some(old)) if !may_be_empty => {
            return Err(Failure::Refusal(format!("no file was read, so {} is unchanged", old.display())));
        }
        (false, ..) => output.commit().map(|()| true),
    };
    let is_in_place = matches!(written, Ok(true));
    Ok(is_read(written.map(drop))? && is_in_place)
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
