//! Messages on standard error. Those that come by the thousand are summed up.

use std::{
    collections::BTreeMap,
    io::{self, IsTerminal, Write},
};

use anstyle::AnsiColor;
use jlscan::batch::{Cause, Notice};

use super::format::{human::grouped, terminal::visible};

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
    let _ = writeln!(anstream::stderr(), "{line}");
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
    warnings: Ration,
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
            _ => "",
        };
        say(level, &format!("{notice}{advice}"));
    }

    pub(crate) fn warning(&mut self, sort: &'static str, message: &str) {
        if self.warnings.allows(Level::Warning, sort) {
            say(Level::Warning, message);
        }
    }

    pub(crate) fn sum_up(&self) {
        self.notices.sum_up("add `2> FILE` to list them all");
        self.warnings.sum_up("`jlscan check --format jsonl` lists them all");
    }
}
