//! Reads the list of `--files-from`.

use std::{
    fs,
    io::{self, Read},
    path::{Path, PathBuf},
};

use super::{
    Failure,
    blocking::Blocking,
    messages::{Level, say},
};

/// Ten million paths or so.
const MAX_BYTES: u64 = 1 << 30;

pub(crate) fn read(list: &Path) -> Result<Vec<PathBuf>, Failure> {
    let refusal = |reason: &dyn ToString| {
        Failure::Refusal(format!("cannot read the list of files {}: {}", list.display(), reason.to_string()))
    };
    let source: Box<dyn Read> = match list.to_str() {
        Some("-") => Box::new(io::stdin()),
        _ => Box::new(fs::File::open(list).map_err(|error| refusal(&error))?),
    };
    let mut bytes = Vec::new();
    if Blocking(source).take(MAX_BYTES + 1).read_to_end(&mut bytes).map_err(|error| refusal(&error))? as u64 > MAX_BYTES
    {
        return Err(refusal(&"it is larger than 1 GiB"));
    }
    let paths = split(bytes);
    if paths.is_empty() {
        say(Level::Warning, &format!("{}: the list of files is empty", list.display()));
    }
    Ok(paths)
}

/// Windows tools write lists with a byte-order mark, and PowerShell writes them in UTF-16.
pub(crate) fn decoded(bytes: Vec<u8>) -> Vec<u8> {
    encoding_rs::Encoding::for_bom(&bytes)
        .map(|(encoding, _)| encoding.decode(&bytes).0.into_owned().into_bytes())
        .unwrap_or(bytes)
}

fn split(bytes: Vec<u8>) -> Vec<PathBuf> {
    let bytes = decoded(bytes);
    let separators: &[u8] = if bytes.contains(&0) { b"\0" } else { b"\r\n" };
    bytes.split(|byte| separators.contains(byte)).filter(|name| !name.is_empty()).map(path_of).collect()
}

#[cfg(unix)]
pub(crate) fn path_of(name: &[u8]) -> PathBuf {
    <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(name).into()
}

#[cfg(not(unix))]
pub(crate) fn path_of(name: &[u8]) -> PathBuf {
    String::from_utf8_lossy(name).into_owned().into()
}
