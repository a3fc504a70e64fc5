//! Each form of gitrevisions(7), beside `git rev-parse`.

use super::FORMATS;
use crate::support::{BINARY, Run, Tree};

/// Every commit has its own `A.java`, so that the id of that file tells which was read.
const HISTORY: &str = r#"
    day=0
    commit() {
        day=$((day + 1)); export GIT_COMMITTER_DATE="2020-01-$((10 + day))T12:00:00Z"
        mkdir -p sub; echo "// $day" > A.java; echo "// sub $day" > sub/A.java; git add .; git commit -qm "$1"
    }
    commit first; git tag light; git branch same
    commit 'fix: the (second) bug!'; git tag -am note v1; git tag -am nested v2 v1 2>/dev/null; git tag same
    git checkout -qb side; commit 'on the side

    with a body'
    git checkout -q main; commit '!fourth'; git merge -q --no-commit -s ours side 2>/dev/null; commit merge
    git tag tree 'HEAD~^{tree}'; git tag blob HEAD:A.java; git branch config HEAD~; git branch größe HEAD~2
    git branch "$(git rev-parse --short=4 HEAD)-fix" light; git branch "$(git rev-parse --short=6 side)" light
    seq 400 | sed 's|.*|create refs/changes/&/meta HEAD~|' | git update-ref --stdin
    git branch gone; git pack-refs --all; git branch -qD gone; git branch -f config HEAD~3
    git remote add origin .; git fetch -q origin; git remote set-head origin side
    git branch -qu origin/side; git branch -qu config side; git branch -qu origin/same same
    git worktree add -q --detach ../w side; git -C ../w update-ref refs/bisect/bad light
    git checkout -q side; git checkout -q main; commit sixth; git reset -q --hard HEAD~; commit seventh
    git reflog delete --rewrite 'HEAD@{7}'
"#;

/// Git 2.47 searches for `:/TEXT` in the wrong order, so each of those matches one commit.
const REVISIONS: &str = "HEAD @ @~ main refs/heads/main heads/main light v1 v2 same heads/same tags/same config größe gone \
    tree blob origin origin/side remotes/origin/main changes/1/meta changes/250/meta changes/99/meta changes/401/meta \
    FETCH_HEAD ORIG_HEAD MERGE_HEAD main-worktree/HEAD worktrees/w/HEAD refs/bisect/bad worktrees/w/refs/bisect/bad \
    HEAD^ HEAD^^ HEAD~2 HEAD~^2 HEAD~^3 HEAD~^2~ HEAD^0 HEAD~0 HEAD~99 HEAD~+1 HEAD^-1 HEAD^@ HEAD^! ^HEAD HEAD~x ~1 \
    v2^{} v2^{commit} v2^{tag} v2^{tree} v2^{object} v2^{blob} v2^{other} v2~ light^{tag} tree^{commit} tree~ HEAD^{tree}^{tree} \
    HEAD: HEAD:sub HEAD:sub/ HEAD~:A.java HEAD:none v1:sub tree:sub :A.java :0:A.java v1..HEAD ../HEAD refs/../HEAD \
    :/first :/fix: :/^on :/body :/!!fourth HEAD^{/!-seventh} :/!x HEAD^{/s.*th} :/[(]second[)] :/none HEAD^{/(first|merge)} :/side.*body \
    HEAD^{/fix:} side^{/merge} HEAD^{/} HEAD^{/fi}~ HEAD^{/!-s}:sub HEAD^{/e{2}|r{1}st} \
    @{0} @{1} @{2} @{4} @{99} HEAD@{0} HEAD@{1} HEAD@{3} HEAD@{6} HEAD@{7} HEAD@{8} @@{1} main@{1}~ side@{1} side@{2} light@{1} \
    main@{2020-01-12T18:00:00Z} main@{2020-01-14T12:00:00Z} main@{1999-01-01} HEAD@{yesterday} @{now} main@{2.days.ago} \
    main@{1578900000} @{-1} @{-2} @{-1}~ @{-9} @{-0} main@{-1} @{-1}@{1} @{-1}@{u} \
    @{u} @{upstream} @{U}~ HEAD@{u} main@{u} side@{u} light@{u} main@{u}@{0} @{push} same@{push} side@{push} @{ @{}";

fn assert_alike(tree: &Tree, directory: &str, revision: &str) -> bool {
    let run = |program, args: &[&str]| Run::from(tree.command(program).args(args).output().unwrap());
    let parse =
        |name: &str| run("git", &["-C", directory, "rev-parse", "--verify", "--quiet", "--end-of-options", name]);
    let named = parse(revision);
    let theirs = Some(named.stdout().trim()).filter(|id| named.status == Some(0) && !id.starts_with('^'));
    let theirs = theirs.map(|id| parse(&format!("{id}:A.java")).stdout().trim().to_owned()).filter(|id| !id.is_empty());
    let ours = run(BINARY, &["export", "--fields=blob", &format!("--rev={revision}"), &format!("{directory}/A.java")]);
    assert_eq!(ours.column("blob").pop(), theirs, "{revision} in {directory}: {}", ours.stderr);
    ours.expect(if theirs.is_some() { 0 } else { 2 });
    theirs.is_some()
}

#[test]
fn a_revision_means_what_it_means_to_git() {
    for init in FORMATS {
        let tree = Tree::new().after(&format!("git init -q -b main {init} r; cd r; {HISTORY}"));
        let ids = tree.shell(
            "cd r; git rev-parse HEAD HEAD~^{tree} v1; git rev-parse --short HEAD~ | tr a-f A-F; git rev-parse --short v2
             git describe; git describe --long v1; git for-each-ref --format='%(refname:lstrip=2)' refs/heads",
        );
        for step in ["", "git -C r gc -q --no-prune; git -C r config push.default current"] {
            tree.shell(&format!(
                "git -C r config gc.reflogExpire never; git -C r config gc.reflogExpireUnreachable never; {step}"
            ))
            .expect(0);
            let revisions = REVISIONS.split_whitespace().chain(ids.stdout().lines()).chain(["main@{3 weeks ago}", ""]);
            assert!(revisions.filter(|revision| assert_alike(&tree, "r", revision)).count() > 90);
        }
        for revision in ["HEAD", "main", "main-worktree/HEAD", "refs/bisect/bad", "HEAD@{0}", "main@{1}", ":/first"] {
            assert!(assert_alike(&tree, "w", revision), "{revision}");
        }
    }
}

#[test]
fn an_ambiguous_abbreviation_is_refused_unless_its_use_decides() {
    let tree = Tree::of(&["A.java"]).after(
        "export GIT_AUTHOR_DATE=2020-01-01T00:00:00Z GIT_COMMITTER_DATE=2020-01-01T00:00:00Z
         git init -q; git add .; git commit -qm 1",
    );
    let short = tree.shell("git rev-parse --short=4 HEAD").stdout().trim().to_owned();
    let collides = |text: &String| {
        let id = gix_object::compute_hash(gix_hash::Kind::Sha1, gix_object::Kind::Blob, text.as_bytes());
        id.unwrap().to_string().starts_with(&short)
    };
    let tree = tree
        .file("twin", (0..).map(|number| number.to_string()).find(collides).unwrap())
        .after("git hash-object -w twin");
    tree.run(&format!("--rev {short}")).expect(2).says("ambiguous");
    assert!(["^0", "^{tree}", ":"].iter().all(|step| assert_alike(&tree, ".", &format!("{short}{step}"))));
}

#[test]
fn the_empty_tree_is_in_every_repository() {
    for init in &FORMATS[..2] {
        let run = super::repository(init).shell("$JLSCAN export --since $(git -C r hash-object -t tree /dev/null) r");
        assert_eq!(run.quietly().column("change"), ["added"; 3]);
    }
}
