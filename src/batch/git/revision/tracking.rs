//! The refs that `BRANCH@{upstream}` and `BRANCH@{push}` stand for, by the settings of git-config(1).

use gix_object::bstr::ByteSlice;

use crate::batch::git::config::Config;

/// What the first of a remote's refspecs that has `name` on its left makes of it.
fn mapped(config: &Config, remote: &[u8], direction: &str, name: &[u8]) -> Option<Vec<u8>> {
    config.all("remote", remote, direction).into_iter().find_map(|refspec| {
        let (from, to) = refspec.strip_prefix(b"+").unwrap_or(refspec).split_once_str(":")?;
        match from.split_once_str("*") {
            Some((before, after)) => Some(to.replacen("*", name.strip_prefix(before)?.strip_suffix(after)?, 1)),
            None => (from == name).then(|| to.into()),
        }
    })
}

pub(super) fn upstream(config: &Config, branch: &[u8]) -> Option<Vec<u8>> {
    let remote = config.last("branch", branch, "remote")?;
    let merged = *config.all("branch", branch, "merge").first()?;
    mapped(config, remote, "fetch", merged).or_else(|| (remote == b".").then(|| merged.into()))
}

pub(super) fn push_target(config: &Config, branch: &[u8]) -> Option<Vec<u8>> {
    let remote = (config.last("branch", branch, "pushremote"))
        .or_else(|| config.last("remote", b"", "pushdefault"))
        .or_else(|| config.last("branch", branch, "remote"))
        .unwrap_or(b"origin");
    let name = [b"refs/heads/", branch].concat();
    let tracking = |name: &[u8]| mapped(config, remote, "fetch", name);
    if config.last("remote", remote, "push").is_some() {
        return tracking(&mapped(config, remote, "push", &name)?);
    }
    match config.last("push", b"", "default") {
        _ if config.is_true("remote", remote, "mirror") => tracking(&name),
        Some(b"nothing") => None,
        Some(b"current" | b"matching") => tracking(&name),
        Some(b"upstream" | b"tracking") => upstream(config, branch),
        _ => tracking(&name).filter(|pushed| Some(pushed) == upstream(config, branch).as_ref()),
    }
}
