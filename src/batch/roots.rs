//! Finds out what each given path is, and begins its source.

use std::{
    ffi::OsStr,
    fs, io,
    path::{Path, PathBuf},
    sync::Arc,
};

use rayon::prelude::*;

use super::{
    Notice,
    format::{Format, is_archive, is_java},
    paths::{self, Sequel, real_path},
    plan::Plan,
    source::{
        self, Archive, Directory, Found, Identity, InMemory, Listing, OnDisk, Place, Repositories, Source, Stdin,
        Stored, Walk, What,
    },
};

#[derive(Clone)]
enum Form {
    Directory,
    Archive(Stored),
    File,
    InMemory(Arc<Vec<u8>>),
    Stdin,
    Revision(Box<Place>),
    Skipped(Box<Notice>),
    /// A file that `java_only` passes over.
    Unwanted,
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
        let (mut is_link, is_wanted) = (false, plan.filter.takes_named(path));
        let form = if let Some(bytes) = plan.contents.get(index) {
            let archive = Form::Archive(Stored::InMemory(bytes.clone()));
            let form = || form_of_file(path, || Format::of_content(bytes), Form::InMemory(bytes.clone()), archive);
            if is_wanted { form() } else { Ok(Form::Unwanted) }
        } else if plan.revisions.are_read() {
            let place = source::locate(path, repositories).map_err(|fault| fault.at(path));
            place.map(|place| Form::Revision(Box::new(place)))
        } else if path.as_os_str() == "-" {
            Ok(Form::Stdin)
        } else {
            let metadata = fs::symlink_metadata(path).and_then(|metadata| {
                is_link = metadata.is_symlink();
                if is_link { fs::metadata(path) } else { Ok(metadata) }
            });
            // What is missing may have been a directory.
            let is_file = metadata.as_ref().is_ok_and(|metadata| !metadata.is_dir());
            if is_file && !is_wanted { Ok(Form::Unwanted) } else { form_of(path, metadata) }
        };
        Self { index, path, is_link, form: form.unwrap_or_else(|notice| Form::Skipped(Box::new(notice))) }
    }

    /// Whether it can give more than one file.
    pub(super) fn is_tree(&self) -> bool {
        matches!(self.form, Form::Directory | Form::Archive(_) | Form::Revision(_))
    }

    fn is_on_disk(&self) -> bool {
        matches!(self.form, Form::Directory | Form::Archive(Stored::OnDisk) | Form::File | Form::Revision(_))
    }

    pub(super) fn is_archive(&self) -> bool {
        match self.form {
            Form::Revision(_) => is_archive(self.path.as_os_str()),
            _ => matches!(self.form, Form::Archive(_)),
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
        let (Some(parent), Some(name), false) = (self.path.parent(), self.path.file_name(), self.is_link) else {
            return real_path(self.path);
        };
        resolver.take_if(|(directory, _)| directory.as_os_str() != parent.as_os_str());
        resolver.get_or_insert_with(|| (parent.into(), real_path(parent))).1.join(name)
    }

    /// What it gives at first. A tree brings its own end.
    fn into_found(self, walk: &Walk<'_>, resolver: &mut Resolver) -> impl Iterator<Item = Found> + use<> {
        let identity = match self.form {
            Form::File | Form::Archive(Stored::OnDisk) => walk.identify(|| self.real_path(resolver)),
            _ => Identity::None,
        };
        let (is_tree, is_archive) = (self.is_tree(), self.is_archive());
        let tree = |source| What::Source(Box::new(Tree { source, identity, is_archive }));
        let what = match self.form {
            Form::Directory => Some(tree(Box::new(Directory::root()))),
            Form::Archive(stored) => Some(tree(Box::new(Archive(stored)))),
            Form::File => Some(What::File(Box::new(OnDisk))),
            Form::InMemory(bytes) => Some(What::File(Box::new(InMemory(bytes)))),
            Form::Stdin => Some(What::File(Box::new(Stdin))),
            Form::Revision(place) => Some(tree(Box::new(source::Revision(*place)))),
            Form::Skipped(notice) => Some(What::Notice(notice)),
            Form::Unwanted => None,
        };
        if !is_tree {
            walk.outcomes[self.index].note_input();
        }
        let found = |identity, what| Found { path: self.path.into(), root: self.index, identity, what };
        let first = what.map(|what| found(if is_tree { Identity::None } else { identity }, what));
        first.into_iter().chain((!is_tree && walk.reports).then(|| found(Identity::None, What::End)))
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
    } else {
        let format = || fs::File::open(path).and_then(source::format_of).ok()?;
        form_of_file(path, format, Form::File, Form::Archive(Stored::OnDisk))
    }
}

/// Its name decides between the two forms, and else its content.
fn form_of_file(
    path: &Path,
    format: impl FnOnce() -> Option<Format>,
    file: Form,
    archive: Form,
) -> Result<Form, Notice> {
    if is_java(path.as_os_str()) {
        return Ok(file);
    }
    match if is_archive(path.as_os_str()) { Some(Format::Zip) } else { format() } {
        Some(Format::Zip | Format::Tar | Format::Gzip) => Ok(archive),
        Some(other) => Err(other.refusal().at(path)),
        None => Ok(file),
    }
}

/// The paths in path order, without repeats. With `in_parallel`, the current rayon pool looks them up.
pub(super) fn resolve<'a>(plan: &'a Plan, repositories: &Repositories, in_parallel: bool) -> Vec<Root<'a>> {
    let (indexes, root) = (0..plan.paths.len(), |index| Root::new(plan, index, repositories));
    let mut roots: Vec<Root<'_>> =
        if in_parallel { indexes.into_par_iter().map(root).collect() } else { indexes.map(root).collect() };
    roots.sort_by(|a, b| paths::compare(a.sort_key(), b.sort_key()));
    roots.dedup_by(|a, b| a.path.as_os_str() == b.path.as_os_str() && plan.contents.is_empty());
    mark_shared(&mut roots);
    roots
}

/// Marks the places that lie within another of their repository, or have one within.
fn mark_shared(roots: &mut [Root<'_>]) {
    let places =
        roots.iter_mut().filter_map(|root| if let Form::Revision(place) = &mut root.form { Some(place) } else { None });
    let mut places: Vec<_> = places.collect();
    places.sort_by(|a, b| a.top().as_os_str().cmp(b.top().as_os_str()).then_with(|| a.real.cmp(&b.real)));
    let mut outer = 0;
    for next in 1..places.len() {
        if places[next].top() == places[outer].top() && places[next].real.starts_with(&places[outer].real) {
            (places[outer].is_shared, places[next].is_shared) = (true, true);
        } else {
            outer = next;
        }
    }
}

/// Whether one root lies within another, by its name or in truth.
pub(super) fn overlap(roots: &[Root<'_>]) -> bool {
    if roots.len() < 2 {
        return false;
    }
    // A revision ends where another repository begins.
    if roots.iter().any(|root| matches!(root.form, Form::Revision(_))) {
        return roots.iter().any(|root| matches!(&root.form, Form::Revision(place) if place.is_shared))
            || is_nested_by_name(roots);
    }
    let on_disk = roots.iter().filter(|root| root.is_on_disk());
    let mut resolver = None;
    let mut real: Vec<PathBuf> = on_disk.map(|root| root.real_path(&mut resolver)).collect();
    real.sort();
    real.windows(2).any(|pair| pair[1].starts_with(&pair[0])) || is_nested_by_name(roots)
}

/// Then the files of one must take their turn among those of the other.
fn is_nested_by_name(roots: &[Root<'_>]) -> bool {
    roots.windows(2).any(|pair| pair[0].is_tree() && pair[0].is_on_disk() && pair[1].path.starts_with(pair[0].path))
}

/// What the roots give at first, each with what follows its name in path order.
pub(super) fn begin(roots: Vec<Root<'_>>, walk: &Walk<'_>) -> impl Iterator<Item = (Found, Sequel)> {
    let mut resolver = None;
    roots.into_iter().flat_map(move |root| {
        let (_, sequel) = root.sort_key();
        root.into_found(walk, &mut resolver).map(move |found| (found, sequel))
    })
}
