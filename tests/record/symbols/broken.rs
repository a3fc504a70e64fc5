//! Fragments and broken code.

use jlscan::Release;
use proptest::{collection::vec, prelude::*, sample::select, test_runner::RngSeed};

use super::{column, outline, properties, symbols};

#[test]
fn a_lone_member_gives_its_row() {
    assert_eq!(outline("/** d */ @Override public List<T> f(int a) throws E { return g(a); }"), "method f");
    assert_eq!(outline("abstract void f();"), "method f");
    for constructor in [
        "A(int a) { this.a = a; }",
        "A() throws E {}",
        "<T> A(Map<T, List<T>> m) {}",
        "public A(int a);",
        "A { check(); }",
    ] {
        assert_eq!(outline(constructor), "constructor A", "{constructor}");
    }
}

#[test]
fn statements_and_prose_declare_no_methods() {
    let source = "f(a); a.b(c); if (p) { int x; } for (int i = 0; i < n; i++) g(i); return h(1); while (a < b) {} not Java at all";
    assert_eq!(outline(source), "");
    assert_eq!(outline("run(1, new Task() { public void call() {} });"), "method call");
}

#[test]
fn an_unclosed_brace_costs_nothing_before_it() {
    let source = "class A { int a; void f() {} void g() { if (p) { h();";
    assert_eq!(outline(source), "class A, field A.a, method A.f, method A.g");
    assert_eq!(column(source, |symbol| symbol.text())[2..], ["void f() {}", "void g() { if (p) { h();"]);
}

#[test]
fn a_member_that_cannot_be_local_ends_unclosed_code() {
    for next in ["@Override public int g() {}", "static int g() {}", "void g() {}"] {
        for broken in
            ["void f() { if (p) { h(); }", "void f() { new B(h(", "void f(int a,", "int f = h(1", "int[] f = {1"]
        {
            let source = format!("class A {{ {broken} /** d */ {next} }}");
            let expected = if broken.ends_with(',') && next.starts_with('@') { &next[10..] } else { next };
            assert_eq!(column(&source, |symbol| symbol.text())[2], expected, "{source}");
            assert!(outline(&source).ends_with("A.f, method A.g"), "{source}");
        }
    }
}

#[test]
fn an_unclosed_string_costs_its_line() {
    assert_eq!(
        outline("class A { int a; void f() { g(new B(\"x));\n } int b; }"),
        "class A, field A.a, method A.f, field A.b"
    );
    assert_eq!(outline("class A { String a = f(\"x);\n int b; }"), "class A, field A.a, field A.b");
    assert_eq!(outline("class A { int a; void f() { s = \"\"\"\n } int b; }"), "class A, field A.a, method A.f");
}

#[test]
fn a_missing_or_extra_token_costs_little() {
    assert_eq!(outline("interface I { int a int f() int g(); }"), "interface I, field I.a, method I.f, method I.g");
    assert_eq!(outline("class A { # int a; ) ] void f() {} } } class B"), "class A, field A.a, method A.f, class B");
    assert_eq!(outline("enum E { X, Y private int a; }"), "enum E, enum_constant E.X, enum_constant E.Y, field E.a");
    assert_eq!(outline("@N(1 class A { List<T a; int b; }"), "class A, field A.b");
}

#[test]
fn every_cut_of_a_program_keeps_what_was_whole() {
    let source = include_str!("price.java");
    let whole = symbols(source);
    for (cut, _) in source.char_indices() {
        let part = symbols(&source[..cut]);
        let kept: Vec<_> = part.iter().map(|symbol| format!("{symbol:?} {:?}", symbol.span())).collect();
        for symbol in whole.iter().filter(|symbol| symbol.span().end <= cut) {
            assert!(kept.contains(&format!("{symbol:?} {:?}", symbol.span())), "{symbol:?} at {cut}");
        }
    }
}

const PIECES: &str = "a a A é \\u0061 int void class interface enum record module open package import new extends throws \
    public static final default sealed _ @ < > >> , . ... ; = ( ) { } [ ] * # \" /**/ /**d*/ ///d\n \n";

proptest! {
    #![proptest_config(ProptestConfig { cases: 6000, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn any_tokens_give_sound_symbols(pieces in vec(select(PIECES.split(' ').collect::<Vec<_>>()), 0..30), release in select(&[3, 8, 25][..])) {
        properties::symbols(pieces.join(" ").as_bytes(), Release::new(release));
    }

    #[test]
    fn so_does_a_program_with_a_hole(start in 0..1000_usize, length in 0..40_usize) {
        let source = include_bytes!("price.java");
        let (before, after) = source.split_at(start.min(source.len()));
        properties::symbols(&[before, after.get(length..).unwrap_or_default()].concat(), Release::LATEST);
    }
}
