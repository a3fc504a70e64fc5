//! Messages on standard error. Those that come by the thousand are summed up.

use std::{
    collections::BTreeMap,
    io::{self, IsTerminal, Write},
};

use anstream::AutoStream;
use anstyle::AnsiColor;
use jlscan::{
    Code,
    batch::{Cause, File, Notice},
};

use super::{
    blocking::Blocking,
    format::{
        human::{counted, grouped},
        terminal::visible,
    },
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

/// Something to say of a file that was lexed.
pub(crate) enum Remark {
    /// Its text may have been misread.
    Encoding(Code, String),
    OlderSource(String),
    /// A command's own warning, with its sort.
    OfCommand(&'static str, String),
}

impl Remark {
    /// The lexer's warnings that matter to every command. One of each sort is enough for a file.
    pub(crate) fn on(file: &File<'_>) -> [Option<Self>; 2] {
        let first = |codes: &[Code]| {
            let found = file.tokens().diagnostics().find(|found| codes.contains(&found.code()))?;
            Some((found.code(), format!("{}:{}: {}", file.name(), found.start(), found.message())))
        };
        [
            first(&[Code::AssumedEncoding, Code::UndecodableBytes])
                .map(|(code, text)| Self::Encoding(code, text + "; see --encoding")),
            first(&[Code::OlderSource]).map(|(_, text)| Self::OlderSource(text)),
        ]
    }
}

/// What a run says about its inputs.
#[derive(Default)]
pub(crate) struct Messages {
    pub(crate) skipped: u64,
    notices: Ration,
    diagnostics: Ration,
    remarks: Ration,
    /// The first `older-source` warning, and how many files have one.
    older_sources: Option<(String, u64)>,
}

impl Messages {
    pub(crate) fn notice(&mut self, notice: &Notice) {
        self.skipped += u64::from(notice.is_skip());
        let level = if notice.is_skip() { Level::Error } else { Level::Warning };
        // A log names every path that was not lexed; a terminal would scroll them away.
        if io::stderr().is_terminal() && !self.notices.allows(level, notice.cause().name()) {
            return;
        }
        let advice = match notice.cause() {
            Cause::SpecialFile => "; to lex a stream, pipe it into `jlscan -`",
            Cause::TooLarge if notice.message().starts_with("larger than") => "; see --max-filesize",
            Cause::Binary => "; if it is text, name its --encoding",
            Cause::LfsPointer => "; fetch its content, and scan a checkout",
            _ => "",
        };
        say(level, &format!("{notice}{advice}"));
    }

    pub(crate) fn remark(&mut self, remark: Remark) {
        let (is_shown, text) = match remark {
            Remark::Encoding(code, text) => (self.diagnostics.allows(Level::Warning, code.name()), text),
            Remark::OfCommand(sort, text) => {
                (!io::stderr().is_terminal() || self.remarks.allows(Level::Warning, sort), text)
            }
            Remark::OlderSource(text) => return self.older_sources.get_or_insert((text, 0)).1 += 1,
        };
        if is_shown {
            say(Level::Warning, &text);
        }
    }

    /// Such files lose names, and have no error to show for it.
    pub(crate) fn mention_older_sources(&self) {
        if let Some((first, count)) = &self.older_sources {
            let files = counted(*count, "file");
            say(Level::Warning, &format!("{files} may be for an older Java release (older-source), such as {first}"));
        }
    }

    pub(crate) fn sum_up(&self) {
        self.notices.sum_up("add `2> FILE` to list them all");
        self.remarks.sum_up("add `2> FILE` to list them all");
        self.diagnostics.sum_up("`jlscan check --format jsonl` lists them all");
    }
}
