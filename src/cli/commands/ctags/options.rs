//! The few arguments of Universal Ctags that bear on the answers for Java. The relay passes on all of them.

use std::{ffi::OsString, path::Path};

/// ctags' own default.
const PATTERN_LIMIT: usize = 96;

/// No limit would make the reply for a file of one line quadratic.
const LONGEST_PATTERN: usize = 1024;

pub(super) struct Options {
    /// Whether a request may leave out the content, and mean the file on disk.
    pub(super) may_open_files: bool,
    pub(super) pattern_limit: usize,
    is_java_enabled: bool,
    /// Whether `--language-force` names Java, if it names a language.
    is_java_forced: Option<bool>,
}

impl Options {
    pub(super) fn parse(arguments: &[OsString]) -> Result<Self, String> {
        let mut options =
            Self { may_open_files: true, pattern_limit: PATTERN_LIMIT, is_java_enabled: true, is_java_forced: None };
        let mut is_interactive = arguments.is_empty();
        for argument in arguments.iter().map(|argument| argument.to_string_lossy()) {
            match argument.split_once('=').unwrap_or((&argument, "")) {
                ("--_interactive", mode) => (is_interactive, options.may_open_files) = (true, mode != "sandbox"),
                ("--languages", list) => options.is_java_enabled = enables_java(list, options.is_java_enabled),
                ("--language-force", name) => {
                    options.is_java_forced =
                        (!name.eq_ignore_ascii_case("auto")).then(|| name.eq_ignore_ascii_case("java"));
                }
                ("--pattern-length-limit", limit) => {
                    let limit: usize = limit.parse().map_err(|_| format!("{argument} needs a whole number"))?;
                    options.pattern_limit = if limit == 0 { LONGEST_PATTERN } else { limit.min(LONGEST_PATTERN) };
                }
                _ => {}
            }
        }
        if !is_interactive {
            return Err("this is ctags only with --_interactive; for a tags file, run `jlscan symbols -o tags`".into());
        }
        Ok(options)
    }

    /// Other extensions that a `--langmap` gives to Java, as Zoekt does with Apex, are left to the real ctags.
    pub(super) fn is_java(&self, filename: &str) -> bool {
        let is_named_so =
            || Path::new(filename).extension().is_some_and(|extension| extension.eq_ignore_ascii_case("java"));
        self.is_java_enabled && self.is_java_forced.unwrap_or_else(is_named_so)
    }
}

/// A list replaces the enabled languages, unless it begins with a sign. A sign holds until the next.
fn enables_java(list: &str, was_enabled: bool) -> bool {
    let (mut is_enabled, mut adds) = (was_enabled && list.starts_with(['+', '-']), true);
    for item in list.split(',') {
        let name = item.trim_start_matches(['+', '-']);
        if name.len() < item.len() {
            adds = item.starts_with('+');
        }
        if name.eq_ignore_ascii_case("java") || name.eq_ignore_ascii_case("all") {
            is_enabled = adds;
        }
    }
    is_enabled
}
