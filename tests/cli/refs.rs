//! `jlscan refs`. The library's tests have the rules.

use crate::{
    parquet::rows,
    support::{Tree, zip_with},
};

const SOURCE: &str =
    "class Cart extends Base {\n    int total(List<Item> items) { return items.stream().map(Item::price, 1); }\n}\n";

#[test]
fn each_format_keeps_its_fields() {
    let tree = Tree::new().file("Cart.java", SOURCE);
    insta::assert_snapshot!("text", tree.run("refs Cart.java").quietly().stdout());
    insta::assert_snapshot!("jsonl", tree.run("refs --format jsonl Cart.java").quietly().stdout());
    let tree = Tree::sample();
    for command in ["refs", "symbols --fields all --kind local,parameter,type_parameter,class,method"] {
        let expected = tree.run(&format!("{command} --format jsonl corpora")).quietly().records();
        assert!(expected.len() > 200 && rows(&tree, &format!("{command} corpora")) == expected);
    }
}

#[test]
fn roles_and_names_choose_rows() {
    let tree = Tree::new().file("Cart.java", SOURCE);
    let names = |args: &str| tree.run(&format!("refs --format jsonl {args}")).quietly().column("name").join(" ");
    assert_eq!(names("--role call,supertype"), "Base stream map");
    assert_eq!(names("--name Item --name items"), "Item items Item");
    assert_eq!(names("--name Item --role type"), "Item");
    assert_eq!(names("--name Ite"), "");
    tree.run("refs --name List.add").expect(2).says("give one identifier");
}

#[test]
fn a_name_is_found_however_it_is_stored() {
    let call = |name: &str| format!("class A {{{{ {name}(); }}}}");
    let wide = |to_bytes: fn(u16) -> [u8; 2]| call("run").encode_utf16().flat_map(to_bytes).collect::<Vec<_>>();
    let tree = Tree::new()
        .file("a.java", call("r\\uu0075n"))
        .file("b.java", call("r\u{AD}un"))
        .file("c.java", call("ru\u{1}n"))
        .file("d.java", [&[0xFF, 0xFE], &*wide(u16::to_le_bytes)].concat())
        .file("e.java", [&[0xFE, 0xFF], &*wide(u16::to_be_bytes)].concat())
        .file("f.java", b"class A {{ r\xADun(); caf\xE9(); }}")
        .file("g.jar", zip_with(Default::default(), &[("A.java", call("run").as_bytes())]))
        .file("h.java", call("/* run */ runs"));
    let paths =
        |name: &str| tree.run(&format!("refs --archives --format jsonl --name {name}")).expect(0).column("path");
    let expected = ["a.java", "b.java", "c.java", "d.java", "e.java", "f.java", "g.jar!/A.java"];
    assert_eq!(paths("run"), expected.map(|name| format!("./{name}")));
    assert_eq!(paths("café"), ["./f.java"]);
}

#[test]
fn a_file_that_is_passed_over_is_still_accounted_for() {
    let tree = Tree::of(&["A.java"]).file("out.jsonl", "old").file("B.java", [0; 99]);
    tree.run("refs --name run B.java").expect(2).says("B.java");
    tree.run("refs --name run --report report -o out.jsonl A.java").quietly();
    assert!(tree.read("out.jsonl").is_empty() && tree.read("report").contains("\"files\":1"));
}
