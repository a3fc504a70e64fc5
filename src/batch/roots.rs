//! Finds out what each given path is, and begins its source.

use std::{
    ffi::OsStr,
    fs, io,
    path::{Path, PathBuf},
};

use rayon::prelude::*;

use super::{
    Notice,
    format::{Format, is_archive, is_java},
    paths::{self, Sequel, real_path},
    plan::Plan,
    source::{
        self, Archive, Directory, Found, Identity, Listing, OnDisk, Place, Repositories, Source, Stdin, Stored, Walk,
        What,
    },
};

#[derive(Clone)]
enum Form {
    Directory,
    Archive,
    File,
    Stdin,
    Revision(Box<Place>),
    Skipped(Notice),
}

/// A path that was asked for.
#[derive(Clone)]
pub(super) struct Root<'a> {
    /// Its place among the plan's paths.
    index: usize,
    path: &'a Path,
    is_link: bool,
    form: Form,
}

impl<'a> Root<'a> {
    pub(super) fn new(plan: &'a Plan, index: usize, repositories: &Repositories) -> Self {
        let path = &*plan.paths[index];
        if plan.revisions.are_read() {
            let place = source::locate(path, repositories).map_err(|fault| fault.at(path));
            let form = place.map_or_else(Form::Skipped, |place| Form::Revision(Box::new(place)));
            return Self { index, path, is_link: false, form };
        }
        let mut is_link = false;
        let form = if path.as_os_str() == "-" {
            Form::Stdin
        } else {
            let metadata = fs::symlink_metadata(path).and_then(|metadata| {
                is_link = metadata.is_symlink();
                if is_link { fs::metadata(path) } else { Ok(metadata) }
            });
            form_of(path, metadata).unwrap_or_else(Form::Skipped)
        };
        Self { index, path, is_link, form }
    }

    /// Whether it can give more than one file.
    pub(super) fn is_tree(&self) -> bool {
        !matches!(self.form, Form::File | Form::Stdin | Form::Skipped(_))
    }

    pub(super) fn is_archive(&self) -> bool {
        match self.form {
            Form::Revision(_) => is_archive(self.path.as_os_str()),
            _ => matches!(self.form, Form::Archive),
        }
    }

    fn sort_key(&self) -> (&'a OsStr, Sequel) {
        let path = self.path.as_os_str();
        let has_separator = path.as_encoded_bytes().ends_with(Sequel::Directory.text().as_bytes());
        match self.form {
            _ if self.is_archive() => (path, Sequel::Archive),
            _ if self.is_tree() && !has_separator => (path, Sequel::Directory),
            _ => (path, Sequel::Nothing),
        }
    }

    /// `resolver` spares resolving the same directory for each file of a long list.
    fn real_path(&self, resolver: &mut Resolver) -> PathBuf {
        if let Form::Revision(place) = &self.form {
            return place.real.clone();
        }
        let (Some(parent), Some(name), false) = (self.path.parent(), self.path.file_name(), self.is_link) else {
            return real_path(self.path);
        };
        resolver.take_if(|(directory, _)| directory.as_os_str() != parent.as_os_str());
        resolver.get_or_insert_with(|| (parent.into(), real_path(parent))).1.join(name)
    }

    fn into_found(self, walk: &Walk<'_>, resolver: &mut Resolver) -> Found {
        let identity = match self.form {
            Form::File | Form::Archive => walk.identify(|| self.real_path(resolver)),
            _ => Identity::None,
        };
        let tree = |source| What::Source(Box::new(Tree { source, identity, is_archive: self.is_archive() }));
        let what = match &self.form {
            Form::Directory => tree(Box::new(Directory::root())),
            Form::Archive => tree(Box::new(Archive(Stored::OnDisk))),
            Form::File => What::File(Box::new(OnDisk)),
            Form::Stdin => What::File(Box::new(Stdin)),
            Form::Revision(place) => tree(Box::new(source::Revision((**place).clone()))),
            Form::Skipped(notice) => What::Notice(Box::new(notice.clone())),
        };
        let identity = if self.is_tree() { Identity::None } else { identity };
        Found { path: self.path.into(), root: self.index, identity, what }
    }
}

/// The last directory and its real path.
type Resolver = Option<(PathBuf, PathBuf)>;

/// Surrounds the source of a root with the remarks on the root as a whole.
struct Tree {
    source: Box<dyn Source>,
    identity: Identity,
    is_archive: bool,
}

impl Source for Tree {
    fn list(self: Box<Self>, path: &Path, listing: &mut Listing<'_>) {
        if !self.is_archive {
            listing.walk.filter.unmatchable_globs(path).into_iter().for_each(|notice| listing.notice(notice));
        }
        listing.add(path.into(), self.identity, What::Source(self.source));
        listing.add(path.into(), Identity::None, What::End);
    }
}

fn form_of(path: &Path, metadata: io::Result<fs::Metadata>) -> Result<Form, Notice> {
    let metadata = metadata.map_err(|error| Notice::unreadable(path, &error))?;
    // Opening a FIFO can wait for ever, but these name what is open already, as a shell's `<(...)` does.
    let is_open = || ["/dev/fd", "/proc/self/fd", "/dev/stdin", "/dev/null"].iter().any(|open| path.starts_with(open));
    if metadata.is_dir() {
        Ok(Form::Directory)
    } else if !metadata.is_file() {
        if is_open() { Ok(Form::File) } else { Err(Notice::special_file(path)) }
    } else if is_java(path.as_os_str()) {
        Ok(Form::File)
    } else if is_archive(path.as_os_str()) {
        Ok(Form::Archive)
    } else {
        match fs::File::open(path).and_then(source::format_of) {
            Ok(Some(Format::Zip | Format::Tar | Format::Gzip)) => Ok(Form::Archive),
            Ok(Some(other)) => Err(other.refusal().at(path)),
            _ => Ok(Form::File),
        }
    }
}

/// The paths in path order, without repeats. With `in_parallel`, the current rayon pool looks them up.
pub(super) fn resolve<'a>(plan: &'a Plan, repositories: &Repositories, in_parallel: bool) -> Vec<Root<'a>> {
    let (indexes, root) = (0..plan.paths.len(), |index| Root::new(plan, index, repositories));
    let mut roots: Vec<Root<'_>> =
        if in_parallel { indexes.into_par_iter().map(root).collect() } else { indexes.map(root).collect() };
    roots.sort_by(|a, b| paths::compare(a.sort_key(), b.sort_key()));
    roots.dedup_by(|a, b| a.path.as_os_str() == b.path.as_os_str());
    roots
}

/// Whether one root lies within another, by its name or in truth.
pub(super) fn overlap(roots: &[Root<'_>]) -> bool {
    if roots.len() < 2 {
        return false;
    }
    let on_disk = roots.iter().filter(|root| !matches!(root.form, Form::Stdin | Form::Skipped(_)));
    let mut resolver = None;
    let mut real: Vec<PathBuf> = on_disk.map(|root| root.real_path(&mut resolver)).collect();
    real.sort();
    real.windows(2).any(|pair| pair[1].starts_with(&pair[0]))
        || roots.windows(2).any(|pair| pair[0].is_tree() && pair[1].path.starts_with(pair[0].path))
}

/// What the roots give at first, each with what follows its name in path order.
pub(super) fn begin(roots: Vec<Root<'_>>, walk: &Walk<'_>) -> impl Iterator<Item = (Found, Sequel)> {
    let mut resolver = None;
    roots.into_iter().map(move |root| {
        let (_, sequel) = root.sort_key();
        (root.into_found(walk, &mut resolver), sequel)
    })
}
