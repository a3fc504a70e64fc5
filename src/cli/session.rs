//! Runs a scan for a command: it shows progress, reports on the inputs and keeps the totals.

use std::io::{self, Write};

use jlscan::batch::{Change, File, Outbox, Scan};

use super::{
    Output,
    format::human::counted,
    messages::{Level, Messages, Remark, say},
    progress::Progress,
    report_file::Reports,
    results::{Message, Results},
};

#[derive(Clone, Copy, Default)]
pub(crate) struct Totals {
    pub(crate) files: u64,
    pub(crate) deleted: u64,
    pub(crate) errors: u64,
    pub(crate) warnings: u64,
}

impl Totals {
    fn of(file: &File<'_>) -> Self {
        let (errors, warnings) = (file.tokens().error_count() as u64, file.tokens().warning_count() as u64);
        let deleted = u64::from(file.change() == Some(Change::Deleted));
        Self { files: 1 - deleted, deleted, errors, warnings }
    }

    fn add(&mut self, more: Self) {
        self.files += more.files;
        self.deleted += more.deleted;
        self.errors += more.errors;
        self.warnings += more.warnings;
    }
}

pub(crate) struct Session {
    scan: Scan,
    pub(crate) shows_progress: bool,
    writes_to_terminal: bool,
    /// `check` turns this off, since all warnings are among its results.
    pub(crate) warns_of_encodings: bool,
    /// Whether the output file is one of the inputs. Only `ascii` is meant for that, and clears it.
    pub(crate) overwrites_input: bool,
    /// Whether the output is a true result even if no file was read.
    pub(crate) has_own_results: bool,
    pub(crate) messages: Messages,
    /// Present if each PATH must be accounted for.
    pub(super) reports: Option<Reports>,
    paths: usize,
    /// Whether the scan has reached its end.
    pub(super) is_complete: bool,
    pub(crate) totals: Totals,
}

impl Session {
    pub(crate) fn new(scan: Scan, paths: usize, output: &Output) -> Self {
        Self {
            scan,
            shows_progress: Progress::is_wanted(output),
            writes_to_terminal: output.is_terminal,
            warns_of_encodings: true,
            overwrites_input: false,
            has_own_results: false,
            messages: Messages::default(),
            reports: None,
            paths,
            is_complete: false,
            totals: Totals::default(),
        }
    }

    /// Changes the scan as the command needs. Deleted files that it then visits are not counted.
    pub(crate) fn adjust(&mut self, change: impl FnOnce(Scan) -> Scan) {
        self.scan = change(self.scan.clone());
    }

    /// As [`Scan::stream`], with the notices taken care of.
    pub(crate) fn stream<S: Send, T: Send>(
        &mut self,
        init: impl Fn() -> S + Sync,
        visit: impl Fn(&mut S, &File<'_>, &mut Results<'_, '_, T>) + Sync,
        mut receive: impl FnMut(T) -> io::Result<()> + Send,
    ) -> io::Result<Vec<S>> {
        if self.overwrites_input {
            return Err(io::Error::other("it is an input or a Java source, and would be lost"));
        }
        let progress = Progress::new(self.shows_progress, "files");
        let init = || (init(), Totals::default());
        let visit = |(state, totals): &mut (S, Totals), file: &File<'_>, outbox: &mut Outbox<'_, Message<T>>| {
            let results = &mut Results(outbox);
            totals.add(Totals::of(file));
            if self.warns_of_encodings && file.tokens().warning_count() > 0 {
                Remark::on(file).into_iter().flatten().for_each(|remark| results.remark(remark));
            }
            visit(state, file, results);
            progress.step();
        };
        let receive = |message| {
            match message {
                Ok(Message::Result(item)) if self.writes_to_terminal => progress.suspend(|| receive(item))?,
                Ok(Message::Result(item)) => receive(item)?,
                Ok(Message::Remark(remark)) => progress.suspend(|| self.messages.remark(remark)),
                Err(notice) => progress.suspend(|| self.messages.notice(&notice)),
            }
            io::Result::Ok(())
        };
        let mut done = 0;
        let states = if self.reports.is_some() || self.shows_progress && self.paths > 1 {
            self.scan.stream_with_reports(init, visit, receive, |report| {
                self.reports.iter_mut().for_each(|reports| reports.add(&report));
                done += 1;
                progress.show_paths(done, self.paths);
                Ok(())
            })?
        } else {
            self.scan.stream(init, visit, receive)?
        };
        self.is_complete = true;
        drop(progress);
        self.messages.sum_up();
        states.iter().for_each(|(_, totals)| self.totals.add(*totals));
        Ok(states.into_iter().map(|(state, _)| state).collect())
    }

    /// Streams text to `output`.
    pub(crate) fn write<S: Send>(
        &mut self,
        output: &mut Output,
        init: impl Fn() -> S + Sync,
        visit: impl Fn(&mut S, &File<'_>, &mut Results<'_, '_, Vec<u8>>) + Sync,
    ) -> io::Result<()> {
        self.stream(init, visit, |text| output.push(text))?;
        output.flush()
    }

    /// For commands whose results do not make lexical errors plain.
    pub(crate) fn mention_errors(&self) {
        if self.totals.errors > 0 {
            let errors = counted(self.totals.errors, "lexical error");
            say(Level::Note, &format!("the input has {errors}; `jlscan check` says where and why"));
        }
        self.messages.mention_older_sources();
    }
}
