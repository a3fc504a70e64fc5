//! What a name means (JLS 6.3 and 6.4).

use jlscan::refs::Role;

use super::listed;

/// For each `x.m()`, the type of `x`. It is `F` for the field, and `-` if it is not known.
fn types(body: &str) -> String {
    let source = format!("class A {{ F x; void f() {{ {body} }} }}");
    listed(&source, |it| (it.name() == "m").then(|| it.qualifier_type().unwrap_or("-").into()))
}

#[test]
fn a_variable_shadows_within_its_scope() {
    for (body, expected) in [
        ("x.m(); { L x = x.m(); this.x.m(); } x.m();", "F L F F"),
        ("for (L x : x.m()) x.m(); for (M x[];; x.m()) {} x.m();", "F L M[] F"),
        ("try (L x = g()) { x.m(); } catch (M | N x) { x.m(); } finally { x.m(); }", "L M | N F"),
        ("g((L x) -> x.m(), x -> x.m(), x.m()); var x = 1; x.m();", "L - F -"),
        ("L x; new B() { void g() { x.m(); } M x; }; class C { void g() { x.m(); this.x.m(); } }", "M L -"),
        ("switch (v) { case 1: L x; case 2: x.m(); } x.m();", "L F"),
        ("class C { M x; } class D extends C { void g() { x.m(); } }", "M"),
    ] {
        assert_eq!(types(body), expected, "{body}");
    }
}

#[test]
fn a_pattern_variable_follows_the_flow() {
    for (body, expected) in [
        ("if (o instanceof L x && x.m()) x.m(); else x.m(); x.m();", "L L F F"),
        ("if (!(o instanceof L x) || x.m()) return; x.m();", "L L"),
        ("if (!(o instanceof L x)) g(); x.m();", "F"),
        ("g(o instanceof L x ? x.m() : x.m(), o instanceof L x || x.m());", "L F F"),
        ("while (!(o instanceof L x)) { x.m(); } x.m();", "F L"),
        ("while (!(o instanceof L x)) { break; } x.m();", "F"),
        ("switch (o) { case R(L x) when x.m() -> x.m(); default -> x.m(); }", "L L F"),
    ] {
        assert_eq!(types(body), expected, "{body}");
    }
}

#[test]
fn only_locals_and_parameters_are_local() {
    let source = "record R(int c) { R { g(c); } int a; void f(int p) { int l; g(a, p, l, c, o.l, p()); } }";
    assert_eq!(listed(source, |it| (it.role() == Role::Local).then(|| it.name().into())), "c p l");
}
