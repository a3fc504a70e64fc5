//! Finds the files of all roots, each once, in path order.

use std::{
    io,
    iter::Peekable,
    ops::ControlFlow,
    path::{Path, PathBuf, is_separator},
    sync::atomic::Ordering::Relaxed,
    vec,
};

use walkdir::{DirEntry, WalkDir};

use super::{
    Cause, Notice, archive,
    file::name_of,
    filter::{Filter, Rules, is_archive, is_java},
    input::{Found, Input, path_of},
    roots::{self, Form, Root},
    seen::Seen,
};

/// Deeper directories are listed and closed, so that no tree runs out of file descriptors.
const OPEN_DIRECTORIES: usize = 64;

type Flow = ControlFlow<()>;

pub(super) fn all(filter: &Filter, roots: Vec<Root>, take: &mut dyn FnMut(Found) -> Flow) -> Flow {
    let mut walk = Walk::new(filter, roots, take);
    while let Some(root) = walk.roots.next() {
        walk.root(root)?;
    }
    Flow::Continue(())
}

struct Walk<'a> {
    filter: &'a Filter,
    seen: Option<Seen>,
    roots: Peekable<vec::IntoIter<Root>>,
    /// How many files and skips there have been, repeats included.
    met: usize,
    take: &'a mut dyn FnMut(Found) -> Flow,
}

impl<'a> Walk<'a> {
    fn new(filter: &'a Filter, roots: Vec<Root>, take: &'a mut dyn FnMut(Found) -> Flow) -> Self {
        Self { filter, seen: Seen::if_needed(&roots, filter.follow), roots: roots.into_iter().peekable(), met: 0, take }
    }

    fn root(&mut self, Root { path, is_link, form }: Root) -> Flow {
        let before = self.met;
        match form {
            Err(notice) => return (self.take)(Err(notice)),
            Ok(Form::Stdin) => return (self.take)(Ok(Input::Stdin)),
            Ok(Form::File) => return self.give_once(Ok(Input::File(path)), is_link),
            Ok(Form::Archive) => self.archive(&path, is_link)?,
            Ok(Form::Directory) => self.tree(&path)?,
        }
        if self.met == before {
            (self.take)(Err(no_java(self.filter, &path, form == Ok(Form::Archive))))?;
        }
        Flow::Continue(())
    }

    /// Roots within a tree take their turn among its files, since they may hold what its rules hide.
    fn roots_before(&mut self, path: &Path) -> Flow {
        while let Some(root) = self.roots.next_if(|root| root.is_due_at(path)) {
            self.root(root)?;
        }
        Flow::Continue(())
    }

    fn is_new(&mut self, path: &Path, follow: bool) -> bool {
        self.seen.as_mut().is_none_or(|seen| seen.insert(path, follow))
    }

    fn count(&mut self, found: &Found) {
        self.met += usize::from(found.as_ref().err().is_none_or(Notice::is_skip));
    }

    fn give_once(&mut self, found: Found, follow: bool) -> Flow {
        self.count(&found);
        if self.is_new(path_of(&found), follow) { (self.take)(found) } else { Flow::Continue(()) }
    }

    fn archive(&mut self, path: &Path, is_link: bool) -> Flow {
        if !self.is_new(path, is_link) {
            self.met += 1;
            return Flow::Continue(());
        }
        for found in archive::list(path, self.filter).unwrap_or_else(|notice| vec![Err(notice)]) {
            self.count(&found);
            (self.take)(found)?;
        }
        Flow::Continue(())
    }

    fn tree(&mut self, root: &Path) -> Flow {
        let mut rules = self.filter.rules(root);
        let may_hide = rules.as_ref().map(Rules::may_hide).unwrap_or_default();
        let notice_hidden = move |entry: &DirEntry| {
            if entry.is_hidden() {
                may_hide.store(true, Relaxed);
            }
        };
        let notice_sibling = notice_hidden.clone();
        let mut entries = WalkDir::new(root)
            .min_depth(1)
            .max_open(OPEN_DIRECTORIES)
            .follow_links(self.filter.follow)
            .sort_by(move |a, b| {
                // Sorting sees all entries of a directory before the first is yielded, unless there is only one.
                [a, b].into_iter().for_each(&notice_sibling);
                roots::compare(a.file_name(), b.file_name(), || (form_of(a), form_of(b)))
            })
            .into_iter();
        while let Some(entry) = entries.next() {
            entry.iter().for_each(&notice_hidden);
            match entry {
                Ok(entry) if entry.file_type().is_dir() => {
                    if self.hides(&mut rules, root, below(root, entry.path()), true)? || self.is_repeated(&entry) {
                        entries.skip_current_dir();
                    }
                }
                Ok(entry) => self.leaf(&mut rules, root, entry)?,
                Err(error) => self.fault(&mut rules, root, &error)?,
            }
        }
        Flow::Continue(())
    }

    fn hides(
        &mut self,
        rules: &mut Option<Rules>,
        root: &Path,
        path: &Path,
        is_directory: bool,
    ) -> ControlFlow<(), bool> {
        let (hidden, fault) = rules.as_mut().map_or((false, None), |rules| rules.hides(path, is_directory));
        if let Some(fault) = fault {
            (self.take)(Err(Notice::new(root, Cause::BadIgnoreRule, fault.to_string().replace('\n', "; "))))?;
        }
        ControlFlow::Continue(hidden)
    }

    /// A glob may match a directory under only one of its names, so with globs each name is walked.
    fn is_repeated(&mut self, directory: &DirEntry) -> bool {
        let is_repeated = directory.path_is_symlink()
            && !self.filter.has_globs()
            && self.seen.as_mut().is_some_and(|seen| seen.repeats_directory(directory.path()));
        self.met += usize::from(is_repeated);
        is_repeated
    }

    fn leaf(&mut self, rules: &mut Option<Rules>, root: &Path, entry: DirEntry) -> Flow {
        let (kind, is_link) = (entry.file_type(), entry.path_is_symlink());
        let is_archive = self.filter.archives && is_archive(entry.file_name());
        let target = kind.is_symlink().then(|| entry.path().metadata());
        // To globs an archive is a directory: they choose among its entries.
        let holds_files = is_archive || matches!(&target, Some(Ok(target)) if target.is_dir());
        if !(holds_files || is_java(entry.file_name()))
            || self.hides(rules, root, below(root, entry.path()), holds_files)?
        {
            return Flow::Continue(());
        }
        self.roots_before(entry.path())?;
        match target {
            Some(Ok(_)) => {
                let notice =
                    Notice::new(entry.path(), Cause::UnfollowedLink, "symbolic link not followed; see --follow");
                self.give_once(Err(notice), false)
            }
            Some(Err(error)) => self.give_once(Err(Notice::unreadable(entry.path(), &error)), false),
            None if !kind.is_file() => self.give_once(Err(Notice::special_file(entry.path())), is_link),
            None if is_archive => self.archive(entry.path(), is_link),
            None => self.give_once(Ok(Input::File(entry.into_path())), is_link),
        }
    }

    fn fault(&mut self, rules: &mut Option<Rules>, root: &Path, error: &walkdir::Error) -> Flow {
        let path = error.path().unwrap_or(root);
        // A link that cannot be followed comes only as an error, so the rules have not seen it yet.
        rules.iter().for_each(|rules| rules.may_hide().store(true, Relaxed));
        if self.hides(rules, root, below(root, path), true)? {
            return Flow::Continue(());
        }
        let notice = match error.loop_ancestor() {
            Some(ancestor) => Notice::new(path, Cause::LinkLoop, format!("link loop back to {}", name_of(ancestor))),
            None => Notice::unreadable(path, error.io_error().unwrap_or(&io::ErrorKind::Other.into())),
        };
        self.give_once(Err(notice), false)
    }
}

/// The part of `path` after `root`. Cutting text is several times quicker than parsing components.
fn below<'a>(root: &Path, path: &'a Path) -> &'a Path {
    match root.to_str().zip(path.to_str()).and_then(|(root, path)| path.strip_prefix(root)) {
        Some(rest) => Path::new(rest.trim_start_matches(is_separator)),
        None => path.strip_prefix(root).unwrap_or(path),
    }
}

fn form_of(entry: &DirEntry) -> Form {
    if entry.file_type().is_dir() { Form::Directory } else { Form::of_file(entry.file_name()) }
}

/// Looks again without the rules, to say whether they hid anything.
fn no_java(filter: &Filter, root: &Path, is_archive: bool) -> Notice {
    let message = match first_file(&filter.lifted(), root, is_archive) {
        Some(input) => {
            let (example, is_archived) = (input.path(), matches!(input, Input::Entry(_)) && !is_archive);
            let below_root: PathBuf = example.iter().skip(root.iter().count()).collect();
            format!("no Java files were read: {}, such as {}", filter.blame(&below_root, is_archived), name_of(example))
        }
        None => "no Java files found, and ignore rules hid none".into(),
    };
    Notice::new(root, Cause::NoJava, message)
}

fn first_file(filter: &Filter, root: &Path, is_archive: bool) -> Option<Input> {
    let mut first = None;
    let take = &mut |found: Found| {
        first = found.ok();
        if first.is_some() { Flow::Break(()) } else { Flow::Continue(()) }
    };
    let mut walk = Walk::new(filter, Vec::new(), take);
    let _ = if is_archive { walk.archive(root, false) } else { walk.tree(root) };
    first
}
