//! Repositories, beside what Git itself makes of them. Reftables need Git 2.45.

mod damage;
mod forge;
mod ignored;
mod limits;
mod paths;
mod reports;
mod repositories;
mod revisions;
mod syntax;

use crate::support::Tree;

/// The options of `git init` for each way to store objects and refs.
const FORMATS: [&str; 4] =
    ["", "--object-format=sha256", "--ref-format=reftable", "--ref-format=reftable --object-format=sha256"];

/// `r`, with a file in its first commit and two more in its second.
fn repository(init: &str) -> Tree {
    Tree::of(&["r/a/A.java"]).file("r/b/B.java", "class B { int b; }").file("r/c/C.java", "class C {}").after(&format!(
        "cd r; git init -q -b main {init}; git add a; git commit -qm 1; git add .; git commit -qm 2
         git config uploadpack.allowFilter true"
    ))
}
