//! The few arguments of Universal Ctags that bear on these answers for Java. The relay passes on all of them.

use std::ffi::OsString;

use crate::cli::commands::ctags::call::{Languages, Settings, pattern_limit};

pub(super) struct Options {
    /// Whether a request may leave out the content, and mean the file on disk.
    pub(super) may_open_files: bool,
    pub(super) pattern_limit: usize,
    languages: Languages,
}

impl Options {
    pub(super) fn parse(arguments: &[OsString]) -> Result<Self, String> {
        let Settings { languages, pattern_limit: limit, .. } = Settings::default();
        let mut options = Self { may_open_files: true, pattern_limit: limit, languages };
        for argument in arguments.iter().map(|argument| argument.to_string_lossy()) {
            match argument.split_once('=').unwrap_or((&argument, "")) {
                ("--_interactive", mode) => options.may_open_files = mode != "sandbox",
                ("--languages", list) => options.languages.enable(list),
                ("--language-force", name) => options.languages.force(name),
                ("--pattern-length-limit", limit) => {
                    options.pattern_limit = pattern_limit(limit).ok_or(format!("{argument} needs a whole number"))?;
                }
                _ => {}
            }
        }
        Ok(options)
    }

    /// Other extensions that a `--langmap` gives to Java, as Zoekt does with Apex, are left to the real ctags.
    pub(super) fn is_java(&self, filename: &str) -> bool {
        self.languages.takes(filename.as_ref())
    }
}
