//! The unfinished results, which take the place of the output file only on success.

use std::{
    fs::{self, File},
    io::{self, Read, Seek, SeekFrom},
    path::{Path, PathBuf},
    sync::{Mutex, MutexGuard, PoisonError},
};

use tempfile::TempPath;

use super::signals;
use crate::cli::messages::{Level, say};

/// The drafts' names. Whoever takes one, the command or the signal handler, renames or deletes it.
static NAMES: Mutex<Vec<Option<TempPath>>> = Mutex::new(Vec::new());

fn names() -> MutexGuard<'static, Vec<Option<TempPath>>> {
    NAMES.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(super) struct Draft {
    pub(super) file: File,
    pub(super) target: PathBuf,
    /// Its place among the names.
    number: usize,
    /// The old file, which gets a copy of the draft if renaming cannot be done or would lose something of it.
    old: Option<File>,
    is_beside_target: bool,
    can_stand_in: bool,
}

impl Draft {
    pub(super) fn begin(target: &Path, exists: bool) -> io::Result<Self> {
        // Renaming would get round a file's write protection.
        let old = exists.then(|| File::options().write(true).open(target)).transpose()?;
        let mut names = names();
        if names.is_empty() {
            signals::on_interrupt(|| {
                let mut names = self::names();
                // The output is the first.
                if names.first().is_some_and(Option::is_some) {
                    say(Level::Error, "interrupted; the output file is as it was");
                }
                names.fill_with(|| None);
                names
            });
        }
        let mut builder = tempfile::Builder::new();
        builder.prefix(".jlscan-");
        let beside = builder.make_in(target.parent().unwrap_or(Path::new(".")), |path| File::create_new(path));
        let is_beside_target = beside.is_ok();
        let (file, path) = match beside {
            Err(error) if exists && is_refusal(&error) => builder.tempfile()?,
            beside => beside?,
        }
        .into_parts();
        let number = names.len();
        names.push(Some(path));
        let mut draft =
            Self { file, target: target.into(), number, old, is_beside_target, can_stand_in: is_beside_target };
        drop(names);
        if let Some(old) = draft.old.as_ref().filter(|_| is_beside_target) {
            draft.can_stand_in = imitate(&draft.file, old)?;
        }
        Ok(draft)
    }

    pub(super) fn replace_target(self) -> io::Result<()> {
        // Some file systems report a full disk only now.
        self.file.sync_all()?;
        // While this is held, a signal waits.
        let mut names = names();
        let Some(path) = names[self.number].take() else { return Ok(()) };
        match &self.old {
            Some(old) if !self.can_stand_in => overwrite(old, &self.file)?,
            // A file that is mounted by itself, as in a container, cannot be renamed over.
            Some(old) => path.persist(&self.target).or_else(|_| overwrite(old, &self.file))?,
            None => path.persist(&self.target)?,
        }
        // After a loss of power, a later draft must not be in place unless this one is.
        if self.number + 1 < names.len()
            && let Some(directory) = std::path::absolute(&self.target)?.parent().and_then(|path| File::open(path).ok())
        {
            let _ = directory.sync_all();
        }
        let stale = self.partial_path();
        if stale.is_file()
            && let Err(error) = fs::remove_file(&stale)
        {
            say(Level::Warning, &format!("cannot remove {}, which is out of date: {error}", stale.display()));
        }
        Ok(())
    }

    /// Keeps the draft and the old file both, and gives the draft's path.
    pub(super) fn set_aside(self) -> io::Result<PathBuf> {
        self.file.sync_all()?;
        let mut names = names();
        match names[self.number].take() {
            Some(path) if !self.is_beside_target => Ok(path.keep()?),
            Some(path) => Ok(path.persist(self.partial_path()).map(|()| self.partial_path())?),
            None => Err(io::ErrorKind::Interrupted.into()),
        }
    }

    fn partial_path(&self) -> PathBuf {
        self.target.with_added_extension("partial")
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        names()[self.number].take();
    }
}

fn is_refusal(error: &io::Error) -> bool {
    matches!(error.kind(), io::ErrorKind::PermissionDenied | io::ErrorKind::ReadOnlyFilesystem)
}

/// Gives `new` the owner, attributes and permissions of `old`, and says whether it then has all that `old` has.
#[cfg(unix)]
fn imitate(new: &File, old: &File) -> io::Result<bool> {
    use std::os::unix::fs::{MetadataExt, fchown};
    let (wanted, given) = (old.metadata()?, new.metadata()?);
    let has_owner = (given.uid(), given.gid()) == (wanted.uid(), wanted.gid())
        || fchown(new, Some(wanted.uid()), Some(wanted.gid())).is_ok();
    let has_attributes = copy_attributes(new, old).is_ok();
    let has_mode = new.set_permissions(wanted.permissions()).is_ok();
    Ok(has_owner && has_attributes && has_mode && wanted.nlink() == 1)
}

#[cfg(not(unix))]
fn imitate(new: &File, old: &File) -> io::Result<bool> {
    Ok(new.set_permissions(old.metadata()?.permissions()).is_ok())
}

/// Extended attributes include the access control list, which a new file inherits from its directory.
#[cfg(unix)]
fn copy_attributes(new: &File, old: &File) -> io::Result<()> {
    use xattr::FileExt;
    let names = |file: &File| match file.list_xattr() {
        Err(error) if error.kind() == io::ErrorKind::Unsupported => Ok(Vec::new()),
        names => names.map(Vec::from_iter),
    };
    for name in names(new)?.into_iter().chain(names(old)?) {
        match (old.get_xattr(&name)?, new.get_xattr(&name)?) {
            (wanted, given) if wanted == given => {}
            (Some(wanted), _) => new.set_xattr(&name, &wanted)?,
            (None, _) => new.remove_xattr(&name)?,
        }
    }
    Ok(())
}

/// Copies `new` into `old`. The part that makes the file grow goes first, so that a full disk leaves it as it was.
fn overwrite(mut old: &File, mut new: &File) -> io::Result<()> {
    let (old_length, new_length) = (old.metadata()?.len(), new.metadata()?.len());
    let mut copy = |start: u64, end: u64| {
        old.seek(SeekFrom::Start(start))?;
        new.seek(SeekFrom::Start(start))?;
        io::copy(&mut new.take(end.saturating_sub(start)), &mut old)?;
        old.sync_all()
    };
    if let Err(error) = copy(old_length, new_length) {
        return old.set_len(old_length).and(Err(error));
    }
    copy(0, old_length.min(new_length))?;
    old.set_len(new_length)
}
