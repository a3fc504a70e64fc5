//! Lists the Java entries of a zip archive, and opens them on any thread.

use std::{
    fmt, fs,
    io::{self, BufReader},
    path::{Path, PathBuf},
    sync::Arc,
};

use zip::{ZipArchive, ZipReadOptions, read::ZipFile};

use super::{
    Cause, Notice,
    filter::{Filter, is_archive, is_java},
    input::{Archive, Entry, Found, Input, path_of},
};

pub(super) fn damaged(path: &Path, error: impl fmt::Display) -> Notice {
    Notice::new(path, Cause::BadArchive, format!("damaged or unsupported archive: {error}"))
}

/// The Java entries that the filter takes, in path order, with remarks on what is passed over.
pub(super) fn list(path: &Path, filter: &Filter) -> Result<Vec<Found>, Notice> {
    let unreadable = |error| Notice::unreadable(path, &error);
    let file = fs::File::open(path).map_err(unreadable)?;
    let mut unclaimed = file.metadata().map_err(unreadable)?.len();
    let zip = ZipArchive::new(BufReader::with_capacity(64 << 10, file)).map_err(|error| damaged(path, error))?;
    let archive = Arc::new(Archive { path: path.into(), directory: zip.metadata() });
    let mut listed: Vec<Found> = Vec::new();
    if zip.has_duplicate_names() {
        listed.push(Err(Notice::new(path, Cause::RepeatedEntry, "of entries with one name, only the last is read")));
    }
    for index in 0..zip.len() {
        let entry = archive.directory.entry(index).map_err(|error| damaged(path, error))?;
        let name = entry.name().map_err(|error| damaged(path, error))?;
        let name = Path::new(&*name);
        let is_nested = filter.archives && is_archive(name.as_os_str());
        if !is_java(name.as_os_str()) && !is_nested {
            continue;
        }
        let whole = PathBuf::from([path.as_os_str(), name.as_os_str()].join("!/".as_ref()));
        if !filter.takes_entry(path, name, &whole) {
            continue;
        }
        // Entries that share their bytes could inflate a small archive without end.
        unclaimed = unclaimed
            .checked_sub(entry.compressed_size())
            .ok_or_else(|| damaged(path, "its entries claim more bytes than it has"))?;
        listed.push(if is_nested {
            Err(Notice::new(&whole, Cause::NestedArchive, "an archive in an archive is not opened"))
        } else if entry.is_symlink() {
            Err(Notice::new(&whole, Cause::UnfollowedLink, "a symbolic link in an archive is never followed"))
        } else {
            Ok(Input::Entry(Entry { archive: archive.clone(), index, path: whole }))
        });
    }
    listed.sort_by(|a, b| path_of(a).as_os_str().cmp(path_of(b).as_os_str()));
    Ok(listed)
}

/// One thread's handle on the archive that it last read. Queued entries hold no file open.
#[derive(Default)]
pub(super) struct Reader(Option<(Arc<Archive>, BufReader<fs::File>)>);

impl Reader {
    pub(super) fn open(&mut self, entry: &Entry) -> io::Result<ZipFile<'_, BufReader<fs::File>>> {
        let (archive, file) = match self.0.take().filter(|(archive, _)| Arc::ptr_eq(archive, &entry.archive)) {
            Some(open) => self.0.insert(open),
            None => self.0.insert((entry.archive.clone(), BufReader::new(fs::File::open(&entry.archive.path)?))),
        };
        Ok(archive.directory.entry(entry.index)?.with_reader(file, ZipReadOptions::new())?)
    }
}
