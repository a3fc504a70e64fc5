//! Roles, qualifiers, arguments and containers.

use super::{in_method, listed};

#[track_caller]
fn assert_roles(source: &str, expected: &str) {
    assert_eq!(listed(source, |it| Some(format!("{}:{}", it.name(), it.role()))), expected);
}

#[test]
fn heads_use_types() {
    assert_roles(
        "package p.q; import a.B; import c.*; import static d.E.f; import module g.h;",
        "B:import c:import f:import",
    );
    assert_roles(
        "@N(v = C.X) class A<T extends U> extends p.B<T> implements I, J<K>.L permits S { R f(P p) throws E; }",
        "N:annotation v:name C:name X:name U:type p:name B:supertype T:type I:supertype J:type K:type L:supertype \
         S:type R:type P:type E:type",
    );
    assert_roles(
        "module m.n { requires a.b; exports c to d; uses e.F; provides G with H; }",
        "e:name F:type G:type H:type",
    );
    assert_roles(
        "@A(a) @B(b) @C(c) @D(d) @E(e) int x;",
        &"AaBbCcDdEe".as_bytes().chunks(2).map(pair).collect::<Vec<_>>().join(" "),
    );
}

fn pair(letters: &[u8]) -> String {
    format!("{}:annotation {}:name", letters[0] as char, letters[1] as char)
}

#[test]
fn types_are_told_from_expressions() {
    for (code, expected) in [
        ("x = (T) y + (z) - w;", "x:name T:type y:name z:name w:name"),
        ("g(a < b, c > d);", "g:call a:name b:name c:name d:name"),
        ("a<b, c> d;", "a:type b:type c:type"),
        ("x = a < b >> c;", "x:name a:name b:name c:name"),
        (
            "g((I & J) () -> k, L<M>::new, N[]::clone, o::p);",
            "g:call I:type J:type k:name L:type M:type N:type clone:method_reference o:name p:method_reference",
        ),
        ("g(B.class, p.C.this, D.super.h());", "g:call B:type p:name C:type D:type h:call"),
        (
            "g(new B[n], new p.C<D>(), e.new F(), this.<G>h());",
            "g:call B:type n:name p:name C:new D:type e:name F:new G:type h:call",
        ),
        ("out: for (;;) { continue out; }", ""),
        (
            "switch (v) { case X, p.Y -> a(); case R(B b, var c) when d -> e(); }",
            "v:name X:name p:name Y:name a:call R:type B:type d:name e:call",
        ),
        ("x = p ? q : r instanceof T<U> t;", "x:name p:name q:name r:name T:type U:type"),
    ] {
        assert_roles(&in_method(code), expected);
    }
}

#[test]
fn a_call_has_its_qualifier_and_its_arguments() {
    let source =
        in_method("a(); p . /**/ q.b(1, (x, y) -> 2); super.c(new M<K, V>()); d().e(new int[] {1, 2}); A.class.g();");
    let calls =
        listed(&source, |it| Some(format!("{}|{}/{}", it.qualifier().unwrap_or("?"), it.name(), it.arguments()?)));
    assert_eq!(calls, "|a/0 p.q|b/2 super|c/1 |M/0 |d/0 ?|e/1 A.class|g/0");
}

#[test]
fn the_container_is_the_innermost_symbol() {
    let source =
        "import I; @N class A { T a = b, c = d; static { e(); } R f() { new B() { void g() { h(() -> i); } }; } }";
    let expected = "I@ N@A T@A.a b@A.a d@A.c e@A R@A.f B@A.f h@A.f.g i@A.f.g";
    assert_eq!(listed(source, |it| Some(format!("{}@{}", it.name(), it.container()))), expected);
}

#[test]
fn only_names_and_dots_make_a_qualifier() {
    let qualifiers = |code| listed(&in_method(code), |it| Some(it.qualifier().unwrap_or("?").to_owned()));
    assert_eq!(qualifiers("x = é::b::c;"), "  é ?");
    assert_eq!(qualifiers("x = é.<T>b.c;"), "   é ?");
    assert_eq!(qualifiers("x = é./**/b.c.d;"), "  é é.b é.b.c");
}
