//! Runs a scan for a command: it shows progress, reports on the inputs and keeps the totals.

use std::io::{self, Write};

use jlscan::batch::{Change, File, Scan};

use super::{
    Output,
    format::human::counted,
    progress::Progress,
    report::{Level, Remark, Report, say},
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
    pub(crate) report: Report,
    pub(crate) totals: Totals,
}

impl Session {
    pub(crate) fn new(scan: Scan, output: &Output) -> Self {
        Self {
            scan,
            shows_progress: Progress::is_wanted(output),
            writes_to_terminal: output.is_terminal,
            warns_of_encodings: true,
            overwrites_input: false,
            report: Report::default(),
            totals: Totals::default(),
        }
    }

    /// Lets the command visit the files that `--since` finds deleted. They are not counted.
    pub(crate) fn include_deleted(&mut self) {
        self.scan = self.scan.clone().deleted(true);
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
        let states = self.scan.stream(
            || (init(), Totals::default()),
            |(state, totals), file, outbox| {
                let results = &mut Results(outbox);
                totals.add(Totals::of(file));
                if self.warns_of_encodings && file.tokens().warning_count() > 0 {
                    Remark::on(file).into_iter().flatten().for_each(|remark| results.remark(remark));
                }
                visit(state, file, results);
                progress.step();
            },
            |message| {
                match message {
                    Ok(Message::Result(item)) if self.writes_to_terminal => progress.suspend(|| receive(item))?,
                    Ok(Message::Result(item)) => receive(item)?,
                    Ok(Message::Remark(remark)) => progress.suspend(|| self.report.remark(remark)),
                    Err(notice) => progress.suspend(|| self.report.notice(&notice)),
                }
                io::Result::Ok(())
            },
        )?;
        drop(progress);
        self.report.sum_up();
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
        self.report.mention_older_sources();
    }
}
