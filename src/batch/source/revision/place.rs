//! Finds the repository of a PATH, and the path in it.
//!
//! The disk leads to a repository. From there on the revision decides, since what it has as a directory may now be
//! a link or a submodule. The disk counts again only for a repository of its own, or a link that has not changed.

use std::{
    env, io,
    path::{Component, Path, PathBuf},
};

use super::repositories::{Opened, Repositories};
use crate::batch::{
    Cause,
    buffer::Fault,
    git::{Location, Mode, Object},
    paths::MAX_PATH,
};

/// As on Linux.
const MAX_LINKS: usize = 40;

#[derive(Clone)]
pub(in crate::batch) struct Place {
    pub(super) location: Location,
    /// The real path that a checkout would have, by which a repeat is known.
    pub real: PathBuf,
    top: PathBuf,
    /// Whether another PATH has some of the same files.
    pub is_shared: bool,
}

impl Place {
    pub fn top(&self) -> &Path {
        &self.top
    }

    pub(super) fn below_top(&self) -> &Path {
        self.real.strip_prefix(&self.top).unwrap_or(&self.real)
    }
}

struct Route<'a> {
    repositories: &'a Repositories,
    real: PathBuf,
    /// The repository around `real`, and its top.
    owner: Option<(Location, PathBuf)>,
    /// From here down, the disk is not looked at.
    in_revision_from: Option<PathBuf>,
    /// The repositories whose revisions lack a link on the way.
    left: Vec<Location>,
    links: usize,
}

pub(in crate::batch) fn locate(path: &Path, repositories: &Repositories) -> Result<Place, Fault> {
    let refusal = |message: &str| Fault::Refused(Cause::BadRevision, message.into());
    let mut route =
        Route { repositories, real: PathBuf::new(), owner: None, in_revision_from: None, left: Vec::new(), links: 0 };
    if !path.is_absolute() {
        route.start_at(env::current_dir()?);
    }
    route.follow(path)?;
    let owner = route.owner.filter(|_| path.as_os_str() != "-");
    let (location, top) = owner.ok_or_else(|| refusal("not in a Git repository"))?;
    if route.left.contains(&location) {
        return Err(refusal("no such path in the revision: it leads through a link that the revision lacks"));
    }
    Ok(Place { location, real: route.real, top, is_shared: false })
}

impl Route<'_> {
    fn start_at(&mut self, real: PathBuf) {
        self.owner = Location::around(&real).map(|(location, top)| (location, top.into()));
        (self.real, self.in_revision_from) = (real, None);
    }

    fn follow(&mut self, path: &Path) -> io::Result<()> {
        for component in path.components() {
            match component {
                Component::CurDir => {}
                Component::Prefix(_) | Component::RootDir => self.start_at(self.real.join(component)),
                Component::ParentDir => {
                    self.real.pop();
                    self.in_revision_from.take_if(|start| !self.real.starts_with(start));
                    if self.owner.as_ref().is_some_and(|(_, top)| !self.real.starts_with(top)) {
                        self.start_at(self.real.clone());
                    }
                }
                Component::Normal(name) => {
                    self.real.push(name);
                    if self.in_revision_from.is_none() && !self.enter_on_disk()? {
                        self.in_revision_from = Some(self.real.clone());
                    }
                }
            }
        }
        Ok(())
    }

    /// Says whether the disk still leads the way.
    fn enter_on_disk(&mut self) -> io::Result<bool> {
        let metadata = match self.real.symlink_metadata() {
            Ok(metadata) => metadata,
            Err(error) if error.kind() == io::ErrorKind::PermissionDenied => return Err(error),
            Err(_) => return Ok(false),
        };
        if metadata.is_symlink() {
            return self.follow_link();
        }
        if let Some(inner) = metadata.is_dir().then(|| Location::at(&self.real)).flatten() {
            if self.revisions_have(|object, _| object.mode != Mode::Submodule) {
                return Ok(false);
            }
            self.owner = Some((inner, self.real.clone()));
        }
        Ok(true)
    }

    fn follow_link(&mut self) -> io::Result<bool> {
        let target = self.real.read_link()?;
        let leads_there = |object: &Object, opened: &Opened| {
            let stored = (object.mode == Mode::Link).then(|| opened.objects.blob(object.id, MAX_PATH as u64));
            matches!(stored, Some(Ok(stored)) if **stored == *target.as_os_str().as_encoded_bytes())
        };
        if self.revisions_have(|object, opened| !leads_there(object, opened)) {
            return Ok(false);
        }
        if !self.revisions_have(|_, _| true) {
            self.left.extend(self.owner.iter().map(|(location, _)| location.clone()));
        }
        self.links += 1;
        if self.links > MAX_LINKS {
            return Err(io::Error::other("too many levels of symbolic links"));
        }
        self.real.pop();
        self.follow(&target)?;
        Ok(true)
    }

    /// Whether the repository around this path has such an object there.
    fn revisions_have(&self, test: impl Fn(&Object, &Opened) -> bool) -> bool {
        let look = |(location, top): &(Location, PathBuf)| {
            let opened = self.repositories.open(location).ok()?;
            Some(opened.find(opened.tops, self.real.strip_prefix(top).ok()?).ok()?.has(|object| test(object, &opened)))
        };
        self.owner.as_ref().and_then(look).unwrap_or(false)
    }
}
