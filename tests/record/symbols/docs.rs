//! Which comment documents a declaration. javac 25 gives each of these answers.

use jlscan::Release;

use super::{column, properties};

fn docs(source: &str) -> Vec<String> {
    column(source, |symbol| symbol.doc())
}

#[test]
fn it_is_the_last_before_the_first_token() {
    let source = "/** a */ /** b\n * c */ /* d */ // e\n @N /** f */ class A { int /** g */ x; /** h */ ; int y; /** i */ {} int z; }";
    assert_eq!(docs(source), ["b\nc", "-", "-", "-"]);
}

#[test]
fn an_empty_one_hides_those_before() {
    assert_eq!(
        docs("class A { /** a */ /**/ int x; /** b */ /** */ int y; /**/ /** c */ int z; }"),
        ["-", "-", "-", "c"]
    );
}

#[test]
fn the_fields_of_a_statement_share_it() {
    assert_eq!(docs("class A { /** a */ int x, /** b */ y; }"), ["-", "a", "a"]);
}

#[test]
fn a_component_has_none() {
    let source =
        "/** p */ package p; /** r */ record R(/** x */ int x) { /** c */ R { /** e */ enum E { /** k */ K } } }";
    assert_eq!(docs(source), ["p", "r", "-", "c", "e", "k"]);
}

#[test]
fn markdown_lines_run_until_a_gap() {
    let source = "class A {\n/// a\n\n/// b\r\n  ///   c\n///\n/// d\nint x; /// e\n// f\n/// g\\u000a/// h\nint y; }";
    assert_eq!(docs(source), ["-", "b\n  c\n\nd", "g\nh"]);
    let older = properties::symbols(b"/** a */\n/// b\nclass A {}", Release::new(21));
    assert_eq!(older.get(0).unwrap().doc(), Some("a"));
}

#[test]
fn the_top_of_a_file_has_two_more_rules() {
    assert_eq!(docs("/** a */ ; /** b */ class A {} /** c */ ; class B {}"), ["a", "-"]);
    assert_eq!(docs("/** a */ import b.C; class A {}"), ["-"]);
    assert_eq!(docs("static /** a */ void main() {} class A { static /** b */ void f() {} }"), ["a", "-", "-"]);
}
