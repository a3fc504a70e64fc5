//! Says what there is to say of a root once all of it has been listed: above all, why it gave no Java.

use std::path::{Path, PathBuf};

use super::{
    Cause, Notice,
    git::is_git_directory,
    paths::{Sequel, name_of},
    plan::Plan,
    repeats::WithoutRepeats,
    roots::{self, Root},
    source::{Handle, Walk, What},
};

pub(super) fn remarks(plan: &Plan, walk: &Walk<'_>, index: usize) -> Vec<Notice> {
    let (outcome, path) = (&walk.outcomes[index], &plan.paths[index]);
    let mut remarks = walk.take_remarks(index);
    // Between two revisions, nothing is a true result.
    if !outcome.has_input() && !outcome.gives_changes() {
        let message = if !plan.revisions.are_read() && is_git_directory(path) {
            "no Java files were read: this is a bare Git repository (use --rev HEAD)".into()
        } else {
            let hidden = outcome.has_hidden().then(|| hidden_file(plan, walk, index)).flatten();
            hidden.unwrap_or_else(|| "no Java files found, and ignore rules hid none".into())
        };
        remarks.push(Notice::new(path, Cause::NoJava, message));
    }
    remarks
}

/// Looks again without the rules, and names the first file that they hid.
fn hidden_file(plan: &Plan, walk: &Walk<'_>, index: usize) -> Option<String> {
    let (root, lifted) = (Root::new(plan, index, &walk.repositories), plan.filter.lifted());
    let is_archive = root.is_archive();
    let example = first_file(root, &walk.again(&lifted))?;
    let (name, root_name) = (name_of(&example), name_of(&plan.paths[index]));
    let below = name.strip_prefix(&*root_name).unwrap_or(&name);
    let is_archived = !is_archive && below.contains(Sequel::Archive.text());
    Some(format!("no Java files were read: {}, such as {name}", plan.filter.blame(Path::new(below), is_archived)))
}

fn first_file(root: Root<'_>, walk: &Walk<'_>) -> Option<PathBuf> {
    let mut ahead = vec![WithoutRepeats::over(roots::begin(vec![root], walk).collect())];
    let mut handle = Handle::default();
    while let Some(found) = ahead.pop() {
        match found.what {
            What::File(_) => return Some(found.path),
            What::Source(_) => ahead.extend(found.list(walk, &mut handle).into_iter().rev()),
            What::Notice(_) | What::End => {}
        }
    }
    None
}
