//! The few settings of git-config(1) that a scan needs. None of them names a program.

mod includes;

use std::{
    env, io,
    path::{Path, PathBuf},
    rc::Rc,
};

use gix_config::{
    parse::{EventRef, Events},
    value::normalize,
};

use self::includes::Includes;
use super::{Repository, in_file, malformed};
use crate::batch::{paths::from_bytes, untrusted};

/// For one file, and for all that are included together.
const MAX_BYTES: u64 = 8 << 20;
const SECTIONS: [&str; 7] = ["branch", "core", "extensions", "include", "includeif", "push", "remote"];

struct Setting {
    section: &'static str,
    subsection: Rc<[u8]>,
    /// In lower case.
    name: String,
    value: Vec<u8>,
}

/// Settings, the weakest first.
#[derive(Default)]
pub(super) struct Config(Vec<Setting>);

fn known_section(name: &[u8]) -> Option<&'static str> {
    SECTIONS.into_iter().find(|known| name.eq_ignore_ascii_case(known.as_bytes()))
}

fn parse(text: &[u8]) -> io::Result<Vec<Setting>> {
    let events = Events::from_bytes(text, None).map_err(|_| malformed("malformed configuration"))?;
    let (mut settings, mut header) = (Vec::new(), None);
    let (mut name, mut value, mut has_value) = (String::new(), Vec::new(), false);
    for event in events.iter() {
        match event {
            EventRef::SectionHeader { name, separator, subsection_name } => {
                let mut subsection = subsection_name.map_or_else(Vec::new, |name| name.to_vec());
                // The old form, `[branch.main]`, has no letter case.
                if separator.is_some_and(|separator| separator == ".") {
                    subsection.make_ascii_lowercase();
                }
                header = known_section(name).map(|section| (section, Rc::<[u8]>::from(subsection)));
            }
            EventRef::SectionValueName(written) => (name, has_value) = (written.to_string().to_lowercase(), false),
            EventRef::KeyValueSeparator => has_value = true,
            EventRef::ValueNotDone(part) => value.extend_from_slice(part),
            EventRef::Value(part) | EventRef::ValueDone(part) => {
                value.extend_from_slice(part);
                if let Some((section, subsection)) = header.clone() {
                    let value = if has_value { normalize(&value[..]).to_vec() } else { b"true".into() };
                    settings.push(Setting { section, subsection, name: name.clone(), value });
                }
                value.clear();
            }
            _ => {}
        }
    }
    Ok(settings)
}

fn is_true(value: &[u8]) -> bool {
    !["", "0", "false", "no", "off"].iter().any(|no| value.eq_ignore_ascii_case(no.as_bytes()))
}

/// A file of Git's in the user's directory of settings.
pub(super) fn user_file(name: &str) -> Option<PathBuf> {
    let named = env::var_os("XDG_CONFIG_HOME").filter(|directory| !directory.is_empty()).map(PathBuf::from);
    Some(named.or_else(|| Some(env::home_dir()?.join(".config")))?.join("git").join(name))
}

/// The files of the system and of the user, the weakest first.
fn outer_files() -> Vec<PathBuf> {
    let has_system = !env::var_os("GIT_CONFIG_NOSYSTEM").is_some_and(|value| is_true(value.as_encoded_bytes()));
    let system = has_system.then(|| env::var_os("GIT_CONFIG_SYSTEM").unwrap_or("/etc/gitconfig".into()).into());
    let user = match env::var_os("GIT_CONFIG_GLOBAL") {
        Some(file) => [Some(file.into()), None],
        None => [user_file("config"), env::home_dir().map(|home| home.join(".gitconfig"))],
    };
    [system].into_iter().chain(user).flatten().collect()
}

/// What `GIT_CONFIG_COUNT` and its numbered variables set.
fn from_environment() -> impl Iterator<Item = Setting> {
    let count: usize = env::var("GIT_CONFIG_COUNT").ok().and_then(|count| count.parse().ok()).unwrap_or(0);
    let pair = |n| env::var(format!("GIT_CONFIG_KEY_{n}")).ok().zip(env::var_os(format!("GIT_CONFIG_VALUE_{n}")));
    (0..count).map_while(pair).filter_map(|(key, value)| {
        let (section, rest) = key.split_once('.')?;
        let (subsection, name) = rest.rsplit_once('.').unwrap_or(("", rest));
        let (section, subsection) = (known_section(section.as_bytes())?, subsection.as_bytes().into());
        Some(Setting { section, subsection, name: name.to_lowercase(), value: value.into_encoded_bytes() })
    })
}

/// A value as a path, in which `~/` and `~user/` are home directories.
pub(super) fn expand_path(value: &[u8]) -> Option<PathBuf> {
    if !value.starts_with(b"~") {
        return Some(from_bytes(value).into_owned().into());
    }
    let home = env::home_dir();
    let context = gix_config::path::interpolate::Context { home_dir: home.as_deref(), ..Default::default() };
    gix_config::Path::from(gix_object::bstr::BString::from(value)).interpolate(context).ok()
}

impl Config {
    /// One file, without what it includes.
    pub(super) fn of_file(path: &Path) -> io::Result<Self> {
        let read = || parse(&untrusted::read(path, MAX_BYTES)?.unwrap_or_default());
        read().map(Self).map_err(in_file(path))
    }

    /// All that is in force in a repository.
    pub(super) fn of(repository: &Repository) -> io::Result<Self> {
        let mut files = outer_files();
        files.push(repository.common_directory.join("config"));
        files.extend(repository.has_worktree_config.then(|| repository.git_directory.join("config.worktree")));
        let mut config = Includes::read(&files, repository)?;
        config.0.extend(from_environment());
        Ok(config)
    }

    fn named<'a>(&'a self, section: &str, name: &str) -> impl Iterator<Item = &'a Setting> {
        self.0.iter().filter(move |setting| setting.section == section && setting.name == name)
    }

    pub(super) fn all<'a>(&'a self, section: &str, subsection: &[u8], name: &str) -> Vec<&'a [u8]> {
        let settings = self.named(section, name).filter(|setting| *setting.subsection == *subsection);
        settings.map(|setting| &setting.value[..]).collect()
    }

    pub(super) fn last(&self, section: &str, subsection: &[u8], name: &str) -> Option<&[u8]> {
        self.all(section, subsection, name).pop()
    }

    pub(super) fn is_true(&self, section: &str, subsection: &[u8], name: &str) -> bool {
        self.last(section, subsection, name).is_some_and(is_true)
    }

    pub(super) fn is_true_in_any(&self, section: &str, name: &str) -> bool {
        self.named(section, name).any(|setting| is_true(&setting.value))
    }

    pub(super) fn names(&self, section: &str) -> impl Iterator<Item = &str> {
        self.0.iter().filter(move |setting| setting.section == section).map(|setting| &*setting.name)
    }
}
