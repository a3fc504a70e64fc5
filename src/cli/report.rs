//! Messages on standard error. Those that come by the thousand are summed up.

use std::{
    collections::BTreeMap,
    io::{self, IsTerminal, Write},
};

use anstream::AutoStream;
use anstyle::AnsiColor;
use jlscan::{
    Code,
    batch::{Cause, Notice},
};

use super::{
    format::{human::grouped, terminal::visible},
    output::descriptor::Blocking,
};

/// How many messages of one sort are shown.
const SHOWN: u64 = 10;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Level {
    Error,
    Warning,
    Note,
}

pub(crate) fn say(level: Level, message: &str) {
    let (label, color) = match level {
        Level::Error => ("error", AnsiColor::Red),
        Level::Warning => ("warning", AnsiColor::Yellow),
        Level::Note => ("note", AnsiColor::Cyan),
    };
    let style = color.on_default().bold();
    tell(&format!("{style}{label}:{style:#} {}", visible(message)));
}

/// Writes a line that holds no text from outside. If that fails, there is nowhere left to say so.
pub(crate) fn tell(line: &str) {
    let mut text = AutoStream::new(Vec::new(), AutoStream::choice(&io::stderr()));
    let _ = writeln!(text, "{line}").and_then(|()| Blocking(io::stderr().lock()).write_all(&text.into_inner()));
}

/// Counts messages by their sort, to show only the first of each.
#[derive(Default)]
pub(crate) struct Ration(BTreeMap<(Level, &'static str), u64>);

impl Ration {
    pub(crate) fn allows(&mut self, level: Level, sort: &'static str) -> bool {
        let count = self.0.entry((level, sort)).or_default();
        *count += 1;
        *count <= SHOWN
    }

    /// Says how many of each sort were not shown, and `how_to_see` them.
    pub(crate) fn sum_up(&self, how_to_see: &str) {
        for (&(level, sort), count) in self.0.iter().filter(|&(_, &count)| count > SHOWN) {
            say(level, &format!("{} more like these ({sort}); {how_to_see}", grouped(count - SHOWN)));
        }
    }
}

/// What a run says about its inputs.
#[derive(Default)]
pub(crate) struct Report {
    pub(crate) skipped: u64,
    notices: Ration,
    diagnostics: Ration,
    remarks: Ration,
}

impl Report {
    pub(crate) fn notice(&mut self, notice: &Notice) {
        self.skipped += u64::from(notice.is_skip());
        let level = if notice.is_skip() { Level::Error } else { Level::Warning };
        // A log names every path that was not lexed; a terminal would scroll them away.
        if io::stderr().is_terminal() && !self.notices.allows(level, notice.cause().name()) {
            return;
        }
        let advice = match notice.cause() {
            Cause::SpecialFile => "; to lex a stream, pipe it into `jlscan -`",
            Cause::TooLarge => "; see --max-filesize",
            Cause::Binary => "; if it is text, name its --encoding",
            Cause::LfsPointer => "; fetch its content, and scan a checkout",
            _ => "",
        };
        say(level, &format!("{notice}{advice}"));
    }

    /// A warning of the lexer's.
    pub(crate) fn diagnostic(&mut self, code: Code, message: &str) {
        if self.diagnostics.allows(Level::Warning, code.name()) {
            say(Level::Warning, message);
        }
    }

    /// A command's own warning about a file.
    pub(crate) fn remark(&mut self, sort: &'static str, message: &str) {
        if !io::stderr().is_terminal() || self.remarks.allows(Level::Warning, sort) {
            say(Level::Warning, message);
        }
    }

    pub(crate) fn sum_up(&self) {
        self.notices.sum_up("add `2> FILE` to list them all");
        self.remarks.sum_up("add `2> FILE` to list them all");
        self.diagnostics.sum_up("`jlscan check --format jsonl` lists them all");
    }
}
