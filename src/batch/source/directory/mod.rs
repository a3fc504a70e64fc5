//! Lists one directory, under the rules that are in force there.

mod entries;

use std::{
    ffi::OsStr,
    fs,
    path::{Path, PathBuf},
    sync::Arc,
};

use self::entries::{Entry, Kind};
use super::{
    archive::{self, Archive, Stored},
    disk::OnDisk,
    listing::{Listing, Source, What},
    walk::Identity,
};
use crate::batch::{
    Cause, Notice,
    choose::{Marks, Rules, Verdict},
    format::is_java,
    git::Tracked,
    paths::{self, child, name_of, real_path},
};

pub(in crate::batch) struct Directory {
    parent: Option<Arc<Place>>,
    /// The real path, if a link leads here.
    target: Option<PathBuf>,
    reach: Reach,
}

/// How much of a directory is taken.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Reach {
    All,
    /// Git ignores the directory, and yet tracks files in it.
    Tracked,
}

/// A directory that has been entered.
struct Place {
    parent: Option<Arc<Place>>,
    path: PathBuf,
    /// The absolute path by the links that led here, which ignore rules match.
    route: PathBuf,
    real: PathBuf,
    rules: Arc<Rules>,
    reach: Reach,
}

impl Directory {
    pub fn root() -> Self {
        Self { parent: None, target: None, reach: Reach::All }
    }

    fn enter(self, path: &Path, marks: Marks, listing: &mut Listing<'_>) -> Place {
        let heeds_rules = !listing.walk.filter.no_ignore;
        let mut faults = Vec::new();
        let (route, real, mut rules) = match (&self.parent, path.file_name()) {
            (Some(parent), Some(name)) => match self.target {
                Some(target) => {
                    (child(&parent.route, name), target.clone(), parent.rules.clone().through_link(&target))
                }
                None => (child(&parent.route, name), child(&parent.real, name), parent.rules.clone()),
            },
            _ => {
                let real = real_path(path);
                let rules = if heeds_rules { Rules::above(&real, &mut faults) } else { Arc::default() };
                (real.clone(), real, rules)
            }
        };
        if heeds_rules {
            rules = rules.enter(&route, &real, marks, &mut faults);
        }
        if !faults.is_empty() {
            listing.notice(Notice::new(path, Cause::BadIgnoreRule, faults.join("; ")));
        }
        // A repository within an ignored directory has rules of its own.
        let is_top = self.reach == Reach::Tracked && rules.checkout.as_ref().is_some_and(|new| new.top() == real);
        let reach = if is_top { Reach::All } else { self.reach };
        Place { parent: self.parent, path: path.into(), route, real, rules, reach }
    }
}

impl Source for Directory {
    fn list(self: Box<Self>, path: &Path, listing: &mut Listing<'_>) {
        let (mut entries, mut marks) = (Vec::new(), Marks::default());
        let outcome = entries::read(path, listing, &mut entries, &mut marks);
        if entries.is_empty() && outcome.is_ok() {
            return;
        }
        let place = Arc::new(self.enter(path, marks, listing));
        if let Err(error) = outcome {
            listing.notice_once(Notice::unreadable(path, &error), listing.walk.identify(|| place.real.clone()));
        }
        entries.sort_unstable_by(|a, b| paths::compare(a.sort_key(), b.sort_key()));
        listing.found.reserve(entries.len());
        let mut entries = entries.into_iter().peekable();
        while let Some(entry) = entries.next() {
            let mut path = child(path, &entry.name);
            if matches!(entry.kind, Kind::Directory) {
                let next_archive = entries.peek().filter(|next| matches!(next.kind, Kind::Archive));
                paths::set_apart(&mut path, next_archive.map(|archive| &*archive.name));
            }
            place.add(path, entry, listing);
        }
    }
}

impl Place {
    fn add(self: &Arc<Self>, path: PathBuf, Entry { name, kind, is_followed_link }: Entry, listing: &mut Listing<'_>) {
        let may_be_directory = kind.holds_files() || matches!(kind, Kind::BrokenLink(_)) && !is_java(&name);
        let Some(reach) = self.choose(&path, &name, may_be_directory, listing) else {
            return listing.walk.outcomes[listing.root].note_hidden();
        };
        let target = is_followed_link.then(|| fs::canonicalize(&path).unwrap_or_else(|_| child(&self.real, &name)));
        let identity = || listing.walk.identify(|| target.clone().unwrap_or_else(|| child(&self.real, &name)));
        let notice = match kind {
            Kind::File => return listing.add(path, identity(), What::File(Box::new(OnDisk))),
            Kind::Archive => return listing.add(path, identity(), What::Source(Box::new(Archive(Stored::OnDisk)))),
            Kind::Directory => return self.add_directory(path, &name, target, reach, listing),
            Kind::OtherArchive => archive::unopened(&path),
            Kind::Special => Notice::special_file(&path),
            Kind::BrokenLink(error) => Notice::unreadable(&path, &error),
            Kind::UnfollowedLink { .. } => {
                Notice::new(&path, Cause::UnfollowedLink, "symbolic link not followed; see --follow")
            }
        };
        listing.notice_once(notice, identity());
    }

    fn add_directory(
        self: &Arc<Self>,
        path: PathBuf,
        name: &OsStr,
        target: Option<PathBuf>,
        reach: Reach,
        listing: &mut Listing<'_>,
    ) {
        let mut identity = Identity::None;
        if let Some(target) = &target {
            let (walk, link) = (listing.walk, child(&self.real, name));
            if let Some(ancestor) = self.ancestor_at(target) {
                let message = format!("link loop back to {}", name_of(ancestor));
                return listing.notice_once(Notice::new(&path, Cause::LinkLoop, message), walk.identify(|| link));
            }
            let route = (self.rules.span_directories() || walk.filter.spans_directories()).then_some(&path);
            if let Some((link, walk)) = walk.hash(link).zip(walk.hash((target, &self.rules, reach, route))) {
                identity = Identity::Route { link, walk };
            }
        }
        listing.add(path, identity, What::Source(Box::new(Directory { parent: Some(self.clone()), target, reach })));
    }

    /// The path of the directory at `real`, if the walk is in it or began below it.
    fn ancestor_at<'a>(&'a self, real: &'a Path) -> Option<&'a Path> {
        std::iter::successors(Some(self), |place| place.parent.as_deref()).find_map(|place| {
            let is_above_root = place.parent.is_none() && place.real.starts_with(real);
            (place.real == real).then_some(&*place.path).or(is_above_root.then_some(real))
        })
    }

    /// Globs overrule ignore files, and those overrule the rule for hidden names.
    fn choose(&self, path: &Path, name: &OsStr, is_directory: bool, listing: &Listing<'_>) -> Option<Reach> {
        let filter = listing.walk.filter;
        let by_rules =
            || (!self.rules.is_empty()).then(|| self.rules.decide(&child(&self.route, name), is_directory))?;
        let reach = match filter.by_globs(path, is_directory) {
            Some(is_taken) => is_taken.then_some(self.reach)?,
            None => match by_rules() {
                Some(Verdict::Taken) => self.reach,
                Some(Verdict::Ignored) => return None,
                Some(Verdict::IgnoredUnlessTracked) => filter.shows(name).then_some(Reach::Tracked)?,
                None => filter.shows(name).then_some(self.reach)?,
            },
        };
        if reach == Reach::All {
            return Some(reach);
        }
        let checkout = self.rules.checkout.as_ref()?;
        match checkout.tracks(&child(&self.real, name)) {
            Ok(Tracked::Itself) => Some(Reach::All),
            Ok(Tracked::Within) => Some(Reach::Tracked),
            Ok(Tracked::No) => None,
            Err(error) => {
                let message = format!("ignore rules may have hidden files that Git tracks (use --no-ignore): {error}");
                listing.walk.remark(listing.root, Notice::new(checkout.top(), Cause::UnknownTracked, message));
                None
            }
        }
    }
}
