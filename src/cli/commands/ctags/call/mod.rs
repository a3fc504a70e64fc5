//! What a call of ctags asks for, if all of it is understood.

mod flags;
mod settings;
mod words;

use std::{ffi::OsString, path::PathBuf};

use self::words::Words;
pub(super) use self::{
    settings::{Address, Languages, Relative, Settings, Sort, pattern_limit},
    words::read_lines,
};

/// Names the part of a call that only the real ctags understands.
pub(super) struct Foreign(pub(super) String);

pub(super) struct Call<'a> {
    pub(super) arguments: &'a [OsString],
    pub(super) settings: Settings,
    /// The last arguments.
    pub(super) paths: Vec<PathBuf>,
}

impl<'a> Call<'a> {
    pub(super) fn read(arguments: &'a [OsString]) -> Result<Self, Foreign> {
        let mut words = Words::default();
        let paths = words.read_call(arguments)?;
        let mut settings = Settings::default();
        for (name, value) in &words.options {
            let shown = || format!("{name}{}{value}", if name.len() > 2 && !value.is_empty() { "=" } else { "" });
            settings.apply(name, value).ok_or_else(|| Foreign(shown()))?;
        }
        let call = Self { arguments, settings, paths: paths.iter().map(PathBuf::from).collect() };
        let settings = &call.settings;
        let conflicts = [
            (!settings.languages.takes("A.java".as_ref()), "a call without Java"),
            (settings.is_filter && (!paths.is_empty() || settings.list.is_some()), "--filter with files"),
            (settings.appends && settings.destination().is_none(), "--append without a file"),
            (
                settings.is_json && settings.destination().is_some() && settings.relative != Relative::No,
                "--tag-relative with JSON",
            ),
        ];
        conflicts.iter().find(|(is_so, _)| *is_so).map_or(Ok(call), |(_, what)| Err(Foreign((*what).into())))
    }

    pub(super) fn has_inputs(&self) -> bool {
        !self.paths.is_empty() || self.settings.list.is_some() || self.settings.recurses
    }

    /// The arguments with which the real ctags does the same for all other files, and with these options last.
    pub(super) fn for_others(&self, more: &[&str]) -> Vec<OsString> {
        let (options, paths) = self.arguments.split_at(self.arguments.len() - self.paths.len());
        // Other endings that the call gives to Java stay with it.
        let more = ["--map-Java=-.java"].iter().chain(more).map(OsString::from);
        options.iter().cloned().chain(more).chain(paths.iter().cloned()).collect()
    }
}
