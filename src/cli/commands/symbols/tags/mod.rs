//! The sorted, extended tags file that Vim and `readtags` search.

mod line;
mod old;
mod sorted;

use std::{
    ffi::OsStr,
    io::Write,
    path::{self, Path, PathBuf},
};

use jlscan::batch::{Change, File};

use self::sorted::FileTags;
use super::selection::Selection;
use crate::cli::{
    Failure, Output, Session,
    file_list::path_of,
    format::tags::{self, Lines, Way},
    messages::{Level, say},
    scan_options::ScanOptions,
};

/// How Vim's paths of a zip's entries begin, and what follows the zip in them.
const OF_ZIP: (&str, &str) = ("zipfile://", "::");

pub(super) fn write(
    selection: Selection,
    appends: bool,
    options: &ScanOptions,
    session: &mut Session,
    output: &mut Output,
) -> Result<(), Failure> {
    let way = options.output.as_deref().and_then(Way::from_directory_of);
    let way_here = way.as_ref().map(|way| way.shortest_to(".".as_ref())).unwrap_or_default();
    let old = if appends { old::read(options.output.as_deref().filter(|_| way.is_some()))? } else { Vec::new() };
    if let Some(old) = output.old_file().filter(|_| !appends && options.reads_changes()) {
        let advice = "add --append to keep those of the others";
        say(Level::Warning, &format!("{} gets only the tags of the changed files; {advice}", old.display()));
    }
    session.adjust(|scan| scan.deleted(appends));
    let workers = session.stream(
        || (selection.extractor(), Vec::new(), Vec::new()),
        |(extractor, text, files), file, results| {
            let path = tags::path_field(&in_zip(file).unwrap_or_else(|| way_here.join(file.path())));
            if memchr::memchr2(b'\\', b'$', &path).is_some() && file.change() != Some(Change::Deleted) {
                let problem = "Vim may not find a tag's file if its path has a control or one of $ ` \\";
                results.warn("odd-path", format!("{}: {problem}", file.name()));
            }
            let symbols = extractor.extract(file.tokens());
            results.warn_of(symbols.omissions(), file);
            let lines = Lines::of(file.bytes(), file.tokens());
            text.clear();
            selection.among(symbols).for_each(|symbol| line::push(text, symbol, &lines));
            files.push(FileTags { path, text: text.clone() });
        },
        |()| Ok(()),
    )?;
    let threads = workers.len();
    let mut files: Vec<_> = workers.into_iter().flat_map(|(_, _, files)| files).collect();
    let directory = options.output.as_deref().and_then(Path::parent).filter(|_| !options.reads_revisions());
    files.extend(old::kept(&old, &files, directory));
    session.has_own_results = appends;
    output.write_all(tags::header(1, "number", &[("FILE_ENCODING", "utf-8")]).as_bytes())?;
    Ok(sorted::write(files, threads, output)?)
}

/// The path by which Vim opens the file, if that is an entry of a zip on the disk.
fn in_zip(file: &File<'_>) -> Option<PathBuf> {
    let whole = Some(file.path().as_os_str().as_encoded_bytes()).filter(|_| file.blob().is_none())?;
    let at = memchr::memmem::find_iter(whole, b"!/").find(|&at| path_of(&whole[..at]).is_file())?;
    let archive = path::absolute(path_of(&whole[..at])).ok()?;
    let is_tar = archive
        .extension()
        .is_some_and(|ending| ["tar", "gz", "tgz"].iter().any(|tar| ending.eq_ignore_ascii_case(tar)));
    let entry = path_of(&whole[at + 2..]);
    let parts = [OF_ZIP.0.as_ref(), archive.as_os_str(), OF_ZIP.1.as_ref(), entry.as_os_str()];
    (!is_tar).then(|| parts.join(OsStr::new("")).into())
}
