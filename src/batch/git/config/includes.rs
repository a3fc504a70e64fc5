//! Reads configuration files with those that `include.path` and `includeIf` name, within limits.

use std::{
    io,
    path::{Path, PathBuf},
};

use globset::GlobBuilder;

use super::{Config, MAX_BYTES, expand_path, parse};
use crate::batch::{
    git::{Repository, in_file, malformed, refs::Refs},
    paths::{MAX_PATH, from_bytes, real_path},
    untrusted,
};

/// Git's own limit.
const MAX_DEPTH: usize = 10;
const MAX_INCLUDES: usize = 256;

pub(super) struct Includes<'a> {
    repository: &'a Repository,
    config: Config,
    /// The result of a first reading, whose remotes a condition may ask for.
    earlier: Config,
    asks_for_remotes: bool,
    includes: usize,
    bytes_left: u64,
}

impl<'a> Includes<'a> {
    pub(super) fn read(files: &[PathBuf], repository: &'a Repository) -> io::Result<Config> {
        let read = |earlier| {
            let config = Config::default();
            let mut all =
                Self { repository, config, earlier, asks_for_remotes: false, includes: 0, bytes_left: MAX_BYTES };
            files.iter().try_for_each(|file| all.add(file, 0).map_err(in_file(file))).map(|()| all)
        };
        let first = read(Config::default())?;
        Ok(if first.asks_for_remotes { read(first.config)?.config } else { first.config })
    }

    fn add(&mut self, file: &Path, depth: usize) -> io::Result<()> {
        let text = match untrusted::read(file, self.bytes_left) {
            // Git too does without a file of the user's that it may not read.
            Err(error) if error.kind() == io::ErrorKind::PermissionDenied => return Ok(()),
            text => text?.unwrap_or_default(),
        };
        self.bytes_left -= text.len() as u64;
        let directory = file.parent().unwrap_or(file);
        for setting in parse(&text)? {
            if !(setting.section.starts_with("include") && setting.name == "path") {
                self.config.0.push(setting);
                continue;
            }
            self.includes += 1;
            if self.includes > MAX_INCLUDES || depth == MAX_DEPTH {
                return Err(malformed("too many includes"));
            }
            if (setting.section == "include" || self.holds(&setting.subsection, file) == Some(true))
                && let Some(included) = expand_path(&setting.value)
            {
                self.add(&directory.join(included), depth + 1)?;
            }
        }
        Ok(())
    }

    /// Whether the condition of an `includeIf` in `file` holds.
    fn holds(&mut self, condition: &[u8], file: &Path) -> Option<bool> {
        let (keyword, pattern) =
            str::from_utf8(condition).ok().filter(|text| text.len() <= MAX_PATH)?.split_once(':')?;
        match keyword {
            "gitdir" | "gitdir/i" => {
                let pattern = match pattern.strip_prefix("./") {
                    Some(rest) => format!("{}/{rest}", globset::escape(real_path(file).parent()?.to_str()?)),
                    None => expand_path(pattern.as_bytes())?.into_os_string().into_string().ok()?,
                };
                let pattern = if Path::new(&pattern).has_root() { pattern } else { format!("**/{pattern}") };
                let directory = &self.repository.git_directory;
                matches_any(&pattern, keyword == "gitdir/i", [real_path(directory), directory.clone()])
            }
            "onbranch" => {
                let head = Refs::of(self.repository).follow(b"HEAD").ok()?.name;
                matches_any(pattern, false, [from_bytes(head.strip_prefix(b"refs/heads/")?)])
            }
            "hasconfig" => {
                self.asks_for_remotes = true;
                let urls = self.earlier.named("remote", "url").map(|setting| from_bytes(&setting.value));
                matches_any(pattern.strip_prefix("remote.*.url:")?, false, urls)
            }
            _ => None,
        }
    }
}

fn matches_any(pattern: &str, ignores_case: bool, texts: impl IntoIterator<Item = impl AsRef<Path>>) -> Option<bool> {
    // Git's patterns have no alternatives, and a final slash stands for all that is below.
    let pattern = pattern.replace('{', "[{]").replace('}', "[}]") + if pattern.ends_with('/') { "**" } else { "" };
    let glob = GlobBuilder::new(&pattern).literal_separator(true).case_insensitive(ignores_case).build().ok()?;
    let set = globset::GlobSet::new([glob]).ok()?;
    Some(texts.into_iter().any(|text| set.is_match(text)))
}
