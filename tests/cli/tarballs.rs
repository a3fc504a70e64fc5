//! Tarballs, read in one pass.

use crate::support::{CLASS, Tree};

fn sample() -> Tree {
    let long = format!("src/{0}/{0}/Ж.java", "long".repeat(30));
    Tree::of(&["src/b/B.java", "src/a/A.java", "src/a/._A.java", "src/notes.txt", &long])
        .file("src/Large.java", "int x = 1; // one\n".repeat(50_000))
        .file("src/Empty.java", "")
}

#[test]
fn a_tarball_gives_the_figures_of_its_unpacked_tree() {
    let tree = sample().after(
        "tar -cf gnu.tar src; tar --format=pax -czf pax.tar.gz src; cp pax.tar.gz a.TGZ; cp pax.tar.gz download; cp gnu.tar plain.tgz
         (head -c 1000 gnu.tar | gzip; tail -c +1001 gnu.tar | gzip; head -c 700 /dev/zero) > members.tgz
         tar -cf - src/a > joined.tar; tar -cf - --exclude src/a src >> joined.tar
         git init -q; git add src; git commit -qm 1; git archive --prefix=p/ -o hosted.tar.gz HEAD",
    );
    let unpacked = tree.run("--format json src").quietly().json();
    assert_eq!(unpacked["files"], 5);
    for name in "gnu.tar pax.tar.gz a.TGZ download plain.tgz members.tgz joined.tar hosted.tar.gz".split(' ') {
        assert_eq!(tree.run(&format!("--format json {name}")).quietly().json(), unpacked, "{name}");
    }
}

#[test]
fn entries_come_in_the_order_of_the_archive_on_any_number_of_threads() {
    let names: Vec<String> = (0..400).map(|number| format!("{}.java", number * 37 % 400)).collect();
    let tree = names.iter().fold(Tree::new(), |tree, name| tree.file(format!("in/{name}"), CLASS.repeat(200)));
    let tree = tree
        .file("list", names.join("\n"))
        .after("mkdir out; tar -czf out/a.tgz -C in -T list; cp out/a.tgz out/b.tgz");
    let expected = ["a", "b"].map(|tar| names.iter().map(|name| format!("out/{tar}.tgz!/{name}")).collect::<Vec<_>>());
    for threads in [1, 2, 9] {
        assert_eq!(tree.files(&format!("--archives out -j{threads}")), expected.concat());
    }
    tree.run("out").expect(0).says("use --archives");
}

#[test]
fn a_truncated_tarball_keeps_what_was_read_and_is_named() {
    let noise: String = (0..40_000u64).map(|number| format!("{} ", number * number * 7919 % 1_000_003)).collect();
    let tree = Tree::of(&["A.java", "C.java"]).file("B.java", noise).after(
        "tar -cf a.tar A.java B.java C.java; gzip -k a.tar
         head -c 1024 a.tar > between.tar; head -c 1100 a.tar > header.tar; head -c 9000 a.tar > content.tar
         head -c 20000 a.tar.gz > middle.tgz; head -c -3 a.tar.gz > trailer.tgz; head -c 12 a.tar.gz > start.tgz; touch empty.tar",
    );
    let cuts = [("between.tar", 1), ("header.tar", 1), ("content.tar", 1), ("middle.tgz", 1), ("trailer.tgz", 3)];
    for (name, files) in cuts.into_iter().chain([("start.tgz", 0), ("empty.tar", 0)]) {
        let stats = tree.run(&format!("--format json {name}")).expect(2).says(&format!("{name}: truncated")).json();
        assert_eq!((&stats["files"], &stats["skipped"]), (&files.into(), &1.into()), "{name}");
    }
    let mut bytes = std::fs::read(tree.path("a.tar.gz")).unwrap();
    *bytes.iter_mut().nth_back(5).unwrap() ^= 1;
    tree.file("checksum.tgz", bytes).run("checksum.tgz").expect(2).says("checksum.tgz: damaged");
}

#[test]
fn entries_that_are_not_read_are_named() {
    let tree = Tree::of(&["A.java", "Z.java"]).file("Big.java", " ".repeat(2000)).link("Link.java", "A.java").after(
        "ln A.java Hard.java; mkfifo Fifo.java; tar -cf a.tar A.java Big.java Link.java Hard.java Fifo.java Z.java; tar -rf a.tar Z.java",
    );
    let run = tree.run("export --max-filesize 1K a.tar").expect(2).says("a.tar!/Big.java: larger than");
    let run = run
        .says("Link.java: a symbolic link")
        .says("Hard.java: a hard link to A.java")
        .says("Fifo.java: not a regular");
    assert_eq!(
        run.says("Z.java: this name comes again").column("path"),
        ["a.tar!/A.java", "a.tar!/Z.java", "a.tar!/Z.java"]
    );
}
