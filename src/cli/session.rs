//! Runs a scan for a command: it shows progress, reports on the inputs and keeps the totals.

use std::io::{self, Write};

use jlscan::{
    Code,
    batch::{Change, File, Outbox, Scan},
};

use super::{
    Output,
    format::human::counted,
    progress::Progress,
    report::{Level, Report, say},
};

/// Large enough to make a write cheap, and small enough to stay in the cache.
const CHUNK: usize = 128 << 10;

#[derive(Clone, Copy, Default)]
pub(crate) struct Totals {
    pub(crate) files: u64,
    pub(crate) deleted: u64,
    pub(crate) errors: u64,
    pub(crate) warnings: u64,
}

impl Totals {
    fn add(&mut self, more: Self) {
        self.files += more.files;
        self.deleted += more.deleted;
        self.errors += more.errors;
        self.warnings += more.warnings;
    }
}

enum Message<T> {
    Result(T),
    Diagnostic(Code, String),
    Remark(&'static str, String),
    OlderSource(String),
}

/// Where a command sends what it makes of a file.
pub(crate) struct Results<'a, 'b, T>(&'a mut Outbox<'b, Message<T>>);

impl<T> Results<'_, '_, T> {
    /// Sends an item of about so many bytes, and says whether more are wanted.
    pub(crate) fn send(&mut self, bytes: usize, item: T) -> bool {
        self.0.send(bytes, Message::Result(item));
        !self.0.is_closed()
    }

    /// Warns about the file, in path order. On a terminal only the first of each `sort` are shown.
    pub(crate) fn warn(&mut self, sort: &'static str, text: String) {
        self.0.send(text.len(), Message::Remark(sort, text));
    }
}

impl Results<'_, '_, Vec<u8>> {
    /// Sends the text that `write` makes of the items, in pieces, however much it is.
    pub(crate) fn write_each<I>(&mut self, items: impl Iterator<Item = I>, mut write: impl FnMut(&mut Vec<u8>, I)) {
        let fresh = || Vec::with_capacity(CHUNK);
        let mut text = fresh();
        for item in items {
            write(&mut text, item);
            if text.len() >= CHUNK - CHUNK / 16 && !self.send(text.capacity(), std::mem::replace(&mut text, fresh())) {
                return;
            }
        }
        if !text.is_empty() {
            self.send(text.capacity(), text);
        }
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
    /// The first `older-source` warning, and how many files have one.
    older_sources: Option<(String, u64)>,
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
            older_sources: None,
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
            return Err(io::Error::other("it is one of the PATHs or a Java source, and would be lost"));
        }
        let progress = Progress::new(self.shows_progress, "files");
        let states = self.scan.stream(
            || (init(), Totals::default()),
            |(state, totals), file, outbox| {
                let (errors, warnings) = (file.tokens().error_count() as u64, file.tokens().warning_count() as u64);
                let deleted = u64::from(file.change() == Some(Change::Deleted));
                totals.add(Totals { files: 1 - deleted, deleted, errors, warnings });
                if self.warns_of_encodings && warnings > 0 {
                    warn_of_encoding(file, outbox);
                    note_older_source(file, outbox);
                }
                visit(state, file, &mut Results(outbox));
                progress.step();
            },
            |message| {
                match message {
                    Ok(Message::Result(item)) if self.writes_to_terminal => progress.suspend(|| receive(item))?,
                    Ok(Message::Result(item)) => receive(item)?,
                    Ok(Message::Diagnostic(code, text)) => progress.suspend(|| self.report.diagnostic(code, &text)),
                    Ok(Message::Remark(sort, text)) => progress.suspend(|| self.report.remark(sort, &text)),
                    Ok(Message::OlderSource(text)) => self.older_sources.get_or_insert((text, 0)).1 += 1,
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
        self.mention_older_sources();
    }

    /// Such files lose names, and have no error to show for it.
    pub(crate) fn mention_older_sources(&self) {
        if let Some((first, count)) = &self.older_sources {
            let files = counted(*count, "file");
            say(Level::Warning, &format!("{files} may be for an older Java release (older-source), such as {first}"));
        }
    }
}

/// One warning a file is enough to say that its text may have been misread.
fn warn_of_encoding<T>(file: &File<'_>, outbox: &mut Outbox<'_, Message<T>>) {
    let mut diagnostics = file.tokens().diagnostics();
    if let Some(found) =
        diagnostics.find(|found| matches!(found.code(), Code::AssumedEncoding | Code::UndecodableBytes))
    {
        let text = format!("{}:{}: {}; see --encoding", file.name(), found.start(), found.message());
        outbox.send(text.len(), Message::Diagnostic(found.code(), text));
    }
}

fn note_older_source<T>(file: &File<'_>, outbox: &mut Outbox<'_, Message<T>>) {
    if let Some(found) = file.tokens().diagnostics().find(|found| found.code() == Code::OlderSource) {
        let text = format!("{}:{}: {}", file.name(), found.start(), found.message());
        outbox.send(text.len(), Message::OlderSource(text));
    }
}
